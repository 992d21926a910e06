/* --stream. Each batch of lines is read, fitted and sampled as a whole file would be, together with
 * enough earlier lines to shape it. Only rows that no later key can change are written. */
#include "api/window.h"
#include "api/writing.h"
#include "core/feed.h"
#include "core/limits.h"
#include "core/moment.h"
#include "fit/types.h"
#include "read/reader.h"

/* So few lines may be only titles, or too few keys, so a fault in them waits for more. */
enum { PATIENT_LINES = 64 };

typedef struct {
    const ks_options *options;
    const char *name;
    Feed feed;
    Carry carry;
    Serial serial;
    Output out;
    ks_report *report; /* the caller's; each window has its own */
} Stream;

/* See SplineType. 0 on failure. */
static size_t find_reach(const ks_clip *clip, const Setting *flags, ks_report *report)
{
    size_t reach = flags[OPT_ROTATION].given ? 2 : 1;
    for (const Track *track = clip->tracks; track < clip->tracks + clip->track_count; track++) {
        const SplineType *type = ks_spline_find(track->type);
        if (!type || type->reach == 0) {
            ks_error(report, KS_ERROR_DATA, 0,
                     "these keys make a %s curve, which --stream cannot; drop it, or give -s",
                     track->type);
            return 0;
        }
        reach = type->reach > reach ? type->reach : reach;
    }
    return reach + flags[OPT_DUPLICATES].given; /* which may yet change the last key */
}

/* Writes the rows before `settled`, or all that are left if the stream ends there. */
static bool write_rows(Stream *stream, const ks_clip *clip, double settled, ks_report *report)
{
    const GridOptions *asked = &stream->out.options->samples.grid;
    GridPart *part = &stream->serial.grid;
    Window window = {clip->range[0], INFINITY, {0}};
    if (stream->feed.has_ended
            ? !ks_asked_window(asked, clip, &window, report)
            : (asked->from &&
               !ks_moment_offset(&clip->axis, clip->range[0], asked->from, &window.from, report)) ||
                  (asked->to &&
                   !ks_moment_offset(&clip->axis, clip->range[0], asked->to, &window.to, report)))
        return false;
    part->from = window.from;
    part->is_last = stream->feed.has_ended || window.to < settled;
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

static bool play_keys(Stream *stream, ks_document *document, ks_report *report)
{
    const Setting *flags = ks_flags(stream->options);
    const ClipKeys *keys = document->clips;
    Carry *carry = &stream->carry;
    if (!ks_continue_keys(carry, document, flags, report))
        return false;
    const size_t tracks = stream->serial.grid.done > 0 ? carry->last->track_count : 0;
    ks_clip_free(carry->last);
    if (!(carry->last = ks_make_clip(document, KS_ONLY_CLIP, flags, report)))
        return false;
    if (tracks && tracks != carry->last->track_count && flags[OPT_PARAM].number > 0)
        return FAIL(report, 0,
                    "empty cells split a track that was whole in the first rows, which changes the "
                    "distances of --param; drop --stream");
    const size_t reach = find_reach(carry->last, flags, report);
    if (reach == 0 || !write_rows(stream, carry->last,
                                  ks_settled_time(carry, keys, carry->last, flags, reach), report))
        return false;
    const size_t line = ks_plan_cut(carry, keys, reach);
    if (line > 0)
        ks_feed_cut(&stream->feed, carry->head_end, line);
    return true;
}

/* Whether a window may have failed only because it is too short, or ends within a quoted cell. */
static bool may_wait(const Stream *stream, const ks_report *report)
{
    const Feed *feed = &stream->feed;
    if (feed->has_ended || report->status != KS_ERROR_DATA)
        return false;
    size_t quotes = 0;
    for (size_t i = 0; i < feed->whole; i++)
        quotes += feed->bytes[i] == '"';
    return (quotes % 2 == 1 && feed->whole < MAX_LINE_BYTES) ||
           (stream->serial.columns.count == 0 &&
            ks_count_newlines(feed->bytes, feed->bytes + feed->whole) < PATIENT_LINES);
}

static bool play_window(Stream *stream)
{
    const Feed *feed = &stream->feed;
    const ReadRequest request = {.bytes = {feed->bytes, feed->whole},
                                 .name = stream->name,
                                 .flags = ks_flags(stream->options),
                                 .traits_of = ks_spline_traits,
                                 .needs_lines =
                                     !feed->has_ended ||
                                     ks_count_newlines(feed->bytes, feed->bytes + feed->whole) > 1};
    ks_report report;
    ks_report_begin(&report, NULL);
    report.cut_line = feed->cut_line;
    report.cut_lines = feed->cut_lines;
    ks_document *document = ks_read(&request, &report);
    const bool ok = document && play_keys(stream, document, &report);
    ks_document_free(document);
    if (!ok && may_wait(stream, &report))
        return true;
    ks_report_merge(stream->report, &report);
    return ok;
}

ks_status ks_stream(const char *path, const ks_options *options, ks_sink *sink, void *user,
                    ks_report *report)
{
    ks_report spare;
    report = ks_report_begin(report, &spare);
    const WriteOptions typed = ks_write_options(ks_flags(options));
    Stream stream = {options, ks_input_name(path),
                     .out = {.options = &typed, .sink = sink, .user = user}, .report = report};
    report->source = stream.name;
    bool ok = ks_check_stream_flags(ks_flags(options), report) &&
              ks_check_flags(ks_flags(options), report) && ks_feed_open(&stream.feed, path, report);
    while (ok && !stream.serial.grid.is_last)
        ok = ks_feed_more(&stream.feed, report) && play_window(&stream);
    ks_feed_close(&stream.feed);
    ks_clip_free(stream.carry.last);
    ks_pool_free(&stream.serial.pool);
    return ks_report_end(report, ok);
}
