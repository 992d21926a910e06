/* --compare: its status, and the clips that it takes. */
#include "support/support.h"

Test(compare, above_the_tolerance_the_status_is_1_and_the_rows_are_written)
{
    expect_shell(
        "printf 't,x\\n0,0\\n1,0\\n' >a.csv; printf 't,x\\n0,0\\n1,2\\n' >b.csv\n"
        "keyspline --compare b.csv --tolerance 2.1 a.csv >/dev/null || exit 9\n"
        "keyspline --compare b.csv --tolerance 1.9 -o out.csv a.csv; s=$?; cat out.csv; exit $s",
        1, "clip,track,error,t\n,x,2,1\n", "above the tolerance of 1.9");
}

Test(compare, all_of_a_models_clips_are_matched_by_name)
{
    expect_shell("m=$ROOT/man/examples/robot.glb; keyspline -q --reduce 0.1% -o small.glb $m\n"
                 "keyspline --compare small.glb --tolerance 0.1% $m | grep -c ,scene,\n"
                 "keyspline --compare small.glb --tolerance 0.01% $m >/dev/null",
                 1, "2\n", "the error of scene");
}
