/* Times as people write them. Dates are checked against the C library's gmtime and strftime, and
 * all else against closed forms. */
#include <time.h>

#include "support/zoo.h"

#define HOUR "when,v\n2024-03-01T00:00:00Z,0\n2024-03-01T01:00:00Z,4\n"
#define RAMP "t,x\n1,0\n3,4\n"

Test(time_out, follows_the_keys_spelling)
{
    EXPECT_OUTPUTS(
        {HOUR, "step=45min", "when,v\n2024-03-01T00:00:00Z,0\n2024-03-01T00:45:00Z,3\n"},
        {HOUR, "step=2700", "t,v\n1709251200,0\n1709253900,3\n"},
        {HOUR, "step=45m time-out=seconds", "t,v\n1709251200,0\n1709253900,3\n"},
        {"d,v\n2024-03-01 00:00+01:00,0\n2024-03-01 02:00+02:00,4\n", "step=1h no-header",
         "2024-03-01 00:00+01:00,0\n2024-03-01 01:00+01:00,4\n"},
        {"d,v\n\"March 1, 2024\",0\n\"March 3, 2024\",4\n", "step=2d no-header",
         "\"March 1, 2024\",0\n\"March 3, 2024\",4\n"},
        {"d,v\n13/3/2024 1:00 PM,0\n14/3/2024 1:00 PM,4\n", "step=18h no-header",
         "13/3/2024 1:00 PM,0\n14/3/2024 7:00 AM,3\n"},
        {"date,time,v\n2024-03-01,23:00:00,0\n2024-03-02,01:00:00,4\n", "step=90min",
         "date,v\n2024-03-01 23:00:00,0\n2024-03-02 00:30:00,3\n"},
        {"t,v\n59:59.5,0\n60:00.5,4\n", "step=750ms no-header", "59:59.50,0\n60:00.25,3\n"},
        {HOUR, "at=15min,2024-03-01T00:30Z time-out=iso format=jsonl",
         "{\"when\":\"1970-01-01T00:15:00Z\",\"v\":0}\n{\"when\":\"2024-03-01T00:30:00Z\",\"v\":2}"
         "\n"},
        {"d,v\n2024-03-01 00:00,0\n", "at=keys time-out=input format=plain",
         "# d v\n\"2024-03-01 00:00\" 0\n"});
}

Test(time_out, adds_the_fields_that_the_rows_need)
{
    EXPECT_OUTPUTS(
        {"d,v\n2024-02-28,0\n2024-02-29,4\n", "step=18h no-header",
         "2024-02-28T00:00:00,0\n2024-02-28T18:00:00,3\n"},
        {"d,v\n2024-02,0\n2024-03,29\n", "step=20d no-header", "2024-02-01,0\n2024-02-21,20\n"},
        {"d,v\n2024-02-28 10:00,0\n2024-02-28 10:01,4\n", "step=37.5s no-header",
         "2024-02-28 10:00:00.0,0\n2024-02-28 10:00:37.5,2.5\n"},
        {RAMP, "at=-1.5,3723.5 time-out=clock no-header", "'-00:00:01.5,0\n01:02:03.5,4\n"});
    EXPECT_OUTPUTS({"t,x\n'-00:00:01.5,0\n00:00:01.5,4\n", "at=keys no-header", "-1.5,0\n1.5,4\n"});
}

Test(time_out, dates_are_those_of_the_c_library)
{
    uint64_t seed = 5;
    for (int i = 0; i < 300; i++) {
        const time_t seconds =
            (time_t)(i < 100 ? 951696000 + 86400.0 * 366 * i : random_between(&seed, -3e10, 2e11));
        struct tm fields;
        char expected[64];
        cr_assert(gmtime_r(&seconds, &fields) &&
                  strftime(expected, sizeof expected, "%Y-%m-%dT%H:%M:%SZ,0\n", &fields));
        cr_expect_str_eq(
            output("t,x\n0,0\n", format("at=%lld time-out=iso no-header", (long long)seconds)),
            expected);
    }
}

/* At 30000/1001 fps, frame 1800 is the first of the second minute, and 17982 of the eleventh. */
Test(time_out, timecode_drops_frames_as_its_keys_do)
{
    const char *keys = "tc,x\n00:00:59;29,0\n00:10:00;00,1\n";
    const char *rows =
        output(keys, "time-unit=30000/1001fps fps=30000/1001 time-out=timecode emit=frame");
    cr_expect(strstr(rows, "tc,frame\n\"00:00:59;29\",1799\n\"00:01:00;02\",1800\n"));
    cr_expect(strstr(rows, "\"00:09:59;29\",17981\n\"00:10:00;00\",17982\n"));
    EXPECT_OUTPUTS({RAMP, "fps=24 from=00:00:02:23 time-out=timecode no-header decimals=0",
                    "00:00:02:23,4\n00:00:03:00,4\n"});
}

Test(time_flags, take_units_dates_and_clock_times)
{
    EXPECT_OUTPUTS(
        {RAMP, "at=1500ms,00:00:02 no-header", "1.5,1\n2,2\n"},
        {"d,v\n2024-03-01T00:00+01:00,0\n2024-03-01T04:00+01:00,4\n",
         "at=2024-03-01T01:00,02:00,2024-03-01T02:00Z no-time", "v\n1\n2\n3\n"},
        {"d,v\n01/03/24,0\n05/03/24,4\n", "time-in=%d/%m/%y at=02/03/24", "d,v\n02/03/24,1\n"},
        {"d,v\n20240301,0\n20240305,4\n", "time-in=%Y%m%d at=20240302 no-time", "v\n1\n"},
        {"t,x\n0,0\n60,1\n", "spline=linear closed period=2min at=90", "t,x\n90,0.5\n"});
    expect_shell("printf 'd,v\\n2024-03-01,0\\n2024-03-05,4\\n' | keyspline --no-time --at 'March "
                 "2, 2024,2024-03-03 12:00'",
                 0, "v\n1\n2.5\n", "");
    EXPECT_BAD_USAGE({RAMP, "step=3weeks", "15min"}, {RAMP, "step=0s", "above 0"},
                     {RAMP, "from=2024-02-30", "2024-03-01T12:30"},
                     {RAMP, "from=soon", "such as 90s"}, {RAMP, "emit=frame", "--fps"},
                     {RAMP, "time-out=timecode", "--fps"}, {RAMP, "speed=0", "other than 0"},
                     {RAMP, "speed=2 duration=1", "--speed -1"},
                     {RAMP, "time-out=iso emit=keys", "--time-out"});
    EXPECT_BAD_DATA({"frame,x\n0,0\n9,1\n", "step=1s", "--time-unit"},
                    {"time (min),x\n0,0\n9,1\n", "step=1s", "1/60fps"},
                    {"t,x\n1:00:00,0\n", "at=2024-03-01", "the keys have none"},
                    {"t,x\n1e15,0\n", "time-out=iso", "--time-unit"});
    EXPECT_OUTPUTS(
        {"time (min),x\n0,0\n1,1\n", "time-unit=1/60fps step=45s", "t,x\n0,0\n45,0.75\n"});
}

Test(frame, is_whole_on_whole_frames)
{
    EXPECT_OUTPUTS({"t,x\n0,0\n4000,1\n",
                    "fps=30000/1001 from=3336.6666666666666 to=3336.71 emit=frame no-time digits=3",
                    "frame\n100000\n100001\n"},
                   {RAMP, "fps=0.5 emit=points,frame", "t,x,frame\n1,0,0.5\n3,4,1.5\n"});
}

Test(retime, moves_stretches_and_reverses)
{
    EXPECT_OUTPUTS({RAMP, "speed=0.5 samples=2 emit=points,tangents no-header", "1,0,1\n5,4,1\n"},
                   {RAMP, "speed=-1 duration=8 start=0 samples=2 emit=points,tangents no-header",
                    "0,4,-0.5\n8,0,-0.5\n"},
                   {RAMP, "spline=linear ease=quad-in speed=-1 emit=keys format=csv",
                    "t,x,interp,ease\n1,4,linear,quad-out\n3,0,,\n"},
                   {RAMP, "speed=-1 extrapolate=linear,hold at=0,4 no-header", "0,4\n4,-2\n"},
                   {HOUR, "start=0 step=1h", "t,v\n0,0\n3600,4\n"},
                   {RAMP, "start=2024-03-01T12:00:00Z step=2s no-header",
                    "2024-03-01T12:00:00Z,0\n2024-03-01T12:00:02Z,4\n"});
}

Test(retime, any_curve_has_its_own_points_at_the_new_times)
{
    Specimen s;
    FOR_EACH_SPECIMEN(s)
    {
        const double span = s.end - s.start;
        const Numbers own =
            sample(s.input, with(&s, format("from=%.17g to=%.17g samples=97 emit=points,tangents",
                                            s.start + 0.001 * span, s.end - 0.001 * span)));
        const Numbers back = sample(
            s.input,
            with(&s,
                 "speed=-1 duration=1000 start=0 from=1 to=999 samples=97 emit=points,tangents"));
        const size_t width = own.columns / 2;
        double worst = 0;
        for (size_t i = 0; i < own.rows; i++)
            for (size_t c = 1; c <= width && i != 48; c++) { /* the middle row may be on a knot */
                const double slope = cell(own, i, c + width);
                worst = worse(worst, fabs(cell(back, 96 - i, c) - cell(own, i, c)));
                worst = worse(worst, fabs(cell(back, 96 - i, c + width) * 1000 / span + slope) /
                                         (1 + fabs(slope)));
            }
        cr_expect_leq(worst, 1e-7, "%g: %s", worst, s.name);
    }
}

Test(rows, come_from_the_table_or_from_another_file)
{
    const char *holes = "t,v\n-1,\n0,0\n1,NA\n2,4\n";
    EXPECT_OUTPUTS({holes, "at=rows no-header", "-1,0\n0,0\n1,2\n2,4\n"},
                   {holes, "at=rows speed=2 from=0 no-header", "0,0\n0.5,2\n1,4\n"},
                   {"x\n0\nNA\n4\n", "at=rows no-header", "0,0\n1,2\n2,4\n"});
    EXPECT_NOTES({holes, "at=keys", "2 rows with no value are left out; --at rows"});
    EXPECT_OUTPUTS(
        {RAMP, format("like=%s no-header", scratch_file("a", "time,label\n1.5,up\n2.5,down\n")),
         "1.5,1\n2.5,3\n"},
        {HOUR,
         format("like=%s no-time",
                scratch_file("b", "day,clock,y\n2024-03-01,00:15:00,1\n2024-03-01,00:30:00,1\n")),
         "v\n1\n2\n"},
        {"t,x\n1700000000000000000,0\n1700000000000000004,4\n",
         format("like=%s no-header",
                scratch_file("c", "1700000000000000001\n1700000000000000003\n")),
         "1700000000000000001,1\n1700000000000000003,3\n"});
    EXPECT_BAD_DATA(
        {RAMP, format("like=%s", scratch_file("d", "x,y\n3,1\n1,2\n")), "--like needs key times"});
}

/* Each side has two keys, so it is a line, whatever the type. */
Test(gaps, are_empty_and_each_side_is_fitted_alone)
{
    const char *keys = "t,v\n0,0\n1,2\n10,7\n11,4\n30,1\n";
    static const char *const types[] = {"cubic", "akima", "bspline", "lagrange", "catmull-rom"};
    for (size_t i = 0; i < COUNT(types); i++)
        EXPECT_OUTPUTS(
            {keys,
             format("spline=%s max-gap=1 at=0.5,1,5,10,20 emit=points,tangents no-header",
                    types[i]),
             "0.5,1,2\n1,2,2\n5,,\n10,7,-3\n20,,\n"});
    EXPECT_OUTPUTS(
        {keys, "max-gap=9 at=20,30 format=jsonl", "{\"t\":20,\"v\":null}\n{\"t\":30,\"v\":1}\n"},
        {keys, "max-gap=9 speed=-1 reduce=0.1 at=10 format=plain no-header", "10 NA\n"},
        {"t,v\n0,0\n30,0\n",
         format("max-gap=30 blend=0.5:%s at=10 no-header", scratch_file("e", "t,v\n0,0\n60,1\n")),
         "10,\n"},
        {RAMP, "extrapolate=empty,linear at=0,1,4 no-header", "0,\n1,0\n4,6\n"});
    const Result raw = run(RAMP, "extrapolate=empty at=0 no-time format=f32");
    float number;
    memcpy(&number, raw.out.text, sizeof number);
    cr_expect(isnan(number));
}

Test(keep, copies_labels_from_the_latest_row)
{
    const char *keys = "t,state,x,gear\n0,\"=idle, cold\",0,01\n1,,,2\n2,run,4,3\n";
    EXPECT_OUTPUTS({keys, "keep=state,gear at=-1,1.5,2",
                    "t,x,state,gear\n-1,0,\"'=idle, cold\",01\n1.5,3,,2\n2,4,run,3\n"},
                   {keys, "keep=state keep=gear at=0,2 no-time format=jsonl",
                    "{\"x\":0,\"state\":\"=idle, "
                    "cold\",\"gear\":\"01\"}\n{\"x\":4,\"state\":\"run\",\"gear\":3}\n"},
                   {keys, "keep=gear columns=x speed=-1 at=0,1.5 no-header", "0,4,3\n1.5,1,01\n"});
    EXPECT_BAD_DATA({keys, "keep=state format=f64", "raw numbers cannot hold"},
                    {keys, "keep=mood", "matches no column"});
}

Test(long_form, has_each_series_in_turn)
{
    const char *keys = "t,id,x,y,state\n0,p,0,0,a\n1,q,5,1,b\n1.5,p,3,,c\n2,p,4,2,c\n2,q,6,3,d\n";
    EXPECT_OUTPUTS({keys, "spline=linear group=id long step=1 keep=state",
                    "track,t,x,y,state\np,0,0,0,a\np,1,2,1,a\np,2,4,2,c\nq,1,5,1,b\nq,2,6,3,d\n"},
                   {keys, "spline=linear group=id long at=0.5,2 keep=state track=q format=jsonl",
                    "{\"track\":\"q\",\"t\":2,\"x\":6,\"y\":3,\"state\":\"d\"}\n"},
                   {keys, "spline=linear group=id at=2 keep=state",
                    "t,p.x,p.y,q.x,q.y,p.state,q.state\n2,4,2,6,3,c,d\n"});
    EXPECT_BAD_DATA({"t,x,u\n0,0,\n1,1,1\n", "long", "--long needs tracks of the same components"});
}
