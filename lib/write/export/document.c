/* -e keys and -e bspline as JSON, in the full form that the reader takes. */
#include <string.h>

#include "keys/column_names.h"
#include "options/values.h"
#include "write/export/key_walk.h"

static const char *const spline_names[] = {
    [SEGMENT_STEP] = "step", [SEGMENT_LINE] = "linear", [SEGMENT_CURVE] = "hermite"};

/* Starts a member that follows another. */
static void put_member(Output *out, const char *lead, const char *name)
{
    ks_put(out, lead);
    ks_put_name(out, name);
    ks_put(out, ": ");
}

static void put_text_member(Output *out, const char *lead, const char *name, const char *text)
{
    put_member(out, lead, name);
    ks_put_name(out, text);
}

static void put_items(Output *out, const double *values, size_t count, size_t stride,
                      bool are_times)
{
    for (size_t i = 0; i < count; i++) {
        ks_put(out, i ? ", " : "");
        if (are_times)
            ks_put_time(out, values[i * stride]);
        else
            ks_put_number(out, values[i * stride], out->values);
    }
}

/* One component is a bare number. */
static void put_point(Output *out, const char *name, const double *values, size_t count,
                      size_t stride)
{
    put_member(out, ", ", name);
    ks_put(out, count > 1 ? "[" : "");
    put_items(out, values, count, stride, false);
    ks_put(out, count > 1 ? "]" : "");
}

static void put_list(Output *out, const char *name, const double *values, size_t count,
                     bool are_times)
{
    put_member(out, ",\n ", name);
    ks_put(out, "[");
    put_items(out, values, count, 1, are_times);
    ks_put(out, "]");
}

static void put_bspline(Output *out, const BSpline *spline)
{
    put_text_member(out, ",\n ", "spline", spline->weights ? "nurbs" : "bspline");
    put_member(out, ", ", "degree");
    ks_put_count(out, spline->degree);
    put_list(out, "knots", spline->knots, spline->count + spline->degree + 1, true);
    put_member(out, ",\n ", "points");
    for (size_t j = 0; j < spline->count && !out->has_failed; j++)
        for (size_t c = 0; c < spline->dimension; c++) {
            const char *opening = j ? "],\n  [" : "[\n  [";
            ks_put(out, c ? ", " : opening);
            ks_put_number(out, spline->points[c][j], out->values);
        }
    ks_put(out, "]]");
    if (spline->weights)
        put_list(out, "weights", spline->weights, spline->count, false);
}

static void start_key(Output *out, bool is_first, double t)
{
    ks_put(out, is_first ? ",\n \"keys\": [\n  {\"t\": " : "},\n  {\"t\": ");
    ks_put_time(out, t);
}

/* For what neither keys nor knots can hold: every control point, with its segment. */
static void put_control_points(Output *out, Export *item)
{
    const Piece *piece = &item->piece;
    put_text_member(out, ",\n ", "spline", "bezier");
    for (size_t cursor = 0, segment, number = 0;
         !out->has_failed && ks_next_polygon(item, &cursor, &segment); number++)
        for (size_t j = 0; j <= piece->degree; j++) {
            start_key(out, number + j == 0, ks_piece_time(piece, j));
            put_member(out, ", ", "segment");
            ks_put_count(out, number);
            put_point(out, "value", ks_piece_point(piece, j), piece->dimension, MAX_POINTS);
            if (item->curve->weights)
                put_point(out, "weight", &(double){piece->is_rational ? piece->weights[j] : 1}, 1,
                          1);
            if (j == 0 && piece->form == FORM_SLERP)
                put_text_member(out, ", ", "interp", "linear");
            if (j == 0 && piece->ease.kind != EASE_NONE)
                put_text_member(out, ", ", "ease", ks_ease_name(&piece->ease).text);
        }
    ks_put(out, "}]");
}

/* Whether a key's two tangents are equal to rounding, so that one member serves. */
static bool is_one_tangent(const KeyWalk *key, size_t dimension)
{
    const KeySide *in = &key->sides[0];
    const KeySide *out = &key->sides[1];
    bool same = in->kind == SIDE_TANGENT && out->kind == SIDE_TANGENT;
    for (size_t c = 0; c < dimension && same; c++)
        same = fabs(in->values[c] - out->values[c]) <= 64 * DBL_EPSILON * fabs(out->values[c]);
    return same;
}

static void put_sides(Output *out, const KeyWalk *key, size_t dimension)
{
    if (is_one_tangent(key, dimension)) {
        put_point(out, "tangent", key->sides[1].values, dimension, 1);
        return;
    }
    for (size_t is_out = 0; is_out < 2; is_out++) {
        const KeySide *side = &key->sides[is_out];
        if (side->kind == SIDE_TANGENT)
            put_point(out, is_out ? "out" : "in", side->values, dimension, 1);
        if (side->kind != SIDE_HANDLE)
            continue;
        put_member(out, ", ", is_out ? "out_handle" : "in_handle");
        ks_put(out, "[");
        ks_put_time(out, side->time);
        ks_put(out, ", ");
        put_items(out, side->values, dimension, 1, false);
        ks_put(out, "]");
    }
}

static bool put_keys(Output *out, Export *item, const KeyNeeds *needs)
{
    const size_t dimension = item->curve->dimension;
    KeyWalk key;
    if (!ks_key_walk_start(out->pool, item, &key))
        return false;
    put_text_member(out, ",\n ", "spline", spline_names[needs->style]);
    if (needs->rotation && needs->style != SEGMENT_STEP)
        put_text_member(out, ", ", "rotation", needs->rotation);
    for (bool is_first = true; !out->has_failed && ks_next_key(&key); is_first = false) {
        start_key(out, is_first, key.t);
        put_point(out, "value", key.value, dimension, 1);
        put_sides(out, &key, dimension);
        if (key.starts_segment && key.style != needs->style)
            put_text_member(out, ", ", "interp", spline_names[key.style]);
        if (key.ease)
            put_text_member(out, ", ", "ease", ks_ease_name(key.ease).text);
    }
    ks_put(out, "}]");
    return true;
}

/* Says whether a track is a rotation, and in which order, where its names would mislead. */
static void put_kind(Output *out, const Track *track)
{
    const ks_curve *curve = track->curve;
    uint8_t axes[4];
    if (curve->dimension != 4)
        return;
    const bool names_say = ks_find_axes(track->names, axes);
    if (curve->is_rotation)
        put_text_member(out, ", ", "kind", "rotation");
    else if (names_say && ks_names_plain_quaternion(track->names[0]))
        put_text_member(out, ", ", "kind", "vector");
    char order[5] = "";
    for (size_t axis = 0; curve->is_rotation && axis < 4; axis++)
        order[curve->axes[axis]] = "xyzw"[axis];
    if (curve->is_rotation && memcmp(axes, curve->axes, sizeof axes) != 0)
        put_text_member(out, ", ", "order", order);
}

/* Whether a converted curve goes on past one end as the track's own does. */
static bool goes_on_alike(const ks_curve *own, const ks_curve *converted, size_t side)
{
    const double reach = ks_end(own) - ks_start(own);
    const double t = side ? ks_end(own) + reach / 7 : ks_start(own) - reach / 7;
    for (size_t first = 0; first < own->dimension; first += LANES) {
        Jet wanted[LANES];
        Jet got[LANES];
        ks_curve_jets(own, t, t, 0, first, wanted);
        ks_curve_jets(converted, t, t, 0, first, got);
        for (size_t c = 0; c < LANES; c++)
            if (!(fabs(got[c].value - wanted[c].value) <=
                  1e-5 * (own->magnitude + fabs(wanted[c].value))))
                return false;
    }
    return true;
}

/* The extrapolation to write. `extend` and `linear` depend on the end segment, which converting may
 * have changed. */
static Outside choose_outside(const Output *out, const Export *item, size_t side)
{
    const ks_curve *own = item->track->curve;
    ks_curve converted = *item->curve;
    converted.is_rotation = own->is_rotation;
    converted.outside[side] = own->outside[side];
    const bool goes_by_end =
        own->outside[side] == OUTSIDE_EXTEND || own->outside[side] == OUTSIDE_LINEAR;
    if (!goes_by_end || item->is_constant_speed ||
        !ks_is_whole(own, &(Window){item->window.from, item->window.to, {0}}) ||
        goes_on_alike(own, &converted, side))
        return own->outside[side];
    converted.outside[side] = OUTSIDE_LINEAR;
    if (!goes_on_alike(own, &converted, side))
        ks_guess(
            out->report, 0,
            "%.60s goes on past its ends in a way that keys cannot say, and gets a line there; "
            "--from and --to write that part out",
            item->track->label);
    return OUTSIDE_LINEAR;
}

/* Writes a track's members; `lead` comes before the first. */
static bool put_track(Output *out, Export *item, const char *lead)
{
    const Track *track = item->track;
    const ks_curve *own = track->curve;
    if (*track->name)
        put_text_member(out, lead, "name", track->name);
    put_member(out, *track->name ? ", " : lead, "names");
    for (size_t c = 0; c < own->dimension; c++) {
        ks_put(out, c ? ", " : "[");
        ks_put_name(out, track->names[c]);
    }
    ks_put(out, "]");
    put_kind(out, track);
    if (own->outside[0] != OUTSIDE_HOLD || own->outside[1] != OUTSIDE_HOLD) {
        ks_put(out, ", \"extrapolate\": \"");
        ks_put(out, ks_option_word(ks_option(OPT_EXTRAPOLATE), choose_outside(out, item, 0)));
        ks_put(out, ",");
        ks_put(out, ks_option_word(ks_option(OPT_EXTRAPOLATE), choose_outside(out, item, 1)));
        ks_put(out, "\"");
    }
    if (item->is_constant_speed)
        ks_put(out, ", \"constant-speed\": true");
    const KeyNeeds needs = ks_key_needs(item->curve);
    if (item->spline.count)
        put_bspline(out, &item->spline);
    else if (needs.needs_points)
        put_control_points(out, item);
    return item->spline.count || needs.needs_points || put_keys(out, item, &needs);
}

bool ks_write_document(Exports *exports)
{
    Output *out = exports->out;
    const ks_clip *clip = exports->items->clip;
    ks_put(out, "{\"keyspline\": ");
    ks_put_count(out, FORMAT_VERSION);
    if (clip->axis.name && strcmp(clip->axis.name, "t") != 0)
        put_text_member(out, ", ", "time-name", clip->axis.name);
    if (exports->count > 1 && *clip->name)
        put_text_member(out, ", ", "name", clip->name);
    for (size_t i = 0; i < exports->count; i++) {
        out->done = (double)i / (double)exports->count;
        const char *opening = i ? "},\n{" : ", \"tracks\": [\n{";
        if (!put_track(out, &exports->items[i], exports->count == 1 ? ", " : opening))
            return false;
    }
    ks_put(out, exports->count == 1 ? "}\n" : "}]}\n");
    return true;
}

bool ks_write_keys(Exports *exports)
{
    return exports->out->format->holds & HOLDS_DOCUMENT ? ks_write_document(exports)
                                                        : ks_write_key_table(exports);
}
