/* What must hold for any combination of features. Each is checked against dense samples of the
 * same curve, whose single features other tests hold to closed forms and peers. */
#include <stdlib.h>

#include "support/draw.h"
#include "support/zoo.h"

enum { DENSE = 401 };

/* Rows of a draw with more flags. There are none if `extend` meets a pole in their range. */
static Numbers rows_of(const Draw *draw, const char *flags)
{
    const Result result = run(draw->input, format("%s %s digits=exact", draw->flags, flags));
    if (strstr(result.error, "the weight reaches zero"))
        return (Numbers){0};
    cr_assert_eq(result.status, KS_OK, "%s with %s: %s", result.error, flags, draw->name);
    return numbers_of(result.out.text);
}

/* The distance in each track: a sparse table has two. */
static double apart(const Draw *draw, const double *a, const double *b, size_t columns)
{
    if (draw->is_rotation)
        return row_distance(a, b, columns, true);
    double worst = 0;
    for (size_t c = 1; c < columns && c < 3; c++)
        worst = worse(worst, fabs(a[c] - b[c]));
    return worst;
}

static double worst_apart(const Draw *draw, Numbers a, Numbers b)
{
    double worst = a.rows == b.rows ? 0 : INFINITY;
    for (size_t i = 0; i < a.rows && i < b.rows; i++)
        worst =
            worse(worst, apart(draw, a.cells + i * a.columns, b.cells + i * b.columns, a.columns));
    return worst;
}

Test(combinations, exports_sample_as_their_source)
{
    Draw d;
    FOR_EACH_DRAW(d)
    {
        const char *grid = dense_rows(&d, 0, DENSE);
        const Numbers dense = rows_of(&d, grid);
        for (int is_bezier = 0; is_bezier < 2; is_bezier++) {
            const char *export = output(d.input, format("%s emit=%s tolerance=1e-4 digits=exact",
                                                        d.flags, is_bezier ? "bezier" : "keys"));
            const double worst = worst_apart(&d, dense, sample(export, grid));
            cr_expect_leq(worst, 1e-4, "%s is %g off: %s", is_bezier ? "bezier" : "keys", worst,
                          d.name);
        }
    }
}

Test(combinations, tolerance_holds)
{
    Draw d;
    FOR_EACH_DRAW(d)
    {
        const char *range = dense_rows(&d, 0.7, DENSE);
        const Numbers dense = rows_of(&d, range);
        const Numbers rows = rows_of(
            &d, format("%.*s tolerance=0.01", (int)(strstr(range, " samples") - range), range));
        double worst = 0;
        for (size_t i = 0, k = 0; i < dense.rows; i++) {
            const double t = cell(dense, i, 0);
            while (k + 2 < rows.rows && cell(rows, k + 1, 0) <= t)
                k++;
            const double h = cell(rows, k + 1, 0) - cell(rows, k, 0);
            double point[5] = {0};
            for (size_t c = 1; c < rows.columns; c++)
                point[c] = cell(rows, k, c) + (h > 0 ? (t - cell(rows, k, 0)) / h : 0) *
                                                  (cell(rows, k + 1, c) - cell(rows, k, c));
            /* This test's own doubles round times near the origin. */
            const double blur = d.origin > 0 && h > 0
                                    ? 5e-7 / h *
                                          apart(&d, rows.cells + k * rows.columns,
                                                rows.cells + (k + 1) * rows.columns, rows.columns)
                                    : 0;
            worst = worse(worst,
                          apart(&d, point, dense.cells + i * dense.columns, dense.columns) - blur);
        }
        cr_expect_leq(worst, 0.01, "%g off: %s", worst, d.name);
    }
}

Test(combinations, reduce_holds_outside_the_keys_too)
{
    Draw d;
    FOR_EACH_DRAW(d)
    {
        const char *reduce = draw_seed % 2 ? "reduce=0.02" : "reduce=0.02 reduce-to=linear";
        const bool is_warned = strstr(run(d.input, format("%s %s", d.flags, reduce)).notes,
                                      "holds only between") != NULL;
        const char *grid = dense_rows(&d, is_warned ? 0 : 0.7, DENSE);
        const double worst =
            worst_apart(&d, rows_of(&d, grid), rows_of(&d, format("%s %s", reduce, grid)));
        const bool is_sparse_extended = is_warned && strstr(d.input, ",\n");
        cr_expect(worst <= 0.02 || is_sparse_extended, "%g off with %s: %s", worst, reduce, d.name);
    }
}

Test(combinations, bounds_hold_the_samples_closely)
{
    Draw d;
    FOR_EACH_DRAW(d)
    {
        /* Past its ends, a blend of rotations may jump where it has no break. */
        const bool may_jump = d.is_rotation && strstr(d.flags, "extend blend");
        const char *range = dense_rows(&d, may_jump ? 0 : 0.3, 4001);
        const Numbers dense = rows_of(&d, range);
        if (dense.rows == 0)
            continue;
        const char *line = output(d.input, format("%s %.*s emit=info digits=exact", d.flags,
                                                  (int)(strstr(range, " samples") - range), range));
        for (size_t c = 1; c < dense.columns; c++) {
            line = strchr(line, '\n') + 1;
            for (int comma = 0; comma < 8; comma++)
                line = strchr(line, ',') + 1;
            const double bounds[] = {strtod(line, NULL), strtod(strchr(line, ',') + 1, NULL)};
            double seen[] = {INFINITY, -INFINITY};
            for (size_t i = 0; i < dense.rows; i++) {
                seen[0] = -worse(-seen[0], -cell(dense, i, c));
                seen[1] = worse(seen[1], cell(dense, i, c));
            }
            const double size = 1 + seen[1] - seen[0];
            cr_expect(bounds[0] <= seen[0] + 1e-9 * size && bounds[1] >= seen[1] - 1e-9 * size,
                      "%g to %g misses %g to %g: %s", bounds[0], bounds[1], seen[0], seen[1],
                      d.name);
            cr_expect(bounds[1] - bounds[0] <= 1.2 * size, "%g to %g is loose: %s", bounds[0],
                      bounds[1], d.name);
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
        if (t >= from && t <= to && (end[1] == 'n' || end[1] == 'G' || end[2] == '0'))
            return true;
    }
    return false;
}

/* The trapezoid of the tangents is the step between close rows, unless a joint lies between. */
Test(combinations, tangents_lead_from_row_to_row_except_at_joints)
{
    enum { ROWS = 20001 };
    Draw d;
    FOR_EACH_DRAW(d)
    {
        const char *range = dense_rows(&d, 0, ROWS);
        const Numbers rows = rows_of(&d, format("%s emit=points,tangents", range));
        const char *joints =
            output(d.input, format("%s %.*s emit=joints", d.flags,
                                   (int)(strstr(range, " samples") - range), range));
        const size_t width = rows.columns / 2;
        const double h = (cell(rows, ROWS - 1, 0) - cell(rows, 0, 0)) / (ROWS - 1);
        size_t unexplained = 0;
        double where = 0;
        for (size_t i = 0; i + 1 < ROWS; i++)
            for (size_t c = 1; c <= width; c++) {
                const double slopes[] = {cell(rows, i, c + width), cell(rows, i + 1, c + width)};
                const double miss =
                    fabs(cell(rows, i + 1, c) - cell(rows, i, c) - h * (slopes[0] + slopes[1]) / 2);
                const double earlier = cell(rows, i - (i > 0), c + width);
                const double allowed =
                    h * (fabs(slopes[1] - slopes[0]) + fabs(slopes[0] - earlier) +
                         0.02 * (1 + fabs(slopes[0])));
                if (!(miss <= allowed) &&
                    !lists_joint(joints, cell(rows, i, 0) - h, cell(rows, i + 1, 0) + h)) {
                    unexplained++;
                    where = cell(rows, i, 0);
                }
            }
        cr_expect_eq(unexplained, 0, "%zu steps, as at %.6f: %s", unexplained, where, d.name);
    }
}
