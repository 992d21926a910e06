/* Keys from a caller's arrays. */
#include <math.h>

#include "api/api.h"
#include "flags/read_options.h"
#include "read/reader.h"
#include "steps/steps.h"

static bool check_arrays(const double *times, const double *values, size_t count, size_t dimension,
                         ks_report *report)
{
    if (!values || count == 0 || dimension == 0 || dimension > MAX_COLUMNS)
        return MISUSE(
            report,
            "there are %zu keys of %zu values; give at least one, of 1 to the limit of 65,536",
            values ? count : 0, dimension);
    for (size_t i = 0; i < count; i++) {
        bool is_finite = !times || isfinite(times[i]);
        for (size_t c = 0; c < dimension; c++)
            is_finite &= isfinite(values[i * dimension + c]) != 0;
        if (!is_finite)
            return FAIL(report, i + 1,
                        "this key has a number that is not finite; mend it, or drop the key");
    }
    return true;
}

ks_document *ks_read_arrays(const double *times, const double *values, size_t count,
                            size_t dimension, const Setting *flags, ks_report *report)
{
    const ReadRequest request = {.arrays = &(Arrays){times, values, count, dimension},
                                 .name = "keys"};
    report->source = request.name;
    return check_arrays(times, values, count, dimension, report)
               ? ks_read_with_flags(&request, flags, &(ReadPurpose){.any_clip = true}, report)
               : NULL;
}

ks_status ks_document_new(ks_document **document, const double *times, const double *values,
                          size_t count, size_t dimension, const ks_options *options,
                          ks_report *report)
{
    ks_report spare;
    report = ks_report_begin(report, &spare);
    *document = ks_read_arrays(times, values, count, dimension, ks_flags(options), report);
    if (*document && !ks_list_cuts(*document, ks_flags(options), report)) {
        ks_document_free(*document);
        *document = NULL;
    }
    return ks_report_end(report, *document != NULL);
}

static Keys *only_track(const ks_document *document, ks_report *report)
{
    report->source = document->source;
    if (document->clip_count == 1 && document->clips->track_count == 1)
        return document->clips->tracks[0];
    ks_error(report, KS_ERROR_USAGE, 0,
             "the document has other than one track; make it with ks_document_new, of one curve");
    return NULL;
}

static bool set_part(ks_document *document, ks_key_part part, const double *numbers,
                     ks_report *report)
{
    Keys *keys = only_track(document, report);
    if (!keys)
        return false;
    if (!numbers || (unsigned)part > KS_KEY_WEIGHTS)
        return MISUSE(report, "there are no numbers, or no such part of a key; see keyspline(3)");
    const size_t width = part == KS_KEY_WEIGHTS ? 1 : keys->dimension;
    for (size_t i = 0; i < keys->count * width; i++)
        if (isinf(numbers[i]))
            return FAIL(report, i / width + 1,
                        "this key has an infinite number; mend it, or give NaN for none");
    if (part == KS_KEY_WEIGHTS)
        return (keys->fields[KEY_WEIGHT] =
                    ks_copy_doubles(&document->pool, numbers, keys->count)) &&
               (ks_file_setting(keys, OPT_SPLINE)->given ||
                ks_state_type(&document->pool, keys, SPLINE_NURBS));
    return ks_keys_fill(&document->pool, keys, part == KS_KEY_IN_TANGENTS ? PART_IN : PART_OUT,
                        numbers, width);
}

ks_status ks_document_set(ks_document *document, ks_key_part part, const double *numbers,
                          ks_report *report)
{
    ks_report spare;
    report = ks_report_begin(report, &spare);
    return ks_report_end(report, set_part(document, part, numbers, report));
}

static bool set_ease(ks_document *document, size_t key, const char *name, ks_report *report)
{
    Keys *keys = only_track(document, report);
    Ease ease;
    if (!keys)
        return false;
    if (key >= keys->count || !name || !ks_ease_parse(ks_span(name), &ease))
        return MISUSE(
            report,
            "there is no key %zu, or no ease '%.60s'; give a key below %zu, and a word of --ease",
            key, name ? name : "", keys->count);
    Style style = ks_style_after(keys, key);
    style.has_ease = true;
    style.ease = ease;
    return ks_set_style(&document->pool, keys, key, &style);
}

ks_status ks_document_set_ease(ks_document *document, size_t key, const char *ease,
                               ks_report *report)
{
    ks_report spare;
    report = ks_report_begin(report, &spare);
    return ks_report_end(report, set_ease(document, key, ease, report));
}
