
#include "read/reader.h"

#include <stdlib.h>
#include <string.h>

#include "read/formats/formats.h"
#include "read/formats/refused.h"
#include "read/json/pointer.h"
#include "read/json/track.h"
#include "read/named_columns.h"
#include "read/named_targets.h"
#include "read/search.h"
#include "read/table/columns.h"
#include "read/time_flags.h"

static bool looks_like_json(const Input *input)
{
    const char *at = input->at + strspn(input->at, " \t\n");
    while (at[0] == '/' && (at[1] == '/' || at[1] == '*')) {
        const char *end = strstr(at + 2, at[1] == '/' ? "\n" : "*/");
        if (!end)
            return false;
        at = end + (at[1] == '/' ? 1 : 2);
        at += strspn(at, " \t\n");
    }
    if (*at != '[')
        return *at == '{';
    /* A table may have a title such as [Data], or a header such as [s],[m]. */
    const char *inner = at + 1 + strspn(at + 1, " \t\n");
    return ks_lower(*inner) < 'a' || ks_lower(*inner) > 'z' || strncmp(inner, "null", 4) == 0 ||
           strncmp(inner, "NaN", 3) == 0;
}

const char *ks_input_format_name(size_t index)
{
    return ks_input_format_at(index) ? ks_input_format_at(index)->name : NULL;
}

const OptionId *ks_input_format_excludes(size_t index)
{
    static const OptionId for_json[] = {OPT_DELIMITER, OPT_NONE};
    static const OptionId for_text[] = {OPT_SELECT, OPT_NONE};
    return ks_input_format_at(index)->read_json ? for_json : for_text;
}

static bool read_node(Json *json, cJSON *node, const InputFormat *asked)
{
    if (asked && !asked->is_fallback) {
        if (asked->sniff_json(node))
            return asked->read_json(json, node);
        return FAIL(json->reader->report, ks_node_line(json->reader, node),
                    "this is not %s; drop --input-format, or point at it with --select",
                    json->reader->options->format_name);
    }
    const InputFormat *format = ks_sniff_json(node);
    return format ? format->read_json(json, node) : ks_read_below(json, node);
}

static bool read_json(Reader *reader, Input *input, const InputFormat *asked)
{
    const char *select = reader->options->select;
    Json json;
    bool ok =
        ks_json_open(reader, input, asked && asked->is_lines, &json) && ks_refuse_known_json(&json);
    cJSON *node = json.root;
    if (reader->options->needs_lines && !json.is_lines)
        ok = FAIL(reader->report, 0, NOT_LINES);
    reader->used.has[OPT_SELECT] = true;
    ok =
        ok && (!select || ks_follow_pointer(&json, select, &node)) && read_node(&json, node, asked);
    for (size_t i = 0; ok && i < reader->document->clip_count; i++)
        reader->document->clips[i].frame_rate =
            ks_frame_rate(node) > 0 ? ks_frame_rate(node) : ks_frame_rate(json.root);
    cJSON_Delete(json.root);
    return ok;
}

/* The format whose container the input is; NULL if it is none. */
static const InputFormat *find_container(const Input *input, const InputFormat *asked)
{
    const InputFormat *format;
    for (size_t i = 0; (format = ks_input_format_at(i)) != NULL; i++)
        if ((!asked || format == asked || asked->is_fallback) && format->sniff_container &&
            format->sniff_container(input))
            return format;
    return NULL;
}

static bool read_any(Reader *reader, Input *input)
{
    const ReadOptions *options = reader->options;
    const InputFormat *asked = options->format_name ? ks_input_format_at(options->format) : NULL;
    if (!ks_refuse_known_bytes(reader, input))
        return false;
    const InputFormat *container = find_container(input, asked);
    if ((container && !container->unwrap(reader, input)) ||
        !ks_input_decode(&reader->scratch, input, reader->report))
        return false;
    if (ks_trim((Span){input->at, input->size}).size == 0)
        return FAIL(reader->report, 0, "the input is empty; give keys as a table, JSON or glTF");
    const bool is_json = asked ? asked->read_json != NULL : container || looks_like_json(input);
    if (is_json)
        return read_json(reader, input, asked);
    const InputFormat *format = asked ? asked : ks_sniff_text(input);
    if (reader->options->needs_lines && !format->is_lines)
        return FAIL(reader->report, 0, NOT_LINES);
    return format->read_text(reader, input);
}

static bool finish(Reader *reader)
{
    for (size_t i = 0; i < reader->document->clip_count; i++)
        if (!ks_apply_time_flags(reader, &reader->document->clips[i]) ||
            !ks_name_targets(reader, &reader->document->clips[i]))
            return false;
    if (!ks_pick_named_columns(reader))
        return false;
    FOR_EACH_OPTION (id)
        if (reader->options->given.has[id] && ks_option(id)->must_apply && !reader->used.has[id] &&
            !reader->options->any_clip)
            return FAIL(reader->report, 0, "--%s means nothing for this file%s; drop it",
                        ks_option(id)->name,
                        id == OPT_TIME_UNIT ? ", whose times are seconds" : "'s format or columns");
    return true;
}

/* Reads arrays as a table, so that the flags which pick columns hold for them too. The time is its
 * last column, so that the values count from 1. */
static bool read_arrays(Reader *reader, const Arrays *arrays)
{
    const size_t dimension = arrays->dimension;
    Table table = {
        .rows = arrays->count, .room = arrays->count, .first_line = 1, .has_header = true};
    for (size_t c = 0; c < dimension + (arrays->times != NULL); c++) {
        const char *name = c < dimension ? ks_default_name(&reader->scratch, c, dimension) : "t";
        Column *column = name ? ks_table_add_column(reader, &table, name, 1) : NULL;
        if (!column)
            return false;
        for (size_t row = 0; row < table.rows; row++)
            column->cells[row] =
                c < dimension ? arrays->values[row * dimension + c] : arrays->times[row];
    }
    const ReadOptions *options = reader->options;
    const TableContext context = {.is_rotation = options->has_rotation_method && dimension == 4 &&
                                                 !options->quaternions};
    ClipKeys *clip = ks_open_clip(reader, "");
    reader->used.has[OPT_DELIMITER] = reader->used.has[OPT_SELECT] = true; /* they are about text */
    return clip && ks_table_tracks(reader, &table, &context, clip);
}

static bool read_request(Reader *reader, const ReadRequest *request)
{
    Input input;
    if (request->arrays)
        return read_arrays(reader, request->arrays);
    const bool is_loaded = request->path
                               ? ks_input_read(&reader->scratch, request->path,
                                               reader->options->jobs, &input, reader->report)
                               : ks_input_copy(&reader->scratch, request->bytes.at,
                                               request->bytes.size, &input, reader->report);
    return is_loaded && read_any(reader, &input);
}

ks_document *ks_read(const ReadRequest *request, const ReadOptions *options, ks_report *report)
{
    const char *path = request->path;
    report->source = request->name;
    ks_document *document = calloc(1, sizeof *document);
    if (!document)
        return NULL;
    Reader reader = {.document = document,
                     .pool = &document->pool,
                     .report = report,
                     .options = options,
                     .path = path && strcmp(path, "-") != 0 ? path : NULL};
    const bool ok = (document->source = ks_copy_text(reader.pool, request->name)) &&
                    read_request(&reader, request) && finish(&reader) &&
                    ks_refuse_guesses(report, options->is_strict);
    ks_pool_free(&reader.scratch);
    if (ok)
        return document;
    ks_document_free(document);
    return NULL;
}

const char *ks_document_clip(const ks_document *document, size_t index)
{
    return index < document->clip_count ? document->clips[index].name : NULL;
}

const char *ks_document_file(const ks_document *document, size_t index)
{
    return index < document->files.count ? document->files.items[index] : NULL;
}

void ks_document_free(ks_document *document)
{
    if (!document)
        return;
    ks_model_release(document->model);
    ks_pool_free(&document->pool);
    free(document);
}
