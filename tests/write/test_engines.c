/* Clips handed back to an engine: glTF and three.js. */
#include "support/support.h"

Test(engine_output, exact_curves_come_back_to_float32)
{
    static const char *const types[] = {"step", "linear", "cubic", "pchip", "akima"};
    uint64_t seed = 16;
    for (size_t i = 0; i < 4 * COUNT(types); i++) {
        Text table = {0};
        append(&table, "t,x,y,z\n");
        for (int key = 0; key < 8; key++)
            append(&table, "%d,%g,%d,1\n", key, random_between(&seed, -1, 1), key % 3);
        const char *type = format("spline=%s", types[i % COUNT(types)]);
        const char *written =
            output(table.text, format("%s format=%s", type, i % 2 ? "gltf" : "three"));
        expect_near(largest_difference(sample(written, ""), sample(table.text, type)), 0, 2e-6,
                    type);
    }
}

Test(engine_output, a_reduced_model_stays_within_the_bound)
{
    const Text model = read_file("man/examples/robot.glb");
    const Text small = run_bytes(model.text, model.size, "clip=Hop reduce=0.01 format=glb").out;
    cr_expect_lt(small.size, model.size - 500);
    for (int hop = 0; hop < 2; hop++) {
        const char *flags = format("clip=%d samples=999 digits=exact", hop);
        expect_near(
            largest_difference(numbers_of(run_bytes(model.text, model.size, flags).out.text),
                               numbers_of(run_bytes(small.text, small.size, flags).out.text)),
            0, hop ? 0.01 : 0, "a clip");
    }
}

Test(engine_output, a_skeleton_keeps_its_hierarchy)
{
    const char *arm = fixture("bvh-arm.bvh");
    const char *flags = "world track=b.translation";
    expect_near(largest_difference(sample(output(arm, "format=gltf"), flags), sample(arm, flags)),
                0, 1e-6, "b");
}

Test(engine_output, unknown_extensions_and_outside_files_survive)
{
    expect_shell(
        "mkdir in out; printf pixels >in/a.png; keyspline -f gltf $ROOT/man/examples/robot.glb | "
        "jq '.extensions.X_odd.n = 7 | .images = [{uri: \"a.png\"}]' >in/a.gltf; "
        "keyspline -q --reduce 0.01 -o out/a.gltf in/a.gltf; "
        "jq '.extensions.X_odd.n, (.animations | length)' out/a.gltf; "
        "jq -r '.buffers[0].uri | sub(\".*,\"; \"\")' out/a.gltf | base64 -d | grep -ao pixels",
        0, "7\n2\npixels\n", "");
}

Test(engine_output, what_it_cannot_hold_is_named)
{
    EXPECT_BAD_DATA({"t,x,y,z\n-1,0,0,0\n1,1,1,1\n", "format=glb", "--start"},
                    {"t,x,y,z\n0,0,0,0\n1,1,1,1\n", "format=glb ease=sine-in", "--tolerance"});
    EXPECT_NOTES({"t,x,y,z,fov\n0,0,0,0,1\n1,1,1,1,2\n", "format=gltf", "fov"});
}
