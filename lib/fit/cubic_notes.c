/* Notes for users who did not choose the cubic, where it does what they would not expect. */
#include <stdlib.h>

#include "fit/run.h"

/* What one component does: the range of its keys, and of its control points. */
typedef struct {
    double keys[2], hull[2];
    bool has_equal_keys; /* next to each other */
} Extent;

typedef enum { SWING_PAST_ALL_KEYS, SWING_BETWEEN_EQUAL_KEYS, SWING_IN_OUTAGE } SwingKind;

/* Where the curve goes further from its keys than a user would expect. */
typedef struct {
    double size; /* how far it goes past the two keys of its segment; 0 if there is no swing */
    SwingKind kind;
    size_t component, segment;
    double value;   /* the furthest that it reaches */
    double keys[2]; /* the range of its component's keys */
} Swing;

typedef struct {
    const Fit *fit;
    double usual_step; /* between keys; infinite where no step is long enough to be an outage */
    double track_span; /* the largest range of any component's keys; 0 until it is needed */
    Swing worst;
} SwingSearch;

/* An outage is so many usual steps long, or more. */
enum { OUTAGE_STEPS = 8 };

/* The range of a cubic segment, less its first point. */
static void find_range(const double *points, double range[2])
{
    range[0] = range[1] = 0;
    ks_bezier_range((const double[]){0, points[1], points[2], points[3] - points[0]}, 3, range);
}

/* Whether a segment is the cubic's own, and not a gap, or a step or a line that its key asked for.
 */
static bool is_fitted(const Fit *fit, size_t segment)
{
    const Keys *keys = fit->keys;
    return ks_style_after(keys, segment).mode == MODE_UNSAID && !keys->eases_warp_lines &&
           !ks_ends_run(fit, segment);
}

/* The hull of the control points is a cheap bound, which spares most curves an exact search. It is
 * not inlined, because its ranges would then be kept in memory, at over twice the cost. */
__attribute__((noinline)) static Extent find_extent(const Keys *keys, const double *points)
{
    Extent extent = {{points[0], points[0]}, {points[0], points[0]}};
    for (size_t i = 0; i + 1 < keys->count; i++, points += 3) {
        ks_include(extent.keys, points[3]);
        extent.hull[0] = ks_min(extent.hull[0], points[0] + ks_min(points[1], points[2]));
        extent.hull[1] = ks_max(extent.hull[1], points[0] + ks_max(points[1], points[2]));
        extent.has_equal_keys |= points[3] == points[0];
    }
    return extent;
}

/* The median of some of the steps between keys, if another step is far longer; otherwise infinity.
 */
static double find_usual_step(const Fit *fit)
{
    enum { TRIED = 63, LEAST_STEPS = 5 };
    const double *t = fit->keys->fields[KEY_TIME];
    const size_t count = fit->keys->count - 1;
    if (!fit->is_timed || count < LEAST_STEPS)
        return INFINITY;
    double steps[TRIED];
    const size_t tried = ks_fewer(count, TRIED);
    for (size_t k = 0; k < tried; k++) {
        const size_t i = k * count / tried;
        steps[k] = t[i + 1] - t[i];
    }
    qsort(steps, tried, sizeof *steps, ks_compare_doubles);
    const double median = steps[tried / 2];
    for (size_t i = 0; median > 0 && i < count; i++)
        if (t[i + 1] - t[i] >= OUTAGE_STEPS * median)
            return median;
    return INFINITY;
}

/* Judges one segment, whose control points start at `points`. */
static void try_segment(SwingSearch *search, Swing swing, const double *points)
{
    const Fit *fit = search->fit;
    const double *t = fit->keys->fields[KEY_TIME] + swing.segment;
    const double span = swing.keys[1] - swing.keys[0];
    const double rise = points[3] - points[0];
    double range[2];
    find_range(points, range);
    const double below = ks_min(rise, 0) - range[0];
    const double above = range[1] - ks_max(rise, 0);
    swing.size = ks_max(below, above);
    swing.value = points[0] + (below > above ? range[0] : range[1]);
    /* A component that hardly moves beside the others may do as it likes. */
    if (swing.size <= ks_max(search->worst.size, 0.01 * search->track_span))
        return;
    if (t[1] - t[0] >= OUTAGE_STEPS * search->usual_step && swing.size > 0.25 * span)
        swing.kind = SWING_IN_OUTAGE;
    else if (swing.value < swing.keys[0] - span || swing.value > swing.keys[1] + span)
        swing.kind = SWING_PAST_ALL_KEYS;
    else if (fit->is_timed && rise == 0 && swing.size > 0.05 * span)
        swing.kind = SWING_BETWEEN_EQUAL_KEYS;
    else
        return;
    if (is_fitted(fit, swing.segment))
        search->worst = swing;
}

static double find_track_span(const Keys *keys, const ks_curve *curve)
{
    double span = 0;
    for (size_t c = 0; c < curve->dimension; c++) {
        const Extent extent = find_extent(keys, ks_points(curve, c));
        span = ks_max(span, extent.keys[1] - extent.keys[0]);
    }
    return span;
}

static void try_component(SwingSearch *search, const ks_curve *curve, size_t c)
{
    const Keys *keys = search->fit->keys;
    const double *t = keys->fields[KEY_TIME];
    const double *points = ks_points(curve, c);
    const Extent extent = find_extent(keys, points);
    const double span = extent.keys[1] - extent.keys[0];
    const bool may_pass_keys =
        extent.hull[0] < extent.keys[0] - span || extent.hull[1] > extent.keys[1] + span;
    if (span == 0 || !(may_pass_keys || extent.has_equal_keys || isfinite(search->usual_step)))
        return;
    if (search->track_span == 0)
        search->track_span = find_track_span(keys, curve);
    Swing swing = {.component = c, .keys = {extent.keys[0], extent.keys[1]}};
    for (size_t i = 0; i + 1 < keys->count; i++, points += 3) {
        const bool is_outage = t[i + 1] - t[i] >= OUTAGE_STEPS * search->usual_step;
        swing.segment = i;
        if (may_pass_keys || is_outage || points[3] == points[0])
            try_segment(search, swing, points);
    }
}

static void note_swing(const SwingSearch *search)
{
    static const char kind[] = "a cubic's swing";
    const Swing *swing = &search->worst;
    ks_report *report = search->fit->report;
    const Keys *keys = search->fit->keys;
    const bool is_whole_track = keys->dimension == 1 && *keys->name;
    const char *name = is_whole_track ? keys->name : keys->components[swing->component].name;
    const size_t line = ks_key_line(keys, swing->segment);
    const double weight = swing->size / search->track_span;
    const Shown value = ks_show_briefly(swing->value);
    const Shown least = ks_show_briefly(swing->keys[0]);
    const Shown greatest = ks_show_briefly(swing->keys[1]);
    if (swing->kind == SWING_IN_OUTAGE)
        ks_guess_worst(report, kind, weight, line,
                       "in the long gap after this key the cubic takes %s to %s, though its keys "
                       "are from %s to %s; --max-gap %s leaves such gaps empty, -s pchip stays "
                       "within the keys, and -s cubic keeps this",
                       name, value.text, least.text, greatest.text,
                       ks_show_duration(5 * search->usual_step, report->in_seconds).text);
    else if (swing->kind == SWING_PAST_ALL_KEYS)
        ks_guess_worst(report, kind, weight, line,
                       "after this key the cubic takes %s to %s, though its keys are from %s to "
                       "%s; -s pchip stays within them, and -s cubic keeps this",
                       name, value.text, least.text, greatest.text);
    else
        ks_guess_worst(report, kind, weight, line,
                       "the cubic swings %s by %s between this key and the next, which are equal; "
                       "-s pchip holds still there, and -s cubic keeps this",
                       name, ks_show_briefly(swing->size).text);
}

void ks_note_surprises(const Fit *fit, const ks_curve *curve)
{
    const Keys *keys = fit->keys;
    const bool has_eases = ks_keys_have_eases(keys) || fit->options->is_file_ease;
    if (has_eases && !keys->eases_warp_lines && keys->count > 2)
        ks_note(fit->report, 0,
                "the eases warp a cubic through all the keys; -s linear makes them warp lines, as "
                "tweening libraries do, and -s cubic keeps this");
    SwingSearch search = {fit, find_usual_step(fit)};
    for (size_t c = 0; c < curve->dimension; c++)
        try_component(&search, curve, c);
    if (search.worst.size > 0)
        note_swing(&search);
}
