/* A cursor reads any quantity of a curve. For points and their derivatives, it keeps the
 * polynomials of the last segment, so that a near time needs no search. */
#include <math.h>

#include "api/api.h"
#include "flags/write_options.h"

struct ks_cursor {
    double from, to; /* the times strictly between these are in the kept segment */
    double start, rate;
    double (*powers)[4]; /* for each component; NULL if the quantity is no polynomial */
    size_t segment;
    Channel channel;
    ShowOptions show;
    Pool pool;
};

static const Quantity *find_quantity(const char *name, ks_report *report)
{
    Listing known = {""};
    for (size_t i = 0; ks_quantity_at(i); i++) {
        const Quantity *quantity = ks_quantity_at(i);
        if (quantity->measure && ks_is_word(name, quantity->name))
            return quantity;
        if (quantity->measure)
            ks_listing_add(&known, quantity->name);
    }
    ks_error(report, KS_ERROR_USAGE, 0, "there is no quantity '%.60s'; give %s", name ? name : "",
             known.text);
    return NULL;
}

static bool set_up(ks_cursor *cursor, const ks_curve *curve, const Quantity *quantity,
                   ks_report *report)
{
    Pool *pool = &cursor->pool;
    Channel *channel = &cursor->channel;
    if (!ks_plan_channel(pool, &(Track){.curve = curve}, quantity, &cursor->show, channel))
        return false;
    if (channel->width == 0)
        return FAIL(report, 0, "%s needs %s; ask for another quantity", quantity->name,
                    quantity->needed);
    for (size_t c = 0; c < channel->width; c++)
        channel->columns[c] = c;
    if (quantity->width == WIDTH_SHOWN &&
        !(cursor->powers = ks_alloc(pool, curve->dimension, sizeof *cursor->powers)))
        return false;
    return !quantity->prepare || quantity->prepare(pool, channel, report);
}

ks_status ks_cursor_new(ks_cursor **cursor, const ks_curve *curve, const char *quantity,
                        const ks_options *options, ks_report *report)
{
    ks_report spare;
    Pool pool = {0};
    report = ks_report_begin(report, &spare);
    const Quantity *found = find_quantity(quantity, report);
    *cursor = found ? ks_alloc(&pool, 1, sizeof **cursor) : NULL;
    if (!*cursor)
        return ks_report_end(report, false);
    (*cursor)->pool = pool;
    (*cursor)->show = ks_write_options(ks_flags(options)).samples.show;
    if (!set_up(*cursor, curve, found, report)) {
        ks_cursor_free(*cursor);
        *cursor = NULL;
    }
    return ks_report_end(report, *cursor != NULL);
}

size_t ks_cursor_width(const ks_cursor *cursor)
{
    return cursor->channel.width;
}

/* Keeps the segment that a time is strictly within, if it has polynomials. */
static bool keep_segment(ks_cursor *cursor, double time)
{
    const ks_curve *curve = cursor->channel.curve;
    const size_t segment = cursor->segment =
        ks_find_segment(curve, time - curve->origin, cursor->segment);
    const double from = curve->origin + curve->breaks[segment];
    const double to = curve->origin + curve->breaks[segment + 1];
    const double rate = 1 / ks_duration(curve, segment);
    if (!cursor->powers || !(time > from && time < to) || !isfinite(rate) ||
        !ks_has_powers(curve, segment))
        return false;
    cursor->from = from;
    cursor->to = to;
    cursor->start = curve->breaks[segment];
    cursor->rate = rate;
    for (size_t c = 0; c < curve->dimension; c++)
        ks_segment_powers(curve, segment, c, cursor->channel.quantity->order, cursor->powers[c]);
    return true;
}

static void sample_slowly(ks_cursor *cursor, double time, double *row)
{
    const Channel *channel = &cursor->channel;
    const ks_curve *curve = channel->curve;
    const double t = isfinite(time) ? ks_curve_offset(curve, time, &cursor->segment) : NAN;
    const Rows rows = {.times = &t, .count = 1, .out = row, .columns = channel->columns};
    if (isnan(t) || (curve->outside[0] == OUTSIDE_ERROR && t < ks_start(curve)) ||
        (curve->outside[1] == OUTSIDE_ERROR && t > ks_end(curve))) {
        for (size_t c = 0; c < channel->width; c++)
            row[c] = NAN;
        return;
    }
    const Locus locus = ks_locate_row(curve, &rows, 0, cursor->segment);
    channel->quantity->measure(channel, &locus, row);
    ks_blank_empties(curve, &rows, channel->width);
}

void ks_cursor_sample(ks_cursor *cursor, double time, double *row)
{
    if (!(time > cursor->from && time < cursor->to) &&
        !(isfinite(time) && keep_segment(cursor, time))) {
        sample_slowly(cursor, time, row);
        return;
    }
    const double u = ((time - cursor->channel.curve->origin) - cursor->start) * cursor->rate;
    for (size_t c = 0; c < cursor->channel.width; c++) {
        const double *a = cursor->powers[c];
        row[c] = a[0] + u * (a[1] + u * (a[2] + u * a[3]));
    }
}

void ks_cursor_free(ks_cursor *cursor)
{
    Pool pool = cursor ? cursor->pool : (Pool){0}; /* a copy, since the cursor is in it */
    ks_pool_free(&pool);
}
