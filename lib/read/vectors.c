/* Vectors whose components have handles and steps of their own. */
#include <math.h>
#include <string.h>

#include "read/builder.h"

static bool same_number(double a, double b)
{
    return a == b || (isnan(a) && isnan(b));
}

static bool are_alike(const Keys *a, const Keys *b)
{
    for (size_t i = 0; i < a->count; i++) {
        const Style styles[] = {ks_style_after(a, i), ks_style_after(b, i)};
        if (!ks_same_style(&styles[0], &styles[1]))
            return false;
        for (KeyField field = KEY_IN_TIME; field <= KEY_OUT_TIME; field++)
            if (!same_number(ks_entry(a->fields[field], i), ks_entry(b->fields[field], i)))
                return false;
    }
    return true;
}

bool ks_add_vector(Reader *reader, ClipKeys *clip, const char *name, Keys **parts, size_t count,
                   bool is_rotation)
{
    Pool *pool = reader->pool;
    bool is_alike = true;
    for (size_t c = 1; c < count; c++)
        is_alike &= are_alike(parts[0], parts[c]);
    if (!is_alike && !is_rotation) {
        for (size_t c = 0; c < count; c++)
            if (!(parts[c]->name = ks_column_name(pool, name, parts[c]->components->name, count)) ||
                !ks_clip_keys_add(pool, clip, parts[c]))
                return false;
        return true;
    }
    Keys *keys = ks_keys_copy(pool, parts[0]);
    if (!keys || !(keys->components = ks_alloc(pool, count, sizeof(Component))) ||
        (!is_alike && !(keys->apart = ks_alloc(pool, count, sizeof(Keys *)))))
        return false;
    keys->name = name;
    keys->dimension = count;
    keys->is_rotation = is_rotation;
    for (size_t c = 0; c < count; c++)
        keys->components[c] = *parts[c]->components;
    if (!is_alike) {
        memcpy(keys->apart, parts, count * sizeof(Keys *));
        keys->fields[KEY_IN_TIME] = keys->fields[KEY_OUT_TIME] = NULL;
    }
    return ks_clip_keys_add(pool, clip, keys);
}
