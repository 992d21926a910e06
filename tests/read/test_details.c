/* Small rules of reading, each of which one wrong edit would break. */
#include "support/support.h"

/* The seconds are those of GNU date -u +%s. */
Test(details, leap_centuries_and_zones_with_minutes)
{
    EXPECT_OUTPUTS({"t,x\n2000-02-29T00:00:00Z,1\n", "at=keys", "t,x\n951782400,1\n"},
                   {"t,x\n2024-01-01T05:30:00+05:30,1\n", "at=keys", "t,x\n1704067200,1\n"});
    EXPECT_BAD_DATA({"t,x\n1900-02-28,1\n1900-02-29,1\n", "", "'1900-02-29'"});
}

Test(details, a_wide_unnamed_track_is_called_by_its_first_and_last_component)
{
    cr_expect(strstr(output("t,a,b,c,d,e\n0,1,2,3,4,5\n", "emit=info"), ",a..e,"));
}

/* 2 per square millisecond is 2,000,000 per square second. */
Test(details, a_files_acceleration_is_converted_twice)
{
    EXPECT_OUTPUTS({"{\"start-accel\": [2], \"times\": [0, 1, 2], \"values\": [0, 1, 4]}",
                    "time-unit=ms at=0 emit=accel digits=6", "t,value_accel\n0,2e+06\n"});
}

/* glTF 2.0: a normalized byte c is max(c / 127, -1). These are -128, 127 and 0. */
Test(details, the_lowest_normalized_integer_is_minus_one)
{
    EXPECT_OUTPUTS({"{\"asset\":{\"version\":\"2.0\"},\"nodes\":[{\"name\":\"n\"}],"
                    "\"animations\":[{\"samplers\":[{\"input\":0,\"output\":1}],"
                    "\"channels\":[{\"sampler\":0,\"target\":{\"node\":0,\"path\":\"scale\"}}]}],"
                    "\"accessors\":[{\"componentType\":5126,\"count\":1,\"type\":\"SCALAR\"},"
                    "{\"bufferView\":0,\"componentType\":5120,\"normalized\":true,\"count\":1,"
                    "\"type\":\"VEC3\"}],"
                    "\"bufferViews\":[{\"buffer\":0,\"byteLength\":3}],"
                    "\"buffers\":[{\"byteLength\":3,\"uri\":\"data:;base64,gH8A\"}]}",
                    "at=0 no-header", "0,-1,1,0\n"});
}

/* three.js gives a step of no length that of the next, so the slope there is half the secant of
 * 8 per unit of t. */
Test(details, a_repeated_point_of_a_three_js_curve)
{
    EXPECT_OUTPUTS({"{\"type\":\"CatmullRomCurve3\",\"curveType\":\"chordal\",\"points\":[[0,0,0],["
                    "0,0,0],[4,0,0]]}",
                    "at=0.5 emit=tangents no-header", "0.5,4,0,0\n"});
}
