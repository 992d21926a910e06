/* --reduce E for an engine, and --meshopt without it. */
#include "support/gltf_input.h"
#include "support/player.h"

/* Eight nodes share 120 times, and each is noise that a fifth of the keys can be dropped from. */
Test(engine_reduce, it_never_makes_a_clip_larger)
{
    uint64_t seed = 3;
    Text table = {0};
    append(&table, "t");
    for (int node = 0; node < 8; node++)
        append(&table, ",n%1$d.x,n%1$d.y,n%1$d.z", node);
    for (int i = 0; i < 120; i++) {
        append(&table, "\n%g", i / 30.0);
        for (int c = 0; c < 24; c++)
            append(&table, ",%g", random_between(&seed, -1, 1));
    }
    const char *model = output(table.text, "spline=linear format=gltf");
    const size_t plain = run(model, "format=glb").out.size;
    for (int i = 1; i <= 8; i++)
        cr_expect_leq(run(model, format("reduce=%g format=glb", 0.15 * i)).out.size, plain);
    cr_expect_lt(run(model, "reduce=2 format=glb").out.size, plain / 2);
}

/* The root's scale of 100 turns a bump of 0.004 into 0.4, which is 20% of the size of 2. */
Test(engine_reduce, the_note_gives_the_error_in_the_scene)
{
    Text times = {0};
    Text values = {0};
    for (int i = 0; i <= 40; i++) {
        append(&times, "%s%d", i ? " " : "", i);
        append(&values, " %g 0 0", i == 20 ? 0.004 : 0);
    }
    const char *model = GLTF_MODEL("'nodes':[{'scale':[100,100,100],'children':[1]},{'children':[2]"
                                   "},{'translation':[0,0.02,0]}]",
                                   {1, "translation", times.text, values.text});
    EXPECT_NOTES(
        {model, "reduce=0.01 format=glb",
         "in the scene it is 20% of the model's size; --reduce 0.1%"},
        {model, "reduce=0.01 reduce-to=linear emit=keys", "% of the model's size; --reduce 0.1%"},
        {model, "reduce=1e-5 reduce-to=linear format=glb", ", and in the scene 0.0"});
    EXPECT_BAD_DATA({model, "reduce=0.01 format=glb strict", "--reduce 0.1%"});
}

Test(engine_reduce, a_model_gets_one_note)
{
    expect_shell("for flags in '' '--fps 30'; do keyspline --reduce 0.001 $flags -o a.glb "
                 "$ROOT/man/examples/robot.glb 2>&1 | grep -c 'reduced 183 keys'; done",
                 0, "1\n1\n", "");
}

Test(engine_reduce, packing_alone_loses_nothing)
{
    expect_shell("m=$ROOT/man/examples/robot.glb; keyspline --meshopt -o packed.gltf $m\n"
                 "jq -r '.extensionsRequired[]' packed.gltf\n"
                 "for f in $m packed.gltf; do keyspline --clip 1 --at keys --digits exact $f | "
                 "cksum; done | uniq | wc -l\n"
                 "keyspline --speed 2 -f gltf packed.gltf | jq -c '[.extensionsRequired, (.buffers "
                 "| length)]'",
                 0, "EXT_meshopt_compression\n1\n[null,1]\n", "");
}
