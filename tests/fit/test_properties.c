/* What each type promises, on seeded keys. */
#include "support/zoo.h"

static const char *const types[] = {"step",  "linear", "hermite",  "catmull-rom",
                                    "tcb",   "cubic",  "pchip",    "steffen",
                                    "akima", "makima", "lagrange", "bspline"};
enum { INTERPOLATING = 11 };

Test(property, keys_are_met_exactly)
{
    for (size_t i = 0; i < INTERPOLATING; i++)
        for (size_t count = 1; count <= 9; count++) {
            const char *keys = random_keys(count, count, true, 1, 1);
            cr_expect_eq(largest_difference(numbers_of(keys),
                                            sample(keys, format("spline=%s at=keys", types[i]))),
                         0, "%s, %zu keys", types[i], count);
        }
}

Test(property, two_keys_make_a_line)
{
    for (size_t i = 1; i < COUNT(types); i++)
        EXPECT_OUTPUTS({"t,x\n0,0\n4,8\n", format("spline=%s at=1", types[i]), "t,x\n1,2\n"});
}

Test(property, units_do_not_matter)
{
    static const double scales[][2] = {{1e-9, 1}, {1e9, 1}, {1, 1e-200}, {1e-9, 1e200}};
    static const char *const variants[] = {"", "param=centripetal", "constant-speed"};
    for (size_t i = 0; i < COUNT(types) * COUNT(variants); i++) {
        const char *flags = format("spline=%s %s no-time samples=31", types[i % COUNT(types)],
                                   variants[i / COUNT(types)]);
        const Numbers plain = sample(random_keys(i, 7, true, 1, 1), flags);
        for (size_t k = 0; k < COUNT(scales); k++) {
            const Numbers scaled =
                sample(random_keys(i, 7, true, scales[k][0], scales[k][1]), flags);
            for (size_t n = 0; n < scaled.rows * scaled.columns; n++)
                scaled.cells[n] /= scales[k][1];
            cr_expect_leq(largest_difference(plain, scaled), 1e-8, "%s at %g, %g", flags,
                          scales[k][0], scales[k][1]);
        }
    }
}

Test(property, offset_of_time_does_not_matter)
{
    for (size_t i = 0; i < COUNT(types); i++) {
        const char *flags = format("spline=%s no-time step=0.25 emit=points,tangents", types[i]);
        const Numbers near = sample("t,x\n0,1\n1,4\n2,-2\n3,3\n4,0\n5,7\n6,2\n7,5\n", flags);
        cr_expect_leq(
            largest_difference(
                near,
                sample("t,x\n1000,1\n1001,4\n1002,-2\n1003,3\n1004,0\n1005,7\n1006,2\n1007,5\n",
                       flags)),
            1e-11, "%s", flags);
    }
}

static void map_affinely(Numbers points)
{
    for (double *p = points.cells + points.columns - 2;
         p < points.cells + points.rows * points.columns; p += points.columns) {
        const double x = p[0];
        const double y = p[1];
        p[0] = 2 * x - 0.5 * y + 7;
        p[1] = 0.3 * x + y - 11;
    }
}

Test(property, affine_invariance)
{
    static const char *const kinds[] = {
        "linear",   "catmull-rom", "tcb bias=0.4",      "cubic",   "cubic closed",
        "lagrange", "bezier",      "bezier degree=all", "bspline", "bspline degree=4 closed"};
    for (size_t i = 0; i < COUNT(kinds); i++) {
        const char *keys = random_keys(i, 7, false, 1, 1);
        const char *flags = format("spline=%s", kinds[i]);
        const Numbers points = numbers_of(keys);
        const Numbers curve = sample(keys, flags);
        Text mapped = {0};
        map_affinely(points);
        map_affinely(curve);
        append(&mapped, "x,y\n");
        for (size_t row = 0; row < points.rows; row++)
            append(&mapped, "%.17g,%.17g\n", cell(points, row, 0), cell(points, row, 1));
        cr_expect_leq(largest_difference(curve, sample(mapped.text, flags)), 1e-12, "%s", flags);
    }
}

/* A point is in the hull if no direction takes it farther than every control point. */
Test(property, convex_hull)
{
    static const char *const kinds[] = {
        "bezier degree=all", "bezier degree=4",         "bspline",
        "bspline degree=64", "bspline degree=9 closed", "bspline boundary=trim"};
    for (size_t i = 0; i < COUNT(kinds); i++) {
        const char *keys = random_keys(i, 65, false, 1, 1);
        const Numbers points = numbers_of(keys);
        const Numbers curve = sample(keys, format("spline=%s samples=200 no-time", kinds[i]));
        for (int degrees = 0; degrees < 360; degrees += 10) {
            double reach[2] = {-INFINITY, -INFINITY};
            for (size_t k = 0; k < 2; k++)
                for (size_t row = 0; row < (k ? curve : points).rows; row++)
                    reach[k] = fmax(
                        reach[k], cos(degrees * M_PI / 180) * cell(k ? curve : points, row, 0) +
                                      sin(degrees * M_PI / 180) * cell(k ? curve : points, row, 1));
            cr_assert_leq(reach[1], reach[0] + 1e-13, "%s", kinds[i]);
        }
    }
}

Test(property, no_overshoot)
{
    for (uint64_t seed = 0; seed < 20; seed++) {
        const char *keys = random_keys(seed, 9, true, 1, 1);
        const Numbers rows =
            sample(keys, format("spline=%s per-segment=20 %s", seed % 2 ? "pchip" : "steffen",
                                seed % 4 < 2 ? "" : "closed period=20"));
        for (size_t row = 0; row + 1 < rows.rows; row++) {
            const double rise = cell(rows, row / 20 * 20 + 20, 1) - cell(rows, row / 20 * 20, 1);
            cr_assert_geq((cell(rows, row + 1, 1) - cell(rows, row, 1)) * rise, -1e-14);
        }
    }
}

/* Two laps put the seam among the inner joints. */
Test(property, continuity_as_promised)
{
    static const char *const promises[][2] = {{"step", "none"},
                                              {"linear", "C0"},
                                              {"hermite", "C1"},
                                              {"catmull-rom", "C1"},
                                              {"catmull-rom param=chord", "G1"},
                                              {"tcb tension=0.3 bias=0.5", "C1"},
                                              {"tcb continuity=0.5", "C0"},
                                              {"cubic", "C2"},
                                              {"pchip", "C1"},
                                              {"steffen", "C1"},
                                              {"akima", "C1"},
                                              {"makima", "C1"},
                                              {"bspline", "C2"},
                                              {"bspline degree=2", "C1"},
                                              {"bspline degree=1", "C0"}};
    for (size_t i = 0; i < COUNT(promises); i++) {
        const char *rows =
            output(random_keys(i, 7, true, 1, 1),
                   format("spline=%s closed period=14 from=0.9 to=28 emit=joints no-header",
                          promises[i][0]));
        size_t joints = 0;
        for (const char *at = rows; (at = strchr(at, ',')) != NULL; at++, joints++) {
            /* Where a quadratic's loop is cut for its range, it is one polynomial. */
            const bool is_seam_of_even_degree =
                strstr(promises[i][0], "degree=2") && strncmp(at + 1, "C2", 2) == 0;
            cr_expect(strncmp(at + 1, promises[i][1], 2) == 0 || is_seam_of_even_degree,
                      "%s gives\n%s", promises[i][0], rows);
        }
        cr_expect_geq(joints, 12);
    }
}

Test(property, a_nurbs_circle_is_round)
{
    const char *circle = format("x,y,weight\n1,0,1\n1,1,%1$.17g\n0,1,1\n-1,1,%1$.17g\n-1,0,1\n-1,-"
                                "1,%1$.17g\n0,-1,1\n1,-1,%1$.17g\n1,0,1\n",
                                sqrt(0.5));
    const Numbers rows = sample(circle, "spline=nurbs degree=2 knots=0,0,0,1,1,2,2,3,3,4,4,4 "
                                        "samples=997 emit=points,curvature,length");
    for (size_t row = 0; row < rows.rows; row++) {
        expect_near(hypot(cell(rows, row, 1), cell(rows, row, 2)), 1, 1e-14, "radius");
        expect_near(cell(rows, row, 3), 1, 1e-13, "curvature");
    }
    expect_near(cell(rows, 996, 4), 2 * M_PI, 1e-10, "circumference");
}

/* Bernstein polynomials reproduce a line, and give u^2 + u (1 - u) / n for the squares. */
Test(property, degree_64_is_stable)
{
    Text points = {0};
    Text nodes = {0};
    for (int j = 0; j <= 64; j++) {
        const double node = -cos(M_PI * j / 64);
        append(&points, "%.17g,%.17g\n", j / 64.0, j * j / 4096.0);
        append(&nodes, "%.17g,%.17g\n", node, exp(node));
    }
    const Numbers rows = sample(points.text, "spline=bezier degree=all");
    const Numbers exponential = sample(nodes.text, "spline=lagrange");
    for (size_t row = 0; row < rows.rows; row++) {
        const double u = cell(rows, row, 0);
        expect_near(cell(rows, row, 1), u, 1e-14, "line");
        expect_near(cell(rows, row, 2), u * u + u * (1 - u) / 64, 1e-14, "squares");
        expect_near(cell(exponential, row, 1), exp(cell(exponential, row, 0)), 1e-13,
                    "Chebyshev nodes");
    }
}

Test(property, rotations_are_unit_and_never_flip)
{
    Specimen s;
    FOR_EACH_SPECIMEN(s)
    {
        if (!(s.traits & ROTATION))
            continue;
        const Numbers rows = sample(
            s.input,
            with(&s, format("samples=900 from=%.17g to=%.17g %s", s.start - 15, s.end + 15,
                            strstr(s.flags, "closed") ? "" : "extrapolate=linear,cycle-offset")));
        for (size_t row = 1; row < rows.rows; row++) {
            double size = 0;
            double along = 0;
            for (size_t c = 1; c <= 4; c++) {
                size = hypot(size, cell(rows, row, c));
                along += cell(rows, row, c) * cell(rows, row - 1, c);
            }
            expect_near(size, 1, 1e-14, s.name);
            cr_assert_gt(along, 0, "%s", s.name);
        }
    }
}

/* Not-a-knot reproduces any cubic, and here the keys fill several of the solver's windows, and more
 * than one group of lanes. */
Test(property, a_long_cubic_reproduces_a_polynomial)
{
    enum { WIDTH = 6 };
    uint64_t seed = 5;
    Text keys = {0};
    for (int i = -10000; i <= 10000; i++) {
        const double t = (i + random_between(&seed, 0, 0.9)) / 1000;
        append(&keys, "%.17g", t);
        for (int c = 1; c <= WIDTH; c++)
            append(&keys, ",%.17g", t * t * t - c * t);
        append(&keys, "\n");
    }
    const Numbers rows = sample(keys.text, "boundary=not-a-knot at=keys emit=tangents");
    double worst = 0;
    for (size_t i = 0; i < rows.rows; i++)
        for (size_t c = 1; c <= WIDTH; c++)
            worst = worse(worst, fabs(cell(rows, i, c) -
                                      (3 * cell(rows, i, 0) * cell(rows, i, 0) - (double)c)));
    cr_expect_eq(rows.rows, 20001);
    cr_expect_leq(worst, 1e-8);
}
