/* --constant-speed, against rows that are evenly spaced. */
#include "support/zoo.h"

Test(constant_speed, is_constant_and_keeps_the_path)
{
    Specimen s;
    for (size_t i = 0; specimen_at(i, 7, &s); i++) {
        const double total =
            cell(sample(s.input, with(&s, format("emit=length at=%.17g", s.end))), 0, 1);
        if (total == 0 || strstr(s.flags, "ease=")) /* that flag's ease is of the whole path */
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

/* Along a straight line, the place is the length, and so the ease itself. */
Test(constant_speed, an_ease_is_of_the_whole_path)
{
    static const char *const eases[] = {"smoothstep", "ease-out",    "back-in-out",
                                        "bounce-out", "elastic-out", "expo-in"};
    const char *uneven = "t,x\n1,0\n2.5,1\n2.6,5\n4,5\n5,8\n";
    for (size_t i = 0; i < COUNT(eases); i++) {
        const char *flags =
            format("spline=linear ease=%s samples=38 emit=points,tangents", eases[i]);
        const char *paced = format("%s constant-speed", flags);
        const Numbers one_segment = sample("t,x\n1,0\n5,8\n", flags);
        const Numbers whole = sample(uneven, paced);
        for (size_t row = 0; row < whole.rows; row++) {
            expect_near(cell(whole, row, 1), cell(one_segment, row, 1), 1e-12, eases[i]);
            if (row > 0 && row + 1 < whole.rows)
                expect_near(cell(whole, row, 2), cell(one_segment, row, 2), 1e-10, eases[i]);
        }
    }
}

Test(constant_speed, an_ease_covers_its_share_of_the_length)
{
    const char *keys = random_keys(5, 7, true, 1, 1);
    const Numbers rows = sample(keys, "constant-speed ease=quad-in samples=11 emit=length");
    const double total = cell(sample(keys, "samples=2 emit=length"), 1, 1);
    for (size_t row = 0; row < rows.rows; row++)
        expect_near(cell(rows, row, 1), total * (double)(row * row) / 100, 1e-8 * total, "length");
    EXPECT_OUTPUTS({"t,x,fov\n0,0,10\n3,1,20\n4,4,50\n",
                    "spline=linear constant-speed along=x ease=quad-in at=keys",
                    "t,x,fov\n0,0,10\n2,1,20\n4,4,50\n"});
}

/* x is halfway along its path at y's last key, which so comes at t = 2. */
Test(constant_speed, a_track_that_follows_is_still_empty_past_its_keys)
{
    EXPECT_OUTPUTS({"t,x,y\n0,0,5\n1,2,6\n4,4,\n",
                    "spline=linear extrapolate=empty constant-speed along=x at=1,2,3 no-header",
                    "1,1,5.5\n2,2,6\n3,3,\n"});
}

/* elastic-out is 2^-11 too far just before its end, which on this path is 0.5. */
Test(constant_speed, the_last_step_of_a_whole_ease_has_two_rows)
{
    const Numbers rows = sample("t,x\n0,0\n1,1000\n3,1024\n",
                                "spline=linear ease=elastic-out constant-speed tolerance=0.01");
    expect_near(cell(rows, rows.rows - 2, 0), 3, 0, "the time before the step");
    expect_near(cell(rows, rows.rows - 2, 1), 1024.5, 1e-6, "the value before the step");
    expect_near(cell(rows, rows.rows - 1, 1), 1024, 0, "the last key");
}
