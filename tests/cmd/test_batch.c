/* -O: a file of output for each input and clip. */
#include "support/support.h"

#define KEYS "printf 't,x\\n0,0\\n2,4\\n' >a.csv; "
#define FRESH "rm -rf ./* ./.k*; " KEYS

#define CLIPS                                                                                      \
    "jq '[(\"Run\", \"../../up\", \"Run\", \"\") as $n | .name = $n]' "                            \
    "$ROOT/tests/data/three-clip.json >fox.json; "

Test(batch, a_bad_file_does_not_stop_the_rest)
{
    expect_shell(FRESH "for i in $(seq 10 49); do if [ $((i % 10)) = 3 ]; then echo t,x >$i.txt; "
                       "else cp a.csv $i.txt; fi; done; "
                       "keyspline -j4 -n1 -O out/deep/ *.txt 2>log; echo $?; cut -d: -f2 log; ls "
                       "-A out/deep | wc -l; cat out/deep/49.csv",
                 0,
                 "1\n 13.txt\n 23.txt\n 33.txt\n 43.txt\n 36 files were written, and 4 "
                 "failed\n36\nt,x\n0,0\n",
                 "");
}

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

Test(batch, like_notes_are_given_once_and_a_last_line_names_what_failed)
{
    expect_shell(FRESH "for i in 1 2 3; do printf 't,x\\n0,0\\n1,%s\\n' $i >$i.txt; done; "
                       "echo t,x >bad.txt; keyspline --reduce 0.1 -e keys -O out 1.txt bad.txt "
                       "2.txt 3.txt 2>log; grep -c reduced log; grep -c 'first of 3 files' log; "
                       "tail -1 log",
                 0, "1\n1\nkeyspline: 3 files were written, and 1 failed: bad.txt\n", "");
    expect_shell(FRESH "echo t,x >bad.txt; keyspline -q -O out a.csv bad.txt", 1, "",
                 "1 file was written, and 1 failed: bad.txt");
    expect_shell(FRESH "keyspline -O out a.csv", 0, "", "");
}

/* Clips 3 and 9 have a time that is no number, and the others get a note on their ends. */
Test(batch, the_clips_of_one_file_come_out_the_same_on_any_number_of_threads)
{
    expect_shell("jq -n '[range(14) as $i | {name: \"c\\($i)\", tracks: [{name: \".y\", type: "
                 "\"number\", times: [0, 1, (if $i % 6 == 3 then \"x\" else 3 end)], values: [0, "
                 "$i, 1], interpolation: 2302}]}]' >a.json; "
                 "for j in 1 4; do keyspline -j$j --fps 9 -O out a.json 2>log; echo $?; "
                 "mv log out; mv out $j; done; diff -r 1 4; ls 4/*.csv | wc -l; tail -n 1 4/log",
                 0, "1\n1\n12\nkeyspline: 12 files were written, and 1 failed: a.json\n", "");
}
