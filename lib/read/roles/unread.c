/* Notes on columns that might shape the curve, and are not read as doing so. */
#include <stdio.h>
#include <string.h>

#include "options/values.h"
#include "read/roles/roles.h"
#include "read/roles/vocabulary.h"

/* What Blender's keyframe points have beside their shape. */
static bool is_blender_detail(const char *name)
{
    static const char *const names[] = {"type",
                                        "amplitude",
                                        "back",
                                        "period",
                                        "selectcontrolpoint",
                                        "selectlefthandle",
                                        "selectrighthandle",
                                        NULL};
    return name && ks_find_folded(ks_span(name), names) >= 0;
}

void ks_drop_descriptions(const Plan *plan)
{
    bool has_slopes = false;
    for (size_t i = 0; i < plan->shaper_count; i++)
        has_slopes |= plan->shapers[i].is_read && ks_is_slope_role(plan->shapers[i].role);
    for (size_t i = 0; i < plan->table->count && (has_slopes || plan->is_blender); i++) {
        const char *name = plan->table->columns[i].name;
        Role role;
        const bool describes =
            has_slopes && ks_describes_role(name, &role) && ks_is_slope_role(role);
        if (plan->uses[i] == USE_FREE &&
            (describes || (plan->is_blender && is_blender_detail(name))))
            plan->uses[i] = USE_DROPPED;
    }
}

/* Names for a note, and the same for --role. Ready when zeroed. */
typedef struct {
    Names names;
    Listing shown;
    const char *specs; /* with commas between them; NULL until there is one */
} Unread;

/* What a note calls a column: by its JSON member, where that name says what it is for, or else by
 * its own name. */
static const char *telling_name(const Plan *plan, size_t i)
{
    const Column *column = &plan->table->columns[i];
    const bool is_member = column->member && *column->member &&
                           (plan->is_full_form || ks_names_shaping(column->member));
    return is_member ? column->member : ks_column_spec(plan, i);
}

/* Adds a name, which may be a slip for the `meant` one. */
static bool add_unread(const Plan *plan, Unread *unread, const char *name, const char *meant)
{
    enum { MOST_NAMES = 12 };
    Pool *scratch = &plan->reader->scratch;
    const size_t known = unread->names.count;
    if (!name || ks_names_add(scratch, &unread->names, ks_span(name)) == NOT_FOUND)
        return false;
    if (unread->names.count == known)
        return true;
    const char *shown = meant ? ks_print(scratch, "\"%s\" (is it \"%s\"?)", name, meant)
                              : ks_print(scratch, "\"%s\"", name);
    if (!shown)
        return false;
    ks_listing_add(&unread->shown, shown);
    if (known < MOST_NAMES)
        unread->specs = known ? ks_print(scratch, "%s,%s", unread->specs, name) : name;
    return unread->specs != NULL;
}

/* The member of the full form that a name is one slip away from; NULL if there is none. */
static const char *find_meant(const char *name)
{
    static const char *const members[] = {
        "value",  "tangent", "in",      "out",        "in_handle", "out_handle",
        "weight", "segment", "tension", "continuity", "bias",      "interp",
        "ease",   "t",       "time",    "frame",      NULL};
    for (const char *const *member = members; *member; member++)
        if (ks_is_near_miss(name, *member))
            return ks_is_word(name, *member) ? NULL : *member;
    return NULL;
}

/* Words such as "step" and "hold" could as well be labels, so their column is only offered. */
static bool note_modes(const Plan *plan, const Unread *modes)
{
    const char *read = ks_role_flag(plan, modes->specs, ROLE_EASE);
    const char *kept = ks_role_flag(plan, modes->specs, ROLE_NONE);
    if (read && kept)
        ks_guess(plan->reader->report, 0,
                 "%s is left out, though its words could be modes or eases; %s reads them, and %s "
                 "keeps this",
                 modes->shown.text, read, kept);
    return read && kept;
}

/* Among keyframes, a "mode" is more likely the code of an ease than a value. */
static const char *mode_name(const Plan *plan, size_t i)
{
    const char *name = plan->table->columns[i].name;
    const bool is_mode = ks_is_word(name, "mode") || (name && ks_ends_with(name, ".mode"));
    return plan->context->is_in_track && is_mode ? name + strlen(name) - strlen("mode") : NULL;
}

/* Columns that are left out: plain text, and what might have mattered more. */
static bool note_left_out(const Plan *plan, const ColumnList *left_out)
{
    Listing texts = {""};
    Unread unread = {0};
    Unread modes = {0};
    size_t line = 0;
    for (size_t k = 0; k < left_out->count; k++) {
        const size_t i = left_out->items[k];
        const Column *column = &plan->table->columns[i];
        const char *name = telling_name(plan, i);
        if (!name)
            return false;
        const char *meant = plan->is_full_form ? find_meant(name) : NULL;
        const bool has_numbers = plan->is_full_form && !ks_column_is_text(plan->table, column);
        bool are_known;
        if (!ks_knows_words(plan, column, &are_known))
            return false;
        if (are_known && !ks_ends_with(name, "in")) { /* interpolationIn is the other side's */
            if (!add_unread(plan, &modes, ks_column_spec(plan, i), NULL))
                return false;
        } else if (meant || has_numbers || ks_names_shaping(name)) {
            line = line ? line : ks_first_filled_line(plan->table, column);
            if (!add_unread(plan, &unread, name, meant))
                return false;
        } else if (!plan->is_full_form) {
            ks_listing_add(&texts, column->name ? column->name : name);
        }
    }
    if (*texts.text)
        ks_guess(plan->reader->report, 0,
                 "text is left out: column %s; --columns names those to read", texts.text);
    if (modes.specs && !note_modes(plan, &modes))
        return false;
    if (!unread.specs)
        return true;
    const char *flag = ks_role_flag(plan, unread.specs, ROLE_NONE);
    if (flag)
        ks_guess(plan->reader->report, line,
                 "these are not read: %s; %s keeps this, or give a role such as value, ease or "
                 "out-handle in "
                 "place of none",
                 unread.shown.text, flag);
    return flag != NULL;
}

/* Tangents with one number too many are a time and a value, as a handle is. */
static bool note_wide_tangents(const Plan *plan, bool *is_noted)
{
    const char *flags = "";
    for (size_t i = 0; flags && i < plan->shaper_count; i++) {
        const Shaper *shaper = &plan->shapers[i];
        const bool is_sided = shaper->role == ROLE_IN || shaper->role == ROLE_OUT;
        const bool is_named_tangent = is_sided && !shaper->is_bare;
        const bool may_have_time = shaper->columns.count == 2 && plan->time.count > 0;
        if (shaper->is_unfit && is_named_tangent && may_have_time)
            flags = ks_add_role_flag(plan, flags, shaper->name,
                                     shaper->role == ROLE_IN ? ROLE_IN_OFFSET : ROLE_OUT_OFFSET);
    }
    *is_noted = flags && *flags;
    if (*is_noted)
        ks_guess(plan->reader->report, plan->table->first_line,
                 "the tangents have two numbers for one value, so they do not shape the curve; %s "
                 "reads them as a time and a value from their key",
                 flags);
    return flags != NULL;
}

/* Columns that are read as plain numbers, though their names say that they shape the curve. */
static bool note_shaping_values(const Plan *plan)
{
    Unread unread = {0};
    for (size_t k = 0; k < plan->picked_count; k++) {
        const size_t i = plan->picked[k];
        if (plan->is_asked[i])
            continue;
        const char *mode = mode_name(plan, i);
        const char *name = mode ? mode : telling_name(plan, i);
        if (!name)
            return false;
        if ((mode || ks_names_shaping(name)) && !add_unread(plan, &unread, name, NULL))
            return false;
    }
    if (!unread.specs)
        return true;
    const char *flag = ks_role_flag(plan, unread.specs, ROLE_VALUE);
    if (flag)
        ks_guess(
            plan->reader->report, 0,
            "%s is read as plain values, and does not shape the curve; %s keeps this, or give a "
            "role such as ease, out or out-handle in place of value",
            unread.shown.text, flag);
    return flag != NULL;
}

bool ks_note_unread_columns(const Plan *plan, const ColumnList *left_out)
{
    bool is_noted;
    if (!note_left_out(plan, left_out))
        return false;
    if (plan->reader->options->columns)
        return true;
    return note_wide_tangents(plan, &is_noted) && (is_noted || note_shaping_values(plan));
}

void ks_hint_roles(const Plan *plan)
{
    const Table *table = plan->table;
    Listing roles = {""};
    Listing values = {""};
    char entry[sizeof roles.text];
    Shown number;
    if (!plan->reader->options->is_check)
        return;
    for (size_t i = 0; i < plan->time.count; i++) {
        (void)snprintf(entry, sizeof entry, "%s=time",
                       ks_column_label(table, plan->time.columns[i], &number));
        ks_listing_add(&roles, entry);
    }
    for (size_t i = 0; i < plan->shaper_count; i++) {
        (void)snprintf(entry, sizeof entry, "%s=%s", plan->shapers[i].name,
                       ks_option_word(ks_option(OPT_ROLE), plan->shapers[i].role));
        if (plan->shapers[i].is_read || plan->shapers[i].role == ROLE_DURATION ||
            plan->shapers[i].role == ROLE_DURATION_BEFORE)
            ks_listing_add(&roles, entry);
    }
    for (size_t k = 0; k < plan->picked_count; k++)
        ks_listing_add(&values, ks_column_label(table, &table->columns[plan->picked[k]], &number));
    ks_hint(plan->reader->report, "the values are %s%s%s", values.text,
            *roles.text ? "; the roles are " : "", roles.text);
}
