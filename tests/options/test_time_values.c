/* Times in flags, as people write them. */
#include "support/support.h"

#define RAMP "t,x\n1,0\n3,4\n"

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
