/* Long curves take shortcuts that short ones do not, and share their work among threads. */
#include "support/support.h"

enum { KEYS = 9000, PIECE = 900 };

/* Keys `first` to `last` of one walk. A local type gives any part of it the same curve. */
static const char *walk(int first, int last, bool is_rotation)
{
    uint64_t seed = 3;
    double p[4] = {0, 0, 0, 1};
    Text table = {0};
    append(&table, is_rotation ? "t,qx,qy,qz,qw\n" : "t,x,y,z,w\n");
    for (int i = 0; i <= last; i++) {
        for (size_t c = 0; c < 4 && i % 97 > 2; c++) /* it pauses now and then */
            p[c] += random_between(&seed, -0.3, 0.3);
        const double size =
            is_rotation ? sqrt(p[0] * p[0] + p[1] * p[1] + p[2] * p[2] + p[3] * p[3]) : 1;
        for (size_t c = 0; c < 4; c++)
            p[c] /= size;
        if (i >= first)
            append(&table, "%d,%.17g,%.17g,%.17g,%.17g\n", i, p[0], p[1], p[2], p[3]);
    }
    return table.text;
}

/* The peer is a short part of the same curve, which test_length.c compares with closed forms. */
Test(long_curves, have_the_lengths_of_their_parts)
{
    for (int is_rotation = 0; is_rotation < 2; is_rotation++) {
        const char *flags = "spline=catmull-rom emit=length from=10 to=890 step=0.37";
        const Numbers whole = sample(walk(0, 2000, is_rotation), flags);
        expect_near(largest_difference(whole, sample(walk(0, PIECE, is_rotation), flags)), 0, 1e-9,
                    "length");
        const Numbers spaced = sample(walk(0, 2000, is_rotation), "spacing=0.7 emit=length");
        const Numbers even = sample(walk(0, 2000, is_rotation), "constant-speed samples=999");
        const double total = cell(sample(walk(0, 2000, is_rotation), "at=2000 emit=length"), 0, 1);
        const Numbers peer =
            sample(walk(0, 2000, is_rotation), format("spacing=%.17g", total / 998));
        for (size_t i = 0; i < spaced.rows; i++)
            expect_near(cell(spaced, i, 1), 0.7 * (double)i, 1e-9, "spacing");
        for (size_t i = 0; i < even.rows; i++)
            expect_near(cell(even, i, 2), cell(peer, i, 2), 1e-9, "constant speed");
    }
}

Test(long_curves, keep_their_bounds_and_bytes_on_any_threads)
{
    static const char *const jobs[] = {"tolerance=0.1", "reduce=0.1 emit=keys",
                                       "reduce=0.1 reduce-to=linear emit=keys"};
    const char *keys = walk(0, KEYS, false);
    const Numbers expected = sample(keys, "step=0.31");
    for (size_t i = 0; i < COUNT(jobs); i++) {
        const char *written = output(keys, format("%s jobs=3", jobs[i]));
        cr_expect(strcmp(written, output(keys, jobs[i])) == 0, "%s", jobs[i]);
        expect_near(largest_difference(sample(written, i ? "step=0.31" : "step=0.31 spline=linear"),
                                       expected),
                    0, 0.1, jobs[i]);
    }
}
