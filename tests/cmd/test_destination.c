/* -o: a file is replaced whole, or not at all. */
#include "support/support.h"

#define KEYS "printf 't,x\\n0,0\\n2,4\\n' >a.csv; "
#define FRESH "rm -rf ./* ./.k*; " KEYS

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

Test(destination, a_file_that_an_extension_names_gets_a_note_where_it_is_out_of_reach)
{
    expect_shell(
        "mkdir in out; echo {} >in/s.json; keyspline -f gltf $ROOT/man/examples/robot.glb | "
        "jq '.extensionsUsed = [\"X_a\"] | .extensions.X_a.schemaUri = \"s.json\"' >in/a.gltf\n"
        "keyspline -o in/b.glb in/a.gltf 2>&1; keyspline -o out/b.glb in/a.gltf",
        0, "", "s.json");
}
