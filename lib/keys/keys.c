#include "keys/keys.h"

#include <assert.h>
#include <string.h>

#include "options/values.h"

Keys *ks_keys_new(Pool *pool, const char *name, size_t count, size_t dimension)
{
    Keys *keys = ks_alloc(pool, 1, sizeof *keys);
    Component *components = ks_alloc(pool, dimension, sizeof *components);
    if (!keys || !components || !name)
        return NULL;
    keys->name = name;
    keys->count = count;
    keys->dimension = dimension;
    keys->components = components;
    for (size_t c = 0; c < dimension; c++)
        if (!(components[c].name = ks_default_name(pool, c, dimension)))
            return NULL;
    return keys;
}

Keys *ks_keys_copy(Pool *pool, const Keys *keys)
{
    Keys *copy = ks_alloc(pool, 1, sizeof *copy);
    Component *components = ks_alloc(pool, keys->dimension, sizeof *components);
    if (!copy || !components)
        return NULL;
    *copy = *keys;
    copy->components = memcpy(components, keys->components, keys->dimension * sizeof *components);
    return copy;
}

/* Replaces an array, unless it is absent, by a copy of some of its entries. */
static bool gather(Pool *pool, double **array, const size_t *rows, size_t count)
{
    if (!*array)
        return true;
    double *picked = ks_doubles(pool, count);
    for (size_t i = 0; picked && i < count; i++)
        picked[i] = (*array)[rows[i]];
    *array = picked;
    return picked != NULL;
}

/* The same for indices. */
static bool gather_indices(Pool *pool, uint32_t **array, const size_t *rows, size_t count)
{
    if (!*array)
        return true;
    uint32_t *picked = ks_indices(pool, count);
    for (size_t i = 0; picked && i < count; i++)
        picked[i] = (*array)[rows[i]];
    *array = picked;
    return picked != NULL;
}

Keys *ks_keys_select(Pool *pool, const Keys *keys, const size_t *rows, size_t count)
{
    assert(count == 0 || rows[count - 1] < keys->count);
    Keys *picked = ks_keys_copy(pool, keys);
    uint32_t *lines = ks_indices(pool, count);
    if (!picked || !lines)
        return NULL;
    picked->count = count;
    for (KeyField field = 0; field < KEY_FIELD_COUNT; field++)
        if (!gather(pool, &picked->fields[field], rows, count))
            return NULL;
    for (KeyIndex index = 0; index < KEY_INDEX_COUNT; index++)
        if (index != KEY_LINE && !gather_indices(pool, &picked->indices[index], rows, count))
            return NULL;
    for (size_t i = 0; i < count; i++)
        lines[i] = (uint32_t)ks_key_line(keys, rows[i]);
    picked->indices[KEY_LINE] = lines;
    for (size_t c = 0; c < keys->dimension; c++)
        for (size_t part = 0; part < PART_COUNT; part++)
            if (!gather(pool, &picked->components[c].parts[part], rows, count))
                return NULL;
    return picked;
}

bool ks_keys_fill(Pool *pool, Keys *keys, KeyPart part, const double *rows, size_t stride)
{
    for (size_t c = 0; c < keys->dimension; c++) {
        double *column = ks_doubles(pool, keys->count);
        if (!column)
            return false;
        for (size_t i = 0; i < keys->count; i++)
            column[i] = rows[i * stride + c];
        keys->components[c].parts[part] = column;
    }
    return true;
}

void ks_shift_key(const Component *component, size_t key, double shift)
{
    static const KeyPart absolute[] = {PART_VALUE, PART_IN_HANDLE, PART_OUT_HANDLE};
    for (size_t i = 0; i < sizeof absolute / sizeof *absolute; i++)
        if (component->parts[absolute[i]])
            component->parts[absolute[i]][key] += shift;
}

bool ks_keys_has(const Keys *keys, KeyPart part)
{
    for (size_t c = 0; c < keys->dimension; c++)
        if (keys->components[c].parts[part])
            return true;
    return false;
}

bool ks_keys_have_tangents(const Keys *keys)
{
    static const KeyPart parts[] = {PART_IN, PART_OUT, PART_IN_HANDLE, PART_OUT_HANDLE};
    for (size_t i = 0; i < sizeof parts / sizeof *parts; i++)
        if (ks_keys_has(keys, parts[i]))
            return true;
    return false;
}

bool ks_set_style(Pool *pool, Keys *keys, size_t key, const Style *style)
{
    uint32_t **indices = &keys->indices[KEY_STYLE];
    if (!*indices && !(*indices = ks_indices(pool, keys->count)))
        return false;
    return ks_styles_add(pool, &keys->styles, style, &(*indices)[key]);
}

Style ks_style_after(const Keys *keys, size_t key)
{
    const uint32_t *leaving = keys->indices[KEY_STYLE];
    const uint32_t *arriving = keys->indices[KEY_STYLE_BEFORE];
    Style style = leaving && leaving[key] ? keys->styles.items[leaving[key]] : (Style){0};
    if (!arriving || key + 1 == keys->count || arriving[key + 1] == 0)
        return style;
    /* The key that the segment arrives at fills in what the other leaves unsaid. */
    const Style *before = &keys->styles.items[arriving[key + 1]];
    if (style.mode == MODE_UNSAID) {
        style.mode = before->mode;
        style.has_type = before->has_type;
        style.type = before->type;
    }
    if (!style.has_ease) {
        style.has_ease = before->has_ease;
        style.ease = before->ease;
    }
    return style;
}

bool ks_keys_have_modes(const Keys *keys)
{
    for (size_t i = 0; i < keys->styles.count; i++)
        if (keys->styles.items[i].mode != MODE_UNSAID)
            return true;
    return false;
}

bool ks_keys_have_eases(const Keys *keys)
{
    for (size_t i = 0; i < keys->styles.count; i++)
        if (keys->styles.items[i].has_ease)
            return true;
    return false;
}

size_t ks_key_line(const Keys *keys, size_t key)
{
    if (keys->indices[KEY_LINE])
        return (size_t)keys->indices[KEY_LINE][key];
    return keys->first_line ? keys->first_line + key : 0;
}

const Setting *ks_file_setting(const Keys *keys, OptionId id)
{
    static const Setting absent;
    for (const FileSetting *entry = keys->settings; entry; entry = entry->older)
        if (entry->id == id)
            return &entry->setting;
    return &absent;
}

bool ks_keys_put(Pool *pool, Keys *keys, OptionId id, const Setting *setting)
{
    FileSetting *entry = ks_alloc(pool, 1, sizeof *entry);
    if (!entry)
        return false;
    *entry = (FileSetting){id, *setting, keys->settings};
    keys->settings = entry;
    return true;
}

static bool state_words(Pool *pool, Keys *keys, OptionId id, unsigned first, unsigned second)
{
    const Setting setting = {.text = ks_option(id)->words[first],
                             .given = true,
                             .words = {(uint8_t)first, (uint8_t)second},
                             .word_count = 2};
    return ks_keys_put(pool, keys, id, &setting);
}

bool ks_state_type(Pool *pool, Keys *keys, SplineKind type)
{
    assert(type != SPLINE_NONE);
    return state_words(pool, keys, OPT_SPLINE, type, type);
}

bool ks_state_outside(Pool *pool, Keys *keys, Outside before, Outside after)
{
    return state_words(pool, keys, OPT_EXTRAPOLATE, before, after);
}

bool ks_state_switch(Pool *pool, Keys *keys, OptionId id)
{
    return ks_state_number(pool, keys, id, 0);
}

bool ks_state_number(Pool *pool, Keys *keys, OptionId id, double number)
{
    return ks_keys_put(pool, keys, id, &(Setting){.text = "", .given = true, .number = number});
}

KeyTraits ks_traits_of(SplineKind type)
{
    static const KeyTraits traits[SPLINE_NONE + 1] = {
        [SPLINE_HERMITE] = {.have_tangents = true},
        [SPLINE_TCB] = {.have_tcb = true},
        [SPLINE_BEZIER] = {.are_controls = true},
        [SPLINE_BSPLINE] = {.are_controls = true},
        [SPLINE_NURBS] = {.are_controls = true},
        [SPLINE_QUINTIC] = {.have_tangents = true, .have_accels = true}};
    return traits[type];
}

bool ks_clip_keys_add(Pool *pool, ClipKeys *clip, Keys *keys)
{
    Keys **tracks = keys ? ks_reserve(pool, clip->tracks, &clip->capacity, clip->track_count + 1,
                                      sizeof(Keys *))
                         : NULL;
    if (!tracks)
        return false;
    clip->tracks = tracks;
    tracks[clip->track_count++] = keys;
    return true;
}

bool ks_drive_target(Pool *pool, ClipKeys *clip, Keys *keys, Target target)
{
    target.width = target.width ? target.width : keys->dimension;
    const uint32_t number = ks_add_target(pool, &clip->targets, &target);
    for (size_t c = 0; c < keys->dimension; c++)
        keys->components[c].drive = (Drive){number, (uint32_t)c};
    return number > 0;
}

Keys *ks_timed_keys(const ClipKeys *clip, size_t index)
{
    if (index < clip->track_count)
        return clip->tracks[index];
    return index - clip->track_count < clip->row_set_count ? clip->rows[index - clip->track_count]
                                                           : NULL;
}

Listing ks_list_clips(const char *const *names, size_t count)
{
    Listing listing = {""};
    for (size_t i = 0; i < count; i++)
        ks_listing_add(&listing, *names[i] ? names[i] : ks_show((double)i).text);
    return listing;
}
