/* --stream. Each batch of lines is read, fitted and sampled as a whole file would be, together with
 * enough earlier lines to shape it. Only rows that no later key can change are written. */
#include <math.h>
#include <string.h>

#include "base/limits.h"
#include "base/worker_thread.h"
#include "fit/types.h"
#include "flags/contradictions.h"
#include "flags/read_options.h"
#include "flags/write_options.h"
#include "read/reader.h"
#include "steps/steps.h"
#include "stream/carry.h"
#include "stream/feed.h"
#include "time/moment.h"

/* So few lines may be only titles, or too few keys, so a fault in them waits for more. */
enum { PATIENT_LINES = 64 };

/* One slice's lines, as keys. */
typedef struct {
    ks_document *document; /* NULL if they could not be read */
    bool is_fed;           /* the lines came */
    bool is_last;
    ks_report report;
} Reading;

typedef struct {
    Setting flags[OPTION_COUNT]; /* for reading and fitting, each of which has one thread */
    const char *name;
    Feed feed;
    Carry carry;
    TableChoices settled; /* those of the first slice that gave rows */
    size_t lookahead;     /* of the last slice's curves */
    Reading now, next;
    size_t next_line; /* the first after the head that the next slice needs; 0 if it needs all */
    WorkerThread reader;
    Serial serial;
    Output out;
    ks_report *report; /* the caller's */
} Stream;

/* How many later keys can change a segment of these curves. 0 on failure. */
static size_t find_lookahead(const ks_clip *clip, const Setting *flags, ks_report *report)
{
    size_t lookahead = flags[OPT_ROTATION].given ? 2 : 1;
    for (const Track *track = clip->tracks; track < clip->tracks + clip->track_count; track++) {
        const SplineType *type = ks_spline_type(ks_spline_kind(track->type));
        if (!type || type->lookahead == 0) {
            ks_error(report, KS_ERROR_DATA, 0,
                     "these keys make a %s curve, which --stream cannot; drop it, or give -s",
                     track->type);
            return 0;
        }
        lookahead = type->lookahead > lookahead ? type->lookahead : lookahead;
    }
    /* Under --duplicates, rows that are yet to come may change the last key. */
    return flags[OPT_DUPLICATES].given ? lookahead + 1 : lookahead;
}

/* The range that is asked for. Until the last slice, it has no end unless --to gives one. */
static bool find_window(const Stream *stream, const ks_clip *clip, Window *window,
                        ks_report *report)
{
    const GridOptions *asked = &stream->out.options->samples.grid;
    const double start = clip->range[0];
    *window = (Window){start, INFINITY, {0}};
    if (stream->now.is_last)
        return ks_asked_window(asked, clip, window, report);
    if (asked->from && !ks_moment_offset(&clip->axis, start, asked->from, &window->from, report))
        return false;
    return !asked->to || ks_moment_offset(&clip->axis, start, asked->to, &window->to, report);
}

/* Writes the rows before `settled`, or all that are left if the stream ends there. */
static bool write_rows(Stream *stream, const ks_clip *clip, double settled, ks_report *report)
{
    GridPart *part = &stream->serial.grid;
    Window window;
    if (!find_window(stream, clip, &window, report))
        return false;
    part->from = window.from;
    part->is_last = stream->now.is_last || window.to < settled;
    part->to = part->is_last ? window.to : settled;
    if (!part->is_last && !(part->to > part->from))
        return true;
    ks_report_merge(stream->report, report); /* notes come before their rows */
    Pool pool = {0};
    stream->out.pool = &pool;
    stream->out.report = report;
    const bool ok = ks_output_open(&stream->out) &&
                    ks_write_part(&stream->out, clip, &stream->serial) &&
                    ks_output_flush(&stream->out);
    ks_pool_free(&pool);
    return ok;
}

/* Fits the present slice, and writes its rows. It does not touch the feed. */
static bool play_keys(Stream *stream)
{
    const Setting *flags = stream->flags;
    const ks_document *document = stream->now.document;
    ks_report *report = &stream->now.report;
    Carry *carry = &stream->carry;
    /* The tracks whose rows have been written, which later slices must agree with. */
    const size_t tracks = stream->serial.grid.done > 0 ? carry->last->track_count : 0;
    ks_clip_free(carry->last);
    if (!(carry->last = ks_make_clip(document, NULL, KS_ONLY_CLIP, flags, report)))
        return false;
    if (tracks && tracks != carry->last->track_count && flags[OPT_PARAM].number > 0)
        return FAIL(report, 0,
                    "empty cells split a track that was whole in the first rows, which changes the "
                    "distances of --param; drop --stream");
    const size_t lookahead = find_lookahead(carry->last, flags, report);
    if (lookahead == 0)
        return false;
    if ((tracks || carry->head_end) && lookahead != stream->lookahead)
        return FAIL(report, 0,
                    "later rows call for another spline type than the first ones, which --stream "
                    "goes by; give -s");
    stream->lookahead = lookahead;
    return write_rows(stream, carry->last,
                      ks_settled_time(carry, document->clips, carry->last, flags, lookahead),
                      report);
}

/* Moves the feed on, and reads its slice into stream->next. It touches nothing that play_keys
 * does. */
static void read_next(void *context)
{
    Stream *stream = context;
    Feed *feed = &stream->feed;
    Reading *reading = &stream->next;
    if (stream->next_line > 0)
        ks_feed_cut(feed, stream->carry.head_end, stream->next_line);
    ks_report *report = ks_report_begin(&reading->report, NULL);
    report->source = stream->name;
    report->cut_line = feed->cut_line;
    report->cut_lines = feed->cut_lines;
    reading->is_fed = ks_feed_more(feed, report);
    reading->is_last = feed->has_ended;
    if (!reading->is_fed)
        return;
    const bool is_one_line =
        feed->has_ended && ks_count_newlines(feed->bytes, feed->bytes + feed->whole) <= 1;
    const ReadRequest request = {.bytes = {feed->bytes, feed->whole}, .name = stream->name};
    const ReadPurpose purpose = {.needs_lines = !is_one_line, .settled = &stream->settled};
    reading->document = ks_read_with_flags(&request, stream->flags, &purpose, report);
}

/* Whether a slice may have failed only because it is too short, or ends within a quoted cell. */
static bool may_wait(const Stream *stream)
{
    const Feed *feed = &stream->feed;
    if (!stream->now.is_fed || stream->now.is_last || stream->now.report.status != KS_ERROR_DATA)
        return false;
    size_t quotes = 0;
    for (size_t i = 0; i < feed->whole; i++)
        quotes += feed->bytes[i] == '"';
    if (quotes % 2 == 1 && feed->whole < MAX_LINE_BYTES)
        return true;
    const bool has_written = stream->serial.columns.count > 0;
    return !has_written &&
           ks_count_newlines(feed->bytes, feed->bytes + feed->whole) < PATIENT_LINES;
}

/* Plays the present slice, and reads the next unless the stream is over. */
static bool advance(Stream *stream)
{
    Reading *now = &stream->now;
    Carry *carry = &stream->carry;
    bool ok = now->document && ks_continue_keys(carry, now->document, stream->flags, &now->report);
    /* Once a file is under way, a second thread reads the next slice meanwhile. */
    const bool reads_ahead = ok && carry->head_end && stream->feed.never_waits && !now->is_last &&
                             stream->out.options->jobs > 1;
    if (reads_ahead) {
        stream->next_line = ks_plan_cut(carry, now->document->clips, stream->lookahead);
        ks_worker_send(&stream->reader, read_next, stream);
        ok = play_keys(stream);
        ks_worker_await(&stream->reader);
    } else {
        ok = ok && play_keys(stream);
        stream->next_line = ok ? ks_plan_cut(carry, now->document->clips, stream->lookahead) : 0;
    }
    if (ok && stream->serial.grid.done > 0 && !stream->settled.are_made)
        stream->settled = now->document->choices;
    const bool waits = !ok && !reads_ahead && may_wait(stream);
    if (!waits)
        ks_report_merge(stream->report, &now->report);
    ks_document_free(now->document);
    if ((ok || waits) && !reads_ahead && !stream->serial.grid.is_last)
        read_next(stream);
    return ok || waits;
}

ks_status ks_stream(const char *path, const ks_options *options, ks_sink *sink, void *user,
                    ks_report *report)
{
    ks_report spare;
    report = ks_report_begin(report, &spare);
    const WriteOptions typed = ks_write_options(ks_flags(options));
    Stream stream = {.name = ks_input_name(path),
                     .out = {.options = &typed, .sink = sink, .user = user},
                     .report = report};
    memcpy(stream.flags, ks_flags(options), sizeof stream.flags);
    stream.flags[OPT_JOBS] = (Setting){0};
    report->source = stream.name;
    bool ok = ks_check_stream_flags(ks_flags(options), report) &&
              ks_check_flags(ks_flags(options), report) && ks_feed_open(&stream.feed, path, report);
    if (ok)
        read_next(&stream);
    while (ok && !stream.serial.grid.is_last) {
        stream.now = stream.next;
        stream.next.document = NULL;
        ok = advance(&stream);
    }
    ks_worker_dismiss(&stream.reader);
    ks_document_free(stream.next.document);
    ks_feed_close(&stream.feed);
    ks_clip_free(stream.carry.last);
    ks_pool_free(&stream.serial.pool);
    return ks_report_end(report, ok);
}
