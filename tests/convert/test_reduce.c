/* --reduce, swept against dense sampling. */
#include <stdlib.h>

#include "support/zoo.h"

enum { DENSE = 1201 };

static const char *baked_sine(double step, int count)
{
    Text text = {0};
    for (int i = 0; i <= count; i++)
        append(&text, "%.17g,%.17g\n", i * step, sin(i * step));
    return text.text;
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

Test(reduce, sees_through_jitter)
{
    Text keys = {0};
    for (int i = 0; i <= 20; i++)
        append(&keys, "%g,%g\n", i / 10.0, i / 10.0 + (i % 2 ? -0.05 : 0.05));
    cr_expect_leq(sample(keys.text, "spline=linear reduce=0.06 reduce-to=linear at=keys").rows, 4);
}

/* An origin cannot help where a first key is at 0. */
Test(reduce, keeps_few_keys_where_times_are_coarse)
{
    const char *keys = "t,x\n0,0\n1700000000,0\n1700000001,3\n1700000003,0\n";
    cr_expect_leq(sample(keys, "spline=pchip reduce=1e-7 at=keys").rows, 4);
    cr_expect_leq(sample(keys, "spline=linear ease=sine-in reduce=1e-3 at=keys").rows, 12);
}

static double reported_error(const char *keys)
{
    static const char lead[] = "the largest error is ";
    const char *note = strstr(run(keys, "spline=linear reduce=0.5 reduce-to=linear").notes, lead);
    cr_assert(note);
    return strtod(note + strlen(lead), NULL);
}

/* Only the ends are kept, so the error is the whole of the turn between them. The report may add
 * the 64th of the bound by which a rotation is first approximated. */
Test(reduce, reports_a_rotations_error_in_radians)
{
    const char *keys =
        format("t,qx,qy,qz,qw\n0,0,0,0,1\n1,0,0,%.17g,%.17g\n2,0,0,0,1\n", sin(0.15), cos(0.15));
    expect_near(reported_error(keys), 0.3, 0.5 / 64, "the error");
}

/* Each track loses its one bump. */
Test(reduce, reports_the_largest_error_of_all_tracks)
{
    static const double bumps[][3] = {{0.3, 0.1, 0.2}, {0.1, 0.3, 0.2}, {0.2, 0.1, 0.3}};
    for (size_t i = 0; i < COUNT(bumps); i++) {
        Text keys = {0};
        append(&keys, "track,t,x\n");
        for (int k = 0; k < 3; k++)
            append(&keys, "%1$c,0,0\n%1$c,1,%2$g\n%1$c,2,0\n", 'a' + k, bumps[i][k]);
        expect_near(reported_error(keys.text), 0.3, 1e-3, keys.text);
    }
}

Test(reduce, keeps_the_jump_before_an_end_segment_that_goes_on)
{
    const char *keys = output("t,x\n1,4\n2,1\n4,0\n5.25,-5\n",
                              "spline=step extrapolate=linear reduce=0.1 emit=keys");
    EXPECT_VALUES(keys, "at=0,1.5,3.999,4,5.25,9", 0.1, 4, 4, 1, 0, -5, -5);
}
