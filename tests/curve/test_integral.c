/* Integrals, against closed forms and trapezoids. */
#include "support/zoo.h"

Test(integral, has_closed_forms)
{
    const char *ramp = "t,x\n1,0\n3,4\n";
    EXPECT_OUTPUTS(
        {ramp, "emit=integral at=0,2,5", "t,x_integral\n0,0\n2,1\n5,12\n"},
        {ramp, "emit=integral extrapolate=cycle-offset at=-2,6 no-header", "-2,9\n6,25\n"},
        {ramp, "emit=integral extrapolate=linear,ping-pong at=-2,4 no-header", "-2,9\n4,7\n"},
        {ramp, "emit=integral spline=linear ease=circ-in at=3 digits=10 no-header",
         format("3,%.10g\n", 8 - 2 * M_PI)},
        {"t,x\n0,1\n1,1\n9,1\n10,1\n", "emit=integral max-gap=2 at=5,10 no-header", "5,\n10,2\n"});
}

Test(integral, is_the_sum_of_close_trapezoids)
{
    Specimen s;
    for (size_t i = 0; specimen_at(i, 6, &s); i++) {
        if (s.traits & ROTATION)
            continue;
        const Numbers rows = sample(s.input, with(&s, "samples=2001 emit=points,integral"));
        const size_t width = rows.columns / 2;
        double sum = 0;
        for (size_t row = 1; row < rows.rows; row++)
            sum += (cell(rows, row, 1) + cell(rows, row - 1, 1)) / 2 * (s.end - s.start) / 2000;
        expect_near(cell(rows, 2000, 1 + width), sum, s.traits & JUMPS ? 0.05 : 0.003, s.name);
    }
}
