/* Writing times. Dates are checked against the C library's gmtime and strftime, and all else
 * against closed forms. */
#include <time.h>

#include "support/support.h"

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
