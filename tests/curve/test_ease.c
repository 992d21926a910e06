/* Eases, and handles that warp time. */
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
