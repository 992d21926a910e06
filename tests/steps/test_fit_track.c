/* How a file's own options meet the flags. */
#include "support/support.h"

/* A flag replaces the file's options that settle the same thing: here a natural line remains. */
Test(fit_track, a_boundary_flag_displaces_the_files_end_tangent)
{
    EXPECT_OUTPUTS({"{\"start-tangent\": [9], \"times\": [0, 1], \"values\": [0, 1]}",
                    "boundary=natural at=0 emit=tangents no-header", "0,1\n"});
}

/* 2 per square millisecond is 2,000,000 per square second. */
Test(fit_track, a_files_acceleration_is_converted_twice)
{
    EXPECT_OUTPUTS({"{\"start-accel\": [2], \"times\": [0, 1, 2], \"values\": [0, 1, 4]}",
                    "time-unit=ms at=0 emit=accel digits=6", "t,value_accel\n0,2e+06\n"});
}
