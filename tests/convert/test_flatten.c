/* --tolerance, swept against dense sampling. */
#include "support/zoo.h"

enum { DENSE = 1201 };

static double polyline_error(Numbers rows, Numbers dense, bool is_rotation)
{
    double worst = 0;
    for (size_t i = 0, k = 0; i < dense.rows; i++) {
        const double t = cell(dense, i, 0);
        while (k + 2 < rows.rows && cell(rows, k + 1, 0) <= t)
            k++;
        const double h = cell(rows, k + 1, 0) - cell(rows, k, 0);
        const double u = h > 0 ? (t - cell(rows, k, 0)) / h : 1;
        double point[8];
        for (size_t c = 1; c < rows.columns; c++)
            point[c] = cell(rows, k, c) + u * (cell(rows, k + 1, c) - cell(rows, k, c));
        worst = worse(worst, row_distance(point, dense.cells + i * dense.columns, dense.columns,
                                          is_rotation));
    }
    return worst;
}

Test(tolerance, holds_everywhere)
{
    Specimen s;
    for (size_t i = 0; specimen_at(i, 4, &s); i++) {
        const Numbers dense = sample(s.input, with(&s, format("samples=%d", DENSE)));
        for (int step = 0; step < 3; step++) {
            const double bound = 0.3 * pow(0.03, step);
            const Numbers rows = sample(s.input, with(&s, format("tolerance=%.17g", bound)));
            cr_expect_leq(polyline_error(rows, dense, s.traits & ROTATION), bound, "%g: %s", bound,
                          s.name);
        }
    }
}

/* A chord over h of the parabola t^2 misses by h^2 / 4, so 0.0025 needs steps of 0.1. */
Test(tolerance, is_near_the_fewest_rows)
{
    const size_t rows = sample("t,x\n0,0\n5,25\n10,100\n", "spline=lagrange tolerance=0.0025").rows;
    cr_expect(rows >= 101 && rows <= 103, "%zu rows", rows);
}

Test(tolerance, keeps_corners_and_jumps)
{
    Text vee = {0};
    for (int i = 0; i <= 200; i++)
        append(&vee, "%d,%d\n", i, i < 77 ? i : 154 - i);
    EXPECT_OUTPUTS(
        {vee.text, "spline=linear tolerance=5", "t,value\n0,0\n77,77\n200,-46\n"},
        {"t,x\n0,0\n1,1\n2,5\n", "spline=step tolerance=9", "t,x\n0,0\n1,0\n1,1\n2,1\n2,5\n"},
        {"t,a,b\n0,0,0\n1,1,\n2,,4\n3,0,0\n", "spline=linear tolerance=0.1",
         "t,a,b\n0,0,0\n1,1,2\n2,0.5,4\n3,0,0\n"});
}

Test(tolerance, keeps_the_jumps_of_repeats)
{
    EXPECT_OUTPUTS({"t,x\n0,0\n2,3\n",
                    "spline=linear extrapolate=cycle to=3 tolerance=0.01 no-header",
                    "0,0\n2,3\n2,0\n3,1.5\n"},
                   {"t,x\n0,0\n1,4\n2,4\n",
                    "spline=step extrapolate=ping-pong to=3.5 tolerance=0.01 no-header",
                    "0,0\n1,0\n1,4\n3,4\n3,0\n3.5,0\n"});
}
