/* three.js's curves. */
#include "support/support.h"

/* By getPoint of three.js itself. */
Test(three_curve, plays_as_three_js_does)
{
    EXPECT_OUTPUTS(
        {fixture("three-points.json"), "at=0.1,0.3,0.9 digits=9 no-header",
         "0.1,0.379896891,0.896084201,0.51618731\n0.3,0.976441152,2.1169685,0.994672952\n0.9,2."
         "35310883,2.54182375,-0.327138105\n"},
        {fixture("three-nurbs.json"), "at=0.3 digits=9 no-header",
         "0.3,1.1015625,1.921875,0.0703125\n"});
}

/* The path is 6 + pi long, and halfway round its half circle at 2 + pi / 2. */
Test(three_curve, a_path_moves_by_its_length)
{
    const Numbers rows = sample(fixture("three-path.json"),
                                format("at=%.17g emit=points,speed", (2 + M_PI / 2) / (6 + M_PI)));
    expect_near(cell(rows, 0, 1), 3, 1e-10, "x");
    expect_near(cell(rows, 0, 2), 1, 1e-10, "y");
    expect_near(cell(rows, 0, 3), 6 + M_PI, 1e-10, "speed");
}

/* three.js gives a step of no length that of the next, so the slope there is half the secant of
 * 8 per unit of t. */
Test(three_curve, a_repeated_point)
{
    EXPECT_OUTPUTS({"{\"type\":\"CatmullRomCurve3\",\"curveType\":\"chordal\",\"points\":[[0,0,0],["
                    "0,0,0],[4,0,0]]}",
                    "at=0.5 emit=tangents no-header", "0.5,4,0,0\n"});
}
