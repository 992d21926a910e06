/* --stream. Its peer is the same run without it, which other tests compare with closed forms. */
#include "support/support.h"

/* Enough rows for several windows, with uneven steps, holes, a cut, an angle and a rotation. */
static const char *long_table(bool has_holes)
{
    uint64_t seed = 17;
    Text table = {0};
    append(&table, "# a title\nt,x,yaw,qx,qy,qz,qw,state\n");
    double t = 1700000000;
    for (int i = 0; i < 24000; i++) {
        t += i % 5000 == 4999 ? 0 : random_between(&seed, 0.01, 0.1);
        const double sign = i % 3 ? 1 : -1;
        append(&table, "%.4f,%s,%d,0,0,%.9f,%.9f,s%d\n", t,
               has_holes && i % 9000 > 8990 ? "" : format("%.5f", random_between(&seed, -1, 1)),
               i * 50 % 360, sign * sin(i / 5.0), sign * cos(i / 5.0), i / 100);
    }
    return table.text;
}

Test(stream, gives_the_rows_of_the_whole_file)
{
    static const char *const jobs[] = {
        "-s linear --angle yaw",
        "-s cubic -e points,tangents",
        "-s akima --max-gap 0.099 --extrapolate empty",
        "-s pchip --duplicates mean --speed 2 --start 5",
        "-b not-a-knot --from 1700000700 --to 1700001000 --endpoint include",
        "--time none --columns 3",
        "-s catmull-rom -p centripetal"};
    const char *fill = "sed 's/,,/,9,/g; s/,,/,9,/g; s/,$/,9/'"; /* empty cells must match too */
    for (size_t i = 0; i < COUNT(jobs); i++) {
        const char *path = scratch_file("keys.csv", long_table(i % 2));
        const char *job = format("keyspline -q --step 0.7 --decimals 12 %s", jobs[i]);
        const Result whole = shell(format("%s %s | %s", job, path, fill));
        const Result streamed = shell(format("cat %s | %s --stream | %s", path, job, fill));
        cr_assert(whole.out.size > 9000 && !*streamed.error, "%s: %s%s", jobs[i], whole.error,
                  streamed.error);
        expect_near(largest_difference(numbers_of(whole.out.text), numbers_of(streamed.out.text)),
                    0, 1e-8, jobs[i]);
    }
}

Test(stream, keeps_clocks_labels_and_json_whole)
{
    expect_shell("awk 'BEGIN { for (i = 0; i < 40000; i++) printf \"{\\\"time\\\": "
                 "\\\"%02d:%02d:00\\\", \\\"x\\\": %d, \\\"tag\\\": \\\"n%d\\\"}\\n\", "
                 "i / 60 % 24, i % 60, i, i / 7 }' >a.jsonl; job='keyspline -q -s linear --step 7h "
                 "--keep tag -f json a.jsonl'; "
                 "$job >whole; $job --stream | cmp - whole && jq length whole",
                 0, "96\n", "");
}

/* From a file, a second thread reads each window while the one before is played. */
Test(threads, stream_reads_ahead_without_a_trace)
{
    expect_shell("awk 'BEGIN { for (i = 0; i < 250000; i++) print i, sin(i) }' >a.txt; "
                 "job='keyspline --stream --step 97.3 a.txt'; "
                 "$job -j 1 >one && $job -j 2 | cmp - one && wc -l <one && "
                 "$job -j 2 --to 200000 | wc -l",
                 0, "2571\n2057\n", "");
    expect_shell("echo 250000 x >>a.txt; keyspline --stream -j 2 --step 1000 a.txt >/dev/null", 1,
                 "", "a.txt:250001: 'x'");
}

/* The writer waits for the row at 1 before it sends the last key. */
Test(stream, answers_before_its_input_ends)
{
    expect_shell("mkfifo back; { printf 't,x\\n0,0\\n2,4\\n'; read -r _ <back; echo 3,0; } | "
                 "timeout 20 keyspline --stream -s linear --step 1 | { for _ in 1 2 3; do read -r "
                 "row; echo $row; done; echo >back; cat; }",
                 0, "t,x\n0,0\n1,2\n2,4\n3,0\n", "");
}

Test(stream, errors_name_the_line_of_the_file)
{
    const char *job = "| keyspline --stream --step 1000 >/dev/null";
    expect_shell(format("{ seq 200000 | sed 's/$/,1/'; echo 200001,x; } %s", job), 1, "",
                 "<stdin>:200001: 'x'");
    expect_shell(
        format("{ echo track,t,x; seq 200000 | sed 's/.*/a,&,1/'; echo b,200001,1; } %s", job), 1,
        "", "other columns or series");
    expect_shell(
        format("{ echo t,x,y; seq 200000 | sed 's/.*/&,&,1/'; echo 200001,,1; } %s -p chord", job),
        1, "", "split a track");
    expect_shell(format("{ seq 100000 | sed 's/.*/{\"t\":&,\"value\":1}/'; echo "
                        "'{\"t\":100001,\"value\":1,\"in\":0,\"out\":0}'; } %s",
                        job),
                 1, "", "another spline type");
    expect_shell(format("cat $ROOT/man/examples/walk.bvh %s", job), 1, "",
                 "only tables and JSON Lines");
    EXPECT_BAD_USAGE({"", "stream", "add --step or --fps"},
                     {"", "stream fps=1 closed", "--closed does not go with --stream"},
                     {"", "stream fps=1 emit=length", "needs the whole curve"},
                     {"", "stream fps=1 spline=bspline", "needs the whole curve"});
}

/* With a step of 10^8 keys, every window ends within a thousandth of a step of the row at 40.5. */
Test(stream, a_row_near_a_windows_end_is_not_put_off)
{
    expect_shell("awk 'BEGIN {for (i = 0; i <= 99000; i++) print i, 2 * i}' | "
                 "keyspline --stream -s linear --from -99999959.5 --step 1e8 --no-header",
                 0, "-99999959.5,0\n40.5,81\n", "");
}

/* A table must give the same rows whole, streamed from its file, and
 * streamed through a pipe in odd pieces. */
static void expect_same_rows(const char *table, const char *flags)
{
    const char *path = scratch_file("long.csv", table);
    expect_shell(
        format("in=%s; k='keyspline -q %s'; $k $in >whole && $k --stream $in | cmp - whole "
               "&& dd if=$in bs=4099 2>/dev/null | $k --stream | cmp - whole",
               path, flags),
        0, "", "");
}

Test(stream, lines_may_end_in_cr_alone_or_with_lf)
{
    static const char *const ends[] = {"\r", "\r\n"};
    for (size_t k = 0; k < COUNT(ends); k++) {
        Text table = {0};
        append(&table, "t,x%s", ends[k]);
        for (int i = 0; i < 1000; i++)
            append(&table, "%d,%d%17000s%s", i, i * i % 17, "", ends[k]); /* over 16 MiB in all */
        expect_same_rows(table.text, "-s linear --step 0.5");
    }
}

Test(stream, merged_rotations_keep_their_sign_however_they_arrive)
{
    uint64_t seed = 6;
    Text table = {0};
    append(&table, "t,qx,qy,qz,qw\n");
    for (int i = 0; i < 9000; i++) {
        append(&table, "%d", i / 3);
        for (size_t c = 0; c < 4; c++)
            append(&table, ",%.3f", random_between(&seed, -1, 1));
        append(&table, "%400s\n", "");
    }
    expect_same_rows(table.text, "-s linear --step 0.5 --decimals 6 --duplicates mean");
    expect_same_rows(table.text, "-s linear --step 0.5 --decimals 6 --duplicates last");
}

Test(stream, timecode_and_several_series_pass_midnight)
{
    Text table = {0};
    append(&table, "tc,track,x\n");
    for (int i = 0; i < 8000; i++)
        append(&table, "%02d:%02d:00:00,%c,%d%400s\n", i / 2 / 60 % 24, i / 2 % 60, "ab"[i % 2],
               i * i % 17, "");
    expect_same_rows(table.text, "-s linear --time-unit 25fps --step 600");
}
