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
    const bool is_track = ks_span_is(name, track->label) || ks_glob_matches(name, track->label);
    const bool is_column = ks_span_is(name, column) || ks_glob_matches(name, column);
    const bool is_stem = strncmp(column, name.at, name.size) == 0 && column[name.size] == '.';
    return is_track || is_column || is_stem;
}

/* Picks the components that a name means, and says in *found whether there were any. */
static bool pick_name(Pool *pool, const Stack *stack, Span name, bool *found)
{
    Slice *slice = stack->slices;
    assert(slice); /* every track has some */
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
        if (!pick_name(pool, stack, name, &found))
            return false;
        if (found)
            continue;
        Listing tracks = {""};
        for (size_t i = 0; i < stack->track_count; i++)
            ks_listing_add(&tracks, stack->tracks[i].label);
        return FAIL(report, 0, "--along '%.*s' matches no column or track; there are %s",
                    ks_excerpt(name), name.at, tracks.text);
    }
    return true;
}

/* Cuts every track into slices. `picks_all` picks all the tracks but the rotations, or those if
 * there is nothing else. */
static bool add_slices(Pool *pool, Stack *stack, bool picks_all)
{
    bool has_only_rotations = true;
    for (size_t i = 0; i < stack->track_count; i++)
        has_only_rotations &= stack->tracks[i].curve->is_rotation;
    for (size_t i = 0; i < stack->track_count; i++) {
        const ks_curve *curve = stack->tracks[i].curve;
        const bool is_picked = picks_all && (has_only_rotations || !curve->is_rotation);
        for (size_t first = 0; first < curve->dimension; first += LANES) {
            stack->slices =
                ks_reserve(pool, stack->slices, &stack->capacity, stack->count + 1, sizeof(Slice));
            if (!stack->slices)
                return false;
            stack->slices[stack->count++] =
                (Slice){curve, first, {is_picked, is_picked, is_picked, is_picked}};
        }
    }
    return true;
}

static bool has_picks(const Slice *slice)
{
    for (size_t c = 0; c < LANES; c++)
        if (slice->is_picked[c])
            return true;
    return false;
}

static void drop_unpicked(Stack *stack)
{
    size_t kept = 0;
    for (size_t i = 0; i < stack->count; i++)
        if (has_picks(&stack->slices[i]))
            stack->slices[kept++] = stack->slices[i];
    stack->count = kept;
}

const ks_curve *ks_path_along(Pool *pool, const ks_clip *clip, const char *names, double from,
                              double to, ks_report *report)
{
    Stack stack = {
        .tracks = clip->tracks, .track_count = clip->track_count, .from = from, .to = to};
    if (!add_slices(pool, &stack, names == NULL))
        return NULL;
    if (names && !pick_names(pool, &stack, names, report))
        return NULL;
    drop_unpicked(&stack);
    assert(stack.count > 0);
    /* One whole track is its own path, unless an extended end needs a table of lengths too. */
    const ks_curve *first = stack.slices[0].curve;
    const bool is_one_track = !names && stack.slices[stack.count - 1].curve == first;
    if (is_one_track && !ks_is_extended(first, &(Window){from, to, {0}}))
        return first;
    ks_curve like = {.dimension = stack.count * LANES};
    for (size_t i = 0; i < stack.count; i++)
        like.magnitude = ks_max(like.magnitude, stack.slices[i].curve->magnitude);
    return ks_wrap(pool, &stack_wrapper, &stack, sizeof stack, &like, report);
}
