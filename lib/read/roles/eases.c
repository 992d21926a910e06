/* Gives keys their styles: from the columns of eases that shape their part, and from the file's one
 * word for all. It also notes eases that may be meant otherwise. */
#include <math.h>

#include "read/roles/roles.h"
#include "read/roles/row_styles.h"
#include "read/roles/vocabulary.h"

static bool shapes_part(const Shaper *shaper, const char *name)
{
    return ks_is_ease_role(shaper->role) && shaper->is_read && ks_is_in_part(name, shaper->part);
}

Span ks_eased_part(const Plan *plan, const char *column)
{
    Span part = ks_span("");
    for (size_t i = 0; i < plan->shaper_count; i++)
        if (shapes_part(&plan->shapers[i], column) && plan->shapers[i].part.size > part.size)
            part = plan->shapers[i].part;
    return part;
}

/* Only Blender writes AUTO beside another ease, so that marks its dumps, whatever their other
 * members are called. */
static bool has_auto(const EaseReading *reading)
{
    for (size_t i = 0; i < reading->count && reading->count > 1; i++)
        for (size_t row = 0; reading->sources[i].column && row < reading->plan->table->rows;
             row++) {
            Shown room;
            const Span text = ks_column_text(reading->sources[i].column, row, &room);
            if (ks_same_span(text, ks_span("AUTO")))
                return true;
        }
    return false;
}

/* An ease on the last key shapes nothing, so it may be meant for the segment that arrives. */
static bool note_last_ease(const EaseReading *reading, const Keys *keys, const uint32_t *indices)
{
    const Shaper *shaper = reading->sources[reading->count - 1].shaper;
    const size_t last = keys->count - 1;
    if (shaper->is_asked || indices[0] != 0 || !keys->styles.items[indices[last]].has_ease ||
        reading->plan->reader->is_own_export)
        return true;
    const char *before = ks_role_flag(reading->plan, shaper->name, ROLE_EASE_BEFORE);
    const char *kept = ks_role_flag(reading->plan, shaper->name, ROLE_EASE);
    if (before && kept)
        ks_guess(reading->plan->reader->report, ks_key_line(keys, last),
                 "the last key has an ease and the first has none, but each is read as that of the "
                 "segment that leaves its key; %s makes it the one that arrives, and %s keeps this",
                 before, kept);
    return before && kept;
}

/* Blender's elastic has an amplitude and a period, and its back an overshoot. Our eases have only
 * Penner's constants, so a key that may differ gets a note. */
static void note_blender_details(const EaseReading *reading, const Keys *keys,
                                 const uint32_t *indices)
{
    const Table *table = reading->plan->table;
    const size_t back = ks_find_exact(table, ks_span("back"));
    for (size_t row = 0; reading->is_blender && row + 1 < keys->count; row++) {
        const Ease *ease = &keys->styles.items[indices[row]].ease;
        const bool has_own_back =
            back != NOT_FOUND && fabs(table->columns[back].cells[row] - 1.70158) > 0.01;
        if (ease->kind != EASE_ELASTIC && !(ease->kind == EASE_BACK && has_own_back))
            continue;
        ks_guess(reading->plan->reader->report, ks_key_line(keys, row),
                 "this ease is played as Penner's %s, without Blender's amplitude, period or back; "
                 "bake its segment in Blender first",
                 ks_ease_name(ease).text);
        return;
    }
}

static bool take_role(const Plan *plan, const char *part, Role role, Keys *keys, bool *are_own)
{
    EaseReading reading = {plan, .are_own = true};
    for (size_t i = 0; i < plan->shaper_count; i++)
        if (plan->shapers[i].role == role && shapes_part(&plan->shapers[i], part))
            ks_add_ease_sources(&reading, &plan->shapers[i]);
    if (reading.count == 0)
        return true;
    reading.is_blender = plan->is_blender || has_auto(&reading);
    uint32_t *indices = ks_indices(plan->reader->pool, keys->count);
    keys->indices[role == ROLE_EASE ? KEY_STYLE : KEY_STYLE_BEFORE] = indices;
    if (!indices || !ks_read_row_styles(&reading, keys, indices))
        return false;
    *are_own &= reading.are_own;
    note_blender_details(&reading, keys, indices);
    return ks_note_ease_doubts(plan->reader, &reading.doubts) &&
           (role != ROLE_EASE || note_last_ease(&reading, keys, indices));
}

/* Gives the file's one word to the keys that have none. */
static bool take_common_word(const Plan *plan, Keys *keys, bool *are_own)
{
    const TableContext *context = plan->context;
    const EaseWord word = ks_read_ease_word(plan->reader, context->ease, true);
    EaseDoubts doubts = {0};
    Style common;
    if (!ks_word_style(plan->reader, &word, context->line, &doubts, &common))
        return false;
    *are_own &= !common.has_ease;
    for (size_t key = 0; key < keys->count; key++) {
        Style style = ks_style_after(keys, key);
        if (style.mode != MODE_UNSAID || (style.has_ease && common.has_ease))
            continue;
        ks_merge_style(&style, &common);
        if (!ks_set_style(plan->reader->pool, keys, key, &style))
            return false;
    }
    return ks_note_ease_doubts(plan->reader, &doubts);
}

bool ks_take_styles(const Plan *plan, Span part, Keys *keys)
{
    const TableContext *context = plan->context;
    const char *name = ks_copy_span(&plan->reader->scratch, part);
    bool are_own = true;
    if (!name || !take_role(plan, name, ROLE_EASE, keys, &are_own) ||
        !take_role(plan, name, ROLE_EASE_BEFORE, keys, &are_own))
        return false;
    if (context->ease && keys->styles.count == 0)
        return ks_style_all_keys(plan->reader, context->ease, context->line, keys);
    return (!context->ease || take_common_word(plan, keys, &are_own)) &&
           ks_finish_styles(plan->reader, keys, are_own);
}
