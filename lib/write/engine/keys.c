#include "write/engine/keys.h"

#include "convert/engine.h"
#include "curve/sphere.h"

/* One channel on its way into keys. */
typedef struct {
    const Baker *baker;
    const Property *property;
    const ks_curve *curve;
    EngineKeys *keys;
    double *value, *in, *out; /* the next key, in the curve's order of components */
} Baking;

static bool make_room(Baking *baking, size_t count)
{
    Pool *pool = baking->baker->pool;
    EngineKeys *keys = baking->keys;
    const size_t dimension = keys->dimension;
    const size_t rows = keys->style == SEGMENT_CURVE ? 3 : 1;
    if (count > MAX_CELLS / 4 / dimension)
        return FAIL(
            baking->baker->report, 0,
            "that makes more keys than the limit of 2^26 numbers in a track; take larger steps");
    keys->times = ks_alloc(pool, count * (1 + rows * dimension), sizeof(float));
    baking->value = ks_doubles(pool, 3 * dimension);
    if (!keys->times || !baking->value)
        return false;
    keys->values = keys->times + count;
    if (keys->style == SEGMENT_CURVE) {
        keys->in = keys->values + count * dimension;
        keys->out = keys->in + count * dimension;
    }
    baking->in = baking->value + dimension;
    baking->out = baking->in + dimension;
    return true;
}

/* Fails unless a float32 holds the time of a key, to a small share of the clip's length. */
static bool check_time(const Baking *baking, double offset)
{
    const Baker *baker = baking->baker;
    const ks_clip *clip = baker->clip;
    const double t = clip->axis.origin + offset;
    const double span =
        ks_max(clip->range[1] - clip->range[0], baker->window.to - baker->window.from);
    if (t < 0)
        return FAIL(baker->report, 0,
                    "%.60s has a key at t = %s, and an engine's times start at 0; give --start 0, "
                    "or --from 0",
                    baking->property->track->label, ks_show_time(baker->report, offset).text);
    if (t > FLT_MAX || (span > 0 && fabs((float)t - t) > 1e-5 * span))
        return FAIL(baker->report, 0,
                    "a float32 cannot hold times near %s closely enough; give --start 0",
                    ks_show_time(baker->report, offset).text);
    return true;
}

/* False if a number is too large for a float32. */
static bool round_row(const ks_curve *curve, const double *numbers, float *row)
{
    for (size_t c = 0; c < curve->dimension; c++) {
        const double number = numbers[curve->is_rotation ? curve->axes[c] : c];
        if (!(fabs(number) <= FLT_MAX))
            return false;
        row[c] = (float)number + 0.0F; /* which turns -0 into 0 */
    }
    return true;
}

static bool add_key(const Baking *baking, double offset)
{
    EngineKeys *keys = baking->keys;
    ks_report *report = baking->baker->report;
    if (!check_time(baking, offset))
        return false;
    const float t = (float)(baking->baker->clip->axis.origin + offset);
    /* A jump at 0 has no time before it, so only its later key is kept. */
    while (keys->count > 0 && t < FLT_MIN && keys->times[keys->count - 1] >= t)
        keys->count--;
    const size_t at = keys->count * keys->dimension;
    bool fits = round_row(baking->curve, baking->value, keys->values + at);
    if (keys->style == SEGMENT_CURVE)
        fits = fits && round_row(baking->curve, baking->in, keys->in + at) &&
               round_row(baking->curve, baking->out, keys->out + at);
    if (!fits)
        return FAIL(report, 0, "%.60s overflows a float32 at t = %s; scale the values down",
                    baking->property->track->label, ks_show_time(report, offset).text);
    /* Two keys at one time make a jump. Times must rise, so the earlier moves back a hair. */
    size_t i = keys->count++;
    for (keys->times[i] = t; i > 0 && keys->times[i - 1] >= keys->times[i]; i--)
        keys->times[i - 1] = nextafterf(keys->times[i], 0);
    return true;
}

static bool sample_keys(Baking *baking)
{
    enum { BLOCK = 256 };
    const Grid *grid = baking->baker->grid;
    const size_t dimension = baking->curve->dimension;
    double times[BLOCK];
    double *values = ks_doubles(baking->baker->pool, ks_fewer(BLOCK, grid->count) * dimension);
    const double step = grid->per ? 0 : grid->times / grid->over;
    baking->keys->style = SEGMENT_LINE;
    if (!values || !make_room(baking, grid->count))
        return false;
    for (size_t first = 0; first < grid->count; first += BLOCK) {
        const size_t count = ks_fewer(BLOCK, grid->count - first);
        ks_grid_times(grid, first, count, times);
        ks_evaluate(baking->curve, 0,
                    &(Rows){times, NULL, count, values, dimension, NULL, step, grid->from});
        for (size_t i = 0; i < count; i++) {
            baking->value = values + i * dimension;
            if (!add_key(baking, times[i]))
                return false;
        }
    }
    ks_release(baking->baker->pool, values);
    return true;
}

/* Sets the value at one end of a segment, and the tangent on the segment's side of it. */
static void take_end(const Baking *baking, const ks_curve *curve, size_t segment, bool is_last)
{
    const size_t point = is_last && ks_form(curve, segment) != FORM_HOLD ? segment + 1 : segment;
    double *tangent = is_last ? baking->in : baking->out;
    for (size_t c = 0; c < curve->dimension; c++) {
        baking->value[c] = ks_points(curve, c)[point * curve->degree];
        if (baking->keys->style != SEGMENT_CURVE)
            continue;
        Polygon b;
        const size_t degree = ks_segment_offsets(curve, segment, c, b);
        tangent[c] = ks_bezier_jet(b, degree, is_last, 1).d1 / ks_duration(curve, segment);
    }
}

/* A key at the start of each segment, another before each jump, and one at the end. */
static bool convert_keys(Baking *baking, const ks_curve *curve)
{
    EngineKeys *keys = baking->keys;
    keys->style = ks_engine_style(curve);
    if (!make_room(baking, 2 * curve->count + 2))
        return false;
    for (size_t i = ks_next_lasting(curve, 0); i < curve->count;
         i = ks_next_lasting(curve, i + 1)) {
        take_end(baking, curve, i, false);
        if (!add_key(baking, curve->breaks[i]))
            return false;
        take_end(baking, curve, i, true);
        memset(baking->out, 0, curve->dimension * sizeof(double));
        const size_t arrival = ks_form(curve, i) == FORM_HOLD ? i : i + 1;
        const bool jumps = ks_breaks_differ(curve, arrival, ks_next_lasting(curve, i + 1));
        if (jumps && keys->style != SEGMENT_STEP && !add_key(baking, curve->breaks[i + 1]))
            return false;
    }
    for (size_t c = 0; c < curve->dimension; c++)
        baking->value[c] = ks_points(curve, c)[curve->count * curve->degree];
    return add_key(baking, ks_end(curve));
}

Window ks_written_window(const Baker *baker, const ks_curve *curve)
{
    Window window = baker->window;
    /* An end that a flag or the file gives is the clip's length, so it gets a key. */
    const bool has_end = baker->options->samples.grid.to || baker->clip->has_range ||
                         window.to != baker->clip->range[1];
    /* Steps that are played backwards hold another value before their start, which needs a key. */
    const bool holds_start = curve->outside[0] == OUTSIDE_HOLD && !ks_starts_with_jump(curve);
    if (holds_start || curve->outside[0] == OUTSIDE_EMPTY)
        window.from = ks_clamp(ks_start(curve), window.from, window.to);
    if ((curve->outside[1] == OUTSIDE_HOLD || curve->outside[1] == OUTSIDE_EMPTY) && !has_end)
        window.to = ks_clamp(ks_end(curve), window.from, window.to);
    return window;
}

bool ks_is_sampled(const Baker *baker, const ks_curve *curve)
{
    if (!baker->grid)
        return false;
    if (!curve->wrapper)
        return ks_engine_style(curve) != SEGMENT_STEP || ks_start(curve) == ks_end(curve);
    /* A curve that is made only of steps is steps too, unless it fades between them. */
    Part parts[MOST_PARTS];
    const size_t count = curve->wrapper->parts ? curve->wrapper->parts(curve, 0, 0, parts) : 0;
    for (size_t i = 0; i < count; i++)
        if (ks_is_sampled(baker, parts[i].curve))
            return true;
    const ks_curve *exact;
    return !ks_exact_part(baker, curve, &exact) || !exact || ks_engine_style(exact) != SEGMENT_STEP;
}

static bool is_exact(const Format *format, const ks_curve *curve)
{
    if (!curve || !ks_suits_engine(curve))
        return false;
    if (!curve->is_rotation || ks_engine_style(curve) != SEGMENT_CURVE)
        return true;
    /* An engine takes a rotation's keys to be of unit length, which a cut in a cubic one is not. */
    for (size_t i = 0; i <= curve->count; i++) {
        double q[4];
        for (size_t c = 0; c < 4; c++)
            q[c] = ks_points(curve, c)[i * curve->degree];
        if (fabs(ks_dot4(q, q) - 1) > 0.005)
            return false;
    }
    return format->has_cubic_rotations;
}

bool ks_exact_part(const Baker *baker, const ks_curve *curve, const ks_curve **exact)
{
    const Format *format = baker->options->format;
    const Window window = ks_written_window(baker, curve);
    if (!ks_cut(baker->pool, curve, &window, exact, baker->report))
        return false;
    if (!is_exact(format, *exact) &&
        !ks_polygons(baker->pool, curve, &window, exact, baker->report))
        return false;
    if (!is_exact(format, *exact))
        *exact = NULL;
    return true;
}

static const ks_curve *approximate(const Baking *baking, double bound)
{
    const Baker *baker = baking->baker;
    const Format *format = baker->options->format;
    if (!isfinite(bound)) {
        ks_error(baker->report, KS_ERROR_DATA, 0,
                 "%.60s is no step, line or cubic that -f %s can hold; give --reduce E or "
                 "--tolerance E to come within E of it, or --fps R to bake it",
                 baking->property->track->label, format->name);
        return NULL;
    }
    const Window window = ks_written_window(baker, baking->curve);
    const ks_curve *close =
        ks_approximate(baker->pool, baking->curve, &window, bound / 64, baker->report);
    ks_curve *copy = close ? ks_alloc(baker->pool, 1, sizeof *copy) : NULL;
    if (!copy)
        return NULL;
    *copy = *close;
    copy->is_rotation = baking->curve->is_rotation;
    copy->outside[0] = copy->outside[1] = OUTSIDE_HOLD;
    double error;
    const EngineNeeds needs = {0.98 * bound, true,
                               format->has_cubic_rotations || !copy->is_rotation};
    return ks_reduce_for_engine(baker->pool, baker->pool, copy, &needs, &error, baker->report);
}

/* A switch or a count holds a whole number from key to key, whatever was done to its curve. */
static void make_discrete(EngineKeys *keys)
{
    keys->style = SEGMENT_STEP;
    for (size_t i = 0; i < keys->count * keys->dimension; i++)
        keys->values[i] = roundf(keys->values[i]) + 0.0F;
}

bool ks_bake_keys(const Baker *baker, const Property *property, const ks_curve *curve, double bound,
                  EngineKeys *keys)
{
    Baking baking = {baker, property, curve, keys};
    const ks_curve *exact;
    *keys = (EngineKeys){.dimension = curve->dimension};
    if (ks_is_sampled(baker, curve)) {
        if (!sample_keys(&baking))
            return false;
    } else {
        if (!ks_exact_part(baker, curve, &exact))
            return false;
        if (!exact && !(exact = approximate(&baking, bound)))
            return false;
        if (!convert_keys(&baking, exact))
            return false;
    }
    if (property->target.is_discrete)
        make_discrete(keys);
    return true;
}

bool ks_take_shrunk(const Baker *baker, const Property *property, const Shrunk *shrunk,
                    EngineKeys *keys)
{
    const size_t dimension = shrunk->curve->dimension;
    Baking baking = {baker, property, shrunk->curve, keys};
    *keys = (EngineKeys){shrunk->is_step ? SEGMENT_STEP : SEGMENT_LINE, .dimension = dimension,
                         .coding = shrunk->coding};
    if (!make_room(&baking, shrunk->count))
        return false;
    for (size_t i = 0; i < shrunk->count; i++) {
        baking.value = shrunk->values + i * dimension;
        if (!add_key(&baking, shrunk->times[i]))
            return false;
    }
    if (!shrunk->words)
        return true;
    /* Only first keys can have been dropped. */
    const uint32_t *kept = shrunk->words + (shrunk->count - keys->count) * dimension;
    uint32_t *words = ks_indices(baker->pool, keys->count * dimension);
    keys->words = words ? memcpy(words, kept, keys->count * dimension * sizeof *words) : NULL;
    return words != NULL;
}
