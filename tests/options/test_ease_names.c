#include "support/support.h"

static double eased(const char *name, double t)
{
    return cell(sample("t,x\n0,0\n1,1\n", format("spline=linear ease=%s at=%g", name, t)), 0, 1);
}

/* The values are Penner's formulas at a quarter, and CSS's curve at its middle by symmetry. */
Test(ease_names, every_spelling_gives_its_formula)
{
    static const struct {
        const char *name;
        double t, value;
    } cases[] = {
        {"easeInQuad", 0.25, 1 / 16.0},
        {"quadIn", 0.25, 1 / 16.0},
        {"Quad.easeIn", 0.25, 1 / 16.0},
        {"Quadratic.In", 0.25, 1 / 16.0},
        {"out_cubic", 0.25, 37 / 64.0},
        {"EASE_OUT_CUBIC", 0.25, 37 / 64.0},
        {"power1", 0.25, 7 / 16.0},
        {"power2.inOut", 0.25, 1 / 16.0},
        {"power3.in", 0.25, 1 / 256.0},
        {"QuinticEaseIn", 0.25, 1 / 1024.0},
        {"sineIn", 2 / 3.0, 0.5},
        {"sinEaseOut", 1 / 3.0, 0.5},
        {"circular-in", 0.6, 0.2},
        {"ExponentialIn", 0.5, 1 / 32.0},
        {"Linear.easeNone", 0.25, 0.25},
        {"SmoothStep", 0.25, 5 / 32.0},
        {"easeInOut", 0.5, 0.5},
        {"[0,0,1,1]", 0.25, 0.25},
        {"cubicBezier(0.5,0,0.5,1)", 19 / 64.0, 5 / 32.0},
        {"0.5,0,0.5,1", 19 / 64.0, 5 / 32.0},
    };
    for (size_t i = 0; i < COUNT(cases); i++)
        expect_near(eased(cases[i].name, cases[i].t), cases[i].value, 2e-6, cases[i].name);
}

Test(ease_names, half_a_name_is_no_ease)
{
    static const char *const names[] = {"quad",   "quadInOutIn", "outIn",     "quadCubicIn",
                                        "easing", "0,0,1",       "2,0,0.5,1", "wave(0,0,1,1)"};
    for (size_t i = 0; i < COUNT(names); i++)
        EXPECT_BAD_USAGE({"0 0\n1 1\n", format("ease=%s", names[i]), "--ease cannot be"});
}
