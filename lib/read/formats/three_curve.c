/* three.js curves, each on the parameter from 0 to 1 that its getPoint has. */
#include <string.h>

#include "maths/maths.h"
#include "read/formats/formats.h"

/* Bezier polygons, a row of numbers for each point. */
typedef struct {
    Json *json;
    List rows;
    size_t dimension;
    double segments;
} Chain;

enum { SEGMENT, TIME, VALUES, ROW = VALUES + 3 };

typedef bool CurveReader(Chain *chain, const cJSON *curve);

/* Adds point j of the chain's next segment. Its time is in segments, for now. */
static bool add_point(Chain *chain, size_t j, size_t degree, const double point[3])
{
    const double row[ROW] = {chain->segments, chain->segments + (double)j / (double)degree,
                             point[0], point[1], point[2]};
    if (j == degree)
        chain->segments++;
    for (size_t i = 0; i < ROW; i++)
        if (!ks_list_add(&chain->json->reader->scratch, &chain->rows, row[i]))
            return false;
    return true;
}

static bool fit_dimension(Chain *chain, const cJSON *curve, size_t dimension)
{
    if (dimension != 2 && dimension != 3)
        return FAIL(chain->json->reader->report, ks_node_line(chain->json->reader, curve),
                    "a point of this curve has %zu numbers; give 2 or 3", dimension);
    if (dimension > chain->dimension)
        chain->dimension = dimension;
    return true;
}

/* `names` are the members that have its points, one more than its degree. */
static bool read_polygon(Chain *chain, const cJSON *curve, const char *const *names, size_t degree)
{
    for (size_t j = 0; j <= degree; j++) {
        List list;
        double point[3] = {0};
        if (!ks_json_list(chain->json, curve, names[j], &list) ||
            !fit_dimension(chain, curve, list.count))
            return false;
        memcpy(point, list.items, list.count * sizeof(double));
        if (!add_point(chain, j, degree, point))
            return false;
    }
    return true;
}

static bool read_line(Chain *chain, const cJSON *curve)
{
    return read_polygon(chain, curve, (const char *const[]){"v1", "v2"}, 1);
}

static bool read_quadratic(Chain *chain, const cJSON *curve)
{
    return read_polygon(chain, curve, (const char *const[]){"v0", "v1", "v2"}, 2);
}

static bool read_cubic(Chain *chain, const cJSON *curve)
{
    return read_polygon(chain, curve, (const char *const[]){"v0", "v1", "v2", "v3"}, 3);
}

/* Point i, where past an open end three.js mirrors the next point, or in 2-D repeats the end. */
static void point_at(const Keys *points, ptrdiff_t i, bool is_closed, bool mirrors, double out[3])
{
    const ptrdiff_t count = (ptrdiff_t)points->count;
    const bool is_past_end = !is_closed && (i < 0 || i >= count);
    const ptrdiff_t end = i < 0 ? 0 : count - 1;
    const ptrdiff_t inner = i < 0 ? 1 : count - 2;
    out[2] = 0; /* if the points are flat */
    for (size_t c = 0; c < points->dimension; c++) {
        const double *x = ks_values(points, c);
        if (!is_past_end)
            out[c] = x[(i + count) % count];
        else
            out[c] = mirrors ? 2 * x[end] - x[inner] : x[end];
    }
}

/* The steps of the parameter before, across and after a segment. three.js replaces those under
 * 1e-4, whatever the unit, and so must a reader that plays as it does. */
static void find_steps(double p[4][3], double exponent, double steps[3])
{
    for (size_t k = 0; k < 3; k++) {
        const double distance = ks_norm(
            (const double[]){p[k + 1][0] - p[k][0], p[k + 1][1] - p[k][1], p[k + 1][2] - p[k][2]},
            3);
        const double step = exponent == 1 ? distance : sqrt(distance);
        steps[k] = exponent == 0 ? 1 : step;
    }
    steps[1] = steps[1] < 1e-4 ? 1 : steps[1];
    steps[0] = steps[0] < 1e-4 ? steps[1] : steps[0];
    steps[2] = steps[2] < 1e-4 ? steps[1] : steps[2];
}

/* Catmull-Rom segments, with three.js's own ends and steps. */
static bool read_through_points(Chain *chain, const cJSON *curve)
{
    const bool is_3d = !ks_is_word(ks_json_text(curve, "type", ""), "SplineCurve");
    const bool is_closed = cJSON_IsTrue(ks_json_get(curve, "closed"));
    const char *kind = is_3d ? ks_json_text(curve, "curveType", "centripetal") : "";
    double exponent = ks_is_word(kind, "centripetal") ? 0.5 : 0;
    if (ks_is_word(kind, "chordal"))
        exponent = 1;
    double tension = 0.5;
    const Keys *points = ks_json_points(chain->json, curve, "points", &(Keys){.name = ""}, 0);
    if (!points || !fit_dimension(chain, curve, points->dimension) ||
        (exponent == 0 && !ks_json_member(chain->json, curve, "tension", &tension)))
        return false;
    if (points->count < 2)
        return FAIL(chain->json->reader->report, ks_node_line(chain->json->reader, curve),
                    "this curve has one point; give it at least two");
    const ptrdiff_t segments = (ptrdiff_t)(is_closed ? points->count : points->count - 1);
    for (ptrdiff_t i = 0; i < segments; i++) {
        double p[4][3];
        double h[3];
        double inner[2][3];
        for (ptrdiff_t k = 0; k < 4; k++)
            point_at(points, i + k - 1, is_closed, is_3d, p[k]);
        find_steps(p, exponent, h);
        /* Each end's slope is that of the parabola through it and its two neighbours. */
        for (size_t end = 0; end < 2; end++)
            for (size_t c = 0; c < 3; c++) {
                const double before = (p[end + 1][c] - p[end][c]) / h[end];
                const double after = (p[end + 2][c] - p[end + 1][c]) / h[end + 1];
                const double slope =
                    2 * tension * (h[end + 1] * before + h[end] * after) / (h[end] + h[end + 1]);
                inner[end][c] = p[end + 1][c] + (end ? -1 : 1) * slope * h[1] / 3;
            }
        if (!add_point(chain, 0, 3, p[1]) || !add_point(chain, 1, 3, inner[0]) ||
            !add_point(chain, 2, 3, inner[1]) || !add_point(chain, 3, 3, p[2]))
            return false;
    }
    return true;
}

/* The signed angle that three.js sweeps. */
static double sweep_of(double start, double end, bool is_clockwise)
{
    if (fabs(end - start) < DBL_EPSILON)
        return 0;
    double sweep = fmod(end - start, 2 * PI);
    if (sweep < DBL_EPSILON)
        sweep += 2 * PI;
    if (!is_clockwise)
        return sweep;
    return sweep == 2 * PI ? -sweep : sweep - 2 * PI;
}

/* An ellipse's parameter is its angle, which no rational arc has. Over 30 degrees, the Taylor
 * polynomial of this degree is the cosine and sine to rounding. */
enum { ARC_DEGREE = 13 };

/* Bezier point j of that polynomial, for the unit circle from `angle` on through `step`. The term
 * in u^k is the one before it turned a quarter, and adds to point j with the weight C(j,k) /
 * C(n,k). */
static void arc_point(double angle, double step, size_t j, double point[2])
{
    double x = cos(angle);
    double y = sin(angle);
    point[0] = x;
    point[1] = y;
    for (size_t k = 1; k <= j; k++) {
        const double factor = step / (double)k * (double)(j - k + 1) / (double)(ARC_DEGREE - k + 1);
        const double turned_x = -y * factor;
        y = x * factor;
        x = turned_x;
        point[0] += x;
        point[1] += y;
    }
}

static bool read_ellipse(Chain *chain, const cJSON *curve)
{
    enum { X, Y, X_RADIUS, Y_RADIUS, START, END, TILT, COUNT };
    static const char *const names[COUNT] = {"aX",          "aY",        "xRadius",  "yRadius",
                                             "aStartAngle", "aEndAngle", "aRotation"};
    double v[COUNT] = {0, 0, NAN, NAN, 0, 2 * PI, 0};
    for (size_t i = 0; i < COUNT; i++)
        if (!ks_json_member(chain->json, curve, names[i], &v[i]))
            return false;
    const double sweep = sweep_of(v[START], v[END], cJSON_IsTrue(ks_json_get(curve, "aClockwise")));
    const double longest = PI / 5.99; /* a little over 30 degrees, so that a circle has 12 */
    const size_t arcs = isfinite(sweep) ? 1 + (size_t)(fabs(sweep) / longest) : 1;
    const double step = sweep / (double)arcs;
    for (size_t arc = 0; arc < arcs; arc++)
        for (size_t j = 0; j <= ARC_DEGREE; j++) {
            double point[2];
            /* An arc's last point is the next one's first, so that they meet exactly. */
            if (j < ARC_DEGREE)
                arc_point(v[START] + step * (double)arc, step, j, point);
            else
                arc_point(v[START] + step * (double)(arc + 1), step, 0, point);
            const double x = v[X_RADIUS] * point[0];
            const double y = v[Y_RADIUS] * point[1];
            if (!add_point(chain, j, ARC_DEGREE,
                           (const double[]){v[X] + x * cos(v[TILT]) - y * sin(v[TILT]),
                                            v[Y] + x * sin(v[TILT]) + y * cos(v[TILT]), 0}))
                return false;
        }
    return fit_dimension(chain, curve, 2);
}

static CurveReader read_path;

typedef struct {
    const char *type;
    CurveReader *read;
    bool is_through_points; /* its points are kept as keys */
    bool is_path;           /* it is other curves, and moves by its length */
} CurveKind;

/* NULL for an unknown type. */
static const CurveKind *kind_of(const cJSON *curve)
{
    static const CurveKind kinds[] = {
        {"LineCurve", read_line},
        {"LineCurve3", read_line},
        {"QuadraticBezierCurve", read_quadratic},
        {"QuadraticBezierCurve3", read_quadratic},
        {"CubicBezierCurve", read_cubic},
        {"CubicBezierCurve3", read_cubic},
        {"SplineCurve", read_through_points, .is_through_points = true},
        {"CatmullRomCurve3", read_through_points, .is_through_points = true},
        {"EllipseCurve", read_ellipse},
        {"ArcCurve", read_ellipse},
        {"CurvePath", read_path, .is_path = true},
        {"Path", read_path, .is_path = true},
        {"Shape", read_path, .is_path = true}};
    for (size_t i = 0; i < sizeof kinds / sizeof *kinds; i++)
        if (strcmp(ks_json_text(curve, "type", ""), kinds[i].type) == 0)
            return &kinds[i];
    return NULL;
}

static bool read_curve(Chain *chain, const cJSON *curve)
{
    const CurveKind *kind = kind_of(curve);
    if (!kind)
        return FAIL(chain->json->reader->report, ks_node_line(chain->json->reader, curve),
                    "the three.js curve '%.60s' is not known; export its points instead",
                    ks_json_text(curve, "type", ""));
    return kind->read(chain, curve);
}

static bool read_path(Chain *chain, const cJSON *path)
{
    const cJSON *curves = ks_json_get(path, "curves");
    const cJSON *holes = ks_json_get(path, "holes");
    if (!curves || !curves->child)
        return FAIL(chain->json->reader->report, ks_node_line(chain->json->reader, path),
                    "this path has no curves; add some");
    if (holes && holes->child)
        ks_guess(chain->json->reader->report, ks_node_line(chain->json->reader, holes),
                 "the shape's holes are skipped; --select /holes/0 reads the first");
    for (const cJSON *curve = curves->child; curve; curve = curve->next)
        if (!read_curve(chain, curve))
            return false;
    return true;
}

bool ks_is_three_curve(const cJSON *node)
{
    const bool is_declared =
        ks_is_word(ks_json_text(ks_json_get(node, "metadata"), "type", ""), "Curve");
    const CurveKind *kind = kind_of(node);
    return is_declared || (kind && (!kind->is_path || ks_json_get(node, "curves")));
}

/* A curve through points keeps them as its keys, so that -s can fit them another way. */
static Keys *keys_with_tangents(Pool *pool, const Chain *chain)
{
    const size_t segments = (size_t)chain->segments;
    Keys *keys = ks_keys_new(pool, "", segments + 1, chain->dimension);
    double *times = ks_doubles(pool, segments + 1);
    if (!keys || !times)
        return NULL;
    keys->fields[KEY_TIME] = times;
    for (size_t c = 0; c < keys->dimension; c++) {
        double **parts = keys->components[c].parts;
        parts[PART_VALUE] = ks_blanks(pool, keys->count);
        parts[PART_IN] = ks_blanks(pool, keys->count);
        parts[PART_OUT] = ks_blanks(pool, keys->count);
        if (!parts[PART_VALUE] || !parts[PART_IN] || !parts[PART_OUT])
            return NULL;
        for (size_t i = 0; i < segments; i++) {
            double b[4]; /* the segment's polygon */
            for (size_t j = 0; j < 4; j++)
                b[j] = chain->rows.items[(4 * i + j) * ROW + VALUES + c];
            times[i + 1] = (double)(i + 1) / chain->segments;
            parts[PART_VALUE][i] = b[0];
            parts[PART_VALUE][i + 1] = b[3];
            parts[PART_OUT][i] = 3 * chain->segments * (b[1] - b[0]);
            parts[PART_IN][i + 1] = 3 * chain->segments * (b[3] - b[2]);
        }
    }
    return ks_state_type(pool, keys, SPLINE_HERMITE) ? keys : NULL;
}

static Keys *keys_as_polygons(Pool *pool, const Chain *chain)
{
    Keys *keys = ks_keys_new(pool, "", chain->rows.count / ROW, chain->dimension);
    if (!keys || !ks_keys_fill(pool, keys, PART_VALUE, chain->rows.items + VALUES, ROW) ||
        !(keys->fields[KEY_TIME] = ks_doubles(pool, keys->count)) ||
        !(keys->fields[KEY_SEGMENT] = ks_doubles(pool, keys->count)))
        return NULL;
    for (size_t i = 0; i < keys->count; i++) {
        keys->fields[KEY_SEGMENT][i] = chain->rows.items[i * ROW + SEGMENT];
        keys->fields[KEY_TIME][i] = chain->rows.items[i * ROW + TIME] / chain->segments;
    }
    return ks_state_type(pool, keys, SPLINE_BEZIER) ? keys : NULL;
}

/* The NURBSCurve add-on: points of x, y, z and weight, with its used knots mapped to [0, 1]. */
static Keys *read_nurbs(Json *json, const cJSON *curve, ClipKeys *clip)
{
    Keys *keys = ks_json_points(json, curve, "controlPoints", &(Keys){.name = ""}, 0);
    if (!keys)
        return NULL;
    if (keys->dimension == 4) {
        keys->fields[KEY_WEIGHT] = keys->components[3].parts[PART_VALUE];
        keys->dimension = 3;
    }
    if (!ks_take_bspline(json, curve, "knots", keys))
        return NULL;
    const List *knots = &ks_file_setting(keys, OPT_KNOTS)->list;
    size_t first = 0;
    size_t last = knots->count - 1;
    if (!ks_json_index(json, curve, "startKnot", &first) ||
        !ks_json_index(json, curve, "endKnot", &last))
        return NULL;
    if (last >= knots->count || first >= last || !(knots->items[last] > knots->items[first])) {
        ks_error(json->reader->report, KS_ERROR_DATA, ks_node_line(json->reader, curve),
                 "startKnot and endKnot span no knots; export the curve again");
        return NULL;
    }
    const double start = knots->items[first];
    const double span = knots->items[last] - start;
    for (size_t i = 0; i < knots->count; i++)
        knots->items[i] = (knots->items[i] - start) / span;
    const size_t degree = (size_t)ks_file_setting(keys, OPT_DEGREE)->number;
    if (knots->count == keys->count + degree + 1) { /* otherwise the fit refuses them */
        clip->range[0] = ks_max(0, knots->items[degree]);
        clip->range[1] = ks_min(1, knots->items[keys->count]);
        clip->has_range = clip->range[0] < clip->range[1];
    }
    return keys;
}

bool ks_read_three_curve(Json *json, cJSON *node)
{
    Pool *pool = json->reader->pool;
    ClipKeys *clip = ks_open_clip(json->reader, "");
    Chain chain = {.json = json};
    if (!clip || !ks_json_load(json, node, true))
        return false;
    clip->is_shape = true;
    if (ks_json_get(node, "controlPoints"))
        return ks_clip_keys_add(pool, clip, read_nurbs(json, node, clip));
    if (!read_curve(&chain, node))
        return false;
    const CurveKind *kind = kind_of(node);
    Keys *keys =
        kind->is_through_points ? keys_with_tangents(pool, &chain) : keys_as_polygons(pool, &chain);
    if (!keys)
        return false;
    /* A path is parameterized by its length. */
    if (kind->is_path && !ks_state_switch(pool, keys, OPT_CONSTANT_SPEED))
        return false;
    if (cJSON_IsTrue(ks_json_get(node, "closed")) && !ks_state_switch(pool, keys, OPT_CLOSED))
        return false;
    return ks_clip_keys_add(pool, clip, keys);
}
