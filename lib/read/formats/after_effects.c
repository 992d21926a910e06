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

/* A row's line and frame come before its values. */
enum { ROW_LINE, ROW_FRAME, ROW_VALUES };

static bool starts_with(Span text, const char *start)
{
    return text.size >= strlen(start) && ks_span_is((Span){text.at, strlen(start)}, start);
}

bool ks_is_after_effects(const Input *input)
{
    static const char maker[] = "Adobe After Effects ";
    static const char kind[] = "Keyframe Data";
    const char *at = input->at + strspn(input->at, " \t\n");
    return strncmp(at, maker, strlen(maker)) == 0 &&
           memmem(at, strcspn(at, "\n"), kind, strlen(kind));
}

/* A finite number, perhaps with a decimal comma. */
static bool parse_number(Span cell, double *number)
{
    const CellKind kind = ks_parse_cell(cell, number);
    const bool is_time = kind == CELL_CLOCK || kind == CELL_INSTANT;
    return ks_is_numeric(kind) && !is_time && isfinite(*number);
}

/* Colours are named by their units, which say the order. */
static bool name_components(const Text *text, Keys *keys)
{
    Span units = text->units;
    Span unit;
    if (!starts_with(units, "Frame\talpha"))
        return true;
    (void)ks_next_item(&units, '\t', &unit); /* Frame */
    for (size_t c = 0; c < keys->dimension && ks_next_item(&units, '\t', &unit); c++)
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
    const size_t stride = ROW_VALUES + text->width;
    const size_t count = text->rows.count / stride;
    const double *rows = text->rows.items;
    if (count == 0)
        return true;
    if (text->rate == 0)
        return FAIL(text->reader->report, (size_t)rows[ROW_LINE],
                    "there is no Units Per Second above this; give the frame rate, as in "
                    "--time-unit 24fps");
    const char *name =
        ks_names_claim(pool, &text->names, ks_copy_span(pool, text->title), text->names.count + 1);
    Keys *keys = ks_keys_new(pool, name, count, text->width);
    if (!keys || !ks_keys_fill(pool, keys, PART_VALUE, rows + ROW_VALUES, stride) ||
        !(keys->fields[KEY_TIME] = ks_doubles(pool, count)) ||
        !(keys->indices[KEY_LINE] = ks_indices(pool, count)))
        return false;
    for (size_t i = 0; i < count; i++) {
        const double *row = rows + i * stride;
        keys->indices[KEY_LINE][i] = (uint32_t)row[ROW_LINE];
        keys->fields[KEY_TIME][i] = row[ROW_FRAME] / text->rate;
        if (i > 0 && row[ROW_FRAME] - rows[(i - 1) * stride + ROW_FRAME] > 1)
            text->is_sparse = true;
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
        if (cell.size == 0)
            continue;
        if (!parse_number(cell, &number))
            return FAIL(text->reader->report, line,
                        "'%.*s' is not a number; mend it, or copy the keys again", ks_excerpt(cell),
                        cell.at);
        if (!ks_list_add(scratch, &text->rows, number))
            return false;
    }
    const size_t width = text->rows.count - before - ROW_VALUES;
    if (before == 0)
        text->width = width;
    if (width != text->width || width == 0 || width > MAX_COLUMNS)
        return FAIL(
            text->reader->report, line,
            "this row has %zu values, which do not suit its block; check that the text is whole",
            width);
    return true;
}

static bool read_rate(Text *text, Span number, size_t line)
{
    if (!parse_number(number, &text->rate) || text->rate <= 0)
        return FAIL(text->reader->report, line,
                    "Units Per Second is no number above 0; give the frame rate");
    text->clip->in_seconds = true;
    return true;
}

/* A title's parts are apart by tabs, and the last names the block. */
static bool start_block(Text *text, Span title)
{
    if (!end_block(text))
        return false;
    const char *tab = memrchr(title.at, '\t', title.size);
    const size_t group_size = tab ? (size_t)(tab - title.at) : 0;
    text->group = ks_trim((Span){title.at, group_size});
    text->title = ks_trim((Span){title.at + group_size, title.size - group_size});
    text->units = (Span){0};
    if (ks_span_is(title, "Layer"))
        text->layer_count++;
    return true;
}

/* Whether a line starts with a number that is followed by more. */
static bool looks_like_row(Span content)
{
    const Span first = {content.at, strcspn(content.at, " \t\n")};
    double frame;
    return first.size < content.size && parse_number(first, &frame);
}

static bool read_line(Text *text, Span raw, size_t line)
{
    static const char rate_label[] = "Units Per Second";
    const Span content = ks_trim(raw);
    if (content.size == 0)
        return true;
    if (starts_with(content, rate_label)) {
        const Span rest = {content.at + strlen(rate_label), content.size - strlen(rate_label)};
        return read_rate(text, ks_trim(rest), line);
    }
    /* A row may have lost its indentation, but is no title for that. */
    if (!ks_is_space(*raw.at) && !looks_like_row(content))
        return start_block(text, content);
    if (starts_with(content, "Frame") && ks_is_space(content.at[strlen("Frame")])) {
        text->units = content;
        return true;
    }
    if (text->units.at)
        return read_row(text, content, line, !starts_with(raw, "\t\t"));
    if (looks_like_row(content))
        return FAIL(
            text->reader->report, line,
            "this row has no line of Frame and units above it; check that the text is whole");
    return true; /* another line of the header */
}

bool ks_read_after_effects(Reader *reader, Input *input)
{
    ClipKeys *clip = ks_open_clip(reader, "");
    if (!clip)
        return false;
    Text text = {reader, clip, .nodes = {reader, clip}, .title = ks_span("")};
    /* Where the text has no rate, its times stay frames for --time-unit to convert. */
    if (reader->options->time_unit.text)
        text.rate = 1;
    bool is_script = false;
    bool has_ended = false;
    size_t line = 1;
    for (const char *at = input->at; *at; line++) {
        const Span raw = {at, strcspn(at, "\n")};
        at += raw.size + (at[raw.size] != '\0');
        if (starts_with(raw, "Expression Data")) {
            is_script = true;
            ks_guess(reader->report, line,
                     "this expression is not played; convert it to keyframes before copying them");
        }
        if (!is_script && !read_line(&text, raw, line))
            return false;
        if (starts_with(raw, "End of Expression Data"))
            is_script = false;
        if (starts_with(raw, "End of Keyframe Data"))
            has_ended = true;
    }
    if (!end_block(&text))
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
