/* The real binary: its statuses, its messages and its files. */
#include "support/zoo.h"

#define KEYS "printf 't,x\\n0,0\\n2,4\\n' >a.csv; "
#define FRESH "rm -rf ./* ./.k*; " KEYS

Test(command, statuses_and_messages)
{
    expect_shell(KEYS "keyspline -n 2 - <a.csv", 0, "t,x\n0,0\n2,4\n", "");
    expect_shell(KEYS "keyspline a.csv --from -1 -qn2 --no-h", 0, "-1,0\n2,4\n", "");
    expect_shell("keyspline --version", 0, "keyspline " KS_VERSION "\n", "");
    expect_shell("keyspline none.csv", 1, "", "keyspline: none.csv: cannot read it: no such file;");
    expect_shell("keyspline --splne x", 2, "", "is it --spline?");
    expect_shell("keyspline -n", 2, "", "--samples has no value");
    expect_shell("keyspline --sort=1", 2, "", "--sort takes no value");
    expect_shell("keyspline -o a -O b", 2, "", "-O/--output-dir");
    expect_shell("keyspline - -", 2, "", "named twice");
    expect_shell("keyspline \"$(printf 'a\\033[1m\\nb')\"", 1, "",
                 "keyspline: a?[1m?b: cannot read");
    expect_shell("printf 't,n,x\\n0,a,0\\n' | keyspline -n 1", 0, "t,x\n0,0\n",
                 "keyspline: <stdin>: note: text is left out");
    expect_shell("printf 't,n,x\\n0,a,0\\n' | keyspline -qn 1", 0, "t,x\n0,0\n", "");
    expect_shell("printf 'frame,n,x\\n0,a,0\\n' | keyspline --fps 1 2>&1 | grep -c .", 0, "1\n",
                 "");
}

/* script(1) gives the command a terminal. */
Test(command, on_a_terminal)
{
    expect_shell("timeout 20 script -qec keyspline /dev/null >screen; echo $?; head -c 16 screen",
                 0, "2\nUsage: keyspline", "");
    expect_shell(KEYS "script -qec '(sleep 2.5; cat a.csv) | keyspline -o b.csv' /dev/null | grep "
                      "-c 'keyspline: reading'",
                 0, "1\n", "");
    expect_shell(KEYS "(sleep 1.3; cat a.csv) | keyspline -o b.csv", 0, "", "");
}

Test(command, several_files_make_one_table)
{
    expect_shell(KEYS "printf 't,x\\n5,1\\n' >b,c.csv; keyspline --at keys a.csv b,c.csv", 0,
                 "file,t,x\na.csv,0,0\na.csv,2,4\n\"b,c.csv\",5,1\n", "");
    expect_shell(KEYS "printf 't,y\\n5,1\\n' >b.csv; keyspline a.csv b.csv", 1, "",
                 "b.csv: column 2 is y here, and x in a.csv");
    expect_shell(KEYS "keyspline -e keys a.csv a.csv", 2, "", "-O DIR");
    expect_shell("jq '[., .name = \"b\"]' $ROOT/tests/data/three-clip.json | keyspline -q -e info "
                 "--track a | cut -d, -f1-4",
                 0, "clip,track,type,keys\nhop,a,hermite,4\nb,a,hermite,4\n", "");
}

Test(output, is_replaced_whole_and_keeps_its_mode_and_links)
{
    expect_shell(FRESH "umask 027; keyspline -n1 -o b.JSON a.csv; cat b.JSON; stat -c %a b.JSON", 0,
                 "[\n{\"t\":0,\"x\":0}\n]\n640\n", "");
    expect_shell(FRESH "mkdir d; echo old >d/real; chmod 604 d/real; ln -s real d/link; keyspline "
                       "-n1 -o d/link a.csv; cat d/real; stat -c '%a %F' d/real d/link",
                 0, "t,x\n0,0\n604 regular file\n777 symbolic link\n", "");
    expect_shell(FRESH "ln -s new link; keyspline -n1 -o link a.csv; cat new", 0, "t,x\n0,0\n", "");
    expect_shell(FRESH "mkfifo pipe; cat pipe & keyspline -n1 -o pipe a.csv; wait; stat -c %F pipe",
                 0, "t,x\n0,0\nfifo\n", "");
    expect_shell(FRESH "echo old >log; keyspline -n1 -o /dev/stdout a.csv >>log; cat log", 0,
                 "old\nt,x\n0,0\n", "");
    expect_shell(FRESH "keyspline -o ./a.csv a.csv", 2, "", "would replace the input");
    expect_shell(
        FRESH
        "cp a.csv b.csv; keyspline --blend '0.5:b.csv#0' -o b.csv a.csv; echo $?; cmp a.csv b.csv",
        0, "2\n", "would replace the input b.csv");
    expect_shell(FRESH "keyspline -o no/b.csv a.csv", 1, "", "create its folder first");
}

Test(output, an_ending_that_is_not_ours_needs_a_format)
{
    expect_shell(KEYS "keyspline -o a.PNG a.csv; echo $?; ls", 0, "2\na.csv\n", "or give -f");
    expect_shell(KEYS "keyspline -n 1 -f csv -o a.png a.csv; cat a.png", 0, "t,x\n0,0\n", "");
}

Test(output, failure_leaves_the_old_file_and_no_litter)
{
#define AFTER "echo $?; cat b.csv; ls -A"
    expect_shell(FRESH "echo old >b.csv; echo 0,x, | keyspline --time 2 -o b.csv; " AFTER, 0,
                 "1\nold\na.csv\nb.csv\n", "is no time");
    expect_shell(FRESH "echo old >b.csv; (ulimit -f 8; keyspline -n 99999 -o b.csv a.csv); " AFTER,
                 0, "1\nold\na.csv\nb.csv\n", "file size limit");
    expect_shell(FRESH "keyspline a.csv >/dev/full", 1, "", "No space left");
    expect_shell(FRESH "keyspline -o /dev/full a.csv", 1, "", "/dev/full: cannot write it");
    expect_shell("keyspline --help >/dev/full", 1, "", "No space left");
}

Test(output, a_signal_leaves_the_old_file_and_no_litter)
{
    static const char *const cases[][3] = {
        {"INT", "130", "-o b.csv"}, {"TERM", "143", "-o b.csv"}, {"HUP", "129", "-O . -f tsv"}};
    for (size_t i = 0; i < COUNT(cases); i++)
        expect_shell(
            format(
                FRESH
                "echo old >b.csv; env --default-signal keyspline -n 1e9 %s a.csv & until ls -A | "
                "grep -q keyspline; do sleep 0.01; done; kill -%s $!; wait $! 2>/dev/null; " AFTER,
                cases[i][2], cases[i][0]),
            0, format("%s\nold\na.csv\nb.csv\n", cases[i][1]), "");
}

Test(output, a_closed_pipe_ends_the_run_quietly)
{
    expect_shell(KEYS "env --default-signal keyspline -n 1e9 a.csv | head -n 1", 0, "t,x\n", "");
    expect_shell(KEYS "trap '' PIPE; keyspline -n 1e9 a.csv | head -n 1", 0, "t,x\n", "");
}

Test(command, endless_and_huge_input_is_refused)
{
    expect_shell("keyspline </dev/zero", 1, "", "limit of 16 MiB");
    expect_shell("truncate -s 3G big; keyspline big", 1, "", "limit of 2 GiB");
#ifndef __SANITIZE_ADDRESS__ /* which needs terabytes of addresses */
    expect_shell("ulimit -v 200000; yes 0,1 2>/dev/null | keyspline", 1, "", "limit of 2 GiB");
#endif
}

Test(batch, a_bad_file_does_not_stop_the_rest)
{
    expect_shell(FRESH "for i in $(seq 10 49); do if [ $((i % 10)) = 3 ]; then echo t,x >$i.txt; "
                       "else cp a.csv $i.txt; fi; done; "
                       "keyspline -j4 -n1 -O out/deep/ *.txt 2>log; echo $?; cut -d: -f2 log; ls "
                       "-A out/deep | wc -l; cat out/deep/49.csv",
                 0, "1\n 13.txt\n 23.txt\n 33.txt\n 43.txt\n36\nt,x\n0,0\n", "");
}

#define CLIPS                                                                                      \
    "jq '[(\"Run\", \"../../up\", \"Run\", \"\") as $n | .name = $n]' "                            \
    "$ROOT/tests/data/three-clip.json >fox.json; "

Test(batch, clips_are_named_within_the_folder)
{
    expect_shell(FRESH CLIPS "keyspline -q -f tsv -O out fox.json - <a.csv; ls -A out", 0,
                 "fox..._.._up.tsv\nfox.3.tsv\nfox.Run#2.tsv\nfox.Run.tsv\nstdin.tsv\n", "");
    expect_shell(FRESH CLIPS "keyspline -q --clip 1 -O out fox.json; ls -A out", 0, "fox.csv\n",
                 "");
}

Test(batch, collisions_are_refused_before_any_work)
{
    expect_shell(FRESH "cp a.csv a.txt; keyspline -O out a.csv a.txt; echo $?; ls", 0,
                 "2\na.csv\na.txt\n", "would both be written to out/a.csv");
    expect_shell(FRESH CLIPS "cp a.csv fox.Run.txt; keyspline -O out a.csv fox.json fox.Run.txt; "
                             "echo $?; ls out 2>/dev/null | wc -l",
                 0, "2\n0\n", "out/fox.Run.csv");
    expect_shell(FRESH "cp a.csv b.txt; keyspline -O . b.txt a.csv; echo $?; ls", 0,
                 "2\na.csv\nb.txt\n", "would replace the input a.csv");
    expect_shell(FRESH "mkdir out; ln -s ../a.csv out/a.csv; keyspline -O out a.csv", 2, "",
                 "would replace the input a.csv");
}

Test(threads, the_bytes_do_not_depend_on_them_or_on_the_vector_path)
{
    static const char *const jobs[] = {
        "-n 60000 ../keys.csv", "-n 20000 -e points,tangents --decimals 5 -f json ../keys.json",
        "-n 20000 --digits 6 -e points,length --constant-speed ../few.csv",
        "--fps 5000 $ROOT/tests/data/json-tracks.json",
        "-n 20000 -f f32 $ROOT/tests/data/glb-wave.glb"};
    const char *keys = random_keys(1, 40000, true, 1, 1);
    scratch_file("keys.csv", keys);
    scratch_file("keys.json", output(keys, "at=keys format=json to=12000"));
    scratch_file("few.csv", random_keys(2, 50, true, 1, 1));
    for (size_t i = 0; i < COUNT(jobs); i++)
        expect_shell(format("set -e; keyspline -q -j1 --no-vector %1$s >one; test -s one; for j in "
                            "1 2 7; do keyspline -q -j$j %1$s >other; cmp one other; done",
                            jobs[i]),
                     0, "", "");
}

/* Threads share the reading of a file of 8 MiB or more. Row i holds i and 3 i. */
Test(threads, a_large_file_is_read_whole_by_several)
{
    expect_shell(
        "awk 'BEGIN { for (i = 0; i < 90000; i++) printf \"%d,%100d\\n\", i, 3 * i }' >big; "
        "tr -d ' ' <big >expected; "
        "keyspline -j3 -s linear --at keys --no-header big | cmp - expected",
        0, "", "");
}
