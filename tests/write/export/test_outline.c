/* -f path: SVG path data. */
#include "support/support.h"

/* With weights 1, 1, 2 a quadratic is a quarter of the ellipse in its corner. */
Test(path, is_exact_where_svg_can_be)
{
    const char *corner = "x,y,weight\n2,0,1\n2,1,1\n0,1,2\n";
    EXPECT_OUTPUTS({"x,y\n0,0\n4,0\n4,3\n",
                    "format=path spline=linear closed ease=sine-in constant-speed",
                    "M 0 0 L 4 0 L 4 3 L 0 0 Z\n"},
                   {"x,y,z\n0,0,9\n0,2,9\n4,2,9\n4,0,1\n", "format=path spline=bezier",
                    "M 0 0 C 0 2 4 2 4 0\n"},
                   {"t,x,y\n0,0,0\n1,1,0\n1,5,5\n2,6,5\n", "format=path spline=linear",
                    "M 0 0 L 1 0 M 5 5 L 6 5\n"},
                   {corner, "format=path spline=nurbs", "M 2 0 A 2 1 0 0 1 0 1\n"});
    EXPECT_BAD_DATA({"x,y\n0,0\n1,3\n2,0\n3,1\n", "format=path spline=quintic", "--tolerance"},
                    {"[1,2]", "format=path", "two components"});
    cr_expect(strstr(
        output("x,y\n0,0\n1,3\n2,0\n3,1\n", "format=path spline=quintic tolerance=0.01"), " C "));
}

/* A quarter of the ellipse with radii 10 and 5, turned by atan(3 / 4), which is 36.8699 degrees. By
 * SVG 1.1, the tilt and the sweep 1 both go from x towards y. */
Test(path, an_arc_has_its_tilt_and_its_sense)
{
    const char *flags = "format=path spline=nurbs digits=6";
    EXPECT_OUTPUTS(
        {"x,y,weight\n8,6,1\n5,10,1\n-3,4,2\n", flags, "M 8 6 A 10 5 36.8699 0 1 -3 4\n"},
        {"x,y,weight\n8,-6,1\n5,-10,1\n-3,-4,2\n", flags, "M 8 -6 A 10 5 -36.8699 0 0 -3 -4\n"});
}
