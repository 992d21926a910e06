/* Smoothing, against closed forms. */
#include "support/zoo.h"

static double wave(double t, double period)
{
    return cos(2 * M_PI * t / period);
}

static double line(double t, double slope)
{
    return 3 + slope * t;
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
