/* What must hold for any combination of features, where the curve is converted or measured. Each is
 * checked against dense samples of the same curve, whose single features other tests hold to closed
 * forms and peers. */
#include <stdlib.h>

#include "support/draw.h"

enum { DENSE = 151, MOST_COLUMNS = 32 };

static const double *row_at(Numbers rows, size_t i)
{
    return rows.cells + i * rows.columns;
}

/* How far a copy is from its source's rows. Keys cannot be empty, so where `may_fill` says so, the
 * copy may have any value in an empty cell. */
static double worst_apart(const Draw *draw, Numbers source, Numbers copy, bool may_fill)
{
    if (source.rows != copy.rows || source.columns > copy.columns)
        return INFINITY;
    double worst = 0;
    for (size_t i = 0; i < source.rows; i++) {
        double point[MOST_COLUMNS];
        for (size_t c = 0; c < source.columns; c++) {
            /* An engine adds a z to a table's x and y. */
            const size_t place = c < 3 ? c : c + copy.columns - source.columns;
            point[c] = may_fill && isnan(cell(source, i, c)) ? NAN : cell(copy, i, place);
        }
        worst = worse(worst, points_apart(draw->header, row_at(source, i), point));
    }
    return worst;
}

/* Writes the draw, reads that back, and compares their rows. */
static void expect_copy(const Draw *draw, const char *writing, double bound)
{
    /* The times are listed, since an even grid moves a row that is just before a jump onto it. */
    Text times = {0};
    for (size_t i = 0; i < DENSE; i++)
        append(&times, "%s%.6f", i ? "," : "at=",
               draw->origin + draw->start +
                   ((double)i + 0.4137) / DENSE * (draw->end - draw->start));
    const char *grid = times.text;
    const Numbers dense = drawn_rows(draw, draw->flags, grid);
    const Result written = run_drawn(draw, draw->input, format("%s %s", draw->flags, writing));
    const char *copy = written.out.text;
    if (!copy || dense.rows == 0 || strstr(written.notes, "in a way that keys cannot say"))
        return;
    const char *rows = run_drawn(draw, copy, format("%s digits=exact", grid)).out.text;
    const double worst = rows ? worst_apart(draw, dense, numbers_of(rows), true) : 0;
    cr_expect_leq(worst, bound, "%s is %g off: %s", writing, worst, draw->name);
}

Test(combinations, exports_sample_as_their_source)
{
    FOR_EACH_DRAW (d) {
        expect_copy(&d, "emit=keys tolerance=1e-4 digits=exact", 1e-4);
        if (!d.is_model)
            expect_copy(&d, "emit=bezier tolerance=1e-4 digits=exact", 1e-4);
    }
}

/* The bound is wider than the tolerance, since the keys' times become float32. */
Test(combinations, clips_for_engines_sample_as_their_source)
{
    FOR_EACH_DRAW (d)
        if (d.origin == 0)
            expect_copy(&d,
                        d.is_model ? "format=gltf tolerance=0.01" : "format=three tolerance=0.01",
                        0.013);
}

/* The point at time t on the line between two rows. It is empty if either is. */
static void point_between(Numbers rows, size_t k, double t, double point[MOST_COLUMNS])
{
    const double h = cell(rows, k + 1, 0) - cell(rows, k, 0);
    const double share = h > 0 ? (t - cell(rows, k, 0)) / h : 0;
    for (size_t c = 0; c < rows.columns; c++)
        point[c] = cell(rows, k, c) + share * (cell(rows, k + 1, c) - cell(rows, k, c));
}

Test(combinations, tolerance_holds)
{
    FOR_EACH_DRAW (d) {
        /* An extended squad soon whirls round, and a blend of two flips thousands of times. */
        const bool whirls = strstr(d.header, ",qx") && strstr(d.fit, "extend spline=cubic");
        const double margin = whirls ? 0.05 : 0.7;
        const Numbers dense = drawn_rows(&d, d.flags, dense_rows(&d, margin, DENSE));
        const Numbers rows =
            drawn_rows(&d, d.flags, format("%s tolerance=0.01", drawn_range(&d, margin)));
        double worst = 0;
        size_t k = 0;
        for (size_t i = 0; rows.rows > 0 && i < dense.rows; i++) {
            const double t = cell(dense, i, 0);
            while (k + 2 < rows.rows && cell(rows, k + 1, 0) <= t)
                k++;
            double point[MOST_COLUMNS];
            point_between(rows, k, t, point);
            double apart = points_apart(d.header, point, row_at(dense, i));
            /* This test's own doubles round times near the origin. */
            const double h = cell(rows, k + 1, 0) - cell(rows, k, 0);
            if (d.origin > 0 && h > 0 && apart > 0.01)
                apart -= 5e-7 / h * points_apart(d.header, row_at(rows, k), row_at(rows, k + 1));
            worst = worse(worst, apart);
        }
        cr_expect_leq(worst, 0.01, "%g off: %s", worst, d.name);
    }
}

Test(combinations, reduce_holds_outside_the_keys_too)
{
    FOR_EACH_DRAW (d) {
        const char *reduce = d.seed % 2 ? "reduce=0.02" : "reduce=0.02 reduce-to=linear";
        const Result reduced =
            run_drawn(&d, d.input,
                      format("%s %s %s digits=exact", d.flags, reduce, dense_rows(&d, 0.7, DENSE)));
        if (!reduced.out.text || strstr(reduced.notes, "holds only between"))
            continue;
        const double worst = worst_apart(&d, drawn_rows(&d, d.flags, dense_rows(&d, 0.7, DENSE)),
                                         numbers_of(reduced.out.text), false);
        cr_expect_leq(worst, 0.02, "%g off with %s: %s", worst, reduce, d.name);
    }
}

/* An object that faces along a path turns round at once at a cusp, which is no break. */
static bool may_turn_round(const Draw *draw)
{
    return strstr(draw->flags, "orient") != NULL;
}

/* The least and greatest number in a column, whose empty cells do not count. */
static void find_extremes(Numbers rows, size_t column, double extremes[2])
{
    extremes[0] = INFINITY;
    extremes[1] = -INFINITY;
    for (size_t i = 0; i < rows.rows; i++) {
        extremes[0] = fmin(extremes[0], cell(rows, i, column));
        extremes[1] = fmax(extremes[1], cell(rows, i, column));
    }
}

Test(combinations, bounds_hold_the_samples_closely)
{
    enum { MIN_COLUMN = 8, MAX_COLUMN };
    FOR_EACH_DRAW (d) {
        if (!is_thorough(&d) || may_turn_round(&d))
            continue;
        const Numbers dense = drawn_rows(&d, d.flags, dense_rows(&d, 0.3, 4001));
        const Numbers info = drawn_rows(&d, d.flags, format("%s emit=info", drawn_range(&d, 0.3)));
        for (size_t c = 1; c < dense.columns && info.rows > 0; c++) {
            const double least = cell(info, c - 1, MIN_COLUMN);
            const double greatest = cell(info, c - 1, MAX_COLUMN);
            double seen[2];
            find_extremes(dense, c, seen);
            const double size = 1 + seen[1] - seen[0];
            if (!isfinite(size)) /* it is empty throughout */
                continue;
            cr_expect(least <= seen[0] + 1e-9 * size && greatest >= seen[1] - 1e-9 * size,
                      "%g to %g misses %g to %g: %s", least, greatest, seen[0], seen[1], d.name);
            /* A key with empty cells on both sides is a value that no row meets. */
            const bool has_lone_keys = strstr(d.fit, "empty") || strstr(d.fit, "max-gap");
            cr_expect(has_lone_keys || greatest - least <= 1.2 * size,
                      "%g to %g is looser than %g to %g: %s", least, greatest, seen[0], seen[1],
                      d.name);
        }
    }
}

/* Whether -e joints has a jump or a corner from one time to another. */
static bool lists_joint(const char *joints, double from, double to)
{
    for (const char *line = strchr(joints, '\n') + 1; *line; line = strchr(line, '\n') + 1) {
        char *end;
        const double t =
            strtod(strncmp(joints, "track", 5) == 0 ? strchr(line, ',') + 1 : line, &end);
        const bool is_smooth = strncmp(end, ",C1", 3) == 0 || strncmp(end, ",C2", 3) == 0;
        if (t >= from && t <= to && !is_smooth)
            return true;
    }
    return false;
}

/* Whether the trapezoid of a column's tangents is not the step from row i to the next. */
static bool misses_next_row(Numbers rows, size_t i, size_t column, double h)
{
    const size_t tangents = column + rows.columns / 2;
    const double earlier = cell(rows, i > 0 ? i - 1 : 0, tangents);
    const double slope = cell(rows, i, tangents);
    const double later = cell(rows, i + 1, tangents);
    const double step = cell(rows, i + 1, column) - cell(rows, i, column);
    const double allowed = fabs(later - slope) + fabs(slope - earlier) + 0.02 * (1 + fabs(slope));
    return fabs(step - h * (slope + later) / 2) > h * allowed; /* false if a cell is empty */
}

Test(combinations, tangents_lead_from_row_to_row_except_at_joints)
{
    enum { ROWS = 10001 };
    FOR_EACH_DRAW (d) {
        if (!is_thorough(&d) || may_turn_round(&d))
            continue;
        const Numbers rows =
            drawn_rows(&d, d.flags, format("%s emit=points,tangents", dense_rows(&d, 0.3, ROWS)));
        const char *joints =
            run_drawn(&d, d.input, format("%s %s emit=joints", d.flags, drawn_range(&d, 0.3)))
                .out.text;
        if (rows.rows == 0 || !joints)
            continue;
        const double h = (cell(rows, ROWS - 1, 0) - cell(rows, 0, 0)) / (ROWS - 1);
        size_t unexplained = 0;
        double where = 0;
        for (size_t i = 0; i + 1 < ROWS; i++)
            for (size_t c = 1; c <= rows.columns / 2; c++) {
                const double t = cell(rows, i, 0);
                if (misses_next_row(rows, i, c, h) && !lists_joint(joints, t - h, t + 2 * h)) {
                    unexplained++;
                    where = t;
                }
            }
        cr_expect_eq(unexplained, 0, "%zu steps, as at %.6f: %s", unexplained, where, d.name);
    }
}

#define HAIR 0x1p-15

/* Rows at some times that are no round ones, each with a row a hair before it and one after. */
static Numbers rows_in_threes(const Draw *draw, const char *emit)
{
    const double span = draw->end - draw->start;
    uint64_t seed = draw->seed;
    Text list = {0};
    for (size_t i = 0; i < 12; i++) {
        const double t =
            draw->origin + random_between(&seed, draw->start - 0.7 * span, draw->end + 0.7 * span);
        append(&list, "%s%.17g,%.17g,%.17g", i ? "," : "", t - HAIR, t, t + HAIR);
    }
    return drawn_rows(draw, draw->flags, format("emit=%s at=%s", emit, list.text));
}

/* Some columns from `slopes` on must be the derivatives of those from the first on. Near a corner
 * or a jump, the slopes to either side disagree, and so allow more. */
static void expect_slopes(const Draw *draw, Numbers rows, size_t slopes, size_t count)
{
    for (size_t i = 1; i < rows.rows; i += 3)
        for (size_t c = 0; c < count; c++) {
            const double before = (cell(rows, i, 1 + c) - cell(rows, i - 1, 1 + c)) / HAIR;
            const double after = (cell(rows, i + 1, 1 + c) - cell(rows, i, 1 + c)) / HAIR;
            const double given = cell(rows, i, slopes + c);
            const double allowed = 2 * fabs(after - before) + 0.01 * (1 + fabs(given));
            if (fabs(given - (before + after) / 2) > allowed) {
                cr_expect_fail("%g for a slope of %g at %.6f: %s", given, after, cell(rows, i, 0),
                               draw->name);
                return;
            }
        }
}

Test(combinations, a_tangent_is_the_slope_of_the_points)
{
    FOR_EACH_DRAW (d) {
        const Numbers rows = rows_in_threes(&d, "points,tangents");
        expect_slopes(&d, rows, 1 + rows.columns / 2, rows.columns / 2);
    }
}

/* Then its first two columns are of a position, and so are its first two integrals. */
static bool has_integrals(const Draw *draw)
{
    return strncmp(strchr(draw->header, ','), ",qx", 3) != 0;
}

Test(combinations, a_point_is_the_slope_of_the_integral)
{
    FOR_EACH_DRAW (d) {
        if (!has_integrals(&d))
            continue;
        const Numbers rows = rows_in_threes(&d, "integral,points");
        expect_slopes(&d, rows, rows.columns - occurrences(d.header, ","), 2);
    }
}

/* The sum of a column's points from row to row, with how far from the integral that may be. */
typedef struct {
    double sum, doubt;
} Area;

static void add_trapezoid(Numbers rows, size_t i, size_t column, Area *area)
{
    const double h = cell(rows, i, 0) - cell(rows, i - 1, 0);
    const double from = isnan(cell(rows, i - 1, column)) ? 0 : cell(rows, i - 1, column);
    const double to = isnan(cell(rows, i, column)) ? 0 : cell(rows, i, column);
    area->sum += h * (from + to) / 2;
    area->doubt += h * fabs(to - from);
}

/* An integral has no value in a gap, and goes on after it from where it was. */
static double worst_integral(Numbers rows, size_t points, size_t integrals)
{
    Area area = {NAN, 0.02};
    double worst = 0;
    for (size_t i = 0; i < rows.rows; i++) {
        if (isnan(area.sum)) {
            area.sum = cell(rows, i, integrals);
            continue;
        }
        add_trapezoid(rows, i, points, &area);
        worst = fmax(worst, fabs(cell(rows, i, integrals) - area.sum) / area.doubt);
    }
    return worst;
}

Test(combinations, an_integral_is_the_sum_of_the_points)
{
    FOR_EACH_DRAW (d) {
        if (!is_thorough(&d) || !has_integrals(&d))
            continue;
        const size_t columns = occurrences(d.header, ",") + 1;
        const Numbers rows =
            drawn_rows(&d, d.flags, format("%s emit=points,integral", dense_rows(&d, 0.7, 1501)));
        for (size_t c = 0; c < 2 && rows.rows > 0; c++)
            cr_expect_leq(worst_integral(rows, 1 + c, columns + c), 1, "the integral is off: %s",
                          d.name);
    }
}
