#include "read/table/context.h"

#include "core/keys.h"
#include "read/roles/ease_words.h"
#include "read/rotations.h"

Keys ks_context_keys(const TableContext *context)
{
    return (Keys){.name = context->name ? context->name : "",
                  .settings = context->settings,
                  .is_rotation = context->is_rotation};
}

bool ks_name_components(Reader *reader, const TableContext *context, Keys *keys)
{
    if (context->names && context->name_count != keys->dimension)
        return FAIL(reader->report, context->line,
                    "\"names\" does not name the keys' %zu components; give a string for each",
                    keys->dimension);
    for (size_t c = 0; c < keys->dimension; c++) {
        Component *component = &keys->components[c];
        component->is_item &= !context->names && !keys->is_rotation;
        if (context->names)
            component->name = context->names[c];
        if (context->order && keys->is_rotation)
            component->axis = context->order[c];
    }
    return true;
}

bool ks_imply_bspline(Reader *reader, Keys *keys)
{
    const bool has_knots =
        ks_file_setting(keys, OPT_KNOTS)->given || ks_file_setting(keys, OPT_DEGREE)->given;
    if (ks_file_setting(keys, OPT_SPLINE)->given || !(has_knots || keys->fields[KEY_WEIGHT]))
        return true;
    return ks_keys_set(reader->pool, keys, OPT_SPLINE,
                       keys->fields[KEY_WEIGHT] ? "nurbs" : "bspline");
}

bool ks_plain_tracks(Reader *reader, Keys *keys, const TableContext *context, ClipKeys *clip)
{
    size_t rotations[4] = {0};
    for (size_t c = 0; c < keys->dimension; c++)
        keys->components[c].order = c;
    if (!ks_name_components(reader, context, keys))
        return false;
    if (keys->dimension == 4 && !context->has_kind &&
        !ks_find_rotations(reader, keys, false, rotations))
        return false;
    keys->is_rotation |= rotations[0] != 0;
    if (context->ease && !ks_style_all_keys(reader, context->ease, context->line, keys))
        return false;
    return ks_imply_bspline(reader, keys) && ks_add_tracks(reader, clip, keys, NULL);
}
