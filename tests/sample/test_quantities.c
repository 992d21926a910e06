/* Directions, curvatures, headings and frame numbers, against closed forms. */
#include "support/support.h"

#define CIRCLE "x,y,weight\n1,0,1\n1,1,1\n0,1,2\n"
#define RAMP "t,x\n1,0\n3,4\n"

Test(quantities, direction_and_curvature)
{
    EXPECT_OUTPUTS(
        /* From rest, and through a pause. */
        {"x,y\n0,0\n0,0\n0,0\n3,4\n", "spline=bezier at=0,1 emit=direction,curvature",
         "t,x_dir,y_dir,curvature\n0,0.6,0.8,0\n1,0.6,0.8,0\n"},
        {"t,x,y\n0,0,0\n1,0,0\n2,0,2\n3,0,2\n", "spline=linear at=0.5,2.5 emit=direction,speed",
         "t,x_dir,y_dir,speed\n0.5,0,1,0\n2.5,0,1,0\n"},
        /* y = x^2 bends by 2 at its vertex, however it is timed. */
        {"t,x,y\n-1,-1,1\n0,0,0\n1,1,1\n", "spline=lagrange ease=quad-in at=0 emit=curvature",
         "t,curvature\n0,2\n"},
        {"t,x\n0,0\n1,1\n", "extrapolate=ping-pong at=1.5 emit=direction", "t,x_dir\n1.5,-1\n"},
        {"t,qx,qy,qz,qw\n0,0,0,0,1\n2,0,0,1,1\n", "at=0.7 emit=speed,curvature decimals=9",
         "t,speed,curvature\n0.700000000,0.785398163,0.000000000\n"},
        /* Several tracks are one path, and the 3-4-5 triangle gives its length. */
        {"t,x,y\n0,0,0\n1,,4\n2,6,8\n", "spline=linear spacing=5", "t,x,y\n0,0,0\n1,3,4\n2,6,8\n"});
}

Test(quantities, a_circle_turns_counterclockwise)
{
    EXPECT_OUTPUTS({CIRCLE, "spline=nurbs at=0,1 emit=heading,signed-curvature",
                    "t,heading,signed_curvature\n0,90,1\n1,180,1\n"},
                   {CIRCLE,
                    "spline=nurbs speed=-1 at=1 emit=heading,signed-curvature angle-unit=rad "
                    "digits=4 no-header",
                    "1,-1.571,-1\n"});
}

Test(quantities, a_frame_is_whole_on_whole_frames)
{
    EXPECT_OUTPUTS({"t,x\n0,0\n4000,1\n",
                    "fps=30000/1001 from=3336.6666666666666 to=3336.71 emit=frame no-time digits=3",
                    "frame\n100000\n100001\n"},
                   {RAMP, "fps=0.5 emit=points,frame", "t,x,frame\n1,0,0.5\n3,4,1.5\n"});
}
