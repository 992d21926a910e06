/* After Effects' keyframe text, as the clipboard has it: blocks of a title, units and rows. */
#include <math.h>
#include <string.h>

#include "base/limits.h"
#include "read/formats/formats.h"
#include "read/node_targets.h"

typedef struct {
    Reader *reader;
    ClipKeys *clip;
    double rate;
    bool is_sparse; /* some keys are not on every frame */
    Names names;
    NodeTargets nodes;
    size_t layer_count; /* so far; 0 in versions that do not say where a layer starts */
    /* The open block. Its title comes after its group, if it has one. */
    Span group, title, units;
    List rows; /* each is its line, its frame and its values */
    size_t width;
} Text;

bool ks_is_after_effects(const Input *input)
{
    const char *at = input->at + strspn(input->at, " \t\n");
    return strncmp(at, "Adobe After Effects ", 20) == 0 &&
           memmem(at, strcspn(at, "\n"), "Keyframe Data", 13);
}

static bool starts_with(Span text, const char *start)
{
    return text.size >= strlen(start) && ks_span_is((Span){text.at, strlen(start)}, start);
}

/* Colours are named by their units, which say the order. */
static bool name_components(const Text *text, Keys *keys)
{
    Span units = text->units;
    Span unit;
    (void)ks_next_item(&units, '\t', &unit);
    for (size_t c = 0; units.at && starts_with(ks_trim(text->units), "Frame\talpha") &&
                       c < keys->dimension && ks_next_item(&units, '\t', &unit);
         c++)
        if (unit.size && !(keys->components[c].name = ks_copy_span(text->reader->pool, unit)))
            return false;
    return true;
}

/* If the block that was just added is part of its layer's transform, says so. */
static bool state_target(Text *text)
{
    static const struct {
        const char *title;
        NodePart part;
    } blocks[] = {{"Position", {PATH_TRANSLATION, 3, {0, 1, 2}}},
                  {"X Position", {PATH_TRANSLATION, 1, {0}}},
                  {"Y Position", {PATH_TRANSLATION, 1, {1}}},
                  {"Z Position", {PATH_TRANSLATION, 1, {2}}},
                  {"Scale", {PATH_SCALE, 3, {0, 1, 2}}},
                  {"Orientation", {PATH_ROTATION, 3, {0, 1, 2}}},
                  {"X Rotation", {PATH_ROTATION, 1, {LAYER_ROTATION_X}}},
                  {"Y Rotation", {PATH_ROTATION, 1, {LAYER_ROTATION_Y}}},
                  {"Z Rotation", {PATH_ROTATION, 1, {LAYER_ROTATION_Z}}},
                  {"Rotation", {PATH_ROTATION, 1, {LAYER_ROTATION_Z}}}};
    /* An effect may have a Position or a Scale of its own. */
    if (text->group.size > 0 && !ks_span_is(text->group, "Transform"))
        return true;
    for (size_t i = 0; i < sizeof blocks / sizeof *blocks; i++) {
        const NodePart *part = &blocks[i].part;
        if (!ks_span_is(text->title, blocks[i].title))
            continue;
        /* Layers have no names here. The first is the lone object that most texts have. */
        const char *node = text->layer_count > 1
                               ? ks_print(&text->reader->scratch, "layer%zu", text->layer_count)
                               : "";
        const Target target = ks_layer_target(part->path, node);
        return node && ks_drive_node(&text->nodes, text->clip->track_count - 1, &target, part);
    }
    return true;
}

static bool end_block(Text *text)
{
    Pool *pool = text->reader->pool;
    const size_t stride = text->width + 2;
    const size_t count = text->rows.count / stride;
    const double *rows = text->rows.items;
    if (count == 0)
        return true;
    if (text->rate == 0)
        return FAIL(text->reader->report, (size_t)rows[0],
                    "there is no Units Per Second above this; give the frame rate, as in "
                    "--time-unit 24fps");
    const char *name =
        ks_names_claim(pool, &text->names, ks_copy_span(pool, text->title), text->names.count + 1);
    Keys *keys = ks_keys_new(pool, name, count, text->width);
    if (!keys || !ks_keys_fill(pool, keys, PART_VALUE, rows + 2, stride) ||
        !(keys->fields[KEY_TIME] = ks_doubles(pool, count)) ||
        !(keys->indices[KEY_LINE] = ks_indices(pool, count)))
        return false;
    for (size_t i = 0; i < count; i++, rows += stride) {
        keys->indices[KEY_LINE][i] = (uint32_t)rows[0];
        keys->fields[KEY_TIME][i] = rows[1] / text->rate;
        text->is_sparse |= i > 0 && rows[1] - (rows - stride)[1] > 1;
    }
    text->rows.count = 0;
    return name_components(text, keys) && ks_state_type(pool, keys, SPLINE_LINEAR) &&
           ks_clip_keys_add(pool, text->clip, keys) && state_target(text);
}

/* A value that is not keyed has an empty frame. */
static bool read_row(Text *text, Span row, size_t line, bool has_frame)
{
    Pool *scratch = &text->reader->scratch;
    const size_t before = text->rows.count;
    if (!ks_list_add(scratch, &text->rows, (double)line) ||
        (!has_frame && !ks_list_add(scratch, &text->rows, 0)))
        return false;
    const char separator = memchr(row.at, '\t', row.size) ? '\t' : ' ';
    for (Span cell; ks_next_item(&row, separator, &cell);) {
        double number;
        const CellKind kind = ks_parse_cell(cell, &number);
        if (cell.size == 0)
            continue;
        if (!isfinite(number) || kind == CELL_CLOCK || kind == CELL_INSTANT)
            return FAIL(text->reader->report, line,
                        "'%.*s' is not a number; mend it, or copy the keys again", ks_excerpt(cell),
                        cell.at);
        if (!ks_list_add(scratch, &text->rows, number))
            return false;
    }
    const size_t width = text->rows.count - before - 2;
    text->width = before == 0 ? width : text->width;
    return (width == text->width && width > 0 && width <= MAX_COLUMNS) ||
           FAIL(
               text->reader->report, line,
               "this row has %zu values, which do not suit its block; check that the text is whole",
               width);
}

static bool read_line(Text *text, Span raw, size_t line)
{
    const Span content = ks_trim(raw);
    if (content.size == 0)
        return true;
    if (starts_with(content, "Units Per Second")) {
        const bool is_rate =
            ks_is_numeric(
                ks_parse_cell(ks_trim((Span){content.at + 16, content.size - 16}), &text->rate)) &&
            text->rate > 0 && isfinite(text->rate);
        text->clip->in_seconds = true;
        return is_rate || FAIL(text->reader->report, line,
                               "Units Per Second is no number above 0; give the frame rate");
    }
    if (starts_with(content, "Frame") && ks_is_space(content.at[5]) && ks_is_space(*raw.at))
        text->units = content;
    else if (text->units.at && ks_is_space(*raw.at))
        return read_row(text, content, line, strncmp(raw.at, "\t\t", 2) != 0);
    if (ks_is_space(*raw.at))
        return true;
    if (!end_block(text))
        return false;
    const char *tab = memrchr(content.at, '\t', content.size);
    const size_t group_size = tab ? (size_t)(tab - content.at) : 0;
    text->group = ks_trim((Span){content.at, group_size});
    text->title = ks_trim((Span){content.at + group_size, content.size - group_size});
    if (ks_span_is(content, "Layer"))
        text->layer_count++;
    text->units.at = NULL;
    return true;
}

bool ks_read_after_effects(Reader *reader, Input *input)
{
    Text text = {reader, ks_open_clip(reader, ""), .rate = reader->options->time_unit.text ? 1 : 0,
                 .title = ks_span("")};
    text.nodes = (NodeTargets){reader, text.clip};
    bool is_script = false;
    bool has_ended = false;
    size_t line = 1;
    for (const char *at = input->at; text.clip && *at; line++) {
        const Span raw = {at, strcspn(at, "\n")};
        at += raw.size + (at[raw.size] != '\0');
        if (starts_with(raw, "Expression Data")) {
            is_script = true;
            ks_guess(reader->report, line,
                     "this expression is not played; convert it to keyframes before copying them");
        }
        if (!is_script && !read_line(&text, raw, line))
            return false;
        is_script &= !starts_with(raw, "End of Expression Data");
        has_ended |= starts_with(raw, "End of Keyframe Data");
    }
    if (!text.clip || !end_block(&text))
        return false;
    if (!has_ended)
        return FAIL(reader->report, line - 1,
                    "the text does not end in End of Keyframe Data; check that it is whole");
    if (text.is_sparse && !reader->options->has_type)
        ks_guess(reader->report, 0,
                 "the keys are not on every frame, and the text has no easing, so they are joined "
                 "by lines; -s chooses the curve");
    return true;
}
