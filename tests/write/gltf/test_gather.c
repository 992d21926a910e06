/* The clips of several files on one model. */
#include "support/gltf_input.h"

static const char *turning(const char *nodes)
{
    return GLTF_MODEL(format("'nodes':[%s]", nodes), {0, "rotation", "0 1", "0 0 0 1  0 0 0.6 0.8"},
                      {1, "scale", "0 1", "1 1 1  2 2 2"});
}

static void write_files(void)
{
    (void)scratch_file(
        "model.gltf",
        json("{'asset':{'version':'2.0'},'nodes':[{'name':'hand','translation':[1,0,0]},"
             "{'name':'arm','children':[0],'matrix':[1,0,0,0,0,1,0,0,0,0,1,0,0,5,0,1]}]}"));
    const char *same =
        turning("{'name':'arm','children':[1]},{'name':'hand','translation':[1,0,0]}");
    (void)scratch_file("wave.gltf", same);
    (void)scratch_file("again.gltf", same);
    (void)scratch_file(
        "long.gltf",
        turning("{'name':'arm','children':[1]},{'name':'hand','translation':[2,0,0]}"));
    (void)scratch_file("tail.gltf", turning("{'name':'arm'},{'name':'tail'}"));
    (void)scratch_file("cat.gltf", turning("{'name':'paw'},{'name':'tail'}"));
}

/* The turn has a cosine of 0.28 and a sine of 0.96. */
Test(gather, nodes_are_matched_by_name_and_like_clips_take_their_files_names)
{
    write_files();
    expect_shell(
        "cd ..; keyspline -o all.gltf model.gltf wave.gltf again.gltf\n"
        "jq -c '[.animations[].name], .nodes[1], (.accessors | length)' all.gltf\n"
        "keyspline --clip again --world --track hand.translation --at 1 --decimals 4 --no-header "
        "all.gltf",
        0,
        "[\"wave\",\"again\"]\n{\"name\":\"arm\",\"children\":[0],\"translation\":[0,5,0]}\n3\n"
        "1.0000,0.2800,5.9600,0.0000\n",
        "");
}

Test(gather, what_does_not_suit_the_model_is_named)
{
    write_files();
    expect_shell("cd ..; keyspline -o a.glb model.gltf tail.gltf", 0, "", "tail.scale is left out");
    expect_shell("cd ..; keyspline -o a.glb model.gltf long.gltf", 0, "",
                 "bones (hand) differ in length");
    expect_shell(
        "cd ..; echo old >a.glb; keyspline -o a.glb model.gltf cat.gltf; s=$?; cat a.glb; exit $s",
        1, "old\n", "cat.gltf: none of its tracks");
    expect_shell("cd ..; keyspline -o a.glb model.gltf", 1, "", "no animations");
    expect_shell("cd ..; keyspline -o a.glb wave.gltf model.gltf", 1, "", "only the first FILE");
}
