/* Smoothing and quintics, against closed forms. */
#include "support/zoo.h"

/* Keys of f at times i, of which every `burst`th is followed by one a billionth later. */
static const char *keys_of(double (*f)(double t, double period), double period, size_t count,
                           size_t burst)
{
    Text text = {0};
    append(&text, "t,x\n");
    for (size_t i = 0; i < count; i++)
        for (size_t twin = 0; twin <= (burst && i % burst == 0); twin++) {
            const double t = (double)i + 1e-9 * (double)twin;
            append(&text, "%.17g,%.17g\n", t, f(t, period));
        }
    return text.text;
}

static double wave(double t, double period)
{
    return cos(2 * M_PI * t / period);
}

static double line(double t, double slope)
{
    return 3 + slope * t;
}

static double parabola(double t, double bend)
{
    return t * (1 + bend * t);
}

/* A wave of period W keeps 1 / (1 + (P / W)^4) of its height. */
Test(smooth, halves_a_wave_of_its_period_however_long)
{
    static const double periods[] = {50, 5000};
    for (size_t i = 0; i < COUNT(periods); i++) {
        const double p = periods[i];
        const char *loop = keys_of(wave, p, (size_t)p + 1, 0);
        expect_near(cell(sample(loop, format("closed smooth=%g at=0", p)), 0, 1), 0.5, 1e-6,
                    "a loop");
        expect_near(cell(sample(loop, format("closed smooth=%g at=0", 2 * p)), 0, 1), 1.0 / 17,
                    1e-6, "twice the period");
        expect_near(cell(sample(loop, format("closed smooth=%g at=0", 1e9 * p)), 0, 1), 0, 1e-8,
                    "far longer");
        expect_near(cell(sample(keys_of(wave, p, 12 * (size_t)p, 0),
                                format("smooth=%gHz at=%g", 1 / p, 6 * p)),
                         0, 1),
                    0.5, 1e-6, "an open curve");
    }
}

Test(smooth, keeps_a_line_through_bursts)
{
    const Numbers rows = sample(keys_of(line, 0.5, 3000, 7), "smooth=2000 spline=linear at=keys");
    for (size_t i = 0; i < rows.rows; i++)
        expect_near(cell(rows, i, 1), line(cell(rows, i, 0), 0.5), 1e-10, "x");
}

/* With three even keys the penalty is 3/2 L times the squared second difference d, so the middle
 * moves by 3 L d / (1 + 9 L). A period of 2 pi makes L 1. */
Test(smooth, cuts_and_gaps_split_the_sum)
{
    const char *flags =
        format("smooth=%.17g max-gap=5 spline=linear at=1,3,21 no-header digits=9", 2 * M_PI);
    EXPECT_OUTPUTS({"t,x\n0,0\n1,10\n2,0\n2,50\n3,50\n4,50\n20,0\n21,-10\n22,0\n", flags,
                    "1,4\n3,50\n21,-4\n"});
    /* In a loop with a cut, the run goes across the seam. */
    EXPECT_OUTPUTS({"t,x\n0,10\n1,0\n1,0.0\n1,7\n2,7\n2,0\n3,10\n",
                    format("smooth=%.17g closed spline=linear at=0,3 no-header digits=9", 2 * M_PI),
                    "0,4\n3,4\n"});
}

Test(smooth, auto_finds_the_signal_under_noise)
{
    uint64_t seed = 3;
    Text keys = {0};
    for (int i = 0; i <= 2000; i++)
        append(&keys, "%d,%.6f\n", i, wave(i, 400) + random_between(&seed, -0.2, 0.2));
    const Numbers rows = sample(keys.text, "smooth=auto from=100 to=1900");
    for (size_t i = 0; i < rows.rows; i++)
        expect_near(cell(rows, i, 1), wave(cell(rows, i, 0), 400), 0.08, "x");
    EXPECT_NOTES({keys.text, "smooth=auto", "is smoothed with the period"},
                 {keys_of(wave, 4.3, 2000, 0), "step=10", "--smooth 30"});
    cr_expect_str_empty(run(keys.text, "step=10 spline=cubic").notes);
    EXPECT_BAD_USAGE({keys.text, "smooth=fast", "6Hz"}, {keys.text, "smooth=0Hz", "above 0"});
}

Test(smooth, a_rotation_stays_one)
{
    const Numbers rows =
        sample("t,qx,qy,qz,qw\n0,0,0,0,1\n1,0,0,-0.6,-0.8\n2,0,0,0,1\n", "smooth=1000 at=1");
    expect_near(cell(rows, 0, 3) / cell(rows, 0, 4), 0.6 / 2.8, 1e-7, "the mean's tangent");
    expect_near(hypot(cell(rows, 0, 3), cell(rows, 0, 4)), 1, 1e-15, "its length");
}

Test(quintic, is_the_move_of_least_jerk)
{
    /* 10 u^3 - 15 u^4 + 6 u^5, and then t^5 with its own ends. */
    EXPECT_OUTPUTS(
        {"t,x\n0,0\n1,1\n", "spline=quintic boundary=clamped emit=coefficients no-header",
         "0,0,1,0,0\n0,0,1,1,0\n0,0,1,2,0\n0,0,1,3,10\n0,0,1,4,-15\n0,0,1,5,6\n"},
        {"t,x\n0,0\n1,1\n3,243\n4,1024\n",
         "spline=quintic start-tangent=0 end-tangent=1280 end-accel=1280 at=2 no-header", "2,32\n"},
        {"t,x,v,a\n1,1,5,20\n3,243,405,540\n", "tangents=v accels=a at=2 no-header", "2,32\n"},
        {"t,x,x_tangent,x_accel\n1,1,5,20\n3,243,405,540\n", "spline=quintic at=2 no-header",
         "2,32\n"},
        {"t,x\n0,1\n2,5\n", "spline=quintic at=0.5 no-header", "0.5,2\n"},
        {"t,x\n0,0\n1,1\n3,9\n", "spline=quintic at=2 no-header", "2,4\n"});
    EXPECT_BAD_DATA({"t,x,y,v\n0,0,0,1\n", "tangents=v", "--columns"});
}

Test(quintic, holds_a_parabola_across_windows_and_bursts)
{
    const Numbers rows =
        sample(keys_of(parabola, 1.0 / 1024, 3000, 0), "spline=quintic samples=777");
    for (size_t i = 0; i < rows.rows; i++)
        expect_near(cell(rows, i, 1), parabola(cell(rows, i, 0), 1.0 / 1024), 1e-10, "x");
    /* A pair of keys a billionth apart gives its slope to about 1e-14 / 1e-9. */
    const Numbers close = sample(keys_of(parabola, 1.0 / 64, 40, 5), "spline=quintic samples=77");
    for (size_t i = 0; i < close.rows; i++)
        expect_near(cell(close, i, 1), parabola(cell(close, i, 0), 1.0 / 64), 1e-5, "x");
}

/* A knot that is there once leaves degree 5 with four derivatives. */
Test(quintic, has_single_knots)
{
    cr_expect(
        strstr(output("t,x\n0,0\n1,3\n3,-1\n4,2\n6,0\n", "spline=quintic closed emit=bspline"),
               "[0, 0, 0, 0, 0, 0, 1, 3, 4, 6, 6, 6, 6, 6, 6]"));
}
