/* A remedy works: each message names a flag, and with that flag the result is right, even under
 * --strict. */
#include "support/support.h"

typedef struct {
    const char *input;
    const char *flags;
    const char *advice; /* words of the note or the error */
    const char *remedy; /* the same, as flags */
    const char *rows;   /* at the keys, with no header */
} Remedy;

static const Remedy remedies[] = {
    {"d,v\n01/03/2024,1\n", "", "--time-in %d/%m/%Y", "time-in=%d/%m/%Y", "1709251200,1\n"},
    {"d,v\n03-01-2024 01:00,1\n", "", "--time-in %m-%d-%Y", "time-in=%m-%d-%Y", "1709254800,1\n"},
    {"d,v\n1/3/24,1\n", "", "--time-in %d/%m/%y", "time-in=%d/%m/%y", "1709251200,1\n"},
    {"d,v\n1/3/24,1\n", "", "--time none", "time=none columns=v", "0,1\n"},
    {"time,v\n20240301,1\n", "", "--time-in %Y%m%d", "time-in=%Y%m%d", "1709251200,1\n"},
    {"time,v\n20240301,1\n", "", "--time-unit s", "time-unit=s", "20240301,1\n"},
    {"time,v\n08:00,1\n", "", "--time-in %H:%M", "time-in=%H:%M", "28800,1\n"},
    {"time,v\n08:00,1\n", "", "--time-in %M:%S", "time-in=%M:%S", "480,1\n"},
    {"time,v\n23:00:00,1\n01:00:00,2\n", "", "--sort", "sort", "3600,2\n82800,1\n"},
    {"year,month,v\n2024,3,1\n", "time=none", "", "time=year,month time-in=%Y%t%m",
     "1709251200,1\n"},
    {"tc,v\n00:00:01:45,1\n", "", "needs a frame rate", "time-unit=60fps", "1.75,1\n"},
    {"tc,v\n00:00:01:45,1\n", "time-unit=24fps", "higher rate, such as 60fps", "time-unit=60fps",
     "1.75,1\n"},
    {"tc,v\n\"00:00:01;00\",1\n", "time-unit=25fps", "--time-unit 30000/1001fps",
     "time-unit=30000/1001fps", "1.001,1\n"},
    {"s,v\n2,1\n3,0\n", "", "--time 1", "time=1", "2,1\n3,0\n"},
    {",v\n1990,1\n2000,0\n", "", "--time 1", "time=1", "1990,1\n2000,0\n"},
    {"t,v\n1,1\n0,2\n", "", "--sort", "sort", "0,2\n1,1\n"},
    {"1 5\n3 6\n2 7\n1.5 8\n", "", "--time none", "time=none", "0,1,5\n1,3,6\n2,2,7\n3,1.5,8\n"},
    {"t,v\n0,1\n0,2\n0,3\n", "", "--duplicates", "duplicates=mean", "0,2\n"},
    {"t,v\n0,1\n0,2\n1,2\n", "", "--duplicates", "duplicates=cut", "0,2\n1,2\n"},
    {"t,id,v\n0,1,5\n1,1,6\n0,2,7\n1,2,8\n", "", "--group id", "group=id", "0,5,7\n1,6,8\n"},
    {"t,id,v\n0,1,5\n0,2,7\n1,1,6\n1,2,8\n", "", "--group id", "group=id", "0,5,7\n1,6,8\n"},
    {"t,id,v\n0,a,5\n0,b,7\n1,a,6\n1,b,8\n", "", "--group", "group=id", "0,5,7\n1,6,8\n"},
    {"t,id,v\n1,a,6\n1,b,8\n0,a,5\n0,b,7\n", "", "--sort", "group=id sort", "0,5,7\n1,6,8\n"},
    {"Level,1,2,4\nHp,9,8,7\nMp,4,5,6\n", "", "--transpose", "transpose", "1,9,4\n2,8,5\n4,7,6\n"},
    {"Level,1,2,4\nHp,9,8,7\n", "", "--transpose", "transpose", "1,9\n2,8\n4,7\n"},
    {"t,label,v\n0,a,1\n", "", "--columns", "columns=v", "0,1\n"},
    {"t,slope,v\n0,2,1\n", "", "--role slope=value", "role=slope=value", "0,2,1\n"},
    {"0 0 0 0 1\n1 0 0 0 -1\n", "", "--quaternion 2,3,4,5", "quaternion=2,3,4,5",
     "0,0,0,0,1\n1,0,0,0,1\n"},
    {"0 0 0 0 1\n1 0 0 0 -1\n", "", "--quaternion none", "quaternion=none",
     "0,0,0,0,1\n1,0,0,0,-1\n"},
    {"part,a,b\nt,x,x\n0,1,2\n", "", "--full-names", "full-names", "0,1,2\n"},
    {"t,v\n0,0\n1,1\n1.001,2\n2,3\n", "", "-s pchip", "spline=pchip", "0,0\n1,1\n1.001,2\n2,3\n"},
    {"t,v\n0,0\n1,1\n", "closed", "v is 1 here, and 0 there", "closed period=2", "0,0\n1,1\n2,0\n"},
    {"t,v\n0,1\n1,1O\n", "", "--columns", "time=none columns=t", "0,0\n1,1\n"},
    {"{\"a\":{\"b\":[{\"t\":0,\"v\":1}]}}", "", "--select /a/b", "select=/a/b", "0,1\n"},
    {"{\"a\":[{\"x\":0,\"v\":1}],\"b/c\":[[2,3]],\"d\":[{\"x\":4,\"v\":5}],\"f\":[1,2]}", "",
     "--select /a, /b~1c, /d", "select=/b~1c", "2,3\n"},
    {"{\"keys\":[{\"t\":0,\"value\":1}],\"tangentMode\":\"step\"}", "", "\"tangentMode\"",
     "spline=step", "0,1\n"},
    {"segment,t,v\n0,0,0\n0,1,2\n", "spline=linear", "-s bezier", "spline=bezier", "0,0\n1,2\n"},
};

Test(remedies, each_gives_the_right_result)
{
    for (const Remedy *one = remedies; one < remedies + COUNT(remedies); one++) {
        const Result first = run(one->input, format("at=keys %s", one->flags));
        cr_expect(strstr(first.status == KS_OK ? first.notes : first.error, one->advice),
                  "%s\ngives \"%s%s\", and not \"%s\"", one->input, first.notes, first.error,
                  one->advice);
        EXPECT_OUTPUTS({one->input, format("strict at=keys no-header %s", one->remedy), one->rows});
    }
}

Test(remedies, select_is_not_offered_for_what_would_mislead)
{
    const Result result =
        run("{\"degree\":1,\"knotvector\":[0,0,1,1],\"ctrlpts\":[[0,0],[1,1]]}", "");
    cr_expect(result.status == KS_ERROR_DATA && !strstr(result.error, "--select") &&
                  strstr(result.error, "knotvector"),
              "%s", result.error);
}

Test(remedies, strict_refuses_guesses_but_not_reports)
{
    EXPECT_BAD_DATA(
        {"t,label,v\n0,a,1\n", "strict", "under --strict: text is left out: column label"},
        {"t,v\n0,1\n0,2\n", "strict", "make a cut"}, {"t,v\n0,1\n", "strict", "only one key"});
    EXPECT_NOTES({"t,v\n0,0\n1,1\n2,2\n", "strict reduce=0.1", "reduced 3 keys to 2"});
}

#define FILES                                                                                      \
    "printf 't,x\\n0,0\\n1,2\\n' >a; printf 't,x\\n0,0\\n1,z\\n' >b; printf 't,x\\n1,0\\n0,1\\n' " \
    ">c; "                                                                                         \
    "jq -n '[{name: \"ok\", tracks: [{type: \"number\", name: \"x\", times: [0], values: [1]}]}, " \
    "{name: \"bad\", tracks: [{type: \"number\", name: \"x\", times: [0], values: []}]}, {name: "  \
    "\"none\", tracks: []}]' >d; "

Test(remedies, check_and_info_go_on_past_faults)
{
    expect_shell(FILES "keyspline --check a a", 0, "", "");
    expect_shell(FILES "keyspline --check b a c d 2>log; echo $?; cut -d: -f2 log", 0,
                 "1\n b\n c\n d\n d\n", "");
    expect_shell(FILES "keyspline -q -e info b a d 2>log | cut -d, -f1,2; wc -l <log", 0,
                 "file,clip\na,0\nd,ok\n2\n", "");
    expect_shell(FILES "keyspline -q -e info b a >/dev/null", 1, "", "b:3");
    expect_shell(FILES "keyspline -e info --clip none d", 0,
                 "clip,track,type,keys,from,to,length,component,min,max\n",
                 "clip none has no track");
    expect_shell(FILES "keyspline --check -o e a", 2, "", "writes nothing");
    expect_shell(FILES "printf '0 9\\n1 8\\n' >e; keyspline --at @e --no-header a | wc -l", 0,
                 "4\n", "--like");
}
