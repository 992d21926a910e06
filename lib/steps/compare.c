#include "steps/compare.h"

#include "steps/steps.h"
#include "write/table/comparison.h"

static size_t find_named(const ks_document *document, const char *name, const bool *is_taken)
{
    for (size_t i = 0; *name && i < document->clip_count; i++)
        if (!is_taken[i] && strcmp(document->clips[i].name, name) == 0)
            return i;
    return NOT_FOUND;
}

/* Finds a twin for each of one file's clips: by name, and for the rest in order. */
static bool match_clips(const Output *out, ks_clip *const *clips, size_t count,
                        const ks_document *document, size_t *twins)
{
    bool *is_taken = ks_alloc(out->pool, document->clip_count, sizeof *is_taken);
    if (!is_taken)
        return false;
    for (size_t i = 0; i < count; i++)
        if ((twins[i] = find_named(document, clips[i]->name, is_taken)) != NOT_FOUND)
            is_taken[twins[i]] = true;
    for (size_t i = 0, next = 0; i < count; i++) {
        while (next < document->clip_count && is_taken[next])
            next++;
        if (twins[i] != NOT_FOUND)
            continue;
        ks_report_on(out->report, clips[i]);
        if (next == document->clip_count)
            return FAIL(
                out->report, 0,
                "%.200s has no clip to compare '%.200s' with; pick one that both have with --clip",
                document->source, clips[i]->name);
        twins[i] = next++;
        is_taken[twins[i]] = true;
    }
    Listing extra = {""};
    for (size_t i = 0; i < document->clip_count; i++)
        if (!is_taken[i])
            ks_listing_add(&extra, *document->clips[i].name ? document->clips[i].name
                                                            : ks_show((double)i).text);
    ks_report_on(out->report, clips[0]);
    if (*extra.text)
        ks_guess(out->report, 0,
                 "%.200s has further clips (%s), which are not compared; --clip picks one in both",
                 document->source, extra.text);
    return true;
}

static bool build_twins(const Output *out, ks_clip *const *clips, size_t count,
                        const ks_document *document, const Setting *flags, ks_clip **others)
{
    size_t *twins = ks_alloc(out->pool, count, sizeof *twins);
    if (!twins)
        return false;
    for (size_t first = 0, end = 0; first < count; first = end) {
        while (end < count && strcmp(clips[end]->source, clips[first]->source) == 0)
            end++;
        if (!match_clips(out, clips + first, end - first, document, twins + first))
            return false;
    }
    for (size_t i = 0; i < count; i++)
        if (!(others[i] = ks_make_clip(document, NULL, twins[i], flags, out->report)))
            return false;
    return true;
}

bool ks_compare_clips(Output *out, ks_clip *const *clips, size_t count, const Setting *flags)
{
    ks_clip **others = ks_alloc(out->pool, count, sizeof(ks_clip *));
    ks_document *document =
        others ? ks_read_named(out->pool, &flags[OPT_COMPARE], flags, false, out->report) : NULL;
    const bool ok = document && build_twins(out, clips, count, document, flags, others) &&
                    ks_write_comparison(out, clips, others, count);
    ks_report_on(out->report, clips[0]); /* in place of a source that is freed */
    for (size_t i = 0; others && i < count; i++)
        ks_clip_free(others[i]);
    ks_document_free(document);
    return ok;
}
