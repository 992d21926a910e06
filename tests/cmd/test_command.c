/* The real binary: its statuses, its messages and its inputs. */
#include "support/support.h"

#define KEYS "printf 't,x\\n0,0\\n2,4\\n' >a.csv; "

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

Test(command, endless_and_huge_input_is_refused)
{
    expect_shell("keyspline </dev/zero", 1, "", "limit of 16 MiB");
    expect_shell("truncate -s 3G big; keyspline big", 1, "", "limit of 2 GiB");
#ifndef __SANITIZE_ADDRESS__ /* which needs terabytes of addresses */
    expect_shell("ulimit -v 200000; yes 0,1 2>/dev/null | keyspline", 1, "", "limit of 2 GiB");
#endif
}

Test(command, endings_name_their_formats)
{
    expect_shell("printf 't,x,y,z\\n0,0,0,0\\n1,1,2,3\\n' >a; for e in vrm VRMA; do "
                 "keyspline -o b.$e a; head -c 4 b.$e; done; keyspline -n1 -o b.dat a; cat b.dat",
                 0, "glTFglTFt,x,y,z\n0,0,0,0\n", "");
    expect_shell("for e in trc anim lottie fbx; do keyspline -o c.$e a; echo $?; done", 0,
                 "2\n2\n2\n2\n", "c.lottie names a format that keyspline does not write");
}

Test(command, a_list_of_parameters_needs_a_picture)
{
    expect_shell("printf 'x,y\\n0,0\\n4,3\\n1,1\\n9,0\\n' >a; "
                 "one=$(keyspline -p chord -f svg a | grep -c '<path'); "
                 "all=$(keyspline -p uniform,centripetal,chord -f svg a | grep -c '<path'); "
                 "test $all -ge $((one + 2))",
                 0, "", "");
    expect_shell("keyspline -p uniform,chord a", 2, "", "-p uniform,chord lists several curves");
    expect_shell("keyspline -p uniform,chrod -f svg a", 2, "", "is it chord?");
}
