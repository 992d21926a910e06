#include "read/table/context.h"

#include "keys/keys.h"
#include "read/roles/ease_words.h"
#include "read/rotations.h"
#include "read/table/missing.h"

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
    return ks_state_type(reader->pool, keys,
                         keys->fields[KEY_WEIGHT] ? SPLINE_NURBS : SPLINE_BSPLINE);
}

bool ks_take_named_type(Reader *reader, const TableContext *context, bool have_own_shape,
                        Keys *keys)
{
    const SplineKind type = ks_spline_kind(context->type);
    const bool is_vague = type == SPLINE_BEZIER || type == SPLINE_CUBIC;
    /* Knots say that it is a B-spline, whatever it is called. */
    const bool has_type = ks_file_setting(keys, OPT_SPLINE)->given ||
                          (is_vague && ks_file_setting(keys, OPT_KNOTS)->given);
    if (type == SPLINE_NONE || has_type || (is_vague && have_own_shape))
        return true;
    return ks_state_type(reader->pool, keys, type);
}

/* Makes a track loop. A path without times is closed. Timed keys are closed if the loop is longer
 * than they are, since that leaves time to return to the first; otherwise they repeat. */
static bool loop_track(Reader *reader, double length, Keys *keys)
{
    const double *t = keys->fields[KEY_TIME];
    if (ks_file_setting(keys, OPT_CLOSED)->given || ks_file_setting(keys, OPT_BOUNDARY)->given ||
        ks_file_setting(keys, OPT_KNOTS)->given)
        return true;
    if (t && !(length > t[keys->count - 1]))
        return ks_file_setting(keys, OPT_EXTRAPOLATE)->given ||
               ks_state_outside(reader->pool, keys, OUTSIDE_CYCLE, OUTSIDE_CYCLE);
    return ks_state_switch(reader->pool, keys, OPT_CLOSED) &&
           (!t || ks_state_number(reader->pool, keys, OPT_PERIOD, length - ks_min(t[0], 0)));
}

bool ks_apply_loop(Reader *reader, const TableContext *context, ClipKeys *clip, size_t first)
{
    /* Times such as "offset" run from 0 to 1, so a length in seconds says nothing of them. */
    const bool has_shares = clip->axis.name && ks_names_progress(ks_span(clip->axis.name));
    for (size_t i = first; i < clip->track_count; i++) {
        Keys *keys = clip->tracks[i];
        if (context->goes_straight_on &&
            !ks_state_outside(reader->pool, keys, OUTSIDE_LINEAR, OUTSIDE_LINEAR))
            return false;
        if (context->loops && !loop_track(reader, has_shares ? 0 : context->length, keys))
            return false;
    }
    return true;
}

bool ks_plain_tracks(Reader *reader, Keys *keys, const TableContext *context, ClipKeys *clip)
{
    size_t rotations[4] = {0};
    for (size_t c = 0; c < keys->dimension; c++) {
        keys->components[c].order = c;
        (void)ks_empty_missing(reader, keys->components[c].parts[PART_VALUE], keys->count);
    }
    if (!ks_name_components(reader, context, keys))
        return false;
    ks_note_missing_marks(reader, keys);
    if (keys->dimension == 4 && !context->has_kind &&
        !ks_find_rotations(reader, keys, false, rotations))
        return false;
    keys->is_rotation |= rotations[0] != 0;
    if (!ks_take_named_type(reader, context, keys->fields[KEY_TIME] != NULL, keys))
        return false;
    if (context->ease && !ks_style_all_keys(reader, context->ease, context->line, keys))
        return false;
    const size_t first = clip->track_count;
    return ks_imply_bspline(reader, keys) && ks_add_tracks(reader, clip, keys, NULL) &&
           ks_apply_loop(reader, context, clip, first);
}
