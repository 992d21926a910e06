/* Other programs' files. The fixtures are small enough to work out by their formats' formulas. */
#include "support/support.h"

/* Strided floats, normalized shorts by slerp, CUBICSPLINE, and sparse normalized bytes by STEP. */
Test(gltf, every_accessor_form)
{
    const char *expected =
        "t,arm.translation.x,arm.translation.y,arm.translation.z,arm.rotation.x,arm.rotation.y,arm."
        "rotation.z,arm.rotation.w,"
        "node1.scale.x,node1.scale.y,node1.scale.z,arm#2.weights.0,arm#2.weights.1,x.x,x.y,x.z\n"
        "0.5,1,2,3,0,0,0.707107,0.707107,2,1.5,1.5,0,0,1,2,3\n"
        "1.5,1,2,3,0,0,0.707107,-0.707107,1.5,1.5,1.5,1,0,1,2,3\n2,0,0,0,0,0,0,-1,1,1,1,0,0.2,0,0,"
        "0\n";
    const Text binary = read_file("tests/data/glb-wave.glb");
    EXPECT_OUTPUTS({fixture("gltf-wave.gltf"), "at=0.5,1.5,2 digits=6", expected},
                   {fixture("gltf-wave.gltf"), "clip=Wave track=*.weights at=1",
                    "t,arm#2.weights.0,arm#2.weights.1\n1,1,0\n"});
    cr_expect_str_eq(run_bytes(binary.text, binary.size, "at=0.5,1.5,2 digits=6").out.text,
                     expected);
    cr_expect(strstr(run_bytes(binary.text, binary.size - 1, "").error, "cut short"));
}

Test(gltf, every_index_and_length_is_checked)
{
    const char *model = fixture("gltf-wave.gltf");
#define BROKEN(from, to, error) {replaced(model, from, to), "", error}
    EXPECT_BAD_DATA(
        BROKEN("\"node\": 1", "\"node\": 3", "\"node\" is 3, and there are 3 nodes"),
        BROKEN("\"output\": 4", "\"output\": -1", "a whole number"),
        BROKEN("\"count\": 3", "\"count\": 4000000000", "count of 4000000000 does not fit"),
        BROKEN("\"count\": 6", "\"count\": 4000000000", "over the limit"),
        BROKEN("\"count\": 9", "\"count\": 3", "do not suit 3 CUBICSPLINE keys"),
        BROKEN("\"count\": 6", "\"count\": 3", "a sparse index is 5"),
        BROKEN("\"byteOffset\": 12", "\"byteOffset\": 4294967295", "does not fit its buffer"),
        BROKEN("\"byteStride\": 16", "\"byteStride\": 4", "byteStride"),
        BROKEN("5122", "5124", "componentType 5124"), BROKEN("STEP", "SMOOTH", "'SMOOTH'"),
        BROKEN("base64,AAAA", "base64,", "its byteLength is"),
        BROKEN("base64,AAAA", "base64,A!AA", "not valid base64"),
        BROKEN("\"2.0\"", "\"1.0\"", "glTF 1.0"),
        BROKEN("\"animations\"", "\"other\"", "no animations"),
        {replaced(replaced(model, "\"byteLength\": 12",
                           "\"extensions\": {\"EXT_meshopt_compression\": {}}, \"byteLength\": 12"),
                  "\"uri\"", "\"extensions\": {}, \"was\""),
         "", "@gltf-transform/cli copy"},
        {model, "clip=Run", "there is no clip 'Run'; give --clip one of Wave"},
        {model, "track=leg", "matches nothing in Wave"}, {model, "time-unit=ms", "are seconds"});
}

Test(gltf, buffers_stay_in_the_models_folder)
{
    const char *setup = "mkdir -p m/sub; jq -r '.buffers[0].uri | sub(\".*,\"; \"\")' "
                        "$ROOT/tests/data/gltf-wave.gltf | base64 -d | tee out.bin >'m/sub/a "
                        "b.bin'; ln -sf ../out.bin m/link.bin; "
                        "rm -f m/pipe; mkfifo m/pipe; bake() { jq --arg u \"$1\" '.buffers[0].uri "
                        "= $u' $ROOT/tests/data/gltf-wave.gltf >m/a.gltf; keyspline -q --track "
                        "arm.translation --at 1 --no-header m/a.gltf; }; ";
    static const char *const refused[] = {"../out.bin",   "%2e%2e/out.bin",      "link.bin",
                                          "$PWD/out.bin", "file://$PWD/out.bin", "pipe",
                                          "sub",          "sub/a%20b.bin%00"};
    expect_shell(format("%s bake sub/a%%20b.bin", setup), 0, "1,2,4,6\n", "");
    expect_shell(format("%s bake gone.bin", setup), 1, "", "is not in the model's folder");
    for (size_t i = 0; i < COUNT(refused); i++)
        expect_shell(format("%s bake \"%s\"", setup, refused[i]), 1, "",
                     "no regular file in or below");
}

/* By the interpolants and getPoint of three.js itself. */
Test(three, plays_as_three_js_does)
{
    EXPECT_OUTPUTS(
        {fixture("three-clip.json"), "at=0.7 digits=6",
         "t,a,m.color.x,m.color.y,m.color.z,b.x,b.y,quaternion.x,quaternion.y,quaternion.z,"
         "quaternion.w\n0.7,1.58375,0,1,0.5,2.00245,1.16861,0,0,0.522499,0.85264\n"},
        {fixture("three-points.json"), "at=0.1,0.3,0.9 digits=9 no-header",
         "0.1,0.379896891,0.896084201,0.51618731\n0.3,0.976441152,2.1169685,0.994672952\n0.9,2."
         "35310883,2.54182375,-0.327138105\n"},
        {fixture("three-nurbs.json"), "at=0.3 digits=9 no-header",
         "0.3,1.1015625,1.921875,0.0703125\n"});
    EXPECT_NOTES({fixture("three-clip.json"), "", "track .visible is skipped"},
                 {fixture("three-clip.json"), "", "mixer"});
    EXPECT_BAD_DATA({format("[%1$s,%1$s]", fixture("three-clip.json")), "",
                     "there are 2 clips: hop, hop; pick one with --clip"},
                    {replaced(fixture("three-clip.json"), "[0, 2, 1, 5]", "[0, 2, 1]"), "",
                     "3 values for 4 times"});
}

/* The path is 6 + pi long, and halfway round its half circle at 2 + pi / 2. */
Test(three, a_path_moves_by_its_length)
{
    const Numbers rows = sample(fixture("three-path.json"),
                                format("at=%.17g emit=points,speed", (2 + M_PI / 2) / (6 + M_PI)));
    expect_near(cell(rows, 0, 1), 3, 1e-10, "x");
    expect_near(cell(rows, 0, 2), 1, 1e-10, "y");
    expect_near(cell(rows, 0, 3), 6 + M_PI, 1e-10, "speed");
}

/* Flat handles of weight 0.42 are CSS's ease-in-out, which is 0.129161931 at 0.25. */
Test(unity, weights_steps_and_wraps)
{
    EXPECT_OUTPUTS({fixture("unity-curves.json"), "at=-0.25,0.25,1.5,2,3 digits=6",
                    "t,jump,more.0.x,more.0.y\n-0.25,0.129162,0,1\n0.25,0.129162,0.765625,1\n1.5,1,"
                    "0.375,1\n2,3,0,2\n3,1,1,1\n"},
                   {fixture("unity-curves.json"), "select=/jump at=0.5", "t,value\n0.5,0.5\n"});
}

/* With weights 1, 1, 2 a quarter circle is (1 - t^2, 2t) / (1 + t^2). */
Test(nurbs_libraries, curves)
{
    EXPECT_OUTPUTS(
        {fixture("nurbs-geomdl.json"), "at=0.5", "t,x,y\n0.5,0.6,0.8\n"},
        {fixture("nurbs-tinyspline.json"), "at=0.125,0.625", "t,x,y\n0.125,1,2\n0.625,4,4\n"});
    EXPECT_BAD_DATA(
        {replaced(fixture("nurbs-geomdl.json"), "curve", "surface"), "", "export curves"});
}

/* Files that format 1 stored must open for good. Never write these again. */
Test(stored, format_1)
{
    EXPECT_OUTPUTS(
        {fixture("format-1/bezier.csv"), "spline=bezier at=0.5", "t,x,y\n0.5,0.6,0.8\n"},
        {fixture("format-1/bspline.json"), "at=0.5 digits=9", "t,x,y\n0.5,0.6,0.8\n"},
        {fixture("format-1/keys.csv"), "at=1.5,3", "t,x,y\n1.5,2,1\n3,2,2\n"},
        {fixture("format-1/keys-of-points.json"), "at=2.5 digits=9", "t,x\n2.5,5.0625\n"});
    cr_expect_leq(
        largest_difference(sample(fixture("format-1/keys.json"), "from=-2 to=6"),
                           sample(fixture("json-tracks.json"), "track=fade,turn,arc from=-2 to=6")),
        1e-10);
}
