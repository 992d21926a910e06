/* Arc length, against chords and closed forms. */
#include "support/zoo.h"

/* The chords of n rows fall short by a share of 1 / n^2, or of 1 / n at a kink. */
Test(length, length_matches_chords)
{
    Specimen s;
    for (size_t i = 0; specimen_at(i, 6, &s); i++) {
        if (s.traits & JUMPS)
            continue;
        const Numbers rows = sample(s.input, with(&s, "per-segment=1500 emit=points,length"));
        double chords = 0;
        for (size_t row = 1; row < rows.rows; row++) {
            chords +=
                row_distance(rows.cells + (row - 1) * rows.columns, rows.cells + row * rows.columns,
                             rows.columns - 1, s.traits & ROTATION);
            const double length = cell(rows, row, rows.columns - 1);
            expect_near(chords, length, (s.traits & ROUGH ? 3e-3 : 5e-5) * (length + 0.1), s.name);
        }
    }
}

/* Closed forms: the parabola's asinh, the cusp t^2, t^3, and the sums of a ramp's ups and downs. */
Test(length, closed_forms)
{
    static const struct {
        const char *input, *flags;
        double length;
    } cases[] = {
        {"t,x,y\n0,0,0\n1,1,1\n2,2,4\n", "spline=lagrange at=2", 4.6467837624329358},
        {"t,x,y\n-1,1,-1\n0.3,0.09,0.027\n0.5,0.25,0.125\n1,1,1\n", "spline=lagrange at=1",
         2.8794197467431008},
        {"t,x\n0,0\n1,1\n", "spline=linear ease=bounce-out at=1", 1.65625},
        {"t,x,y\n0,0,0\n1,3,4\n2,3,4\n3,0,0\n", "spline=pchip ease=circ-in at=3", 10},
        {"t,x\n0,0\n1,1\n", "spline=linear ease=cubic-bezier(1,0,0,1) at=1", 1},
        {"t,x\n-1,-0.9999\n-0.4,-0.06396\n0.7,0.34293\n1,0.9999\n", "spline=lagrange at=1",
         1.9998 + 8e-4 / 3 * 0.0057735026918962576},
        {"t,qx,qy,qz,qw\n0,0,0,0,1\n1,0,0,1,1\n", "at=1", M_PI / 2},
        {"t,x\n0,0\n1,2\n", "extrapolate=ping-pong at=3.25", 6.5},
        {"t,x\n0,0\n1,2\n", "extrapolate=linear at=-2", -4},
        {"t,x\n1,1\n2,4\n3,9\n", "spline=lagrange extrapolate=extend at=-2", -5},
    };
    for (size_t i = 0; i < COUNT(cases); i++)
        expect_near(cell(sample(cases[i].input, format("emit=length %s", cases[i].flags)), 0, 1),
                    cases[i].length, 1e-9 * fabs(cases[i].length), cases[i].flags);
}
