/* The members of a track that are options, and the note on those that are not read. */
#include <math.h>
#include <string.h>

#include "options/values.h"
#include "read/json/lists.h"
#include "read/json/members.h"
#include "read/json/track.h"
#include "read/roles/vocabulary.h"

bool ks_is_ease_option(const cJSON *member, const TableContext *context)
{
    const bool is_among_found = context->is_found && context->is_one_of_several;
    return cJSON_IsString(member) && !is_among_found &&
           ks_ease_parse_own(ks_span(member->valuestring), &(Ease){0});
}

/* A member as it would be typed after its flag. A flag's @FILE reads another file, which an input
 * must not be able to do, so that becomes a value that no option takes. */
static const char *option_text(Pool *pool, const cJSON *member)
{
    if (cJSON_IsString(member))
        return *member->valuestring == '@' ? "?" : member->valuestring;
    if (cJSON_IsBool(member))
        return cJSON_IsTrue(member) ? "true" : "false";
    const bool is_pair = cJSON_IsArray(member) && cJSON_GetArraySize(member) == 2;
    if (is_pair && cJSON_IsString(member->child) && cJSON_IsString(member->child->next))
        return ks_print(pool, "%s,%s", option_text(pool, member->child),
                        option_text(pool, member->child->next));
    char *text = ks_alloc(pool, SHORT_NUMBER_BYTES, 1);
    if (text && cJSON_IsNumber(member) && isfinite(member->valuedouble))
        *ks_write_number(text, member->valuedouble, (NumberFormat){STYLE_EXACT, 0}) = '\0';
    return text;
}

/* Whether a member has an option's name by chance, as an object's "rotation" or a track's "param"
 * may. Then it holds nothing that the option takes. */
static bool is_namesake(const cJSON *member, OptionId id, const TableContext *context)
{
    const Span text = ks_span(cJSON_IsString(member) ? member->valuestring : "");
    double number;
    if (id == OPT_EASE)
        return !ks_is_ease_option(member, context);
    if (id == OPT_PARAM && ks_json_number(member, &number))
        return false;
    return (id == OPT_ROTATION || id == OPT_PARAM) && ks_find_word(text, ks_option(id)->words) < 0;
}

static bool read_option(Json *json, const cJSON *object, const cJSON *member, OptionId id,
                        Keys *like)
{
    Reader *reader = json->reader;
    Setting setting = {0};
    /* -s overrides the file's type, so that need not be one of ours. */
    if (id == OPT_SPLINE && reader->options->has_type &&
        ks_find_word(ks_span(cJSON_IsString(member) ? member->valuestring : ""),
                     ks_option(id)->words) < 0)
        return true;
    if (cJSON_IsArray(member) && ks_option(id)->kind == &ks_list_value)
        return ks_json_setting(json, object, member->string, &setting) &&
               ks_keys_put(reader->pool, like, id, &setting);
    const char *text = option_text(&reader->scratch, member);
    if (text && ks_setting_parse(reader->pool, ks_option(id), text, &setting, reader->report))
        return ks_keys_put(reader->pool, like, id, &setting);
    if (reader->report->status != KS_ERROR_USAGE)
        return false;
    /* A bad value in a file is bad data, and the message names no flag. */
    char reason[MESSAGE_BYTES];
    memcpy(reason, reader->report->error, sizeof reason);
    return FAIL(reader->report, ks_node_line(reader, member), "in \"%s\": %s", member->string,
                reason + strspn(reason, "-"));
}

/* Whether a member is passed over, because the object has another that holds the same. */
static bool is_overruled(const cJSON *object, const char *name, bool has_tracks)
{
    static const char *const keys[] = {"keys", "keyframes", "values", "points", NULL};
    static const char *const beside_values[] = {"times", "weights", NULL};
    if (ks_find_word(ks_span(name), beside_values) >= 0)
        return has_tracks || ks_key_array(object);
    if (ks_find_word(ks_span(name), keys) >= 0 && has_tracks)
        return true;
    return ks_is_word(name, "keyframes") && ks_json_get(object, "keys");
}

/* Whether track.c reads a member as the word of every key, or as their type. */
static bool is_fact(const cJSON *member, const TableContext *context)
{
    RoleName found;
    if (ks_role_of_name(member->string, &found) && found.role == ROLE_EASE && found.part_size == 0)
        return context->ease != NULL;
    if (ks_is_word(member->string, "extrapolation"))
        return context->goes_straight_on || ks_is_word(cJSON_GetStringValue(member), "constant");
    return ks_find_folded(ks_span(member->string),
                          (const char *const[]){"type", "curvetype", NULL}) >= 0;
}

/* Whether a member may be, or hold, more keys. Records that hold only untimed records, such as a
 * scene's meshes, are none. */
static bool may_hold_keys(const cJSON *member)
{
    if (!member->child)
        return false;
    if (cJSON_IsArray(member) && ks_holds_records(member->child))
        return ks_is_timed_list(member, NULL) || ks_holds_timed_lists(member, NULL);
    return member->child->child || ks_is_timeline(member);
}

static void list_unread(const Reader *reader, const cJSON *member, bool is_known,
                        const char *const *known, Listing *unread)
{
    /* Beside keys, these are no slips for "values", "times" and "param". */
    static const char *const usual[] = {"value", "time", "params", "point", "weight", NULL};
    const bool is_settled = reader->options->has_type && !member->child;
    const bool has_keys = may_hold_keys(member);
    if (is_settled && ks_may_shape(member))
        return;
    if (has_keys || ks_find_word(ks_span(member->string), usual) < 0)
        ks_list_unread(unread, member->string, is_known || has_keys || ks_may_shape(member), known);
}

bool ks_read_track_options(Json *json, const cJSON *object, TableContext *context)
{
    static const char *const own[] = {"tracks", "keys",      "keyframes", "times", "values",
                                      "points", "weights",   "name",      "names", "kind",
                                      "order",  "time-name", "keyspline"};
    enum { OWN = sizeof own / sizeof *own };
    Reader *reader = json->reader;
    const char *known[OWN + OPTION_COUNT] = {0};
    bool is_seen[OWN + OPTION_COUNT] = {0};
    size_t count = OWN;
    memcpy(known, own, sizeof own);
    FOR_EACH_OPTION (id)
        if (ks_option(id)->stage == STAGE_TRACK)
            known[count++] = ks_option(id)->name;
    const bool has_columns = ks_is_columns(object);
    Keys like = ks_context_keys(context);
    Listing unread = {""};
    for (const cJSON *member = object->child; member; member = member->next) {
        if (has_columns && cJSON_IsArray(member))
            continue;
        char *name = ks_copy_span(&reader->scratch, ks_trim(ks_span(member->string)));
        if (!name)
            return false;
        for (char *mark; (mark = strchr(name, '_')) != NULL;)
            *mark = '-';
        const int index = ks_find_word(ks_span(name), known);
        const OptionId id = index >= OWN ? ks_option_find(ks_span(name)) : OPT_NONE;
        if (index < 0 || is_namesake(member, id, context)) {
            /* A string under an option's name may be a misspelled word of it, so it gets a note. */
            if (index >= 0 && id != OPT_EASE && cJSON_IsString(member))
                ks_list_unread(&unread, member->string, true, known);
            if (!is_fact(member, context))
                list_unread(reader, member, false, known, &unread);
            continue;
        }
        if (is_overruled(object, known[index], !context->is_in_track)) {
            list_unread(reader, member, true, known, &unread);
            continue;
        }
        if (is_seen[index])
            return FAIL(reader->report, ks_node_line(reader, member),
                        "\"%s\" is here twice; keep one", known[index]);
        is_seen[index] = true;
        if (id != OPT_NONE && !cJSON_IsNull(member) &&
            !read_option(json, object, member, id, &like))
            return false;
    }
    ks_note_unread(reader, ks_node_line(reader, object), &unread);
    context->settings = like.settings;
    return true;
}
