/* --cut, against the uncut curve and closed forms. */
#include "support/gltf_input.h"
#include "support/zoo.h"

static const char ramp[] = "t,x\n10,0\n14,8\n";

/* Whatever the curve, a part of it is the same curve at times that start from 0. */
Test(cut, is_the_curve_between_its_times)
{
    Specimen s;
    uint64_t seed = 25;
    for (size_t i = 0; specimen_at(i, 7, &s); i++) {
        if (strstr(s.flags, "constant-speed")) /* that comes after the cut */
            continue;
        const double from = s.start + random_between(&seed, 0.05, 0.4) * (s.end - s.start);
        const double to = s.start + random_between(&seed, 0.6, 0.95) * (s.end - s.start);
        const char *rows = "samples=23 emit=points,tangents no-time";
        const Numbers whole =
            sample(s.input, with(&s, format("%s from=%.17g to=%.17g", rows, from, to)));
        const char *cut = format("cut=%.17g..%.17g", from, to);
        const Numbers part = sample(s.input, with(&s, format("%s %s", rows, cut)));
        cr_expect_leq(largest_difference(whole, part), 1e-8, "%s", s.name);
        const Numbers ends = sample(s.input, with(&s, format("samples=2 %s", cut)));
        cr_expect_eq(cell(ends, 0, 0), 0, "%s", s.name);
        expect_near(cell(ends, 1, 0), to - from, 1e-12, s.name);
    }
}

Test(cut, takes_open_ends_fractions_and_dates)
{
    const char *dates = "when,x\n2024-03-01 06:00,0\n2024-03-01 08:00,8\n";
    EXPECT_OUTPUTS({ramp, "cut=11.. samples=2", "t,x\n0,2\n3,8\n"},
                   {ramp, "cut=..11 samples=2", "t,x\n0,0\n1,2\n"},
                   {ramp, "cut=Run=.. samples=2", "t,x\n0,0\n4,8\n"},
                   {ramp, "cut=21/2..25/2 samples=2", "t,x\n0,1\n2,5\n"},
                   {ramp, "cut=12..12 at=keys", "t,x\n0,4\n"},
                   {ramp, "cut=11..13 speed=-2 start=5 samples=2", "t,x\n5,6\n6,2\n"},
                   {dates, "cut=06:30..07:00 samples=2", "t,x\n0,2\n1800,4\n"});
}

Test(cut, goes_on_as_the_curve_does)
{
    EXPECT_OUTPUTS(
        {ramp, "spline=linear cut=12..16 at=keys", "t,x\n0,4\n2,8\n4,8\n"},
        {ramp, "extrapolate=linear cut=20..21 samples=2", "t,x\n0,20\n1,22\n"},
        {"t,x\n0,0\n1,4\n2,0\n", "spline=linear closed cut=5..7 at=keys", "t,x\n0,4\n1,0\n2,4\n"},
        {ramp, "extrapolate=empty cut=13..16 step=1", "t,x\n0,6\n1,8\n2,\n3,\n"},
        {"t,x\n0,0\n1,1\n5,5\n6,6\n", "max-gap=2 cut=3..6 step=1", "t,x\n0,\n1,\n2,5\n3,6\n"});
}

Test(cut, moves_the_rows_and_their_labels)
{
    const char *table = "t,x,state\n0,0,a\n1,1,b\n2,,c\n3,3,d\n4,4,e\n";
    EXPECT_OUTPUTS({table, "spline=linear keep=state cut=1.5..3.5 at=rows",
                    "t,x,state\n0,1.5,b\n0.5,2,c\n1.5,3,d\n"},
                   {table, "spline=linear keep=state cut=1..3 speed=2 samples=3",
                    "t,x,state\n0,1,b\n0.5,2,c\n1,3,d\n"});
}

/* The keys are float32, and so a hair from the thirds that are asked for. */
Test(cut, leaves_no_sliver_beside_a_key)
{
    const char *model = GLTF_MODEL(
        "'nodes':[{'name':'A'},{'name':'B'}]",
        {0, "translation", "0 0.33333334 0.6666667 1", "0 0 0 1 0 0 3 0 0 4 0 0", NULL},
        {1, "translation", "0 0.33333334 0.6666667 1", "0 0 0 1 0 0 3 0 0 4 0 0", "STEP"});
    EXPECT_OUTPUTS({model, "cut=1/3..2/3 at=keys no-time no-header", "1,0,0,1,0,0\n3,0,0,3,0,0\n"});
    const char *keys = output(model, "cut=0.1..0.9 format=gltf");
    cr_expect_eq(occurrences(keys, "STEP"), 1);
    cr_expect_eq(occurrences(keys, "CUBICSPLINE"), 0);
}

Test(cut, several_make_several_clips)
{
    expect_shell("printf 't,x\\n10,0\\n14,8\\n' >take.csv; "
                 "keyspline --cut Idle=..11 --cut Walk=11.. -n 2 -O out take.csv; "
                 "cat out/take.Idle.csv out/take.Walk.csv",
                 0, "t,x\n0,0\n1,2\nt,x\n0,2\n3,8\n", "");
    expect_shell("keyspline --cut Hi=0..1 -e info $ROOT/man/examples/robot.glb", 1, "",
                 "Wave, Hop; pick the one to --cut with --clip");
    expect_shell("keyspline --cut 0.5..1 -e info $ROOT/man/examples/robot.glb | cut -d, -f1,5,6 | "
                 "uniq",
                 0, "clip,from,to\nWave,0,0.5\nHop,0,0.5\n", "");
}

Test(cut, refuses_what_it_cannot_do)
{
    EXPECT_BAD_USAGE({ramp, "cut=2..1", "runs backwards"}, {ramp, "cut=2", "give FROM..TO"},
                     {ramp, "cut=1...2", "give FROM..TO"}, {ramp, "cut==1..2", "give FROM..TO"},
                     {ramp, "cut=a..2", "--cut cannot be 'a'"},
                     {ramp, "cut=1/0..2", "--cut cannot be '1/0'"},
                     {ramp, "cut=A=..11 cut=11..", "need names"},
                     {ramp, "cut=A=..11 cut=A=11..", "have one name"},
                     {ramp, "cut=..11 stream step=1", "--cut does not go with --stream"});
    EXPECT_BAD_DATA({ramp, "cut=0..5", "outside the keys, which run from 10 to 14"},
                    {ramp, "cut=14..15", "outside the keys"},
                    {ramp, "cut=15..", "outside the keys"},
                    {ramp, "cut=9..11 extrapolate=error", "t = 9 is outside"});
    expect_shell(
        "echo old >out.csv; printf 't,x\\n10,0\\n' | keyspline --cut 0..5 -o out.csv; cat out.csv",
        0, "old\n", "outside the keys");
}

Test(cut, is_named_where_start_makes_a_range_miss)
{
    EXPECT_NOTES({ramp, "from=11 to=12 start=0", "give --cut 11..12 in their place"});
    cr_expect_str_empty(run(ramp, "from=1 to=2 start=0").notes);
    cr_expect_str_empty(run(ramp, "to=20 start=0 extrapolate=cycle").notes);
}
