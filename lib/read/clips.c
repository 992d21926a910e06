/* Opens a document's clips. */
#include <math.h>
#include <string.h>

#include "number/number.h"
#include "read/builder.h"

static size_t find_clip(const char *wanted, const char *const *names, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (strcmp(names[i], wanted) == 0)
            return i;
    double index;
    if (ks_span_number(ks_span(wanted), &index) && index >= 0 && index < (double)count &&
        index == floor(index))
        return (size_t)index;
    for (size_t i = 0; i < count; i++)
        if (ks_is_word(names[i], wanted))
            return i;
    return NOT_FOUND;
}

bool ks_open_clips(Reader *reader, const char *const *names, size_t count, size_t *first)
{
    const char *wanted = reader->options->clip;
    ks_document *document = reader->document;
    *first = 0;
    if (wanted && !(reader->options->any_clip && count == 1)) {
        if ((*first = find_clip(wanted, names, count)) == NOT_FOUND)
            return FAIL(reader->report, 0, "there is no clip '%.60s'; give --clip one of %s",
                        wanted, ks_list_clips(names, count).text);
        count = 1;
    }
    if (!(document->clips = ks_alloc(reader->pool, count, sizeof(ClipKeys))))
        return false;
    document->clip_count = count;
    for (size_t i = 0; i < count; i++) {
        document->clips[i].index = *first + i;
        if (!(document->clips[i].name = ks_copy_text(reader->pool, names[*first + i])))
            return false;
    }
    return true;
}

ClipKeys *ks_open_clip(Reader *reader, const char *name)
{
    size_t first;
    return ks_open_clips(reader, &name, 1, &first) ? reader->document->clips : NULL;
}

bool ks_excuse_clip(Reader *reader, ClipKeys *clip)
{
    ks_report *report = reader->report;
    if (reader->document->clip_count < 2 || report->status != KS_ERROR_DATA)
        return false;
    clip->track_count = 0;
    clip->fault = ks_copy_text(reader->pool, report->error);
    report->status = KS_OK;
    report->error[0] = '\0';
    return clip->fault != NULL;
}
