#include "write/engine/keys.h"

#include "convert/engine.h"
#include "curve/sphere.h"
#include "time/moment.h"

typedef struct {
    Output *out;
    const ks_clip *clip;
    EngineKeys *keys;
    double span;       /* of the clip's times */
    double *points[3]; /* scratch for one key: its value, and its tangents in and out */
} Baking;

static bool make_room(Baking *baking, size_t count)
{
    Pool *pool = baking->out->pool;
    EngineKeys *keys = baking->keys;
    const size_t row = keys->dimension * sizeof(float);
    if (count > MAX_CELLS / 4 / keys->dimension)
        return FAIL(
            baking->out->report, 0,
            "that makes more keys than the limit of 2^26 numbers in a track; take larger steps");
    keys->times = ks_alloc(pool, count, sizeof(float));
    keys->values = ks_alloc(pool, count, row);
    keys->in = ks_alloc(pool, keys->style == SEGMENT_CURVE ? count : 0, row);
    keys->out = ks_alloc(pool, keys->style == SEGMENT_CURVE ? count : 0, row);
    for (size_t k = 0; k < 3; k++)
        if (!(baking->points[k] = ks_doubles(pool, keys->dimension)))
            return false;
    return keys->times && keys->values && keys->in && keys->out;
}

/* Adds the key in baking->points. Two at one time make a jump, so the first moves back a hair. */
static bool add_key(const Baking *baking, double offset)
{
    EngineKeys *keys = baking->keys;
    const ks_curve *curve = keys->track->curve;
    ks_report *report = baking->out->report;
    const double t = baking->clip->axis.origin + offset;
    if (t < 0)
        return FAIL(report, 0,
                    "%.60s has a key at t = %s, and an engine's times start at 0; give --start 0, "
                    "or --from 0",
                    keys->track->label, ks_show_time(report, offset).text);
    if (t > FLT_MAX || fabs((float)t - t) > 1e-5 * baking->span + (baking->span == 0 ? t : 0))
        return FAIL(report, 0, "a float32 cannot hold times near %s closely enough; give --start 0",
                    ks_show_time(report, offset).text);
    while (keys->count > 0 && (float)t < FLT_MIN && keys->times[keys->count - 1] >= (float)t)
        keys->count--; /* there is no time before 0 */
    size_t i = keys->count++;
    float *rows[] = {keys->values, keys->in, keys->out};
    for (size_t k = 0; k < (keys->style == SEGMENT_CURVE ? 3 : 1); k++)
        for (size_t c = 0; c < keys->dimension; c++) {
            const double number = baking->points[k][curve->is_rotation ? curve->axes[c] : c];
            if (!(fabs(number) <= FLT_MAX))
                return FAIL(report, 0, "%.60s overflows a float32 at t = %s; scale the values down",
                            keys->track->label, ks_show_time(report, offset).text);
            rows[k][i * keys->dimension + c] = (float)number + 0.0F;
        }
    for (keys->times[i] = (float)t; i > 0 && keys->times[i - 1] >= keys->times[i]; i--)
        keys->times[i - 1] = nextafterf(keys->times[i], 0);
    return true;
}

static bool sample_keys(Baking *baking, const Grid *grid)
{
    const ks_curve *curve = baking->keys->track->curve;
    baking->keys->style = SEGMENT_LINE;
    if (!make_room(baking, grid->count))
        return false;
    for (size_t i = 0; i < grid->count; i++) {
        double t;
        ks_grid_times(grid, i, 1, &t);
        ks_evaluate(curve, 0,
                    &(Rows){&t, NULL, 1, baking->points[0], 0, NULL,
                            grid->per ? 0 : grid->times / grid->over, grid->from});
        if (!add_key(baking, t))
            return false;
    }
    return true;
}

/* Sets the value at one end of a segment, and the tangent on the segment's side of it. */
static void take_end(const Baking *baking, const ks_curve *curve, size_t segment, size_t end)
{
    for (size_t c = 0; c < curve->dimension; c++) {
        Polygon b;
        const size_t degree = ks_segment_offsets(curve, segment, c, b);
        const bool stays = ks_form(curve, segment) == FORM_HOLD;
        baking->points[0][c] = ks_points(curve, c)[(segment + (end && !stays)) * curve->degree];
        baking->points[end ? 1 : 2][c] =
            ks_bezier_jet(b, degree, (double)end, 1).d1 / ks_duration(curve, segment);
    }
}

static bool convert_keys(Baking *baking, const ks_curve *curve)
{
    EngineKeys *keys = baking->keys;
    keys->style = ks_engine_style(curve);
    if (!make_room(baking, 2 * curve->count + 2))
        return false;
    for (size_t i = ks_next_lasting(curve, 0); i < curve->count;
         i = ks_next_lasting(curve, i + 1)) {
        take_end(baking, curve, i, 0);
        if (!add_key(baking, curve->breaks[i]))
            return false;
        take_end(baking, curve, i, 1);
        const size_t arrival = ks_form(curve, i) == FORM_HOLD ? i : i + 1;
        for (size_t c = 0; c < curve->dimension; c++)
            baking->points[2][c] = 0;
        if (keys->style != SEGMENT_STEP &&
            ks_breaks_differ(curve, arrival, ks_next_lasting(curve, i + 1)) &&
            !add_key(baking, curve->breaks[i + 1]))
            return false;
    }
    for (size_t c = 0; c < curve->dimension; c++)
        baking->points[0][c] = ks_points(curve, c)[curve->count * curve->degree];
    return add_key(baking, ks_end(curve));
}

/* The part of a track that is written: its own range, or the clip's where it does not hold. */
static bool find_window(const Baking *baking, Window *window)
{
    const GridOptions *asked = &baking->out->options->samples.grid;
    const Track *track = baking->keys->track;
    const ks_curve *curve = track->curve;
    if (!ks_asked_window(asked, baking->clip, window, baking->out->report))
        return false;
    if (curve->outside[0] == OUTSIDE_HOLD || curve->outside[0] == OUTSIDE_EMPTY)
        window->from = ks_clamp(ks_start(curve), window->from, window->to);
    if ((curve->outside[1] == OUTSIDE_HOLD || curve->outside[1] == OUTSIDE_EMPTY) && !asked->to &&
        !baking->clip->has_range)
        window->to = ks_clamp(ks_end(curve), window->from, window->to);
    return ks_check_range(track, window->from, window->to, baking->out->report);
}

/* An engine takes a rotation's keys to be of unit length, which a cut in a cubic one is not. */
static bool is_exact(const Output *out, const ks_curve *curve)
{
    if (!curve || !ks_suits_engine(curve))
        return false;
    const bool is_cubic_rotation = curve->is_rotation && ks_engine_style(curve) == SEGMENT_CURVE;
    for (size_t i = 0; is_cubic_rotation && i <= curve->count; i++) {
        double q[4];
        for (size_t c = 0; c < 4; c++)
            q[c] = ks_points(curve, c)[i * curve->degree];
        if (!out->format->has_cubic_rotations || fabs(ks_dot4(q, q) - 1) > 0.005)
            return false;
    }
    return true;
}

static const ks_curve *approximate(const Baking *baking, const Window *window)
{
    Output *out = baking->out;
    const Track *track = baking->keys->track;
    const double bound =
        out->options->tolerance > 0 ? out->options->tolerance : out->options->bound / 100;
    if (!isfinite(bound)) {
        ks_error(out->report, KS_ERROR_DATA, 0,
                 "%.60s is no step, line or cubic that -f %s can hold; give --reduce E or "
                 "--tolerance E to come within E of it, or --fps R to bake it",
                 track->label, out->format->name);
        return NULL;
    }
    const ks_curve *close =
        ks_approximate(out->pool, track->curve, window, bound / 64, out->report);
    ks_curve *copy = close ? ks_alloc(out->pool, 1, sizeof *copy) : NULL;
    if (!copy)
        return NULL;
    *copy = *close;
    copy->is_rotation = track->curve->is_rotation;
    copy->outside[0] = copy->outside[1] = OUTSIDE_HOLD;
    double error;
    const EngineNeeds needs = {0.98 * bound, true,
                               out->format->has_cubic_rotations || !copy->is_rotation};
    return ks_reduce_for_engine(out->pool, out->pool, copy, &needs, &error, out->report);
}

static bool exact_keys(Baking *baking)
{
    Output *out = baking->out;
    const ks_curve *own = baking->keys->track->curve;
    const ks_curve *curve;
    Window window;
    if (!find_window(baking, &window) || !ks_cut(out->pool, own, &window, &curve, out->report) ||
        (!is_exact(out, curve) && !ks_polygons(out->pool, own, &window, &curve, out->report)))
        return false;
    return (is_exact(out, curve) || (curve = approximate(baking, &window))) &&
           convert_keys(baking, curve);
}

/* A sampling flag gives the times of all the keys. They must rise. */
static bool plan_rows(Output *out, const ks_clip *clip, Grid *grid)
{
    if (!ks_plan_grid(out->pool, clip, &out->options->samples, grid, out->report))
        return false;
    if (out->options->samples.grid.kind == GRID_LIST) {
        ks_list_sort_unique(&grid->list);
        grid->count = grid->list.count;
    }
    return grid->count > 0 ||
           FAIL(out->report, 0, "there are no rows, and a track needs a key; ask for some");
}

EngineKeys *ks_engine_keys(Output *out, const ks_clip *clip, const bool *is_wanted)
{
    const GridKind kind = out->options->samples.grid.kind;
    const bool is_sampled = kind != GRID_DEFAULT && kind != GRID_TOLERANCE;
    EngineKeys *all = ks_alloc(out->pool, clip->track_count, sizeof *all);
    Grid grid = {0};
    ks_output_clip(out, clip);
    if (!all || !ks_need_seconds(&clip->axis, "an engine's clip", out->report) ||
        (is_sampled && !plan_rows(out, clip, &grid)))
        return NULL;
    for (size_t i = 0; i < clip->track_count; i++) {
        const Track *track = &clip->tracks[i];
        Baking baking = {out, clip, &all[i],
                         ks_max(clip->range[1] - clip->range[0], grid.to - grid.from)};
        all[i] = (EngineKeys){track, .dimension = track->curve->dimension};
        if (is_wanted && !is_wanted[i])
            continue;
        if (track->guesses_w)
            ks_guess(out->report, 0, GUESSED_W, track->names[3]);
        if (track->curve->gaps.count > 0)
            ks_note(out->report, 0,
                    "an engine's keys cannot be empty, so they hold their value across each gap");
        if (!(is_sampled ? sample_keys(&baking, &grid) : exact_keys(&baking)))
            return NULL;
    }
    return all;
}
