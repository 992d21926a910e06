/* Where a curve has no value. */
#include "support/support.h"

#define RAMP "t,x\n1,0\n3,4\n"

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
