/* -f gltf and -f glb. */
#include "support/support.h"

Test(gltf_output, a_reduced_model_stays_within_the_bound)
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

Test(gltf_output, a_skeleton_keeps_its_hierarchy)
{
    const char *arm = fixture("bvh-arm.bvh");
    const char *flags = "world track=b.translation";
    expect_near(largest_difference(sample(output(arm, "format=gltf"), flags), sample(arm, flags)),
                0, 1e-6, "b");
}

Test(gltf_output, unknown_extensions_and_outside_files_survive)
{
    expect_shell(
        "mkdir in out; printf pixels >in/a.png; keyspline -f gltf $ROOT/man/examples/robot.glb | "
        "jq '.extensions.X_odd.n = 7 | .images = [{uri: \"a.png\"}]' >in/a.gltf; "
        "keyspline -q --reduce 0.01 -o out/a.gltf in/a.gltf; "
        "jq '.extensions.X_odd.n, (.animations | length)' out/a.gltf; "
        "jq -r '.buffers[0].uri | sub(\".*,\"; \"\")' out/a.gltf | base64 -d | grep -ao pixels",
        0, "7\n2\npixels\n", "");
}
