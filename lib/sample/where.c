/* Between breaks, the column is matched by Chebyshev series, whose turning points cut it into
 * parts that only rise or fall. Each of those has at most one root, and a root that only touches
 * is at one of their ends. The column itself, and not its series, then gives the root. */
#include "sample/where.h"

#include <string.h>

#include "curve/gaps.h"
#include "maths/chebyshev.h"

/* A place at which the column has the value. */
typedef struct {
    double t, anchor;
    double miss; /* its size; -1 at a break, which so is better than any hit beside it */
} Hit;

typedef struct {
    Pool *pool;
    Channel channel;
    size_t column;
    double *row;
    double level;
    double turn; /* at which the column wraps; 0 if it does not */
    Chebyshev rule;
    List *roots;
    /* The interval that is being searched. */
    Interval interval;
    double from, to, noise;
    size_t budget; /* of halvings */
    double last_share, last_miss;
    /* The hits since the column last had another value. They are one root, or a stretch. */
    Hit first, best, last;
    bool has_hits, is_stretch, has_failed;
} LevelSearch;

static double miss_at(const LevelSearch *search, double share)
{
    Locus locus = search->interval.from;
    locus.fraction = ks_lerp(locus.fraction, search->interval.to.fraction, share);
    locus.overshoot = ks_lerp(locus.overshoot, search->interval.to.overshoot, share);
    if (share > 0 && share < 1)
        locus = ks_past_step(search->channel.curve, locus);
    search->channel.quantity->measure(&search->channel, &locus, search->row);
    const double miss = search->row[search->column] - search->level;
    return search->turn > 0 ? remainder(miss, search->turn) : miss;
}

static void add_root(LevelSearch *search, Hit hit)
{
    search->has_failed |= !ks_list_add(search->pool, &search->roots[0], hit.t) ||
                          !ks_list_add(search->pool, &search->roots[1], hit.anchor);
}

static void end_hits(LevelSearch *search)
{
    if (search->has_hits && search->is_stretch) {
        add_root(search, search->first);
        add_root(search, search->last);
    } else if (search->has_hits) {
        add_root(search, search->best);
    }
    search->has_hits = search->is_stretch = false;
}

/* At an interval's end, a hit is the limit from within. */
static void add_hit(LevelSearch *search, double share, double miss)
{
    const double t = ks_lerp(search->from, search->to, share);
    const double anchor = share == 1 ? ks_between(search->from, search->to) : t;
    const bool is_at_break = share == 0 || share == 1;
    const Hit hit = {t, anchor, is_at_break ? -1 : fabs(miss)};
    if (!search->has_hits || t == search->first.t)
        search->first = hit;
    if (!search->has_hits || hit.miss <= search->best.miss)
        search->best = hit;
    search->last = hit;
    search->has_hits = true;
}

/* Bisects for the first share, after the last one visited, at which the miss has changed sign. */
static double find_crossing(const LevelSearch *search, double high)
{
    double low = search->last_share;
    for (int round = 0; round < 64; round++) {
        const double middle = (low + high) / 2;
        if ((miss_at(search, middle) < 0) == (search->last_miss < 0))
            low = middle;
        else
            high = middle;
    }
    return high;
}

/* Goes on to a share, up to which the column only rises or falls. */
static void visit(LevelSearch *search, double share)
{
    const double miss = miss_at(search, share);
    const double before = search->last_miss;
    const bool both_miss = fabs(before) > search->noise && fabs(miss) > search->noise;
    const bool changes_sign = (before < 0) != (miss < 0);
    if (both_miss && changes_sign && share > search->last_share) {
        const double high = find_crossing(search, share);
        /* The sign also changes at a jump, such as where an angle wraps. */
        if (fabs(miss_at(search, high)) <= 1e-4 * (fabs(before) + fabs(miss)) + 64 * search->noise)
            add_hit(search, high, 0);
    }
    if (fabs(miss) <= search->noise)
        add_hit(search, share, miss);
    else
        end_hits(search);
    search->last_share = share;
    search->last_miss = miss;
}

/* Sets the series between two shares, and returns its largest size. */
static double take_series(const LevelSearch *search, double from, double to,
                          double series[SERIES_TERMS])
{
    double misses[SERIES_TERMS];
    double largest = 0;
    for (size_t k = 0; k < SERIES_TERMS; k++) {
        misses[k] = miss_at(search, ks_lerp(from, to, (search->rule.nodes[k] + 1) / 2));
        largest = ks_max(fabs(misses[k]), largest);
    }
    ks_chebyshev_series(&search->rule, misses, series);
    return largest;
}

static void search_part(LevelSearch *search, double from, double to,
                        const double series[SERIES_TERMS], double largest)
{
    const double error = fabs(series[SERIES_TERMS - 1]) + fabs(series[SERIES_TERMS - 2]);
    /* No term is larger than its coefficient, so the series stays this far from 0. */
    double clearance = fabs(series[0]);
    for (size_t j = 1; j < SERIES_TERMS; j++)
        clearance -= fabs(series[j]);
    const bool is_clear = clearance > 1e4 * error + search->noise;
    const bool is_matched = error <= 1e-10 * largest + search->noise;
    const bool may_halve = to - from > 0x1p-36 && search->budget > 0;
    if (!is_clear && !is_matched && may_halve) {
        const double ends[] = {from, (from + to) / 2, to};
        search->budget--;
        for (size_t half = 0; half < 2; half++) {
            double own[SERIES_TERMS];
            const double size = take_series(search, ends[half], ends[half + 1], own);
            search_part(search, ends[half], ends[half + 1], own, size);
        }
        return;
    }
    double turns[SERIES_TERMS];
    const double rounding = 64 * DBL_EPSILON * (largest + fabs(search->level));
    const size_t count = is_clear ? 0 : ks_chebyshev_turns(series, rounding, turns);
    for (size_t i = 0; i < count; i++)
        visit(search, ks_lerp(from, to, (turns[i] + 1) / 2));
    visit(search, to);
}

static void search_interval(LevelSearch *search, double from, double to)
{
    const ks_curve *curve = search->channel.curve;
    const Locus middle =
        ks_locate(curve, ks_between(from, to), ks_between(from, to), search->interval.to.segment);
    double series[SERIES_TERMS];
    search->interval = ks_interval(curve, ks_between(from, to), from, to, middle.segment);
    search->from = from;
    search->to = to;
    search->budget = 2000;
    search->last_share = 0;
    const double largest = take_series(search, 0, 1, series);
    const bool is_empty = ks_may_be_empty(curve) && ks_is_empty_at(curve, &middle);
    const bool is_flat = largest <= 256 * DBL_EPSILON * fabs(search->level);
    search->noise = (is_flat ? 256 : 8) * DBL_EPSILON * fabs(search->level) +
                    (isfinite(largest) ? 1e-13 * largest : 0);
    /* Where a gap starts, only the key's own value counts, and the last interval has judged it. */
    const bool is_derivative = search->channel.quantity->order > 0;
    if (is_empty && (search->has_hits || is_derivative || middle.is_outside)) {
        end_hits(search);
        return;
    }
    visit(search, 0);
    if (is_empty || to == from) {
        end_hits(search);
    } else if (is_flat) {
        add_hit(search, 0, 0);
        add_hit(search, 1, 0);
        search->is_stretch = true;
    } else {
        search_part(search, 0, 1, series, largest);
    }
}

static bool take_channel(const Track *track, const Channel *channel, size_t columns,
                         const Window *window, LevelSearch *search, ks_report *report)
{
    search->channel = *channel;
    search->row = ks_doubles(search->pool, columns);
    return search->row &&
           ks_channel_reach(search->pool, &search->channel, window->from, window->to, report) &&
           ks_prepare_channel(search->pool, track, &search->channel, report);
}

/* Sets the channel and column that have a name, among those of every quantity. */
static bool find_column(const ks_clip *clip, Span name, const ShowOptions *show,
                        const Window *window, LevelSearch *search, ks_report *report)
{
    Channel *channels = ks_alloc(search->pool, clip->track_count, sizeof *channels);
    Listing known = {""};
    for (size_t q = 0; channels && ks_quantity_at(q); q++) {
        Names names = {0};
        if (ks_quantity_at(q)->measure &&
            !ks_plan_columns(search->pool, clip, ks_quantity_at(q), show, channels, &names))
            return false;
        search->column = ks_names_find(&names, name);
        for (size_t i = 0; search->column != NOT_FOUND && i < clip->track_count; i++)
            for (size_t c = 0; c < channels[i].width; c++)
                if (channels[i].columns[c] == search->column)
                    return take_channel(&clip->tracks[i], &channels[i], names.count, window, search,
                                        report);
        for (size_t i = 0; i < names.count; i++)
            ks_listing_add(&known, names.items[i]);
    }
    return channels && FAIL(report, 0, "--where '%.*s' is no column; give one of %s",
                            ks_excerpt(name), name.at, known.text);
}

bool ks_find_where(Pool *pool, const ks_clip *clip, const GridOptions *options,
                   const ShowOptions *show, List roots[2], ks_report *report)
{
    const Span name = ks_trim(
        (Span){options->equation, (size_t)(strrchr(options->equation, '=') - options->equation)});
    LevelSearch search = {pool, .level = options->level, .roots = roots};
    Window window;
    List breaks = {0};
    if (!ks_asked_window(options, clip, &window, report) ||
        !find_column(clip, name, show, &window, &search, report) ||
        !ks_check_repeats(search.channel.curve, window.from, window.to, report) ||
        !ks_window_corners(pool, search.channel.curve, &window, &breaks, report))
        return false;
    const Channel *channel = &search.channel;
    if (channel->quantity->is_angle)
        search.turn = channel->turn;
    if (channel->form && channel->form->kind == ROTATION_AS_EULER && channel->quantity->order == 0)
        search.turn = channel->form->turn;
    ks_chebyshev_start(&search.rule);
    /* The last interval is the end itself, where the curve may have jumped. */
    for (size_t i = 0; i < breaks.count; i++)
        search_interval(&search, breaks.items[i], breaks.items[ks_fewer(i + 1, breaks.count - 1)]);
    end_hits(&search);
    return !search.has_failed;
}
