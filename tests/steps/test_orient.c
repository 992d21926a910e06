/* --orient, against its definition and the double reflection method. */
#include "support/gltf_input.h"
#include "support/zoo.h"

typedef struct {
    double x, y, z;
} Vector;

static double dot(Vector a, Vector b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static Vector cross(Vector a, Vector b)
{
    return (Vector){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

/* a + times b */
static Vector add(Vector a, double times, Vector b)
{
    return (Vector){a.x + times * b.x, a.y + times * b.y, a.z + times * b.z};
}

static Vector unit(Vector a)
{
    return add((Vector){0}, 1 / sqrt(dot(a, a)), a);
}

static double apart(Vector a, Vector b)
{
    return sqrt(dot(add(a, -1, b), add(a, -1, b)));
}

static Vector vector_at(Numbers rows, size_t row, size_t column)
{
    return (Vector){cell(rows, row, column), cell(rows, row, column + 1),
                    cell(rows, row, column + 2)};
}

/* Rows of -e points,tangents have t, x y z, the rotation, and then their tangents. */
enum { PLACE = 1, TURN = 4, VELOCITY = 8 };

/* Where a row's rotation takes one of the object's axes. */
static Vector turned(Numbers rows, size_t row, Vector axis)
{
    const Vector imaginary = vector_at(rows, row, TURN);
    const Vector once = cross(imaginary, axis);
    return add(add(axis, 2 * cell(rows, row, TURN + 3), once), 2, cross(imaginary, once));
}

static const char *random_path(uint64_t seed, bool is_loop)
{
    Text table = {0};
    append(&table, "t,x,y,z\n0,1,2,3\n");
    for (int i = 1; i < 6; i++)
        append(&table, "%g,%g,%g,%g\n", i + random_between(&seed, -0.3, 0.3),
               random_between(&seed, -5, 5), random_between(&seed, -5, 5),
               random_between(&seed, -5, 5));
    append(&table, is_loop ? "6,1,2,3\n" : "6,0,0,0\n");
    return table.text;
}

static const char *const axis_names[] = {"x", "y", "z", "-x", "-y", "-z"};
static const Vector axes[] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {-1, 0, 0}, {0, -1, 0}, {0, 0, -1}};

Test(orient, faces_along_the_path_and_stays_upright)
{
    static const char *const kinds[] = {"spline=cubic", "spline=catmull-rom ease=sine-out",
                                        "spline=cubic constant-speed", "spline=cubic tension=2",
                                        "spline=cubic cut=0.5..4 speed=2"};
    for (size_t i = 0; i < 36; i++) {
        const size_t f = i / 6;
        const size_t u = i % 6;
        if (f % 3 == u % 3)
            continue;
        const char *flags =
            format("%s orient=%s,%s samples=997 endpoint=exclude emit=points,tangents",
                   kinds[i % COUNT(kinds)], axis_names[f], axis_names[u]);
        const Numbers rows = sample(random_path(i + 1, false), flags);
        double error = 0;
        for (size_t row = 0; row < rows.rows; row++) {
            const Vector tangent = unit(vector_at(rows, row, VELOCITY));
            const Vector up = unit(add(axes[u], -dot(axes[u], tangent), tangent));
            error = worse(error, apart(turned(rows, row, axes[f]), tangent));
            error = worse(error, apart(turned(rows, row, axes[u]), up));
        }
        cr_expect_leq(error, 1e-9, "%s", flags);
    }
}

static Vector reflect(Vector a, Vector normal)
{
    return add(a, -2 * dot(a, normal) / dot(normal, normal), normal);
}

/* The angle about the tangent by which each row's y is off the frame of Wang, Juettler, Zheng and
 * Liu (2008), which is of fourth order in the step. */
static double *twists_off_double_reflection(Numbers rows)
{
    double *twists = keep(rows.rows * sizeof *twists);
    Vector side = turned(rows, 0, axes[1]);
    twists[0] = 0;
    for (size_t row = 1; row < rows.rows; row++) {
        const Vector step = add(vector_at(rows, row, PLACE), -1, vector_at(rows, row - 1, PLACE));
        const Vector mirrored = reflect(unit(vector_at(rows, row - 1, VELOCITY)), step);
        const Vector tangent = unit(vector_at(rows, row, VELOCITY));
        side = reflect(reflect(side, step), add(tangent, -1, mirrored));
        const Vector own = turned(rows, row, axes[1]);
        twists[row] = atan2(dot(cross(side, own), tangent), dot(side, own));
        cr_assert_leq(apart(turned(rows, row, axes[0]), tangent), 1e-9);
    }
    return twists;
}

Test(orient, twists_least_and_spreads_a_loop_s_rest_over_its_length)
{
    for (uint64_t seed = 1; seed <= 6; seed++) {
        const bool is_loop = seed % 2;
        const char *path = random_path(seed, is_loop);
        const char *flags = format("spline=cubic samples=6001 %s", is_loop ? "closed" : "");
        const Numbers rows = sample(path, format("%s orient=x emit=points,tangents", flags));
        const Numbers lengths = sample(path, format("%s emit=length", flags));
        const double *twists = twists_off_double_reflection(rows);
        const size_t last = rows.rows - 1;
        const double spread = is_loop ? twists[last] / cell(lengths, last, 1) : 0;
        double error = 0;
        for (size_t row = 0; row <= last; row++)
            error = worse(error, fabs(twists[row] - spread * cell(lengths, row, 1)));
        cr_expect_leq(error, 2e-7, "seed %d: %g", (int)seed, error);
        expect_near(cell(rows, 0, TURN), 0, 1e-15, "the shortest turn has no part about x");
        if (is_loop)
            cr_expect_leq(apart(turned(rows, 0, axes[1]), turned(rows, last, axes[1])), 1e-8);
    }
}

Test(orient, derivatives_are_those_of_its_values_and_no_row_flips)
{
    static const char *const kinds[] = {"orient=-z,y", "orient=y closed", "orient=x ease=quad-in",
                                        "orient=z constant-speed"};
    const double h = 1e-5;
    for (size_t i = 0; i < COUNT(kinds); i++) {
        const char *path = random_path(4, true);
        const Numbers rows =
            sample(path, format("spline=cubic %s emit=points,tangents,accel at=%.17g,2.5,%.17g",
                                kinds[i], 2.5 - h, 2.5 + h));
        for (size_t c = TURN; c < TURN + 4; c++) {
            expect_near(cell(rows, 1, c + 7), (cell(rows, 2, c) - cell(rows, 0, c)) / (2 * h), 1e-5,
                        kinds[i]);
            expect_near(cell(rows, 1, c + 14),
                        (cell(rows, 2, c + 7) - cell(rows, 0, c + 7)) / (2 * h), 1e-3, kinds[i]);
        }
        const Numbers dense = sample(path, format("spline=cubic %s samples=3000", kinds[i]));
        double largest_step = 0;
        for (size_t row = 1; row < dense.rows; row++)
            for (size_t c = TURN; c < TURN + 4; c++)
                largest_step =
                    worse(largest_step, fabs(cell(dense, row, c) - cell(dense, row - 1, c)));
        cr_expect_leq(largest_step, 0.3, "%s", kinds[i]);
    }
}

Test(orient, keeps_a_neighbouring_value_where_there_is_no_course)
{
    /* It waits, goes north, rises, waits, and goes west. */
    const char *lift = "t,x,y,z\n0,0,0,0\n1,0,0,0\n2,0,1,0\n3,0,1,1\n4,0,1,1\n5,-1,2,1\n";
    const Numbers rows = sample(lift, "spline=linear orient=x,z at=0.5,1.5,2.5,3.5,4.5");
    for (size_t row = 0; row < 5; row++) {
        const Vector ahead = row < 4 ? axes[1] : unit((Vector){-1, 1, 0});
        cr_expect_leq(apart(turned(rows, row, axes[0]), ahead), 1e-15, "row %zu", row);
    }
    const double half = sqrt(0.5);
    EXPECT_VALUES("t,x,y\n0,0,0\n1,0,4\n", "spline=quintic boundary=clamped orient=x samples=2",
                  1e-9, 0, 0, 0, 0, half, half, 0, 4, 0, 0, half, half);
    EXPECT_VALUES("t,x,y,z\n0,0,0,0\n1,0,0,4\n", "orient=x,z at=0", 1e-15, 0, 0, 0, 0, -half, 0,
                  half);
    /* A constant speed does not change the limit at a stop. */
    const char *ends = "spline=cubic boundary=clamped orient=x,z samples=2";
    const char *curved = random_path(2, false);
    cr_expect_leq(
        largest_difference(sample(curved, ends), sample(curved, format("%s constant-speed", ends))),
        1e-12);
    const Numbers accels = sample(curved, format("%s emit=points,accel", ends));
    cr_expect_leq(apart(turned(accels, 0, axes[0]), unit(vector_at(accels, 0, VELOCITY))), 1e-6);
    /* It turns back at a cusp, and stays in its plane. */
    const Numbers back = sample("t,x,y,z\n0,0,0,0\n1,1,0,0\n3,0,0,0\n", "orient=x at=0.5,2.5");
    cr_expect_leq(apart(turned(back, 1, axes[0]), axes[3]), 1e-12);
    cr_expect_leq(apart(turned(back, 1, axes[2]), axes[2]), 1e-12);
    /* A bounce does not turn it round. */
    EXPECT_VALUES("t,x,y\n0,0,0\n1,1,0\n", "orient=x,z constant-speed ease=bounce-out at=0.4",
                  1e-15, 0.91, 0, 0, 0, 0, 1);
    EXPECT_NOTES({"t,x,y\n0,1,1\n1,1,1\n", "orient=x", "no path to follow"});
}

static void expect_header(const char *input, const char *flags, const char *header)
{
    const char *text = output(input, format("orient=x,z %s", flags));
    cr_expect_str_eq(format("%.*s", (int)strcspn(text, "\n"), text), header);
}

Test(orient, names_its_columns_after_the_path)
{
    const char *fleet = "t,id,x,y\n0,a,0,0\n0,b,0,0\n1,a,1,0\n1,b,0,1\n";
    const char *posed = "t,qw,qx,qy,qz,x,y\n0,1,0,0,0,0,0\n1,1,0,0,0,0,1\n";
    expect_header("t,x,y,fov\n0,0,0,1\n1,1,0,2\n", "", "t,x,y,fov,qx,qy,qz,qw");
    expect_header("t,east,north\n0,0,0\n1,1,0\n", "", "t,east,north,qx,qy,qz,qw");
    expect_header(posed, "", "t,x,y,qx,qy,qz,qw");
    expect_header(fleet, "long", "track,t,x,y,qx,qy,qz,qw");
    expect_header(
        GLTF_MODEL("'nodes':[{'name':'C'}]", {0, "translation", "0 1", "0 0 0 1 0 0", NULL}), "",
        "t,C.translation.x,C.translation.y,C.translation.z,C.rotation.x,C.rotation.y,"
        "C.rotation.z,C.rotation.w");
    EXPECT_NOTES({posed, "orient=x", "--orient takes the place of qw+qx+qy+qz"});
    /* Empty cells make x and y tracks of their own. */
    EXPECT_VALUES("t,x,y\n0,0,0\n1,1,\n2,2,2\n", "orient=x,z at=1", 1e-15, 1, 1, 0, 0,
                  sin(M_PI / 8), cos(M_PI / 8));
}

Test(orient, refuses_what_it_cannot_do)
{
    const char *path = "t,x,y\n0,0,0\n1,1,0\n";
    EXPECT_BAD_USAGE({path, "orient=x,-x", "an up axis across it"},
                     {path, "orient=w", "x, y, z, -x"},
                     {path, "orient=x,y,z", "--orient cannot be"},
                     {path, "orient=x stream step=1", "--orient does not go with --stream"});
    EXPECT_BAD_DATA({"t,x\n0,0\n1,1\n", "orient=x", "needs a path of two or three components"});
}

/* Rows in a form other than the track's own are evaluated one by one. */
Test(orient, many_rows_at_once_are_the_same_as_one_by_one)
{
    static const char *const kinds[] = {"orient=x,z boundary=clamped", "orient=y closed",
                                        "orient=-z,y constant-speed", "orient=z ease=quad-out"};
    for (size_t i = 0; i < COUNT(kinds); i++) {
        const char *path = random_path(i + 1, true);
        const char *flags = format("spline=cubic samples=2000 %s", kinds[i]);
        const Numbers alone = sample(path, format("%s rotation-out=quaternion", flags));
        cr_expect_leq(largest_difference(sample(path, flags), alone), 1e-9, "%s", flags);
    }
}

/* x = t (2 - t) turns back at t = 1, within its one segment, where the object turns round at once.
 */
Test(orient, a_cusp_is_a_jump_that_exports_keep)
{
    const char *path = "t,x,y,x_tangent,y_tangent\n0,0,0,2,0\n3,-3,0,-4,0\n";
    static const char *const kinds[] = {"orient=x", "orient=x,z ease=quad-in"};
    static const char *const sides[] = {"at=0.999,1.001", "at=1.732,1.733"};
    for (size_t i = 0; i < COUNT(kinds); i++) {
        const char *keys = output(path, format("%s reduce=0.001 emit=keys", kinds[i]));
        const Numbers rows = sample(keys, sides[i]);
        expect_near(fabs(cell(rows, 0, 6)), 1, 1e-6, "w before");
        expect_near(fabs(cell(rows, 1, 5)), 1, 1e-6, "z after");
    }
}
