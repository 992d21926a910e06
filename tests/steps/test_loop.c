/* --loop and --in-place, against the formulas of keyspline-curves(7). */
#include "support/gltf_input.h"
#include "support/zoo.h"

/* A root that stands still but for noise, hips that walk 4 along z and bob, and a hand that drifts.
 */
static const char *walker(const char *interpolation)
{
    return GLTF_MODEL("'nodes':[{'name':'Root','children':[1]},{'name':'Hips','children':[2]},"
                      "{'name':'Hand','translation':[1,0,0]}]",
                      {0, "translation", "0 2", "0 0 0 1e-9 0 0", NULL},
                      {1, "translation", "0 1 2", "0 1 0 0 2 3 0 1 4", interpolation},
                      {2, "translation", "0 1", "1 0 0 3 0 0", NULL});
}

#define HIPS_AND_HAND "track=Hips,Hand samples=3 no-header no-time "

Test(loop, leaves_the_travel_and_in_place_takes_only_that)
{
    EXPECT_OUTPUTS(
        {walker(NULL), HIPS_AND_HAND "loop", "0,1,0,1,0,0\n0,2,3,2,0,0\n0,1,4,1,0,0\n"},
        {walker(NULL), HIPS_AND_HAND "in-place", "0,1,0,1,0,0\n0,2,1,3,0,0\n0,1,0,3,0,0\n"},
        {walker(NULL), HIPS_AND_HAND "loop in-place", "0,1,0,1,0,0\n0,2,1,2,0,0\n0,1,0,1,0,0\n"},
        /* The hips are above the hand, whether they are picked or not. */
        {walker(NULL), "track=Hand in-place at=1 no-header", "1,3,0,0\n"},
        {walker("STEP"), "track=Hips in-place at=0.9,1.9,2 no-header no-time",
         "0,1,0\n0,2,1\n0,1,0\n"});
}

Test(loop, in_place_takes_a_table_s_positions)
{
    EXPECT_OUTPUTS({"t,x,y,fuel\n0,0,0,9\n1,3,1,8\n2,4,0,7\n", "in-place at=keys",
                    "t,x,y,fuel\n0,0,0,9\n1,1,1,8\n2,0,0,7\n"});
    EXPECT_BAD_DATA({"t,fuel\n0,9\n1,8\n", "in-place", "--loop takes the drift out of any track"});
    EXPECT_BAD_USAGE({"t,x\n0,0\n", "loop stream step=1", "--loop does not go with --stream"},
                     {"t,x\n0,0\n", "in-place stream step=1", "does not go with --stream"});
}

Test(loop, takes_a_line_from_any_values)
{
    Specimen s;
    for (size_t i = 0; specimen_at(i, 7, &s); i++) {
        const bool is_retimed_later = strstr(s.flags, "constant-speed");
        if (s.traits & ROTATION || strstr(s.flags, "spline=step") || is_retimed_later)
            continue;
        const Numbers before = sample(s.input, with(&s, "samples=24"));
        const Numbers after = sample(s.input, with(&s, "samples=24 loop"));
        for (size_t c = 1; c < before.columns; c++) {
            const double drift = cell(before, 23, c) - cell(before, 0, c);
            for (size_t row = 0; row < 24; row++)
                expect_near(cell(after, row, c), cell(before, row, c) - drift * (double)row / 23,
                            1e-9, s.name);
        }
    }
}

Test(loop, ends_meet_after_smoothing_and_reduction)
{
    static const char *const steps[] = {"", "reduce=0.05", "reduce=0.05 reduce-to=linear",
                                        "cut=0.3.."};
    Specimen s;
    for (size_t i = 0; specimen_at(i, 9, &s); i++)
        for (size_t k = 0; k < COUNT(steps) && !strstr(s.flags, "spline=step"); k++) {
            const Numbers ends = sample(s.input, with(&s, format("samples=2 loop %s", steps[k])));
            expect_near(row_distance(ends.cells, ends.cells + ends.columns, ends.columns,
                                     s.traits & ROTATION),
                        0, 1e-12, format("%s %s", s.name, steps[k]));
        }
    const Numbers ends =
        sample(read_file("man/examples/noisy.csv").text, "smooth=2Hz loop reduce=0.01 samples=2");
    cr_expect_eq(cell(ends, 0, 1), cell(ends, 1, 1));
}

/* Keys about z at 0, 50 and 30 degrees. They commute, so each loses its share of the 30. */
Test(loop, turns_a_rotation_s_keys_and_tangents)
{
    static const char *const types[] = {"linear", "cubic", "hermite", "linear rotation=nlerp"};
    const char *keys = "t,a,b,c\n0,0,0,0\n1,50,0,0\n3,30,0,0\n";
    for (size_t i = 0; i < COUNT(types); i++) {
        const char *flags = format("euler=ZYX:a,b,c spline=%s", types[i]);
        EXPECT_VALUES(keys, format("%s loop at=keys", flags), 1e-12, 0, 0, 0, 40, 0, 0, 0, 0, 0);
        if (strstr(types[i], "nlerp"))
            continue;
        const char *rates = format("%s emit=tangents at=0,0.9999999999,1,3", flags);
        const Numbers before = sample(keys, rates);
        const Numbers after = sample(keys, format("%s loop", rates));
        for (size_t row = 0; row < 4; row++)
            expect_near(cell(after, row, 1), cell(before, row, 1) - 10, 1e-6, types[i]);
        cr_expect_str_empty(run(keys, format("%s loop emit=keys", flags)).notes, "it stays exact");
    }
}

Test(loop, keeps_steps_gaps_and_whole_turns)
{
    EXPECT_OUTPUTS(
        {"t,x\n0,0\n1,5\n", "spline=step loop at=keys", "t,x\n0,0\n1,5\n"},
        {"t,x\n0,0\n1,1\n3,7\n4,8\n", "max-gap=1.5 loop step=1", "t,x\n0,0\n1,-1\n2,\n3,1\n4,0\n"},
        {"t,a\n0,0\n1,120\n2,240\n3,3\n", "angle=a loop at=keys",
         "t,a\n0,0\n1,119\n2,238\n3,360\n"},
        {"t,x\n0,3\n", "loop at=keys", "t,x\n0,3\n"});
}

/* The sine ease arrives at rest, so past the end only the drift of 1 a second is left. */
Test(loop, an_eased_end_is_extended_by_a_line)
{
    EXPECT_VALUES("t,x\n0,0\n1,1\n", "spline=linear ease=sine-out extrapolate=extend loop at=3",
                  1e-12, -2);
}
