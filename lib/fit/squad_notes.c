#include "fit/squad_notes.h"

#include "curve/sphere.h"

/* The angle of the turn from one rotation to another. */
static double angle_between(const double a[4], const double b[4])
{
    const double sign = ks_dot4(a, b) < 0 ? -1 : 1;
    double apart[4];
    double together[4];
    for (size_t c = 0; c < 4; c++) {
        apart[c] = a[c] - sign * b[c];
        together[c] = a[c] + sign * b[c];
    }
    return 4 * atan2(sqrt(ks_dot4(apart, apart)), sqrt(ks_dot4(together, together)));
}

/* The largest angle between the first key and any other. */
static double find_reach(const Keys *keys)
{
    double first[4];
    double least_cosine = 1; /* of half the angle */
    ks_key_quaternion(keys, 0, first);
    for (size_t i = 1; i < keys->count; i++) {
        double q[4];
        ks_key_quaternion(keys, i, q);
        least_cosine = ks_min(least_cosine, fabs(ks_dot4(first, q)));
    }
    return 2 * acos(least_cosine);
}

/* Squad mixes at most half of its controls' slerp into that of its keys, and an angle is about
 * twice a distance between quaternions. So it swings by about this angle at the most. */
static double bound_swing(const ks_curve *curve, size_t segment)
{
    double squares[2] = {0, 0};
    for (size_t c = 0; c < 4; c++) {
        const double *points = ks_points(curve, c) + 3 * segment;
        const double from_end = points[0] + points[2] - points[3];
        squares[0] += points[1] * points[1];
        squares[1] += from_end * from_end;
    }
    return 1.6 * sqrt(ks_max(squares[0], squares[1]));
}

static void rotation_at(const ks_curve *curve, size_t segment, double u, double q[4])
{
    Jet jets[LANES];
    ks_shape_jets(curve, segment, u, 0, 0, jets);
    for (size_t c = 0; c < 4; c++)
        q[c] = jets[c].value;
}

/* How far a segment turns out of its way: half of its longest detour between its two keys. */
static double measure_swing(const ks_curve *curve, size_t segment, bool *are_equal)
{
    enum { PARTS = 8 };
    double start[4];
    double end[4];
    rotation_at(curve, segment, 0, start);
    rotation_at(curve, segment, 1, end);
    const double direct = angle_between(start, end);
    double swing = 0;
    for (int k = 1; k < PARTS; k++) {
        double q[4];
        rotation_at(curve, segment, (double)k / PARTS, q);
        swing = ks_max(swing, (angle_between(start, q) + angle_between(q, end) - direct) / 2);
    }
    *are_equal = direct < 1e-9;
    return swing;
}

void ks_note_squad_swing(const Fit *fit, const ks_curve *curve)
{
    const Keys *keys = fit->keys;
    if (!keys->is_rotation || fit->options->has_method || !fit->options->type->turns_by_squad)
        return;
    const double degree = PI / 180;
    const double reach = find_reach(keys);
    double worst = ks_max(degree, 0.05 * reach); /* no smaller swing matters */
    size_t swinger = NOT_FOUND;
    for (size_t i = 0; i < curve->count; i++) {
        if (ks_form(curve, i) != FORM_SQUAD || bound_swing(curve, i) <= worst)
            continue;
        bool are_equal;
        const double swing = measure_swing(curve, i, &are_equal);
        if (swing > worst && (are_equal || swing > 0.25 * reach)) {
            worst = swing;
            swinger = i;
        }
    }
    if (swinger == NOT_FOUND)
        return;
    const size_t passed =
        ks_count_up_to(keys->fields[KEY_TIME], keys->count, curve->breaks[swinger]);
    ks_guess_worst(
        fit->report, "a rotation's swing", worst, ks_key_line(keys, passed ? passed - 1 : 0),
        "after t = %s the rotation%s%s swings %s degrees out of its way; --rotation slerp "
        "goes straight from key to key, and --rotation squad keeps this",
        ks_show_time(fit->report, curve->breaks[swinger]).text, *keys->name ? " " : "", keys->name,
        ks_show(round(worst / degree)).text);
}
