/* Components of several curves as one curve, padded with zeros, whose path is theirs together. */
#include <assert.h>
#include <string.h>

#include "convert/convert.h"
#include "wrap/wrap.h"

/* Up to LANES components of a curve. */
typedef struct {
    const ks_curve *curve;
    size_t first;
    bool is_picked[LANES];
} Slice;

typedef struct {
    Slice *slices;
    size_t count, capacity;
    const Track *tracks; /* only while it is built */
    size_t track_count;
    double from, to;
} Stack;

static bool stack_breaks(Pool *pool, const void *state, List *breaks, ks_report *report)
{
    const Stack *stack = state;
    for (const Track *track = stack->tracks; track < stack->tracks + stack->track_count; track++)
        if (!ks_check_repeats(track->curve, stack->from, stack->to, report) ||
            !ks_add_breaks(pool, track->curve, stack->from, stack->to, breaks, report))
            return false;
    ks_list_sort_unique(breaks);
    return true;
}

/* A rotation is scaled so that its distances are angles here too. */
static void stack_jets(const ks_curve *curve, size_t segment, double u, unsigned order,
                       size_t first, Jet out[LANES])
{
    const Stack *stack = curve->state;
    const Slice *slice = &stack->slices[first / LANES];
    ks_part_jets(slice->curve, ks_segment_anchor(curve, segment, u), curve->breaks[segment],
                 curve->breaks[segment + 1], u, order, slice->first, out);
    for (size_t c = 0; c < LANES; c++)
        out[c] =
            slice->is_picked[c] ? ks_jet_scale(out[c], ks_distance_scale(slice->curve)) : (Jet){0};
}

static const Wrapper stack_wrapper = {"several tracks as one", stack_breaks, stack_jets};

/* Whether a name or a glob means a track, or its column of that name. "hip" means "hip.x" too. */
static bool names_column(Span name, const Track *track, const char *column)
{
    return ks_span_is(name, track->label) || ks_glob_matches(name, track->label) ||
           ks_span_is(name, column) || ks_glob_matches(name, column) ||
           (strncmp(column, name.at, name.size) == 0 && column[name.size] == '.');
}

/* Picks the components that a name means, and says in *found whether there were any. */
static bool pick_name(Pool *pool, const Stack *stack, Span name, bool *found)
{
    Slice *slice = stack->slices;
    *found = false;
    for (const Track *track = stack->tracks; track < stack->tracks + stack->track_count; track++) {
        const size_t dimension = track->curve->dimension;
        for (size_t c = 0; c < dimension; c++) {
            const char *column = ks_column_name(pool, track->name, track->names[c], dimension);
            if (!column)
                return false;
            const bool is_named = names_column(name, track, column);
            slice[c / LANES].is_picked[c % LANES] |= is_named;
            *found |= is_named;
        }
        slice += (dimension - 1) / LANES + 1;
    }
    return true;
}

static bool pick_names(Pool *pool, const Stack *stack, const char *names, ks_report *report)
{
    for (Span list = ks_span(names), name; ks_next_item(&list, ',', &name);) {
        bool found;
        Listing tracks = {""};
        if (!pick_name(pool, stack, name, &found))
            return false;
        for (size_t i = 0; !found && i < stack->track_count; i++)
            ks_listing_add(&tracks, stack->tracks[i].label);
        if (!found)
            return FAIL(report, 0, "--along '%.*s' matches no column or track; there are %s",
                        ks_excerpt(name), name.at, tracks.text);
    }
    return true;
}

static bool add_slices(Pool *pool, Stack *stack, bool picks_all)
{
    bool has_others = false;
    for (size_t i = 0; i < stack->track_count; i++)
        has_others |= !stack->tracks[i].curve->is_rotation;
    for (const Track *track = stack->tracks; track < stack->tracks + stack->track_count; track++)
        for (size_t first = 0; first < track->curve->dimension; first += LANES) {
            const bool is_picked = picks_all && track->curve->is_rotation != has_others;
            if (!(stack->slices = ks_reserve(pool, stack->slices, &stack->capacity,
                                             stack->count + 1, sizeof(Slice))))
                return false;
            stack->slices[stack->count++] =
                (Slice){track->curve, first, {is_picked, is_picked, is_picked, is_picked}};
        }
    return true;
}

const ks_curve *ks_path_along(Pool *pool, const ks_clip *clip, const char *names, double from,
                              double to, ks_report *report)
{
    Stack stack = {
        .tracks = clip->tracks, .track_count = clip->track_count, .from = from, .to = to};
    if (!add_slices(pool, &stack, !names) || (names && !pick_names(pool, &stack, names, report)))
        return NULL;
    ks_curve like = {0};
    const size_t count = stack.count;
    stack.count = 0;
    for (const Slice *slice = stack.slices; slice < stack.slices + count; slice++)
        if (memchr(slice->is_picked, true, sizeof slice->is_picked)) {
            like.magnitude = ks_max(like.magnitude, slice->curve->magnitude);
            stack.slices[stack.count++] = *slice;
        }
    /* One whole track is its own path, unless an extended end needs a table of lengths too. */
    assert(stack.count > 0);
    const ks_curve *only = stack.slices->curve;
    if (!names && stack.slices[stack.count - 1].curve == only &&
        !ks_is_extended(only, &(Window){from, to, {0}}))
        return only;
    like.dimension = stack.count * LANES;
    return ks_wrap(pool, &stack_wrapper, &stack, sizeof stack, &like, report);
}
