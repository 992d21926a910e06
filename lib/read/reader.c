/* Finds the format, and applies the flags that hold for all formats. */
#include "read/reader.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "core/number.h"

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
    const Setting *wanted = &reader->flags[OPT_CLIP];
    ks_document *document = reader->document;
    *first = 0;
    if (wanted->given && !(reader->any_clip && count == 1)) {
        if ((*first = find_clip(wanted->text, names, count)) == NOT_FOUND)
            return FAIL(reader->report, 0, "there is no clip '%.60s'; give --clip one of %s",
                        wanted->text, ks_list_clips(names, count).text);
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

static bool read_any(Reader *reader, Input *input)
{
    const Setting *format = &reader->flags[OPT_INPUT_FORMAT];
    const bool may_be_glb =
        !format->given || ks_setting_is(format, INPUT_GLB) || ks_setting_is(format, INPUT_GLTF);
    if (may_be_glb && ks_is_glb(input))
        return ks_read_glb(reader, input);
    if (!ks_input_decode(&reader->scratch, input, reader->report))
        return false;
    if (ks_trim((Span){input->at, input->size}).size == 0)
        return FAIL(reader->report, 0, "the input is empty; give keys as a table, JSON or glTF");
    if (format->given ? format->words[0] >= INPUT_JSON : looks_like_json(input))
        return ks_read_json(reader, input, (Span){0});
    return ks_read_table(reader, input);
}

/* Tracks may share arrays, so this makes a new one. */
static bool rescale(Pool *pool, double **array, size_t count, double times, double over)
{
    if (!*array)
        return true;
    double *scaled = ks_doubles(pool, count);
    for (size_t i = 0; scaled && i < count; i++)
        scaled[i] = (*array)[i] * times / over;
    *array = scaled;
    return scaled != NULL;
}

/* Converts what the file says of an option whose unit has time in it, such as a tangent. */
static bool convert_setting(Reader *reader, Keys *keys, OptionId id)
{
    const double units = reader->flags[OPT_TIME_UNIT].number;
    const double seconds = reader->flags[OPT_TIME_UNIT].second;
    const int power = ks_option(id)->time_power;
    Setting setting = *ks_file_setting(keys, id);
    if (!setting.given || power == 0)
        return true;
    const double times = power > 0 ? seconds : units;
    const double over = power > 0 ? units : seconds;
    for (int i = 0; i < abs(power); i++) {
        setting.number = setting.number * times / over;
        if (!rescale(reader->pool, &setting.list.items, setting.list.count, times, over))
            return false;
    }
    return ks_keys_put(reader->pool, keys, id, &setting);
}

static bool convert_times(Reader *reader, Keys *keys)
{
    const double units = reader->flags[OPT_TIME_UNIT].number,
                 seconds = reader->flags[OPT_TIME_UNIT].second;
    Pool *pool = reader->pool;

    if (!keys->fields[KEY_TIME])
        return FAIL(
            reader->report, 0,
            "--time-unit needs key times, and there are none; name their column with --time");
    bool ok = rescale(pool, &keys->fields[KEY_TIME], keys->count, seconds, units) &&
              rescale(pool, &keys->fields[KEY_IN_TIME], keys->count, seconds, units) &&
              rescale(pool, &keys->fields[KEY_OUT_TIME], keys->count, seconds, units);
    for (size_t c = 0; c < keys->dimension; c++)
        for (KeyPart part = PART_IN; part <= PART_OUT; part++)
            ok = ok && rescale(pool, &keys->components[c].parts[part], keys->count, units, seconds);
    FOR_EACH_OPTION (id)
        ok = ok && convert_setting(reader, keys, id);
    return ok;
}

static bool apply_time_flags(Reader *reader, ClipKeys *clip)
{
    const bool drops_times = ks_is_word(reader->flags[OPT_TIME].text, "none");
    const bool converts = reader->flags[OPT_TIME_UNIT].given && !clip->in_seconds;
    for (size_t i = 0; i < clip->track_count; i++) {
        Keys *keys = clip->tracks[i];
        if (drops_times && (keys->fields[KEY_IN_TIME] || keys->fields[KEY_OUT_TIME]))
            return FAIL(
                reader->report, 0,
                "handles are positions in time, so they need the keys' times; drop --time none");
        if (drops_times) {
            keys->fields[KEY_TIME] = NULL;
            if (!ks_keys_put(reader->pool, keys, OPT_PERIOD, &(Setting){0}))
                return false;
        }
        if (converts && !convert_times(reader, keys))
            return false;
    }
    if (drops_times || converts) {
        clip->time_name = NULL;
        clip->not_seconds = false;
        reader->used.has[OPT_TIME_UNIT] = true;
        reader->used.has[OPT_TIME] |= drops_times;
    }
    return true;
}

static bool finish(Reader *reader)
{
    for (size_t i = 0; i < reader->document->clip_count; i++)
        if (!apply_time_flags(reader, &reader->document->clips[i]))
            return false;
    FOR_EACH_OPTION (id)
        if (reader->flags[id].given && ks_option(id)->must_apply && !reader->used.has[id] &&
            !reader->any_clip)
            return FAIL(reader->report, 0, "--%s means nothing for this file%s; drop it%s",
                        ks_option(id)->name,
                        id == OPT_TIME_UNIT ? ", whose times are seconds" : "'s format",
                        id == OPT_COLUMNS ? ", or pick with --track" : "");
    return true;
}

ks_document *ks_read(const char *path, Span bytes, const char *name, const Setting *flags,
                     bool any_clip, ks_report *report)
{
    report->source = name;
    ks_document *document = calloc(1, sizeof *document);
    if (!document)
        return NULL;
    Reader reader = {.document = document,
                     .pool = &document->pool,
                     .report = report,
                     .flags = flags,
                     .path = path && strcmp(path, "-") != 0 ? path : NULL,
                     .any_clip = any_clip};
    Input input;
    const bool ok = (document->source = ks_copy_text(reader.pool, name)) &&
                    (path ? ks_input_read(&reader.scratch, path, ks_jobs(flags), &input, report)
                          : ks_input_copy(&reader.scratch, bytes.at, bytes.size, &input, report)) &&
                    read_any(&reader, &input) && finish(&reader);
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

void ks_document_free(ks_document *document)
{
    if (document)
        ks_pool_free(&document->pool);
    free(document);
}
