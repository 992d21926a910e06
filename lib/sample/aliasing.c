#include "sample/aliasing.h"

enum { TRIED_KEYS = 48, LEAST_ROWS = 5 };

/* Adds, for some of a curve's keys, the squares of their distances from the lines between the rows,
 * and from their own mean. */
static void add_squares(const ks_curve *curve, const Grid *grid, double *lost, double *motion)
{
    const double step = grid->times / grid->over;
    double sums[LANES] = {0};
    double count = 0;
    Jet base[LANES];
    ks_curve_jets(curve, grid->from, grid->from, 0, 0, base);
    for (size_t i = 1; i <= TRIED_KEYS; i++) {
        /* The golden ratio keeps these from falling in step with any wave. */
        const double near = ks_lerp(grid->from, grid->to, fmod((double)i * 0.6180339887498949, 1));
        const double t = curve->breaks[ks_find_segment(curve, near, 0)];
        const double before = grid->from + floor((t - grid->from) / step) * step;
        if (t < grid->from || before + step > grid->to)
            continue;
        Jet at[3][LANES];
        ks_curve_jets(curve, t, t, 0, 0, at[0]);
        ks_curve_jets(curve, before, before, 0, 0, at[1]);
        ks_curve_jets(curve, before + step, before + step, 0, 0, at[2]);
        for (size_t c = 0; c < LANES; c++) {
            const double miss =
                at[0][c].value - ks_lerp(at[1][c].value, at[2][c].value, (t - before) / step);
            const double offset = at[0][c].value - base[c].value;
            *lost += miss * miss;
            *motion += offset * offset;
            sums[c] += offset;
        }
        count++;
    }
    for (size_t c = 0; count > 0 && c < LANES; c++)
        *motion -= sums[c] * sums[c] / count;
}

void ks_note_aliasing(const ks_clip *clip, const Grid *grid, ks_report *report)
{
    double lost = 0;
    double motion = 0;
    for (size_t i = 0; grid->count >= LEAST_ROWS && grid->to > grid->from && i < clip->track_count;
         i++) {
        const ks_curve *curve = clip->tracks[i].curve;
        const double key_step = (ks_end(curve) - ks_start(curve)) / (double)curve->count;
        if (grid->times / grid->over > 1.5 * key_step && grid->from >= ks_start(curve) &&
            grid->to <= ks_end(curve))
            add_squares(curve, grid, &lost, &motion);
    }
    if (motion > 0 && lost > 0.25 * motion)
        ks_guess(report, 0,
                 "the keys move faster than these rows can show, so the rows may mislead; --smooth "
                 "%s takes that motion out first",
                 ks_show_duration(3 * grid->times / grid->over, clip->axis.in_seconds).text);
}
