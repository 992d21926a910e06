/* --tolerance and --reduce, swept against dense sampling. */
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

Test(reduce, holds_everywhere)
{
    Specimen s;
    for (size_t i = 0; specimen_at(i, 5, &s); i++) {
        const Numbers dense = sample(s.input, with(&s, format("samples=%d", DENSE)));
        for (int step = 0; step < 4; step++) {
            const double bound = step < 2 ? 0.4 : 0.003;
            const char *kind = step % 2 ? "linear" : "hermite";
            const Numbers back = sample(
                output(s.input, with(&s, format("reduce=%g reduce-to=%s emit=keys", bound, kind))),
                format("from=%.17g to=%.17g samples=%d extrapolate=hold", s.start, s.end, DENSE));
            double worst = 0;
            /* Twelve digits move the ends, and a jump may be there. */
            for (size_t row = 1; row + 1 < DENSE; row++)
                worst = worse(worst, row_distance(dense.cells + row * dense.columns,
                                                  back.cells + row * dense.columns, dense.columns,
                                                  s.traits & ROTATION));
            cr_expect_leq(worst, bound, "%g is over %g, %s: %s", worst, bound, kind, s.name);
        }
    }
}

static const char *baked_sine(double step, int count)
{
    Text text = {0};
    for (int i = 0; i <= count; i++)
        append(&text, "%.17g,%.17g\n", i * step, sin(i * step));
    return text.text;
}

/* Keys on the curve, with its own tangents, miss by h^4 |f''''| / 384, and lines by h^2 |f''| / 8.
 * Over a sine, |sin|^(1/4) averages 0.859 and |sin|^(1/2) averages 0.763. */
Test(reduce, keeps_a_quarter_fewer_than_keys_on_the_curve)
{
    const char *sine = baked_sine(0.02, 3000);
    cr_expect_leq((double)sample(sine, "reduce=1e-4 at=keys").rows,
                  0.75 * 60 * 0.859 / pow(384e-4, 0.25));
    cr_expect_leq((double)sample(sine, "reduce=1e-3 reduce-to=linear at=keys").rows,
                  0.75 * 60 * 0.763 / sqrt(8e-3));
}

Test(reduce, finds_what_is_exact)
{
    const char *corners = output("t,x\n0,0\n10,5\n14,-3\n30,-3\n", "spline=linear step=0.5");
    const char *turn = output("t,qx,qy,qz,qw\n0,0,0,0,1\n1,0,0,0.8,0.6\n",
                              "spline=linear samples=50 digits=exact");
    EXPECT_OUTPUTS({corners, "spline=linear reduce=0.05 reduce-to=linear at=keys",
                    "t,x\n0,0\n10,5\n14,-3\n30,-3\n"},
                   {turn, "spline=linear reduce=0.001 reduce-to=linear at=keys",
                    "t,qx,qy,qz,qw\n0,0,0,0,1\n1,0,0,0.8,0.6\n"});
    EXPECT_NOTES({corners, "spline=linear reduce=0.05 reduce-to=linear",
                  "reduced 61 keys to 4; the largest error is"});
}

Test(reduce, says_when_it_cannot)
{
    const char *keys = random_keys(1, 9, true, 1, 1);
    EXPECT_BAD_DATA({keys, "reduce=1e-17", "lost in the rounding"},
                    {keys, "tolerance=1e-300", "lost in the rounding"},
                    {keys, "reduce=1e-6 decimals=2", "more digits"});
}
