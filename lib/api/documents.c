/* Reading documents and writing clips. */
#include "flags/contradictions.h"
#include "flags/read_options.h"
#include "flags/write_options.h"
#include "read/reader.h"
#include "steps/compare.h"
#include "steps/steps.h"

const char *ks_version(void)
{
    return KS_VERSION;
}

/* Reads a document whose clips the caller will build. */
static ks_document *read_document(const ReadRequest *request, const Setting *flags,
                                  ks_report *report)
{
    ks_document *document = ks_read_with_flags(request, flags, &(ReadPurpose){0}, report);
    if (!document || ks_list_cuts(document, flags, report))
        return document;
    ks_document_free(document);
    return NULL;
}

ks_status ks_document_read(ks_document **document, const char *path, const ks_options *options,
                           ks_report *report)
{
    ks_report spare;
    report = ks_report_begin(report, &spare);
    const ReadRequest request = {.path = path, .name = ks_input_name(path)};
    *document = read_document(&request, ks_flags(options), report);
    return ks_report_end(report, *document != NULL);
}

ks_status ks_document_parse(ks_document **document, const void *bytes, size_t size,
                            const char *name, const ks_options *options, ks_report *report)
{
    ks_report spare;
    report = ks_report_begin(report, &spare);
    const ReadRequest request = {.bytes = {bytes, size}, .name = name ? name : "input"};
    *document = read_document(&request, ks_flags(options), report);
    return ks_report_end(report, *document != NULL);
}

static bool write_clips(Output *out, ks_clip *const *clips, size_t count, const Setting *flags)
{
    const ExportKind *export = out->options->export;
    const bool takes_one = out->format->holds & HOLDS_OUTLINE || (export && export->is_document);
    if (count == 0 || (count > 1 && takes_one))
        return MISUSE(out->report, "there are %zu clips to write; give %s", count,
                      takes_one ? "one at a time for this output" : "at least one");
    for (size_t i = 0; i < count; i++)
        if (clips[i]->track_count == 0 && !ks_is_kept(clips[i]->model) &&
            !(export && export->takes_empty_clips))
            return MISUSE(
                out->report,
                "clip %zu has no tracks; build it with the options that it is written with", i);
    ks_output_clip(out, clips[0]);
    if (flags[OPT_COMPARE].given)
        return ks_compare_clips(out, clips, count, flags);
    return out->format->write(out, clips, count);
}

ks_status ks_write(ks_clip *const *clips, size_t count, const ks_options *options, ks_sink *sink,
                   void *user, ks_report *report)
{
    ks_report spare;
    Pool pool = {0};
    report = ks_report_begin(report, &spare);
    const WriteOptions typed = ks_write_options(ks_flags(options));
    Output out = {.pool = &pool, .report = report, .options = &typed, .sink = sink, .user = user};
    bool ok = ks_check_flags(ks_flags(options), report) && ks_output_open(&out) &&
              write_clips(&out, clips, count, ks_flags(options));
    out.done = 1;
    ok = ok && ks_output_flush(&out);
    ks_pool_free(&pool);
    return ks_report_end(report, ok);
}
