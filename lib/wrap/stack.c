/* Several curves as one, whose path is that of all their components. */
#include "curve/path.h"
#include "wrap/wrap.h"

/* Up to LANES components of a curve. */
typedef struct {
    const ks_curve *curve;
    size_t first;
} Slice;

typedef struct {
    Slice *slices;
    size_t count;
    double from, to;
} Stack;

static bool stack_breaks(Pool *pool, const void *state, List *breaks, ks_report *report)
{
    const Stack *stack = state;
    for (const Slice *slice = stack->slices; slice < stack->slices + stack->count; slice++)
        if (slice->first == 0 &&
            !ks_add_breaks(pool, slice->curve, stack->from, stack->to, breaks, report))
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
        out[c] = ks_jet_scale(out[c], ks_distance_scale(slice->curve));
}

static const Wrapper stack_wrapper = {"several tracks as one", stack_breaks, stack_jets};

const ks_curve *ks_stack(Pool *pool, const ks_curve *const *curves, size_t count, double from,
                         double to, ks_report *report)
{
    Stack stack = {.from = from, .to = to};
    size_t capacity = 0;
    ks_curve like = {0};
    for (size_t i = 0; i < count; i++) {
        if (!ks_check_repeats(curves[i], from, to, report))
            return NULL;
        for (size_t first = 0; first < curves[i]->dimension; first += LANES) {
            if (!(stack.slices =
                      ks_reserve(pool, stack.slices, &capacity, stack.count + 1, sizeof(Slice))))
                return NULL;
            stack.slices[stack.count++] = (Slice){curves[i], first};
        }
        like.magnitude = ks_max(like.magnitude, curves[i]->magnitude);
    }
    like.dimension = stack.count * LANES;
    return ks_wrap(pool, &stack_wrapper, &stack, sizeof stack, &like, report);
}
