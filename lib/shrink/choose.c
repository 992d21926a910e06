/* The cheapest keys for one curve: none, one, steps, or lines at times of its own or of others. */
#include <assert.h>

#include "convert/engine.h"
#include "curve/locate.h"
#include "shrink/work.h"

/* How far lines between the true values may miss, as ks_miss counts, for a fit of the values to be
 * likely to mend it: where keys can be added, and where they cannot. */
#define OWN_SLACK 1.5
#define SHARED_SLACK 4
/* The share of a new even set's price that its first curve bears. Others are likely to follow, if
 * any are left. */
#define FIRST_USER_SHARE 0.45
/* The step of rounding, as a share of a curve's room: where it saves bytes, and where it does not.
 */
#define COARSE_STEP 1.1
#define FINE_STEP 0.1

/* One curve's choice. */
typedef struct {
    Work *work;
    const Judge *judge;
    const Bench *bench;
    Trial *best, *spare;
    bool has_own_times;
} Choice;

static bool fits_throughout(const Judge *judge, const double *value)
{
    const size_t count = judge->work->count;
    for (size_t k = 0; k < count; k++)
        if (!(ks_miss(judge, (k + count / 2) % count, value) <= 1))
            return false;
    return true;
}

/* Tries one key, in the middle of the curve's bounds. */
static bool try_constant(const Judge *judge, Trial *trial)
{
    for (size_t c = 0; c < judge->width; c++) {
        double range[2] = {INFINITY, -INFINITY};
        for (size_t i = 0; i < judge->work->count; i++)
            ks_include(range, judge->ideals[i * judge->width + c]);
        trial->values[c] = (range[0] + range[1]) / 2;
    }
    trial->count = 1;
    trial->samples[0] = 0;
    ks_code_values(judge, trial);
    return fits_throughout(judge, trial->values);
}

/* Keeps each step that holding the one before would miss. */
static bool try_steps(const Choice *choice, const ks_curve *curve)
{
    const Judge *judge = choice->judge;
    const size_t width = judge->width;
    const size_t count = choice->work->count;
    const double *times = choice->work->times;
    Trial *trial = choice->best;
    trial->count = 0;
    for (size_t i = 0; i < count; i++) {
        const double *held = trial->values + (trial->count - (i > 0)) * width;
        if (i > 0 && ks_miss(judge, i, held) <= 1)
            continue;
        /* The key goes at the first sample of this step, and the look goes on from there. */
        const double start = curve->breaks[ks_find_segment(curve, times[i], 0)];
        while (i > 0 && times[i - 1] >= start && times[i] < ks_end(curve))
            i--;
        if (trial->count > 0 && trial->samples[trial->count - 1] >= i)
            return false;
        const Trial key = {1,
                           NULL,
                           trial->values + trial->count * width,
                           trial->words + trial->count * width,
                           trial->coding,
                           trial->step};
        memcpy(key.values, judge->ideals + i * width, width * sizeof(double));
        ks_code_values(judge, &key);
        trial->samples[trial->count++] = i;
        if (!(ks_miss(judge, i, key.values) <= 1))
            return false;
    }
    return true;
}

/* The furthest sample that a line from `from` reaches. The search starts at a likely length. */
static size_t find_reach(const Judge *judge, size_t from, size_t length)
{
    const size_t last = judge->work->count - 1;
    size_t good = from + 1;
    size_t bad = last + 1;
    size_t next = ks_fewer(from + length + (length == 1), last);
    for (size_t stride = 1; good + 1 < bad; stride *= 2) {
        if (ks_line_fits(judge, from, next, OWN_SLACK))
            good = next;
        else
            bad = next;
        next = bad > last ? ks_fewer(good + stride, last) : (good + bad) / 2;
    }
    return good;
}

/* Takes the longest lines in turn. They may miss a little, since fitting their values gains that.
 */
static bool try_own_times(const Choice *choice)
{
    Trial *trial = choice->best;
    trial->samples[0] = 0;
    trial->count = 1;
    for (size_t from = 0, length = 2; from + 1 < choice->work->count;) {
        length = find_reach(choice->judge, from, length) - from;
        from += length;
        trial->samples[trial->count++] = from;
    }
    if (!ks_fit_trial(choice->judge, trial, true, choice->bench))
        return false;

    ks_thin_trial(choice->judge, trial);
    return true;
}

/* A quick look at whether fitting a set is worth the time. */
static bool is_promising(const Judge *judge, const KeySet *set)
{
    for (size_t k = 0; k + 1 < set->count; k++) {
        const size_t line = (k + set->count / 2) % (set->count - 1);
        if (!ks_line_fits(judge, set->samples[line], set->samples[line + 1], SHARED_SLACK))
            return false;
    }
    return true;
}

/* Looks for a set of times that is cheaper than the curve's own. Returns it, or NULL. */
static KeySet *try_shared_times(Choice *choice)
{
    const Judge *judge = choice->judge;
    const Work *work = choice->work;
    const size_t own_count = choice->best->count;
    const double own_values = ks_price_values(judge, choice->best);
    double least = own_values + ks_price_times(work, own_count);
    const double own_share = ks_max(FIRST_USER_SHARE, 1 / (1 + (double)work->waiting));
    KeySet *chosen = NULL;
    for (KeySet *set = work->sets; set < work->sets + work->set_count; set++) {
        const double times = set->is_written ? 0 : ks_price_times(work, set->count) * own_share;
        /* More keys are closer together, and pack better. */
        const double growth = (double)set->count / (double)own_count;
        const bool is_packed = work->options->store == STORE_PACKED_GLTF;
        const double likely = own_values * (is_packed ? pow(growth, 0.6) : growth);
        if (growth < 0.8 || likely + times >= least || !is_promising(judge, set))
            continue;
        Trial *trial = choice->spare;
        trial->coding = choice->best->coding;
        trial->step = choice->best->step;
        trial->count = set->count;
        memcpy(trial->samples, set->samples, set->count * sizeof(size_t));
        if (!ks_fit_trial(judge, trial, false, choice->bench))
            continue;
        const double price = ks_price_values(judge, trial) + times;
        if (price >= least)
            continue;
        least = price;
        chosen = set;
        choice->spare = choice->best;
        choice->best = trial;
    }
    return chosen;
}

static bool add_set(Work *work, KeySet set)
{
    work->sets =
        ks_reserve(work->scratch, work->sets, &work->set_capacity, work->set_count + 1, sizeof set);
    if (!work->sets || !set.samples)
        return false;
    size_t place = work->set_count++;
    for (; place > 0 && work->sets[place - 1].count > set.count; place--)
        work->sets[place] = work->sets[place - 1];
    work->sets[place] = set;
    return true;
}

/* The samples that are keys of the clip's densest curve; all of them, if those are too few. */
static KeySet find_frames(const Work *work)
{
    const ks_curve *densest = NULL;
    for (const Bone *bone = work->rig->bones; bone < work->rig->bones + work->rig->count; bone++)
        for (Path path = PATH_TRANSLATION; path <= PATH_SCALE; path++)
            if (bone->curves[path] && (!densest || bone->curves[path]->count > densest->count))
                densest = bone->curves[path];
    KeySet frames = {ks_alloc(work->scratch, work->count, sizeof(size_t))};
    const bool takes_all = !densest || 3 * densest->count < work->count;
    for (size_t i = 0, key = 0; frames.samples && i < work->count; i++) {
        const float t = (float)work->times[i];
        while (!takes_all && key < densest->count && (float)densest->breaks[key] < t)
            key++;
        if (takes_all || i == 0 || i + 1 == work->count || (float)densest->breaks[key] == t)
            frames.samples[frames.count++] = i;
    }
    return frames;
}

bool ks_offer_even_sets(Work *work)
{
    if (work->options->store < STORE_GLTF)
        return true;
    const KeySet frames = find_frames(work);
    if (!frames.samples)
        return false;
    const size_t last = frames.count - 1;
    for (size_t stride = 1; stride <= last; stride *= 2) {
        const size_t lines = (last + stride - 1) / stride;
        assert(lines > 0);
        const KeySet set = {ks_alloc(work->scratch, lines + 1, sizeof(size_t)), lines + 1};
        for (size_t k = 0; set.samples && k <= lines; k++)
            set.samples[k] = frames.samples[(k * last + lines / 2) / lines];
        if (!add_set(work, set))
            return false;
    }
    return true;
}

/* Lets later curves share the times that this one ends up with. */
static bool share_times(Choice *choice)
{
    enum { MOST_SETS = 256 };
    Work *work = choice->work;
    if (work->options->store < STORE_GLTF)
        return true;
    KeySet *shared = try_shared_times(choice);
    if (shared)
        shared->is_written = true;
    choice->has_own_times = !shared;
    if (shared || work->set_count >= MOST_SETS)
        return true;
    const Trial *own = choice->best;
    size_t *samples = ks_alloc(work->scratch, own->count, sizeof *samples);
    if (samples)
        memcpy(samples, own->samples, own->count * sizeof *samples);
    return add_set(work, (KeySet){samples, own->count, true});
}

/* The last resort: a key at every sample. */
static void take_all(const Judge *judge, Trial *trial)
{
    trial->count = judge->work->count;
    for (size_t i = 0; i < trial->count; i++)
        trial->samples[i] = i;
    memcpy(trial->values, judge->ideals, trial->count * judge->width * sizeof(double));
    ks_code_values(judge, trial);
}

/* Tries ever finer roundings, from `step`, until one fits. */
static bool choose_moving(Choice *choice, const ks_curve *curve, double step, Shrunk *result)
{
    enum { TRIES = 4 };
    const Judge *judge = choice->judge;
    const bool is_step = !curve->wrapper && ks_engine_style(curve) == SEGMENT_STEP &&
                         !ks_repeats(curve, 0) && !ks_repeats(curve, 1);
    for (int finer = 0; finer < TRIES; finer++) {
        ks_choose_coding(judge, finer + 1 < TRIES ? ldexp(step, -2 * finer) : 0, choice->best);
        if (try_constant(judge, choice->best))
            return true;
        if (is_step && try_steps(choice, curve)) {
            result->is_step = true;
            return true;
        }
        const bool may_move = judge->limb->is_lively[judge->path] || finer + 1 == TRIES;
        if (!is_step && may_move && choice->work->count > 1 && try_own_times(choice))
            return share_times(choice);
    }
    take_all(judge, choice->best);
    return true;
}

/* Writes what the keys play into the judge's transforms, for the curves that come after. */
static void apply(const Choice *choice, bool holds)
{
    const Judge *judge = choice->judge;
    const Trial *trial = choice->best;
    const size_t width = judge->width;
    if (!holds)
        (void)ks_play_trial(judge, trial, choice->bench);
    for (size_t i = 0, key = 0; i < choice->work->count; i++) {
        key += key + 1 < trial->count && trial->samples[key + 1] == i;
        const double *value =
            holds ? trial->values + key * width : choice->bench->played + i * width;
        memcpy(ks_transform_part(&judge->transforms[i], judge->path), value,
               width * sizeof(double));
    }
}

/* With room for one more key. */
static bool keep_keys(const Choice *choice, const ks_curve *curve, Shrunk *result)
{
    const Work *work = choice->work;
    const Trial *trial = choice->best;
    const size_t width = choice->judge->width;
    result->count = trial->count;
    result->coding = trial->coding;
    result->times = ks_doubles(work->pool, (trial->count + 1) * (1 + width));
    if (!result->times)
        return false;
    result->values = result->times + trial->count + 1;
    memcpy(result->values, trial->values, trial->count * width * sizeof(double));
    for (size_t k = 0; k < trial->count; k++) {
        double t = work->times[trial->samples[k]];
        /* A step's first sample is just after it. */
        if (result->is_step && k > 0)
            t = t >= ks_end(curve) ? ks_end(curve) : curve->breaks[ks_find_segment(curve, t, 0)];
        result->times[k] = t;
    }
    if (trial->coding == CODING_FLOAT)
        return true;
    if (!(result->words = ks_indices(work->pool, (trial->count + 1) * width)))
        return false;
    memcpy(result->words, trial->words, trial->count * width * sizeof(uint32_t));
    return true;
}

bool ks_choose_keys(Work *work, const Judge *judge, const Bone *bone, Trial trials[2],
                    const Bench *bench, Shrunk *result)
{
    Choice choice = {work, judge, bench, &trials[0], &trials[1]};
    const ks_curve *curve = bone->curves[judge->path];
    Transform rest = bone->rest;
    *result = (Shrunk){0};
    if (fits_throughout(judge, ks_transform_part(&rest, judge->path))) {
        for (size_t i = 0; i < work->count; i++)
            memcpy(ks_transform_part(&judge->transforms[i], judge->path),
                   ks_transform_part(&rest, judge->path), judge->width * sizeof(double));
        return true;
    }
    const bool is_packed = work->options->store == STORE_PACKED_GLTF;
    const double room =
        work->bound * sqrt(judge->limb->shares[judge->path]) / judge->limb->leverage[judge->path];
    const double step =
        room * (is_packed || judge->path == PATH_ROTATION ? COARSE_STEP : FINE_STEP);
    if (!choose_moving(&choice, curve, step, result))
        return false;
    const double times = choice.has_own_times ? ks_price_times(work, choice.best->count) : 0;
    if (!result->is_step &&
        ks_try_cubics(judge, curve, room, ks_price_values(judge, choice.best) + times, result))
        return true;
    apply(&choice, result->is_step || choice.best->count == 1);
    return keep_keys(&choice, curve, result);
}
