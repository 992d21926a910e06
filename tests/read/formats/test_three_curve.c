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

Test(three_curve, lines_and_beziers)
{
    EXPECT_VALUES(json("{'type':'LineCurve3','v1':[1,2,3],'v2':[5,6,11]}"), "at=0.25", 0, 2, 3, 5);
    EXPECT_VALUES(json("{'type':'QuadraticBezierCurve','v0':[0,0],'v1':[8,0],'v2':[0,16]}"),
                  "at=0.25", 1e-14, 3, 1);
    EXPECT_VALUES(json("{'type':'CubicBezierCurve','v0':[0,1],'v1':[2,5],'v2':[3,-4],'v3':[7,2]}"),
                  "at=0.3", 1e-14, bezier(0, 2, 3, 7, 0.3), bezier(1, 5, -4, 2, 0.3));
}

/* EllipseCurve goes evenly in the angle, round the other way when clockwise, and is then turned
 * about its centre. */
Test(three_curve, an_ellipse_has_its_sweep_and_its_tilt)
{
    static const struct {
        double start, end;
        bool is_clockwise;
        double sweep;
    } arcs[] = {{1, 3, false, 2}, {1, 3, true, 2 - 2 * M_PI},     {3, 1, false, 2 * M_PI - 2},
                {3, 1, true, -2}, {0, 2 * M_PI, false, 2 * M_PI}, {0, 2 * M_PI, true, -2 * M_PI}};
    for (size_t i = 0; i < COUNT(arcs); i++) {
        const char *curve =
            json(format("{'type':'EllipseCurve','aX':10,'aY':20,'xRadius':3,'yRadius':2,"
                        "'aStartAngle':%.17g,'aEndAngle':%.17g,'aClockwise':%s,'aRotation':0.5}",
                        arcs[i].start, arcs[i].end, arcs[i].is_clockwise ? "true" : "false"));
        const double x = 3 * cos(arcs[i].start + 0.3 * arcs[i].sweep);
        const double y = 2 * sin(arcs[i].start + 0.3 * arcs[i].sweep);
        EXPECT_VALUES(curve, "at=0.3", 1e-13, 10 + x * cos(0.5) - y * sin(0.5),
                      20 + x * sin(0.5) + y * cos(0.5));
    }
}

/* A slope is the tension times the step between a point's neighbours. Past an open end, SplineCurve
 * repeats the point, and CatmullRomCurve3 mirrors the next. A segment's middle is
 * (a + b) / 2 + (out - in) / 8. */
Test(three_curve, uniform_catmull_rom_and_its_ends)
{
    const char *curve = json("{'type':'CatmullRomCurve3','curveType':'catmullrom','tension':0.25,"
                             "'closed':false,'points':[[0,0,0],[8,0,0],[8,16,0]]}");
    EXPECT_VALUES(json("{'type':'SplineCurve','points':[[0,0],[8,0],[8,16]]}"), "at=0.25", 1e-14, 4,
                  -1);
    EXPECT_VALUES(curve, "at=0.25", 1e-14, 4 + (4 - 2) / 8.0, -4 / 8.0, 0);
    EXPECT_VALUES(replaced(curve, "false", "true"), format("at=%.17g", 5.0 / 6), 1e-13,
                  4 + (-2 - 0) / 8.0, 8 + (0 + 4) / 8.0, 0);
}

/* With weights 1, 1, 2 a quarter circle is (1 - t^2, 2t) / (1 + t^2), whatever the knots' range. */
Test(three_curve, nurbs_weights_and_knots)
{
    EXPECT_VALUES(
        json("{'metadata':{'type':'Curve'},'type':'Curve','degree':2,'knots':[2,2,2,6,6,6],"
             "'controlPoints':[[1,0,0,1],[1,1,0,1],[0,1,0,2]]}"),
        "at=0.5", 1e-15, 0.6, 0.8, 0);
}

Test(three_curve, what_is_not_played_is_named)
{
    const char *line = "{'type':'LineCurve','v1':[0,0],'v2':[1,0]}";
    EXPECT_NOTES(
        {json(format("{'type':'Shape','curves':[%1$s],'holes':[{'type':'Path','curves':[%1$s]}]}",
                     line)),
         "", "holes are skipped"});
    EXPECT_BAD_DATA(
        {json("{'type':'Path','curves':[{'type':'Helix'}]}"), "", "'Helix' is not known"},
        {json("{'type':'Path','curves':[]}"), "", "has no curves"},
        {json("{'type':'SplineCurve','points':[[0,0]]}"), "", "has one point"},
        {json("{'type':'LineCurve','v1':[0],'v2':[1]}"), "", "give 2 or 3"});
}
