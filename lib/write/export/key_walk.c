#include "write/export/key_walk.h"

#include <float.h>

KeyNeeds ks_key_needs(const ks_curve *curve)
{
    KeyNeeds needs = {.style = SEGMENT_STEP, .needs_points = curve->degree > 3 || curve->weights};
    for (size_t first = ks_next_lasting(curve, 0), i = first; i < curve->count;
         i = ks_next_lasting(curve, i + 1)) {
        const SegmentStyle style = ks_segment_style(curve, i);
        needs.has_mixed_styles |= i > first && style != needs.style;
        needs.style = ks_richer_style(style, needs.style);
        needs.has_handles |= ks_segment_timing(curve, i) != NULL;
        needs.has_eases |= ks_segment_ease(curve, i)->kind != EASE_NONE;
        const SegmentKind kind = ks_segment_kind(curve, i);
        if (kind == KIND_SQUAD || kind == KIND_NLERP)
            needs.rotation = kind == KIND_SQUAD ? "squad" : "nlerp";
    }
    return needs;
}

/* A track's keys have one way to turn from each to the next. */
static bool mixes_slerp_and_nlerp(const ks_curve *curve)
{
    bool has_slerp = false;
    bool has_nlerp = false;
    for (size_t i = ks_next_lasting(curve, 0); i < curve->count;
         i = ks_next_lasting(curve, i + 1)) {
        has_slerp |= ks_segment_kind(curve, i) == KIND_SLERP;
        has_nlerp |= ks_segment_kind(curve, i) == KIND_NLERP;
    }
    return has_slerp && has_nlerp;
}

/* Keys are exact where they can be. Otherwise they are so close that it shows in no use. */
static bool convert_for_keys(Output *out, Export *item)
{
    const double tolerance = out->options->tolerance;
    const ks_curve *own = item->track->curve;
    const Window *window = &item->window;
    item->is_constant_speed = ks_travelled(own) && tolerance == 0 && ks_is_whole(own, window);
    const ks_curve *curve = item->is_constant_speed ? ks_travelled(own) : own;
    if (!ks_cut(out->pool, curve, window, &item->curve, out->report) ||
        (!item->curve && !ks_polygons(out->pool, curve, window, &item->curve, out->report)))
        return false;
    if (item->curve && !mixes_slerp_and_nlerp(item->curve))
        return true;
    item->is_constant_speed = false; /* a path that is only close may have another length */
    const double bound = tolerance > 0 ? tolerance : 2e-10 * ks_max(own->magnitude, DBL_MIN);
    if (tolerance == 0)
        ks_note(out->report, 0,
                "where no keys are exact, they are within 2e-10 of the values' size; --tolerance E "
                "gives fewer");
    return ks_approximate_export(out, item, bound);
}

bool ks_prepare_keys(Output *out, Export *item)
{
    if (!convert_for_keys(out, item))
        return false;
    const ks_curve *curve = item->curve;
    const KeyNeeds needs = ks_key_needs(curve);
    const bool fits_knots = !needs.has_handles && !needs.has_eases && !curve->is_rotation &&
                            !ks_has_edge_jump(curve, false) && !ks_has_edge_jump(curve, true);
    return !needs.needs_points || !fits_knots ||
           ks_to_bspline(out->pool, curve, &item->window.inserts, &item->spline, out->report);
}

bool ks_key_walk_start(Pool *pool, Export *item, KeyWalk *walk)
{
    const size_t dimension = item->curve->dimension;
    double *values = ks_doubles(pool, 3 * dimension);
    *walk = (KeyWalk){.item = item, .before = NOT_FOUND, .value = values};
    for (size_t side = 0; values && side < 2; side++)
        walk->sides[side].values = values + (side + 1) * dimension;
    return values != NULL;
}

/* The tangent or handle at one end of a segment, without its ease. */
static void find_side(KeyWalk *walk, size_t segment, bool at_end, KeySide *side)
{
    const ks_curve *curve = walk->item->curve;
    side->kind = SIDE_NONE;
    if (segment == NOT_FOUND || ks_segment_style(curve, segment) != SEGMENT_CURVE)
        return;
    Piece *piece = &walk->item->piece;
    Jet turning[LANES] = {{0}};
    side->kind = ks_segment_timing(curve, segment) ? SIDE_HANDLE : SIDE_TANGENT;
    if (side->kind == SIDE_HANDLE) {
        ks_piece_get(curve, segment, piece);
        ks_piece_elevate(piece, 3);
        side->time = ks_piece_time(piece, 1 + at_end);
    } else if (ks_form(curve, segment) == FORM_SQUAD) {
        ks_shape_jets(curve, segment, at_end, 1, 0, turning);
    }
    for (size_t c = 0; c < curve->dimension; c++) {
        Polygon offsets;
        const size_t degree = ks_segment_offsets(curve, segment, c, offsets);
        const double slope = ks_form(curve, segment) == FORM_SQUAD
                                 ? turning[c % LANES].d1
                                 : ks_bezier_jet(offsets, degree, at_end, 1).d1;
        side->values[c] = side->kind == SIDE_HANDLE ? piece->points[c][1 + at_end]
                                                    : slope / ks_duration(curve, segment);
    }
}

/* The walk is at point `at`, where segment `before` ends. If the curve jumps from there, that
 * takes a key of its own, unless the segment is a step. */
bool ks_next_key(KeyWalk *walk)
{
    const ks_curve *curve = walk->item->curve;
    if (walk->at > curve->count)
        return false;
    const size_t next = ks_next_lasting(curve, walk->at);
    const bool is_cut =
        ks_breaks_differ(curve, walk->at, next) &&
        (walk->before == NOT_FOUND || ks_segment_style(curve, walk->before) != SEGMENT_STEP);
    const size_t point = is_cut ? walk->at : next;
    const size_t after = is_cut || next == curve->count ? NOT_FOUND : next;
    walk->t = curve->breaks[point];
    for (size_t c = 0; c < curve->dimension; c++)
        walk->value[c] = ks_points(curve, c)[point * curve->degree];
    find_side(walk, walk->before, true, &walk->sides[0]);
    find_side(walk, after, false, &walk->sides[1]);
    walk->starts_segment = after != NOT_FOUND;
    walk->style = walk->starts_segment ? ks_segment_style(curve, after) : SEGMENT_CURVE;
    walk->ease = walk->starts_segment && walk->style != SEGMENT_STEP &&
                         ks_segment_ease(curve, after)->kind != EASE_NONE
                     ? ks_segment_ease(curve, after)
                     : NULL;
    walk->before = after;
    walk->at = is_cut ? next : next + 1;
    return true;
}
