/* Where features meet. Each expected value is a closed form. */
#include "support/support.h"

/* The other clip is a turn of 90 degrees about z, spelled as its negative. */
Test(blend, rotations_go_the_short_way)
{
    const char *other =
        scratch_file("other", format("t,qx,qy,qz,qw\n0,0,0,%.17g,%.17g\n", -sqrt(0.5), -sqrt(0.5)));
    const Numbers row = sample("t,qx,qy,qz,qw\n0,0,0,0,1\n", format("blend=0.5:%s at=0", other));
    expect_near(cell(row, 0, 3), sin(M_PI / 8), 1e-15, "qz");
    expect_near(cell(row, 0, 4), cos(M_PI / 8), 1e-15, "qw");
}

/* Two tracks turn by 0.6 and 0.8 radians, so together their path is 1 long. */
Test(spacing, several_rotations_are_measured_in_radians)
{
    const char *keys = format("t,a.qx,a.qy,a.qz,a.qw,b.qx,b.qy,b.qz,b.qw\n0,0,0,0,1,0,0,0,1\n1,%."
                              "17g,0,0,%.17g,0,%.17g,0,%.17g\n",
                              sin(0.3), cos(0.3), sin(0.4), cos(0.4));
    const Numbers rows = sample(keys, "spline=linear spacing=0.25");
    cr_assert_eq(rows.rows, 5);
    expect_near(cell(rows, 1, 0), 0.25, 1e-9, "t");
}

/* A B-spline of points on a line is that line, here 120 degrees a second, across the seam too. */
Test(bspline, a_closed_angle_gains_a_turn_each_lap)
{
    const Numbers rows =
        sample("t,a\n0,0\n1,120\n2,240\n3,0\n", "spline=bspline closed angle=a samples=13");
    for (size_t i = 0; i < rows.rows; i++)
        expect_near(cell(rows, i, 1), 120 * cell(rows, i, 0), 1e-11, "the angle");
}

Test(pick, globs_have_single_characters_and_sets)
{
    const char *keys = "t,a1,a2,b1,\xC3\xA9"
                       "1,a10\n0,1,2,3,4,5\n";
    EXPECT_OUTPUTS({keys, "at=0 columns=a?", "t,a1,a2\n0,1,2\n"},
                   {keys, "at=0 columns=?1",
                    "t,a1,b1,\xC3\xA9"
                    "1\n0,1,3,4\n"},
                   {keys, "at=0 columns=[ab]1", "t,a1,b1\n0,1,3\n"},
                   {keys, "at=0 columns=a[2-9]", "t,a2\n0,2\n"},
                   {keys, "at=0 columns=[a-b][!2]", "t,a1,b1\n0,1,3\n"},
                   {keys, "at=0 columns=a[^1]", "t,a2\n0,2\n"});
}

/* A whole turn ends at minus its start, so the next cycle goes on from there and no row flips. */
Test(rotation, a_cycle_keeps_the_sign_that_the_last_one_ended_with)
{
    EXPECT_OUTPUTS({"t,qx,qy,qz,qw\n0,0,0,0,1\n1,0,0,0.8,0.6\n2,0,0,0.8,-0.6\n3,0,0,0,-1\n",
                    "spline=linear extrapolate=cycle at=4,7 no-header",
                    "4,0,0,-0.8,-0.6\n7,0,0,0.8,0.6\n"});
}

Test(fit, a_seam_takes_the_first_keys_incoming_tangent)
{
    EXPECT_OUTPUTS({"t,x,x_in,x_out\n0,0,5,1\n1,3,,\n2,0,,\n",
                    "closed at=0,2 emit=tangents no-header", "0,1\n2,5\n"});
}

/* The parabola's slope is 6.5; SciPy's PchipInterpolator limits it to 3 secants. */
Test(fit, a_pchip_end_is_at_most_three_secants)
{
    EXPECT_OUTPUTS({"t,x\n0,0\n1,1\n2,-9\n", "spline=pchip at=0 emit=tangents no-header", "0,3\n"});
}

/* A flag replaces the file's options that settle the same thing: here a natural line remains. */
Test(fit, a_boundary_flag_displaces_the_files_end_tangent)
{
    EXPECT_OUTPUTS({"{\"start-tangent\": [9], \"times\": [0, 1], \"values\": [0, 1]}",
                    "boundary=natural at=0 emit=tangents no-header", "0,1\n"});
}

Test(formats, every_mark_that_starts_a_formula_is_defused)
{
    EXPECT_OUTPUTS({"t,=a,+b,-c,@d\n0,1,2,3,4\n", "at=0", "t,'=a,'+b,'-c,'@d\n0,1,2,3,4\n"});
}

Test(grid, ends_on_the_last_key_within_rounding)
{
    EXPECT_OUTPUTS({"t,x\n0.2,0\n0.3,1\n", "step=0.1 digits=exact", "t,x\n0.2,0\n0.3,1\n"});
}

Test(formats, a_column_named_file_keeps_apart_from_the_files_name)
{
    EXPECT_OUTPUTS({"t,file\n0,4\n", "file-column at=0 format=jsonl",
                    "{\"file\":\"in\",\"t\":0,\"file#3\":4}\n"});
}

Test(three, a_null_component_is_named)
{
    EXPECT_BAD_DATA({"{\"tracks\":[{\"name\":\"p\",\"type\":\"vector\",\"keys\":[{\"time\":0,"
                     "\"value\":[1,2]},{\"time\":1,\"value\":[1,null]}]}]}",
                     "", "key 2 of p has null for its y"});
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

/* The weight is 1 + 19 u, which is zero at u = -1/19; or 3 - 2 u, at u = 1.5. */
Test(poles, are_errors_with_their_time)
{
    EXPECT_BAD_DATA({"x,weight\n0,1\n1,20\n", "spline=nurbs ease=back-in reduce=0.1",
                     "reaches zero at t = 0.21"},
                    {"x,weight\n0,3\n1,1\n", "spline=nurbs extrapolate=extend to=2 emit=info",
                     "reaches zero at t = 1.5"});
    EXPECT_OUTPUTS({"x,weight\n0,3\n1,1\n", "spline=nurbs extrapolate=extend at=1.25 no-header",
                    "1.25,2.5\n"});
}

/* A bounce lands at 1, 2 and 2.5 in 2.75. The parabola 4 t (1 - t) turns at half its length. The
 * other rotation's w is cos(2 t), which is 0 at pi / 4. */
Test(joints, each_kind_of_curve_has_its_own)
{
    const char *turn = scratch_file(
        "turn", format("t,qx,qy,qz,qw\n0,0,0,0,1\n0.5,0,0,%.17g,%.17g\n1,0,0,%.17g,%.17g\n", sin(1),
                       cos(1), sin(2), cos(2)));
    EXPECT_OUTPUTS(
        {"t,x\n0,0\n2.75,1\n", "spline=linear ease=bounce-out emit=joints no-header",
         "1,C0\n2,C0\n2.5,C0\n"},
        {"t,x\n0,0\n1,1\n2,2\n", "spline=linear ease=expo-in emit=joints no-header", "1,none\n"},
        {"t,x,x_tangent\n0,0,4\n1,0,-4\n", "constant-speed emit=joints no-header", "0.5,C0\n"},
        {"t,x,y\n0,0,0\n1,1,1\n2,0,0\n", "spline=pchip constant-speed emit=joints no-header",
         "1,C0\n"},
        {"t,qx,qy,qz,qw\n0,0,0,0,1\n1,0,0,0,1\n",
         format("spline=linear blend=0.3:%s emit=joints no-header digits=9", turn),
         "0.5,C2\n0.785398163,none\n"});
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

Test(exports, a_shorter_track_is_written_over_its_clip)
{
    const char *polygons =
        output("t,x,u\n0,0,\n1,0,4\n2,0,31\n3,0,\n", "extrapolate=linear emit=bezier");
    EXPECT_OUTPUTS({polygons, "at=0,3 no-header", "0,0,-23\n3,0,58\n"});
}

/* The ease ends at a slope of 2, and both parts go on at that. */
Test(exports, keys_of_a_blend_go_on_as_it_does)
{
    const char *keys = "t,x\n0,0\n1,1\n";
    const char *flags =
        format("spline=linear ease=quad-in extrapolate=extend blend=0.5:%s emit=keys",
               scratch_file("other", keys));
    EXPECT_OUTPUTS({output(keys, flags), "at=3 no-header", "3,5\n"});
}

Test(limits, many_cycles_are_answered_or_refused)
{
    const char *keys = "t,x\n0,0\n1,3\n2,1\n";
    EXPECT_BAD_DATA({keys, "extrapolate=cycle to=1e7 format=svg", "limit of 100000 repeated"},
                    {keys, "extrapolate=cycle to=1e7 tolerance=1", "limit of 100000 repeated"});
    EXPECT_OUTPUTS({keys, "spline=linear extrapolate=cycle-offset to=2e9 emit=info no-header",
                    "0,x,linear,3,0,2000000000,5000000000,x,0,1000000002\n"});
}
