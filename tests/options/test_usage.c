/* Values that an option refuses, and flags that contradict each other. */
#include "support/support.h"

Test(usage, bad_usage_names_the_choices_or_both_flags)
{
#define BAD(flags, expected) {"[0,1]", flags, expected}
    EXPECT_BAD_USAGE(
        BAD("splin=a", "no option --splin"), BAD("spline=catmul", "catmull-rom"),
        BAD("format=xml", "csv, tsv"), BAD("step=0", "above 0"), BAD("step=nan", "above 0"),
        BAD("samples=2.5", "whole number"), BAD("samples=2e9", "limit of 1000000000"),
        BAD("degree=65", "limit of 64"), BAD("fps=1/0", "30000/1001"),
        BAD("param=2", "centripetal"), BAD("ease=cubic-bezier(2,0,0,0)", "from 0 to 1"),
        BAD("at=1,,2", "not a number"), BAD("blend=2:a", "from 0 to 1"), BAD("select=a", "slash"),
        BAD("quaternion=a,b", "four columns"), BAD("time-unit=days", "24fps"),
        BAD("emit=points,points", "each once"),
        BAD("samples=5 fps=3", "--samples does not go with --fps"),
        BAD("spline=linear bias=1", "--bias means nothing for --spline linear"),
        BAD("spline=cubic boundary=trim", "give natural, not-a-knot"),
        BAD("spline=lagrange closed", "--closed means nothing"),
        BAD("closed boundary=natural", "contradicts --closed"),
        BAD("boundary=natural start-tangent=1", "contradicts --start-tangent"),
        BAD("end-tangent=1 end-accel=1", "contradicts --end-accel"),
        BAD("boundary=periodic,natural", "one end only"), BAD("period=3", "without --closed"),
        BAD("knots=0,1 closed", "contradicts --knots"), BAD("from=2 to=1", "is after --to"),
        BAD("at=1 from=0", "--from does not go with --at"), BAD("emit=bezier,points", "alone"),
        BAD("emit=bezier samples=3", "--emit bezier"), BAD("insert=1", "--insert does not go"),
        BAD("emit=bspline format=csv", "give json"), BAD("digits=3 decimals=3", "--decimals"),
        BAD("format=f32 digits=3", "--format f32"), BAD("plot=path", "--plot does not go"),
        BAD("reduce-to=linear", "without --reduce"), BAD("time=none sort", "--time none"));
}
