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

Test(fit_track, smoothing_passes_over_steps_that_the_file_marks)
{
    const char *marked = "t,x,interp\n0,0,step\n1,1,step\n2,0,step\n3,1,step\n4,0,step\n";
    EXPECT_OUTPUTS({marked, "smooth=4 at=0.5,1.5,2.5", "t,x\n0.5,0\n1.5,1\n2.5,0\n"},
                   {marked, "smooth=auto at=1.5", "t,x\n1.5,1\n"});
    /* A wave of half the period is all but taken out, which leaves about its mean. */
    expect_near(cell(sample(marked, "spline=step smooth=4 at=1.5"), 0, 1), 0.5, 0.15, "a step");
}
