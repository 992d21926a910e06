/* Notes for users who did not choose the cubic, where it does what they would not expect. */
#include "fit/run.h"

/* What one component does: the range of its keys, and of its control points. */
typedef struct {
    double keys[2], hull[2];
    bool has_equal_keys; /* next to each other */
} Extent;

/* The range of a cubic segment, less its first point. */
static void find_range(const double *points, double range[2])
{
    range[0] = range[1] = 0;
    ks_bezier_range((const double[]){0, points[1], points[2], points[3] - points[0]}, 3, range);
}

/* Whether a segment is the cubic's own, and not a step or a line that its key asked for. */
static bool is_fitted(const Keys *keys, size_t segment)
{
    return ks_style_after(keys, segment).mode == MODE_UNSAID && !keys->eases_warp_lines;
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

/* Notes the first segment that leaves the keys' range by more than that range. */
static bool note_overshoot(const Fit *fit, size_t c, const double *points, const Extent *extent)
{
    const Keys *keys = fit->keys;
    const double span = extent->keys[1] - extent->keys[0];
    const double low = extent->keys[0] - span;
    const double high = extent->keys[1] + span;
    if (span == 0 || (extent->hull[0] >= low && extent->hull[1] <= high))
        return false;
    for (size_t i = 0; i + 1 < keys->count; i++, points += 3) {
        double range[2];
        find_range(points, range);
        const bool is_low = points[0] + range[0] < low;
        if (is_fitted(keys, i) && (is_low || points[0] + range[1] > high)) {
            ks_guess(fit->report, ks_key_line(keys, i),
                     "after this key the cubic takes %s to %s, though its keys are from %s to %s; "
                     "-s pchip stays within them, and -s cubic keeps this",
                     keys->components[c].name, ks_show_briefly(points[0] + range[!is_low]).text,
                     ks_show_briefly(extent->keys[0]).text, ks_show_briefly(extent->keys[1]).text);
            return true;
        }
    }
    return false;
}

/* Notes the largest move between two equal keys, if it is over a twentieth of the keys' range. */
static bool note_swing(const Fit *fit, size_t c, const double *points, const Extent *extent)
{
    const Keys *keys = fit->keys;
    const double span = extent->keys[1] - extent->keys[0];
    if (!fit->is_timed || span == 0 || !extent->has_equal_keys)
        return false;
    double swing = 0;
    size_t swinger = 0;
    for (size_t i = 0; i + 1 < keys->count; i++, points += 3) {
        if (points[3] != points[0] || !is_fitted(keys, i))
            continue;
        double range[2];
        find_range(points, range);
        if (ks_max(-range[0], range[1]) > swing) {
            swing = ks_max(-range[0], range[1]);
            swinger = i;
        }
    }
    if (swing <= 0.05 * span)
        return false;
    ks_guess(fit->report, ks_key_line(keys, swinger),
             "the cubic swings %s by %s between this key and the next, which are equal; -s "
             "pchip holds still there, and -s cubic keeps this",
             keys->components[c].name, ks_show_briefly(swing).text);
    return true;
}

void ks_note_surprises(const Fit *fit, const ks_curve *curve)
{
    const bool has_eases = ks_keys_have_eases(fit->keys) || fit->options->is_file_ease;
    if (has_eases && !fit->keys->eases_warp_lines && fit->keys->count > 2)
        ks_note(fit->report, 0,
                "the eases warp a cubic through all the keys; -s linear makes them warp lines, as "
                "tweening libraries do, and -s cubic keeps this");
    for (size_t c = 0; c < curve->dimension; c++) {
        const double *points = ks_points(curve, c);
        const Extent extent = find_extent(fit->keys, points);
        if (note_overshoot(fit, c, points, &extent) || note_swing(fit, c, points, &extent))
            return;
    }
}
