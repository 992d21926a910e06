#include "read/json/lists.h"

#include <math.h>

#include "options/values.h"
#include "read/json/members.h"

const cJSON *ks_time_member(const cJSON *node)
{
    for (const cJSON *member = ks_json_members(node); member; member = member->next)
        if (ks_time_rank(ks_span(member->string)) >= 0)
            return member;
    return NULL;
}

bool ks_names_keys(const char *name)
{
    static const char *const names[] = {"keys", "keyframes", "keyframepoints", "nodes", NULL};
    return name && ks_find_folded(ks_span(name), names) >= 0;
}

/* A member's name as a time. 10% is 10. */
static bool name_as_time(const char *name, Span *digits, double *time)
{
    *digits = ks_trim(ks_span(name));
    if (digits->size > 0 && digits->at[digits->size - 1] == '%')
        digits->size--;
    return ks_span_number(*digits, time);
}

/* Whether all of an object's members are named by numbers. Sets *counts if those are 0, 1, 2... */
static bool is_numbered(const cJSON *node, bool *counts)
{
    double index = 0;
    *counts = true;
    for (const cJSON *member = ks_json_members(node); member; member = member->next) {
        Span digits;
        double time;
        if (!name_as_time(member->string, &digits, &time))
            return false;
        *counts &= time == index++;
    }
    return index > 0;
}

/* Whether --time or --role makes a member the time. */
static bool is_asked_time(const char *name, const ReadOptions *options)
{
    if (!options)
        return false;
    for (const Listed *use = options->roles; use; use = use->next) {
        const Role role = use->role;
        const bool is_time = role == ROLE_TIME || role == ROLE_DURATION ||
                             role == ROLE_DURATION_BEFORE || role == ROLE_POINT;
        if (is_time && ks_span_is(ks_span(use->subject), name))
            return true;
    }
    return ks_is_word(options->time, name);
}

/* Whether a record has a member that a table would take for its time. */
static bool may_have_time(const cJSON *record, const ReadOptions *options)
{
    for (const cJSON *member = ks_json_members(record); member; member = member->next) {
        const Span name = ks_span(member->string);
        const bool is_named = ks_time_rank(name) >= 0 || ks_weak_time_rank(name) >= 0 ||
                              ks_names_frame_number(name) || ks_names_progress(name);
        const bool is_single = cJSON_IsNumber(member) || cJSON_IsString(member);
        const bool is_point = cJSON_IsArray(member) && ks_span_is(name, "co");
        if ((is_named && is_single) || is_point || is_asked_time(member->string, options))
            return true;
    }
    return false;
}

/* [time, value], where the value may be an array, and a word may follow. With `is_any`, anything
 * may, since --role can say what it is. */
static bool is_pair(const cJSON *node, bool is_any)
{
    const cJSON *time = cJSON_IsArray(node) ? node->child : NULL;
    const cJSON *value = time ? time->next : NULL;
    if (!cJSON_IsNumber(time) || !value)
        return false;
    const bool is_value =
        cJSON_IsNumber(value) || (cJSON_IsArray(value) && cJSON_IsNumber(value->child));
    if (!is_value)
        return false;
    const cJSON *third = value->next;
    return is_any || !third || (cJSON_IsString(third) && !third->next);
}

static bool has_rising_pairs(const cJSON *array, bool is_any)
{
    double last = -INFINITY;
    for (const cJSON *pair = array->child; pair; pair = pair->next) {
        if (!is_pair(pair, is_any) || pair->child->valuedouble < last)
            return false;
        last = pair->child->valuedouble;
    }
    return last > array->child->child->valuedouble;
}

/* Whether an array looks timed by its own elements, whatever they hold further down. */
static bool looks_timed(const cJSON *array, const ReadOptions *options)
{
    enum { RECORDS = 8 }; /* the first few may leave out their offsets */
    if (!cJSON_IsArray(array) || !array->child)
        return false;
    if (cJSON_IsArray(array->child) && ks_names_keys(array->string) &&
        !ks_is_word(array->string, "nodes"))
        return true;
    if (cJSON_IsArray(array->child))
        return has_rising_pairs(array, is_asked_time("1", options));
    const cJSON *record = array->child;
    for (size_t i = 0; record && i < RECORDS; i++, record = record->next)
        if (may_have_time(record, options))
            return true;
    return false;
}

/* Whether an object's members are named by times. Members 0, 1, 2... could as well be a key's
 * parts, so they count only under a name such as "keys". */
static bool looks_like_timeline(const cJSON *node)
{
    bool counts;
    return is_numbered(node, &counts) && (ks_names_keys(node->string) || !counts);
}

bool ks_holds_timed_lists(const cJSON *node, const ReadOptions *options)
{
    for (const cJSON *child = node->child; child; child = child->next)
        if (child->child && (looks_timed(child, options) || looks_like_timeline(child) ||
                             ks_holds_timed_lists(child, options)))
            return true;
    return false;
}

static bool has_duration(const cJSON *record)
{
    for (const cJSON *member = record->child; member; member = member->next)
        if (ks_names_duration(member->string))
            return true;
    return false;
}

/* Whether a member that is named for keys holds some. */
static bool has_named_keys(const cJSON *record, const ReadOptions *options)
{
    for (const cJSON *member = record->child; member; member = member->next) {
        const bool is_named = ks_names_keys(member->string);
        if (looks_timed(member, options)) {
            if (is_named || cJSON_IsObject(member->child))
                return true;
        } else if (is_named && looks_like_timeline(member)) {
            return true;
        }
    }
    return false;
}

/* Whether a record holds lists of keys, and is not a key itself. One with a sure time is a key. One
 * with a doubtful time or a duration may be a clip, if its keys are plain to see. */
static bool is_holder(const cJSON *record, const ReadOptions *options)
{
    if (!cJSON_IsObject(record) || ks_time_member(record))
        return false;
    if (may_have_time(record, options) || has_duration(record))
        return has_named_keys(record, options);
    return ks_holds_timed_lists(record, options);
}

bool ks_is_list_of_holders(const cJSON *array, const ReadOptions *options)
{
    enum { RECORDS = 64 }; /* the first few may be empty */
    const cJSON *record = cJSON_IsArray(array) ? array->child : NULL;
    for (size_t i = 0; record && i < RECORDS; i++, record = record->next)
        if (is_holder(record, options))
            return true;
    return false;
}

bool ks_is_timeline(const cJSON *node)
{
    bool counts;
    if (!is_numbered(node, &counts))
        return false;
    /* Members 0, 1, 2... that are arrays of numbers are columns. */
    const cJSON *first = node->child;
    if (counts && cJSON_IsArray(first) && cJSON_IsNumber(first->child))
        return false;
    /* Numbers may also name lists, as a servo's channel does. */
    if (looks_timed(first, NULL) || looks_like_timeline(first))
        return false;
    return !cJSON_IsObject(first) || !has_named_keys(first, NULL);
}

bool ks_is_timed_list(const cJSON *node, const ReadOptions *options)
{
    return ks_is_timeline(node) ||
           (looks_timed(node, options) && !ks_is_list_of_holders(node, options));
}

bool ks_list_table(Json *json, const cJSON *list, Table *table)
{
    if (!ks_is_timeline(list))
        return ks_json_table(json, list, table);
    /* A timeline's members are read as an array's elements, and their names become a first
     * column. */
    cJSON rows = *list;
    rows.type = cJSON_Array;
    if (!ks_json_table(json, &rows, table))
        return false;
    Column *column = ks_table_add_column(json->reader, table, "index", table->first_line);
    if (!column)
        return false;
    column->member = column->inner_name = "";
    column->is_member_name = column->is_spare = column->may_be_time = true;
    size_t row = 0;
    for (const cJSON *member = list->child; member; member = member->next) {
        Span digits;
        double time;
        (void)name_as_time(member->string, &digits, &time);
        if (!(digits.at = ks_copy_span(&json->reader->scratch, digits)) ||
            !ks_table_put(json->reader, table, column, row++, digits,
                          ks_node_line(json->reader, member)))
            return false;
    }
    ks_table_lead_with_last(table);
    return true;
}

static bool is_flat_array(const cJSON *node)
{
    return cJSON_IsArray(node) && node->child && !node->child->child;
}

/* With a flat array of times, it is. Without one, it needs flat arrays, and nothing else that could
 * be the keys. */
bool ks_is_columns(const cJSON *node)
{
    if (!cJSON_IsObject(node) || ks_key_array(node))
        return false;
    if (cJSON_IsArray(ks_time_member(node)))
        return is_flat_array(ks_time_member(node));
    size_t flat = 0;
    size_t members = 0;
    for (const cJSON *member = node->child; member; member = member->next, members++) {
        flat += is_flat_array(member);
        if (cJSON_IsArray(member) && !is_flat_array(member))
            return false;
    }
    const bool has_enough = flat > 1 || (flat == 1 && members == 1);
    return has_enough && !ks_holds_tracks(node) && !ks_holds_records(node);
}
