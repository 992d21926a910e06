/* The exports, and the two passes that write one. */

#include "write/writers.h"

enum {
    ANY_ROWS = HOLDS_TEXT_ROWS | HOLDS_RAW_ROWS,
    CURVES_LACK = OUTPUT_GRID | OUTPUT_SAMPLES | OUTPUT_ROTATION_FORMS | OUTPUT_TEXT,
    FACTS_LACK =
        OUTPUT_GRID | OUTPUT_SAMPLES | OUTPUT_ROTATION_FORMS | OUTPUT_SPARE_TIME | OUTPUT_TOLERANCE,
    DOCUMENTS_LACK = CURVES_LACK | OUTPUT_SPARE_TIME | OUTPUT_FILE_COLUMN
};

static const ExportKind kinds[] = {
    {"bezier", ks_prepare_bezier, ks_write_bezier, ANY_ROWS | HOLDS_PICTURE, CURVES_LACK,
     .is_curve = true},
    {"coefficients", ks_prepare_coefficients, ks_write_coefficients, ANY_ROWS,
     CURVES_LACK | OUTPUT_SPARE_TIME, .is_curve = true},
    {"bspline", ks_prepare_bspline, ks_write_document, HOLDS_DOCUMENT, DOCUMENTS_LACK,
     .is_document = true, .is_curve = true},
    {"keys", ks_prepare_keys, ks_write_keys, HOLDS_TEXT_ROWS, DOCUMENTS_LACK | OUTPUT_SPARE_HEADER,
     .is_document = true, .is_curve = true},
    {"joints", ks_prepare_joints, ks_write_joints, HOLDS_TEXT_ROWS, FACTS_LACK},
    {"info", ks_prepare_info, ks_write_info, HOLDS_TEXT_ROWS, FACTS_LACK | OUTPUT_BREAKS,
     .takes_empty_clips = true},
};

const ExportKind *ks_export_at(size_t index)
{
    return index < sizeof kinds / sizeof *kinds ? &kinds[index] : NULL;
}

static bool prepare_item(Output *out, Export *item, Prepare *prepare)
{
    item->curve = item->track->curve;
    if (!ks_export_window(out, item) ||
        !ks_piece_new(out->pool, item->curve->dimension, &item->piece) || !prepare(out, item))
        return false;
    const ks_curve *curve = item->curve;
    const double ends[] = {item->window.from, item->window.to};
    return ks_survey_times(out, ends, 2, ends[1] - ends[0]) &&
           ks_survey_times(out, item->breaks.items, item->breaks.count, INFINITY) &&
           ks_choose_digits(out, item->clip, item->window.from, item->window.to,
                            ks_least_step(curve->breaks, curve->count + 1));
}

bool ks_write_exports(Output *out, ks_clip *const *clips, size_t count)
{
    const ExportKind *kind = out->options->export;
    Exports exports = {.out = out, .items = ks_alloc(out->pool, 1, sizeof(Export))};
    size_t capacity = 1;
    if (!exports.items)
        return false;
    for (size_t i = 0; i < count; i++) {
        ks_output_clip(out, clips[i]);
        exports.has_tracks |= clips[i]->track_count > 1;
        for (size_t k = 0; k < clips[i]->track_count; k++) {
            if (!(exports.items = ks_reserve(out->pool, exports.items, &capacity, exports.count + 1,
                                             sizeof(Export))))
                return false;
            exports.items[exports.count] =
                (Export){.clip = clips[i], .track = &clips[i]->tracks[k]};
            if (!prepare_item(out, &exports.items[exports.count++], kind->prepare))
                return false;
        }
    }
    out->is_rehearsal = true;
    if (!kind->write(&exports) || out->has_failed)
        return false;
    out->is_rehearsal = false;
    return kind->write(&exports);
}
