/* Eases, handles, rotations and blends. */
#include "support/support.h"

static const char ramp[] = "t,x\n0,0\n1,1\n";

/* Penner's equations, written out for one point of each. */
Test(ease, closed_forms)
{
    const double s = 0.3;
    const double back = 1.70158;
    const double wide = back * 1.525;
    const struct {
        const char *name;
        double value;
    } eases[] = {
        {"smoothstep", s * s * (3 - 2 * s)},
        {"sine-in", 1 - cos(s * M_PI / 2)},
        {"sine-in-out", (1 - cos(s * M_PI)) / 2},
        {"quad-out", s * (2 - s)},
        {"cubic-in-out", 4 * s * s * s},
        {"quart-in", pow(s, 4)},
        {"quint-out", 1 - pow(1 - s, 5)},
        {"expo-in", pow(2, 10 * (s - 1))},
        {"expo-out", 1 - pow(2, -10 * s)},
        {"circ-out", sqrt(1 - (s - 1) * (s - 1))},
        {"back-in", s * s * ((back + 1) * s - back)},
        {"back-in-out", 2 * s * s * ((wide + 1) * 2 * s - wide)},
        {"elastic-out", pow(2, -10 * s) * sin((s - 0.075) * 2 * M_PI / 0.3) + 1},
        {"elastic-in-out",
         -pow(2, 10 * (2 * s - 1)) * sin((2 * s - 1 - 0.1125) * 2 * M_PI / 0.45) / 2},
        {"bounce-out", 7.5625 * s * s},
        {"bounce-in", 0.25 - 7.5625 * pow(0.7 - 1.5 / 2.75, 2)},
        {"cubic-bezier(0,1,0,1)", 1 - pow(1 - cbrt(s), 3)},
    };
    for (size_t i = 0; i < COUNT(eases); i++) {
        const Numbers rows =
            sample(ramp, format("spline=linear ease=%s at=0,0.3,1", eases[i].name));
        expect_near(cell(rows, 1, 1), eases[i].value, 1e-14, eases[i].name);
        cr_expect(cell(rows, 0, 1) == 0 && cell(rows, 2, 1) == 1, "%s misses an end",
                  eases[i].name);
    }
}

Test(ease, vertical_and_empty_handles)
{
    EXPECT_OUTPUTS({ramp, "ease=cubic-bezier(1,0,0,1) at=0.5", "t,x\n0.5,0.5\n"},
                   {ramp, "ease=ease-out at=0 emit=tangents digits=9",
                    "t,x_tangent\n0,1.72413793\n"}, /* 1 / 0.58 */
                   {"{\"keys\":[{\"t\":0,\"value\":0,\"out_handle\":[0,0]},{\"t\":2,\"value\":6,"
                    "\"in_handle\":[2,6]}]}",
                    "samples=3 emit=points,tangents digits=7",
                    "t,value,value_tangent\n0,0,3\n1,3,3\n2,6,3\n"},
                   /* Shortened along its slope to the segment's length. */
                   {"{\"keys\":[{\"t\":0,\"value\":0,\"out_handle\":[4,8]},{\"t\":1,\"value\":0,"
                    "\"in_handle\":[0.5,0]}]}",
                    "emit=bezier", "segment,t,value\n0,0,0\n0,1,2\n0,0.5,0\n0,1,0\n"});
    EXPECT_BAD_DATA(
        {ramp, "ease=circ-in emit=tangents", "x_tangent is infinite or overflows at t = 1"},
        {"{\"keys\":[{\"t\":5,\"value\":0,\"out_handle\":[1,0]},{\"t\":9,\"value\":0}]}", "",
         "on the wrong side of its key's time 5"},
        {"t,x,ease\n0,0,sine\n1,1,\n", "", "in:2: the ease cannot be 'sine'"});
}

/* Turns about z by these angles, as sin and cos of their halves. */
static const char *turns(const double (*keys)[2], size_t count)
{
    Text text = {0};
    append(&text, "t,qx,qy,qz,qw\n");
    for (size_t i = 0; i < count; i++) {
        const double sign = i % 2 ? -1 : 1;
        append(&text, "%g,0,0,%.17g,%.17g\n", keys[i][0], sign * sin(keys[i][1] / 2),
               sign * cos(keys[i][1] / 2));
    }
    return text.text;
}

static double angle_at(const char *keys, const char *flags, double t)
{
    const Numbers row = sample(keys, format("%s at=%g", flags, t));
    return 2 * atan2(cell(row, 0, 3), cell(row, 0, 4));
}

/* About one axis, slerp is a line in the angle, and squad between inner keys is Catmull-Rom. */
Test(rotation, about_one_axis)
{
    const char *keys = turns((const double[][2]){{0, 0}, {1, 1}, {3, 1.5}, {3.5, 3}}, 4);
    expect_near(angle_at(keys, "spline=linear", 0.25), 0.25, 1e-15, "slerp");
    expect_near(angle_at(keys, "rotation=nlerp", 0.25),
                2 * atan2(0.25 * sin(0.5), 0.75 + 0.25 * cos(0.5)), 1e-15, "nlerp");
    expect_near(angle_at(keys, "", 1.7),
                cell(sample("t,x\n0,0\n1,1\n3,1.5\n3.5,3\n", "spline=catmull-rom at=1.7"), 0, 1),
                1e-14, "squad");
    expect_near(angle_at(keys, "spline=linear extrapolate=linear", 4), 4.5, 1e-14, "linear");
    expect_near(angle_at(keys, "spline=linear extrapolate=cycle-offset", 4), 3.5, 1e-14,
                "cycle-offset");
    const char *other = scratch_file("other", turns((const double[][2]){{0, 2}, {9, 2}}, 2));
    expect_near(angle_at(keys, format("spline=linear blend=0.25:%s", other), 1), 1.25, 1e-14,
                "blend");
}

Test(rotation, equal_opposite_and_bad_keys)
{
    EXPECT_OUTPUTS(
        {"t,qx,qy,qz,qw\n0,0,0,0,1\n1,0,0,0,-1\n2,0,0,0,2\n", "at=0.5,1.5 emit=points,speed",
         "t,qx,qy,qz,qw,speed\n0.5,0,0,0,1,0\n1.5,0,0,0,1,0\n"},
        {"t,qw,a,qz,qy,qx\n0,1,0,0,0,0\n2,0,4,1,0,0\n", "at=1 digits=3",
         "t,qw,a,qz,qy,qx\n1,0.707,2,0.707,0,0\n"},
        {"0 0 0 0 1\n2 1 0 0 0\n", "quaternion=2,3,4,5 at=1 digits=3",
         "t,x,y,z,w\n1,0.707,0,0,0.707\n"},
        {"{\"kind\":\"rotation\",\"keys\":[{\"t\":0,\"value\":[0,0,0,1],\"out\":[0,0,0,0]},{\"t\":"
         "1,\"value\":[0,0,0,-1],\"in\":[0,0,0,0]}]}",
         "at=0.5", "t,x,y,z,w\n0.5,0,0,0,1\n"},
        {"t,yaw,x\n0,350,350\n1,10,10\n", "angle=yaw at=0.5", "t,yaw,x\n0.5,360,180\n"},
        {"t,yaw\n0,0\n1,120\n2,240\n", "angle=yaw closed period=3 at=2.5", "t,yaw\n2.5,300\n"});
    EXPECT_BAD_DATA(
        {"t,qx,qy,qz,qw\n0,0,0,0,1\n1,0,0,0,0\n", "", "in:3: the quaternion of key 2 is zero"},
        {"t,qx,qy,qz,qw\n0,0,0,0,1\n1,0,,0,1\n", "", "in:3: this rotation lacks a component"},
        {ramp, "angle=yaw", "matches nothing"});
}

/* Epoch seconds round to a tenth of a microsecond, which must not make the blend rough. */
Test(blend, does_not_depend_on_the_offset_of_time)
{
    const char *base = "t,x,y\n0,0,0\n1,2,1\n4,0,3\n";
    const char *flags = "ease=circ-in-out emit=points,length samples=8";
    const char *near = scratch_file("near", "t,x,y\n0,1,0\n3,0,2\n4,5,5\n");
    const char *far =
        scratch_file("far", "t,x,y\n1700000000,1,0\n1700000003,0,2\n1700000004,5,5\n");
    cr_expect_leq(largest_difference(sample(base, format("%s blend=0..1:%s", flags, near)),
                                     sample(base, format("%s blend=0..1:%s", flags, far))),
                  1e-9);
}

Test(blend, mixes_by_name)
{
    const char *run = scratch_file("run", "t,y,x\n10,40,8\n14,0,8\n");
    const char *flat = scratch_file("flat", "t,x,y\n0,0,0\n");
    const char *base = "t,x,y\n0,0,0\n2,4,0\n";
    const char *clips =
        scratch_file("clips", "[{\"name\":\"a\",\"tracks\":[{\"name\":\"x\",\"type\":\"number\","
                              "\"times\":[0],\"values\":[1]}]},"
                              "{\"name\":\"b\",\"tracks\":[{\"name\":\"x\",\"type\":\"number\","
                              "\"times\":[0],\"values\":[9]}]}]");
    EXPECT_OUTPUTS(
        {base, format("blend=0.25:%s at=1", run), "t,x,y\n1,3.5,5\n"},
        {base, format("blend=0..1:%s samples=3 emit=points,tangents", run),
         "t,x,y,x_tangent,y_tangent\n0,0,0,6,20\n1,5,10,4,0\n2,8,0,2,-20\n"},
        {base, format("blend=0.25:%s blend=0.5:%s at=1", run, flat), "t,x,y\n1,1.75,2.5\n"},
        {ramp, format("blend=0.5:%s#b at=1", clips), "t,x\n1,5\n"},
        {"t,x,y\n0,350,0\n1,350,0\n", format("angle=x blend=0.5:%s at=0", run),
         "t,x,y\n0,359,20\n"});
    EXPECT_BAD_DATA(
        {"t,x,z\n0,0,0\n", format("blend=0.5:%s", run), "unmatched there are x+z, and here y, x"},
        {ramp, format("blend=0.5:%s", clips), "FILE#CLIP"});
}
