/* What must hold for any combination of features, where its times change or are said another way.
 */
#include "support/draw.h"

enum { ROWS = 61 };

/* The largest distance between rows, as a share of their size. `b` may be in the opposite order. */
static double rows_apart(const Draw *draw, Numbers a, Numbers b, bool is_reversed)
{
    if (a.rows == 0 || b.rows == 0) /* it was rightly refused */
        return 0;
    double worst = a.rows == b.rows && a.columns == b.columns ? 0 : INFINITY;
    for (size_t i = 0; i < a.rows && isfinite(worst); i++) {
        const double *own = a.cells + i * a.columns;
        const double *other = b.cells + (is_reversed ? b.rows - 1 - i : i) * b.columns;
        double size = 1;
        for (size_t c = 1; c < a.columns; c++)
            size = fmax(size, fabs(own[c]));
        worst = worse(worst, points_apart(draw->header, own, other) / size);
    }
    return worst;
}

/* The range of a draw before it is retimed, less its origin. False if it is rightly refused. */
static bool find_range(const Draw *draw, const char *flags, double range[2])
{
    const Numbers ends = drawn_rows(draw, flags, "samples=2");
    for (size_t i = 0; i < ends.rows; i++)
        range[i] = cell(ends, i, 0);
    return ends.rows == 2;
}

/* Rows at no round times, from a share of the range before it to a share after it. They are in
 * 65536ths, so that large times hold them exactly. */
static const char *rows_about(const double range[2], double before, double after)
{
    const double span = range[1] - range[0];
    return format("from=%.16f to=%.16f samples=%d",
                  range[0] - (2 * round(before * span * 32768) + 1) / 65536,
                  range[1] + (2 * round(after * span * 32768) + 1) / 65536, ROWS);
}

Test(combinations, playing_backwards_only_mirrors)
{
    FOR_EACH_DRAW (d) {
        double range[2];
        if (!find_range(&d, d.shape, range))
            continue;
        const Numbers own = drawn_rows(&d, d.shape, rows_about(range, 0.7131, 0.5377));
        const Numbers back =
            drawn_rows(&d, d.shape, format("speed=-1 %s", rows_about(range, 0.5377, 0.7131)));
        const double apart = rows_apart(&d, own, back, true);
        cr_expect_leq(apart, 1e-6, "%g apart: %s", apart, d.name);
    }
}

/* Which cells are empty, at every tick that a key can be on, is the same both ways. */
Test(combinations, playing_backwards_keeps_the_keys_beside_gaps)
{
    FOR_EACH_DRAW (d) {
        if (!strstr(d.shape, "max-gap") || strstr(d.shape, "blend"))
            continue;
        const Numbers own = drawn_rows(&d, d.shape, "fps=320");
        const Numbers back = drawn_rows(&d, d.shape, "fps=320 speed=-1");
        size_t differing = own.rows == back.rows ? 0 : 1;
        for (size_t i = 0; i < own.rows && i < back.rows; i++)
            for (size_t c = 1; c < own.columns; c++)
                differing += !isnan(cell(own, i, c)) != !isnan(cell(back, back.rows - 1 - i, c));
        cr_expect_eq(differing, 0, "%zu cells differ: %s", differing, d.name);
    }
}

/* Keys hold no gaps, and a document no more than its range. */
Test(combinations, reversing_twice_changes_nothing)
{
    FOR_EACH_DRAW (d) {
        double range[2];
        if (strstr(d.shape, "max-gap") || !find_range(&d, d.shape, range))
            continue;
        const char *rows = rows_about(range, -0.0131, -0.0077);
        const char *back =
            run_drawn(&d, d.input,
                      format("%s speed=-1 emit=keys tolerance=1e-4 from=%.6f to=%.6f digits=exact",
                             d.shape, range[0], range[1]))
                .out.text;
        if (!back || strstr(d.shape, "empty"))
            continue;
        const double apart = rows_apart(&d, drawn_rows(&d, d.shape, rows),
                                        sample(back, format("speed=-1 %s", rows)), false);
        cr_expect_leq(apart, 1e-4, "%g apart: %s", apart, d.name);
    }
}

/* The rows are on every tenth, and so on jumps, seams and the ends of gaps. */
Test(combinations, a_shift_in_time_only_shifts)
{
    FOR_EACH_DRAW (d) {
        double range[2];
        /* An eased path may take its first step in less time than a later start can hold. */
        const bool steps_at_once = strstr(d.shape, "expo") && strstr(d.shape, "constant-speed");
        if (steps_at_once || !find_range(&d, d.shape, range))
            continue;
        const Numbers own = drawn_rows(
            &d, d.shape, format("from=%.6f to=%.6f step=0.1", range[0] - 6, range[0] + 18));
        const Numbers moved = drawn_rows(&d, d.shape, "start=7.3 from=1.3 to=25.3 step=0.1");
        const double apart = rows_apart(&d, own, moved, false);
        cr_expect_leq(apart, 1e-6, "%g apart: %s", apart, d.name);
    }
}

Test(combinations, a_cut_plays_as_that_part_of_its_source)
{
    FOR_EACH_DRAW (d) {
        double range[2];
        if (!find_range(&d, d.fit, range))
            continue;
        uint64_t seed = d.seed;
        const double span = range[1] - range[0];
        const double from = range[0] + round(random_between(&seed, -0.6, 0.4) * span * 8) / 8;
        const double length = round(random_between(&seed, 0.7, 2) * span * 8) / 8;
        const Numbers own =
            drawn_rows(&d, d.fit, rows_about((double[]){from, from + length}, -0.0131, -0.0077));
        const Numbers cut = drawn_rows(&d, d.fit,
                                       format("cut=%.6f..%.6f %s", from, from + length,
                                              rows_about((double[]){0, length}, -0.0131, -0.0077)));
        Draw fitted = d;
        fitted.header = run_drawn(&d, d.input, format("%s samples=1", d.fit)).out.text;
        fitted.header = format("%.*s", (int)strcspn(fitted.header, "\n"), fitted.header);
        const double apart = rows_apart(&fitted, own, cut, false);
        cr_expect_leq(apart, 1e-6, "%g apart from %f for %g: %s", apart, from, length, d.name);
    }
}

Test(combinations, roles_give_the_curve_of_the_usual_names)
{
    FOR_EACH_DRAW (d) {
        if (!d.roles)
            continue;
        const char *rows = dense_rows(&d, 0.7, ROWS);
        const Numbers by_roles = drawn_rows(&d, d.flags, rows);
        Draw usual = d;
        usual.input = d.usual_input;
        const Numbers by_names = drawn_rows(&usual, replaced(d.flags, d.roles, ""), rows);
        cr_expect_eq(rows_apart(&d, by_roles, by_names, false), 0, "they differ: %s", d.name);
    }
}
