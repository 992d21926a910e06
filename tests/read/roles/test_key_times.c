/* Times as durations, offsets, frame numbers and Blender's points. Values lie on lines. */
#include "support/support.h"

Test(key_times, durations)
{
    const char *keys = "x,wait_ms\n0,4\n8,2\n0,1\n";
    EXPECT_OUTPUTS({keys, "strict role=wait_ms=duration at=keys", "t,x\n0,0\n4,8\n6,0\n"},
                   {keys, "strict role=2=duration-before at=keys", "t,x\n0,0\n2,8\n3,0\n"},
                   {"x,d\n0,4\n8,\n", "strict role=d=duration at=keys", "t,x\n0,0\n4,8\n"},
                   {"track,x,d\na,0,2\nb,0,4\na,8,9\nb,8,9\n", "strict role=d=duration at=1",
                    "t,a,b\n1,4,2\n"});
    EXPECT_NOTES({"x,delay\n5,4\n3,2\n", "",
                  "--role delay=duration makes that the time to the next key, --role "
                  "delay=duration-before"});
    EXPECT_BAD_DATA({"x,d\n0,\n8,1\n", "role=d=duration", "in:2: this key's duration is missing"},
                    {keys, "role=2=duration fps=30", "--time-unit ms"},
                    {keys, "role=2=duration time=x", "more than one time"});
}

Test(key_times, durations_in_a_stream)
{
    expect_shell("awk 'BEGIN {print \"x,d\"; for (i = 0; i <= 200000; i++) print i \",0.25\"}' | "
                 "keyspline --stream -s linear --role d=duration --step 25000",
                 0, "t,x\n0,0\n25000,100000\n50000,200000\n", "");
}

Test(key_times, offsets_and_frames)
{
    EXPECT_OUTPUTS(
        {"offset,v\n,0\n0.2,1\n,2\n,3\n", "strict at=keys", "offset,v\n0,0\n0.2,1\n0.6,2\n1,3\n"},
        {"percent,v,easing\n10%,0,linear\n50%,8,\n", "strict at=20", "percent,v\n20,2\n"},
        {"{\"keyframes\":[{\"at\":0,\"v\":0},{\"at\":4,\"v\":8}]}", "strict at=1", "at,v\n1,2\n"},
        {"offset,v\n5,0\n3,8\n", "strict at=keys", "t,offset,v\n0,5,0\n1,3,8\n"},
        {"progress,v\n0,0\n2,8\n", "strict time=none at=keys", "t,progress,v\n0,0,0\n1,2,8\n"},
        {"v,Frame No\n0,0\n8,24\n", "strict time-unit=24fps fps=2", "t,v\n0,0\n0.5,4\n1,8\n"},
        {"t,frameIndex\n0,0\n1,24\n", "strict at=0.5", "t,frameIndex\n0.5,12\n"},
        {"a,b\n0,0\n8,4\n", "strict role=b=time at=1", "b,a\n1,2\n"});
    EXPECT_NOTES({"progress,v\n0,0\n2,8\n", "", "--time progress keeps this"});
    EXPECT_BAD_DATA({"v,frameIndex\n0,0\n8,24\n", "fps=2", "--fps needs seconds"});
}

/* Blender's rules: a family warps a line, AUTO is out for bounce, and BEZIER ignores "easing". */
Test(key_times, blender_dumps)
{
    const char *key =
        "{\"co\":[%d,%d],\"handle_left\":[%d,%d],\"handle_right\":[%d,%d],\"interpolation\":\"%s\","
        "\"easing\":\"%s\",\"type\":\"KEYFRAME\",\"back\":1.7,\"handle_left_type\":\"FREE\"}";
    static const struct {
        const char *interpolation, *easing;
        double value;
    } cases[] = {{"CUBIC", "AUTO", 8},    {"CUBIC", "EASE_OUT", 56}, {"BOUNCE", "AUTO", 49},
                 {"QUAD", "EASE_IN", 16}, {"BEZIER", "EASE_IN", 32}, {"LINEAR", "EASE_OUT", 32},
                 {"CONSTANT", "AUTO", 0}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        Text dump = {0};
        append(&dump, "[");
        for (int k = 0; k < 2; k++) {
            char text[300];
            (void)snprintf(text, sizeof text, key, 6 * k, 64 * k, 6 * k - 2, 64 * k, 6 * k + 2,
                           64 * k, cases[i].interpolation, cases[i].easing);
            append(&dump, "%s%s", text, k ? "]" : ",");
        }
        EXPECT_OUTPUTS({dump.text, "strict at=3", format("frame,value\n3,%g\n", cases[i].value)});
    }
    EXPECT_OUTPUTS(
        {"[{\"co\":[5,1]},{\"co\":[3,2]}]", "strict at=keys", "t,co.x,co.y\n0,5,1\n1,3,2\n"},
        {"frame,value,co_x,co_y\n0,1,0,1\n2,3,2,3\n", "strict at=1", "frame,value\n1,2\n"});
    EXPECT_NOTES({"[{\"co\":[0,1],\"interpolation\":\"ELASTIC\"},{\"co\":[3,2]}]", "",
                  "without Blender's amplitude"});
}

Test(key_times, what_may_be_something_else_gets_a_note)
{
    const char *path = "[[[0,0],[1,1],[-1,-1]],[[4,0],[5,-1],[3,1]],[[2,-4],[1,-4],[3,-4]]]";
    EXPECT_NOTES({path, "time=none", "--role 5,6=in-handle --role 3,4=out-handle"},
                 {"t,from,to\n0,1,2\n", "", "--role from,to=value"},
                 {"0,0 5,3 31,0\n", "", "--delimiter comma --time none"});
    EXPECT_OUTPUTS(
        {path, "strict time=none role=5,6=in-handle role=3,4=out-handle at=0.5",
         "t,x,y\n0.5,2,0.75\n"},
        {"t,from,to\n0,1,2\n", "strict role=from,to=value at=keys", "t,from,to\n0,1,2\n"});
    EXPECT_BAD_DATA({"t,from,to\n0,,\n,1,2\n", "", "in:3: this row is a move"});
}
