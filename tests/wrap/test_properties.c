/* Tracks that together are one property of a node. The values are closed forms. */
#include "support/player.h"

static GltfFile written(const char *input, const char *flags)
{
    const Result result = run(input, flags);
    cr_assert_eq(result.status, KS_OK, "%s: %s", flags, result.error);
    return open_gltf(result.out);
}

/* x is t^3, y is t^2 and z is t, each with keys of its own, on its not-a-knot spline. */
Test(properties, axes_with_their_own_times_are_one_exact_channel)
{
    const char *keys = "t,x,y,z\n0,0,0,0\n1,1,,1\n2,,4,\n3,27,9,3\n3.5,,,3.5\n4,64,16,4\n";
    const GltfFile cubic = written(keys, "boundary=not-a-knot format=glb");
    for (int i = 0; i <= 16; i++) {
        const double t = i / 4.0;
        EXPECT_PLAYED(play_gltf(cubic, "object", "translation", t), 1e-5, t * t * t, t * t, t);
    }
    EXPECT_PLAYED(play_gltf(written(keys, "spline=linear format=glb"), "object", "translation", 2),
                  0, 14, 4, 2);
    const GltfFile steps = written(keys, "spline=step fps=0.3 format=glb");
    EXPECT_PLAYED(play_gltf(steps, "object", "translation", 2.9), 0, 1, 4, 1);
    EXPECT_PLAYED(play_gltf(steps, "object", "translation", 4), 0, 64, 16, 4);
}

Test(properties, a_shorter_axis_goes_on_in_its_own_way)
{
    const char *keys = "t,x,y,z\n0,0,0,0\n1,2,,\n3,,3,3\n";
    const GltfFile held = written(keys, "spline=linear format=glb");
    const GltfFile cycled = written(keys, "spline=linear extrapolate=cycle format=glb");
    const GltfFile baked = written(keys, "spline=linear extrapolate=cycle fps=4 format=glb");
    EXPECT_PLAYED(play_gltf(held, "object", "translation", 2.25), 1e-6, 2, 2.25, 2.25);
    EXPECT_PLAYED(play_gltf(cycled, "object", "translation", 2.25), 1e-6, 0.5, 2.25, 2.25);
    EXPECT_PLAYED(play_gltf(baked, "object", "translation", 2.25), 1e-6, 0.5, 2.25, 2.25);
}

static const char layer[] = "{'v':'5.7.0','fr':10,'ip':0,'op':10,'w':9,'h':9,'layers':[{'nm':'Dot',"
                            "'ty':3,'ip':0,'op':11,'ks':{"
                            "'s':{'a':1,'k':[{'t':0,'s':[100,100],'o':{'x':0.5,'y':0.5},'i':{'x':0."
                            "5,'y':0.5}},{'t':10,'s':[50,200]}]},"
                            "'r':{'a':1,'k':[{'t':0,'s':[0],'o':{'x':0.5,'y':0.5},'i':{'x':0.5,'y':"
                            "0.5}},{'t':10,'s':[1440]}]}}}]}";

Test(properties, whole_turns_survive_and_percent_becomes_a_factor)
{
    const GltfFile file = written(json(layer), "format=glb");
    EXPECT_PLAYED(play_gltf(file, "Dot", "scale", 0.5), 1e-6, 0.75, 1.5, 1);
    for (int i = 0; i <= 100; i++) {
        const Numbers q = play_gltf(file, "Dot", "rotation", i / 100.0);
        const double half = 4 * M_PI * i / 100;
        /* The sine of half the angle between the two turns. */
        expect_near(cell(q, 0, 2) * cos(half) - cell(q, 0, 3) * sin(half), 0, 5e-5, "the turn");
    }
}
