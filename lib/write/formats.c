/* The output formats. */
#include "write/writers.h"

/* For the formats that hold rows: samples, or an export. */
static bool write_rows(Output *out, ks_clip *const *clips, size_t count)
{
    if (out->options->export)
        return ks_write_exports(out, clips, count);
    return ks_write_samples(out, clips, count);
}

enum {
    TABLE_LACKS = OUTPUT_PICTURE | OUTPUT_LETTERS,
    JSON_LACKS = TABLE_LACKS | OUTPUT_SPARE_HEADER,
    RAW_LACKS = JSON_LACKS | OUTPUT_TEXT | OUTPUT_DIGITS | OUTPUT_FILE_COLUMN,
    PICTURE_LACKS = OUTPUT_SAMPLES | OUTPUT_TEXT | OUTPUT_SPARE_TIME | OUTPUT_SPARE_HEADER |
                    OUTPUT_DIGITS | OUTPUT_FILE_COLUMN | OUTPUT_LETTERS,
    CHART_LACKS = PICTURE_LACKS & ~OUTPUT_LETTERS,
    ENGINE_LACKS = PICTURE_LACKS | OUTPUT_PICTURE | OUTPUT_BREAKS | OUTPUT_ROTATION_FORMS,
    OUTLINE_LACKS = (ENGINE_LACKS & ~OUTPUT_DIGITS) | OUTPUT_GRID,
    BVH_LACKS = (ENGINE_LACKS & ~OUTPUT_DIGITS) | OUTPUT_TOLERANCE
};

#define LINES .row_end = "\n", .last_row_end = "\n"
#define OBJECTS .last_row_end = "}\n", .separator = ",", .blank = "null", .names_cells = true

static const Format formats[] = {
    {"csv",
     write_rows,
     HOLDS_TEXT_ROWS,
     TABLE_LACKS,
     QUOTING_CSV,
     {LINES, .header = "", .separator = ","}},
    {"tsv",
     write_rows,
     HOLDS_TEXT_ROWS,
     TABLE_LACKS,
     QUOTING_CSV,
     {LINES, .header = "", .separator = "\t"}},
    {"plain",
     write_rows,
     HOLDS_TEXT_ROWS,
     TABLE_LACKS,
     QUOTING_PLAIN,
     {LINES, .header = "# ", .separator = " ", .blank = "NA"}},
    {"json",
     write_rows,
     HOLDS_TEXT_ROWS | HOLDS_DOCUMENT,
     JSON_LACKS,
     QUOTING_JSON,
     {OBJECTS, .opening = "[", .closing = "]\n", .row_start = "\n{", .row_end = "},"}},
    {"jsonl",
     write_rows,
     HOLDS_TEXT_ROWS,
     JSON_LACKS,
     QUOTING_JSON,
     {OBJECTS, .row_start = "{", .row_end = "}\n"}},
    {"f32", write_rows, HOLDS_RAW_ROWS, RAW_LACKS, .raw_bytes = sizeof(float)},
    {"f64", write_rows, HOLDS_RAW_ROWS, RAW_LACKS, .raw_bytes = sizeof(double)},
    {"svg", ks_write_svg, HOLDS_PICTURE, PICTURE_LACKS, QUOTING_XML},
    {"glb", ks_write_glb, HOLDS_ANIMATION | HOLDS_MODEL, ENGINE_LACKS, QUOTING_JSON,
     .has_cubic_rotations = true},
    {"gltf", ks_write_gltf, HOLDS_ANIMATION | HOLDS_MODEL, ENGINE_LACKS, QUOTING_JSON,
     .has_cubic_rotations = true},
    {"three", ks_write_three, HOLDS_ANIMATION, ENGINE_LACKS, QUOTING_JSON, .ending = "json"},
    {"npy", ks_write_npy, HOLDS_RAW_ROWS, RAW_LACKS, .raw_bytes = sizeof(double),
     .needs_count = true},
    {"chart", ks_write_chart, HOLDS_PICTURE, CHART_LACKS, .ending = "txt"},
    {"path", ks_write_outline, HOLDS_OUTLINE, OUTLINE_LACKS},
    {"bvh", ks_write_bvh, HOLDS_ANIMATION, BVH_LACKS, .has_cubic_rotations = true},
};

const Format *ks_format_at(size_t index)
{
    return index < sizeof formats / sizeof *formats ? &formats[index] : NULL;
}

const char *ks_format_name(size_t index)
{
    return ks_format_at(index) ? formats[index].name : NULL;
}
