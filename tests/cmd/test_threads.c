/* -j: the output is the same on any number of threads. */
#include "support/zoo.h"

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
