/* Derivatives, lengths and bounds of every kind of curve, against its own points. */
#include "support/zoo.h"

/* Central differences, whose error falls as the square of the step. */
Test(calculus, derivatives_match_finite_differences)
{
    Specimen s;
    FOR_EACH_SPECIMEN(s)
    {
        uint64_t seed = zoo_index;
        const double h = 1e-6;
        for (int trial = 0; trial < 6; trial++) {
            const double t = random_between(&seed, s.start, s.end);
            const Numbers rows =
                sample(s.input, with(&s, format("emit=points,tangents,accel at=%.17g,%.17g,%.17g",
                                                t - h, t, t + h)));
            const size_t dimension = (rows.columns - 1) / 3;
            for (size_t c = 1; c <= 2 * dimension; c++) {
                const double derivative = cell(rows, 1, c + dimension);
                expect_near((cell(rows, 2, c) - cell(rows, 0, c)) / (2 * h), derivative,
                            2e-5 * (1 + fabs(derivative)), s.name);
            }
        }
    }
}

/* The chords of n rows fall short by a share of 1 / n^2, or of 1 / n at a kink. */
Test(calculus, length_matches_chords)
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

Test(calculus, constant_speed_is_constant_and_keeps_the_path)
{
    Specimen s;
    for (size_t i = 0; specimen_at(i, 7, &s); i++) {
        const double total =
            cell(sample(s.input, with(&s, format("emit=length at=%.17g", s.end))), 0, 1);
        if (total == 0)
            continue;
        const Numbers paced =
            sample(s.input, with(&s, "constant-speed samples=41 emit=points,speed,length"));
        const Numbers spaced = sample(s.input, with(&s, format("spacing=%.17g", total / 40)));
        cr_assert_eq(spaced.rows, 41, "%s", s.name);
        for (size_t row = 0; row < paced.rows; row++) {
            expect_near(cell(paced, row, paced.columns - 2), total / (s.end - s.start),
                        1e-9 * total, s.name);
            expect_near(cell(paced, row, paced.columns - 1), total * (double)row / 40, 1e-9 * total,
                        s.name);
            expect_near(row_distance(paced.cells + row * paced.columns,
                                     spaced.cells + row * spaced.columns, spaced.columns, false),
                        0, 1e-8 * total, s.name);
        }
    }
}

Test(calculus, bounds_hold_and_are_reached)
{
    Specimen s;
    for (size_t i = 0; specimen_at(i, 8, &s); i++) {
        const Numbers info = sample(s.input, with(&s, "emit=info"));
        const Numbers rows = sample(s.input, with(&s, "per-segment=600"));
        for (size_t c = 0; c < info.rows; c++) {
            double low = INFINITY;
            double high = -INFINITY;
            for (size_t row = 0; row < rows.rows; row++) {
                low = fmin(low, cell(rows, row, c + 1));
                high = fmax(high, cell(rows, row, c + 1));
            }
            const double reach = s.traits & JUMPS ? 0.1 : 1e-3;
            expect_near(low - cell(info, c, 8), reach / 2, reach / 2 + 1e-12, s.name);
            expect_near(cell(info, c, 9) - high, reach / 2, reach / 2 + 1e-12, s.name);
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

Test(geometry, direction_and_curvature)
{
    EXPECT_OUTPUTS(
        /* From rest, and through a pause. */
        {"x,y\n0,0\n0,0\n0,0\n3,4\n", "spline=bezier at=0,1 emit=direction,curvature",
         "t,x_dir,y_dir,curvature\n0,0.6,0.8,0\n1,0.6,0.8,0\n"},
        {"t,x,y\n0,0,0\n1,0,0\n2,0,2\n3,0,2\n", "spline=linear at=0.5,2.5 emit=direction,speed",
         "t,x_dir,y_dir,speed\n0.5,0,1,0\n2.5,0,1,0\n"},
        /* y = x^2 bends by 2 at its vertex, however it is timed. */
        {"t,x,y\n-1,-1,1\n0,0,0\n1,1,1\n", "spline=lagrange ease=quad-in at=0 emit=curvature",
         "t,curvature\n0,2\n"},
        {"t,x\n0,0\n1,1\n", "extrapolate=ping-pong at=1.5 emit=direction", "t,x_dir\n1.5,-1\n"},
        {"t,qx,qy,qz,qw\n0,0,0,0,1\n2,0,0,1,1\n", "at=0.7 emit=speed,curvature decimals=9",
         "t,speed,curvature\n0.700000000,0.785398163,0.000000000\n"},
        /* Several tracks are one path, and the 3-4-5 triangle gives its length. */
        {"t,x,y\n0,0,0\n1,,4\n2,6,8\n", "spline=linear spacing=5", "t,x,y\n0,0,0\n1,3,4\n2,6,8\n"});
}
