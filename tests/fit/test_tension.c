/* -s cubic --tension, against GNU spline, closed forms and its own equation. */
#include "support/zoo.h"

static const char keys[] = "t,x\n0,0\n1,3\n3,0\n4,0\n";

#define TAUT "spline=cubic tension="

/* From GNU plotutils 2.6: spline -k 0 -T T -P 17 -t 0.5 3.5 1.5, and with -p for the loop. */
Test(tension, is_that_of_gnu_spline)
{
    EXPECT_VALUES(keys, TAUT "0.3 at=0.5,2,3.5", 1e-12, 1.8516189253874309, 2.0550309987473483,
                  -0.20899053543021751);
    EXPECT_VALUES(keys, TAUT "4 at=0.5,2,3.5", 1e-12, 1.7620493639442016, 1.706438734011932,
                  -0.10472131059137187);
    EXPECT_VALUES(keys, TAUT "2 closed at=0.5,2,3.5", 1e-12, 1.5774191081125939, 2.0544354236080817,
                  -0.41383729073438585);
}

/* cosh(T t) solves the equation, so its own keys and ends give it back, past those ends too. */
Test(tension, gives_back_a_hyperbolic_cosine)
{
    static const double times[] = {-1, -0.9, -0.2, 0.5, 0.6, 2};
    static const double tensions[] = {0.01, 0.7, 1.43, 3};
    for (const double *p = tensions; p < tensions + COUNT(tensions); p++) {
        Text table = {0};
        append(&table, "t,x\n");
        for (size_t i = 0; i < COUNT(times); i++)
            append(&table, "%.17g,%.17g\n", times[i], cosh(*p * times[i]));
        const Numbers rows = sample(
            table.text, format(TAUT "%g start-tangent=%.17g end-accel=%.17g extrapolate=extend "
                                    "from=-1.3 to=2.2 samples=36 emit=points,tangents,accel",
                               *p, *p * sinh(-*p), *p * *p * cosh(2 * *p)));
        for (size_t row = 0; row < rows.rows; row++) {
            const double x = *p * cell(rows, row, 0);
            expect_near(cell(rows, row, 1), cosh(x), 1e-10, "value");
            expect_near(cell(rows, row, 2), *p * sinh(x), 1e-9, "tangent");
            expect_near(cell(rows, row, 3), *p * *p * cosh(x), 1e-8, "accel");
        }
    }
}

Test(tension, runs_from_the_cubic_to_the_line)
{
    static const char *const pairs[][2] = {
        {TAUT "1e-7", "spline=cubic"},
        {TAUT "1e-300", "spline=cubic"},
        {TAUT "1e13", "spline=linear"},
        {TAUT "1e308", "spline=linear"},
        {TAUT "1e-7 param=chord ease=quad-in", "spline=cubic param=chord ease=quad-in"},
        {TAUT "1e-7 boundary=clamped", "spline=cubic boundary=clamped"}};
    for (uint64_t seed = 1; seed <= 5; seed++) {
        const char *table = random_keys(seed, 2 * seed, true, 1, 1);
        for (size_t i = 0; i < COUNT(pairs); i++)
            cr_expect_leq(
                largest_difference(sample(table, pairs[i][0]), sample(table, pairs[i][1])), 1e-10,
                "%s", pairs[i][0]);
    }
}

Test(tension, is_c2_and_keeps_cuts_and_the_keys_own_modes)
{
    const char *joints = output(random_keys(3, 9, true, 1, 1), TAUT "5 emit=joints");
    cr_expect_eq(occurrences(joints, "C2"), 7);
    EXPECT_OUTPUTS(
        {"t,x\n0,0\n1,2\n1,5\n3,1\n", TAUT "2 at=0.5,1,2", "t,x\n0.5,1\n1,5\n2,3\n"},
        {"t,x,interp\n0,0,step\n1,2,linear\n3,0,\n", TAUT "2 at=0.5,2", "t,x\n0.5,0\n2,1\n"},
        {"t,x\n0,7\n", TAUT "2 at=keys", "t,x\n0,7\n"});
    const char *exported = output(keys, TAUT "4 emit=keys digits=exact");
    cr_expect_leq(largest_difference(sample(exported, ""), sample(keys, TAUT "4")), 1e-9);
}

/* Catmull-Rom's tension is another number, which must not be taken for this one. */
Test(tension, counts_only_where_the_cubic_is_named_with_it)
{
    const char *file =
        json("{'spline':'catmull-rom','tension':4,'times':[0,1,3,4],'values':[0,3,0,0]}");
    cr_expect_eq(largest_difference(sample(file, "spline=cubic"), sample(keys, "spline=cubic")), 0);
    cr_expect_eq(largest_difference(sample(replaced(file, "catmull-rom", "cubic"), ""),
                                    sample(keys, TAUT "4")),
                 0);
    EXPECT_NOTES(
        {replaced(file, "\"spline\":\"catmull-rom\",", ""), "", "\"tension\" means nothing"});
    EXPECT_BAD_DATA({keys, "tension=4", "give -s cubic for a spline under tension"},
                    {keys, TAUT "4 emit=bezier", "because of its tension; give --tolerance"});
    EXPECT_BAD_USAGE(
        {keys, TAUT "-1", "give a number above 0"},
        {keys, TAUT "1 boundary=natural,parabolic", "give natural, clamped or periodic"});
}

Test(tension, streams)
{
    expect_shell(
        "seq 0 299 | awk '{ print $1, $1 * $1 % 7 }' >in; "
        "set -- -s cubic --tension 2 --step 0.7 --decimals 8; "
        "keyspline \"$@\" in >whole; keyspline \"$@\" --stream <in | cmp - whole; wc -l <whole",
        0, "429\n", "");
}
