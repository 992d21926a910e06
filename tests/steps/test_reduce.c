/* The bounds of --reduce on tracks that are no skeleton's. The curves are closed forms. */
#include "support/support.h"

/* x is 500 sin t, and the rotation is sin t radians about z. */
static const char *waves(void)
{
    Text table = {0};
    append(&table, "t,x,qx,qy,qz,qw\n");
    for (int i = 0; i <= 200; i++) {
        const double wave = sin(i / 32.0);
        append(&table, "%g,%.9g,0,0,%.9g,%.9g\n", i / 32.0, 500 * wave, sin(wave / 2),
               cos(wave / 2));
    }
    return table.text;
}

static void expect_errors_near(const char *bound, double distance, double angle)
{
    const Numbers rows =
        sample(waves(), format("spline=linear reduce=%s reduce-to=linear step=0.03125", bound));
    double errors[2] = {0};
    for (size_t i = 0; i < rows.rows; i++) {
        const double wave = sin(cell(rows, i, 0));
        errors[0] = worse(errors[0], fabs(cell(rows, i, 1) - 500 * wave));
        errors[1] = worse(errors[1], fabs(2 * atan2(cell(rows, i, 4), cell(rows, i, 5)) - wave));
    }
    expect_near(errors[0], 0.8 * distance, 0.2 * distance, bound);
    expect_near(errors[1], 0.8 * angle, 0.2 * angle, bound);
}

Test(reduce_step, a_share_is_of_a_tracks_diagonal_or_of_a_radian)
{
    expect_errors_near("1%", 10, 0.01);
}

Test(reduce_step, rotations_may_have_a_bound_of_their_own)
{
    expect_errors_near("20,0.5deg", 20, M_PI / 360);
    expect_errors_near("5,0.04", 5, 0.04);
}
