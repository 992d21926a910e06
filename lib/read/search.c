#include "read/search.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#include "read/formats/formats.h"
#include "read/json/found_lists.h"
#include "read/json/members.h"
#include "read/json/pointer.h"

enum { MOST_PLACES = 8, POINTER_BYTES = 900 };

typedef struct {
    char pointer[POINTER_BYTES]; /* from the document's top */
    bool is_matrix;              /* an array of arrays, which could be anything */
} Place;

typedef struct {
    char pointer[POINTER_BYTES]; /* of the node that is being looked at */
    Place places[MOST_PLACES];
    size_t count;        /* including those that did not fit */
    const char *shaping; /* a member that kept the array beside it from being a place */
} RecordSearch;

/* Adds a step to the pointer, which has `used` bytes. Returns its new size, or 0 if that is too
 * long. */
static size_t add_step(RecordSearch *search, size_t used, const char *name)
{
    if (used + 2 * strlen(name) + 2 > POINTER_BYTES)
        return 0;
    return (size_t)(ks_write_pointer_step(search->pointer + used, name) - search->pointer);
}

static void add_place(RecordSearch *search, bool is_matrix)
{
    if (search->count < MOST_PLACES) {
        memcpy(search->places[search->count].pointer, search->pointer, POINTER_BYTES);
        search->places[search->count].is_matrix = is_matrix;
    }
    search->count++;
}

/* Lists the places below a node that might be read alone: arrays of rows, and objects of a known
 * form. */
static void search_below(RecordSearch *search, const cJSON *node, size_t used)
{
    size_t index = 0;
    for (const cJSON *child = node->child; child; child = child->next, index++) {
        const Shown number = child->string ? (Shown){""} : ks_show((double)index);
        const char *step = child->string ? child->string : number.text;
        const size_t size = child->child ? add_step(search, used, step) : 0;
        if (size == 0)
            continue;
        const bool is_rows = cJSON_IsArray(child) && child->child->child &&
                             !ks_holds_records(child->child) && ks_holds_number(child->child, NULL);
        if (is_rows && ks_shaping_member(node, child))
            search->shaping = ks_shaping_member(node, child);
        else if (is_rows)
            add_place(search, cJSON_IsArray(child->child));
        else if (cJSON_IsObject(child) && ks_sniff_json(child) && !ks_is_lone_row(child))
            add_place(search, !ks_holds_tracks(child));
        else
            search_below(search, child, size);
    }
}

static bool read_at(Json *json, const char *pointer)
{
    cJSON *node = json->root;
    if (!ks_follow_pointer(json, pointer, &node))
        return false;
    /* Of two members with one name, a pointer leads to the first, which may hold no keys. */
    const InputFormat *format = ks_sniff_json(node);
    if (!format)
        return FAIL(json->reader->report, ks_node_line(json->reader, node),
                    "two members lie at %s, and the first has no keys; rename one of them",
                    pointer);
    return format->read_json(json, node);
}

/* Sets *gives_keys by reading the text again at a pointer, into a document that is thrown away. */
static bool try_place(const Json *json, const char *pointer, bool *gives_keys)
{
    ks_report report;
    ks_document document = {0};
    Reader reader = {
        .document = &document,
        .pool = &document.pool,
        .report = ks_report_begin(&report, &report),
        .options = json->reader->options,
    };
    Json again;
    const bool ok =
        ks_json_open(&reader, &(Input){json->text, json->size}, json->is_lines, &again) &&
        read_at(&again, pointer);
    *gives_keys = ok && document.clips->track_count > 0;
    cJSON_Delete(again.root);
    ks_pool_free(&reader.scratch);
    ks_pool_free(&document.pool);
    /* A place that cannot be read is no failure. Only running out of memory is. */
    return ok || (report.status != KS_OK && report.status != KS_ERROR_MEMORY);
}

static bool note_lone_list(const Json *json, const char *pointer)
{
    const char *word = ks_shell_word(&json->reader->scratch, pointer);
    if (word)
        ks_guess(json->reader->report, 0,
                 "the keys are read from %s, the one array of records; --select %s says so",
                 pointer, word);
    return word != NULL;
}

static bool refuse_document(const Json *json, const cJSON *node, const RecordSearch *search,
                            const Listing *pointers, const char *timing)
{
    ks_report *report = json->reader->report;
    if (*pointers->text)
        return FAIL(report, ks_node_line(json->reader, node),
                    "there are no keys at the top, but there are lower down; try --select %s%s%s",
                    pointers->text, search->count > MOST_PLACES ? ", and more" : "", timing);
    if (search->shaping)
        return FAIL(
            report, ks_node_line(json->reader, node),
            "there are points here, but \"%s\" shapes them in a way that is not known; name "
            "them \"points\", \"knots\" and \"degree\", or give keys as in keyspline-formats(5)",
            search->shaping);
    return FAIL(report, ks_node_line(json->reader, node),
                "there are no keys here: looked for an array of rows, arrays of columns, "
                "\"tracks\", \"keys\", \"times\" and \"values\", \"points\", and the exports that "
                "are known; see keyspline-formats(5)%s",
                timing);
}

/* With no list of timed keys, there may yet be one array of records. */
static bool read_records(Json *json, cJSON *node, const char *timing)
{
    const char *select = json->reader->options->select;
    RecordSearch search = {""};
    const int used = snprintf(search.pointer, POINTER_BYTES, "%s", select ? select : "");
    if (used < POINTER_BYTES)
        search_below(&search, node, (size_t)used);
    Listing pointers = {""};
    const char *records = NULL;
    size_t record_count = 0;
    for (size_t i = 0; i < search.count && i < MOST_PLACES; i++) {
        const Place *place = &search.places[i];
        /* A lone array of records is not tried first: if it fails, its own error is the useful
         * one. */
        bool gives_keys = search.count == 1 && !place->is_matrix;
        if (!gives_keys && !try_place(json, place->pointer, &gives_keys))
            return false;
        const char *word = ks_shell_word(&json->reader->scratch, place->pointer);
        if (!word)
            return false;
        if (gives_keys)
            ks_listing_add(&pointers, word);
        if (gives_keys && !place->is_matrix) {
            records = place->pointer;
            record_count++;
        }
    }
    if (record_count != 1 || search.count > MOST_PLACES)
        return refuse_document(json, node, &search, &pointers, timing);
    return note_lone_list(json, records) && read_at(json, records);
}

/* Whether another program's format lies lower down, which its own reader must have. */
static bool holds_other_format(const cJSON *node)
{
    for (const cJSON *child = node->child; child; child = child->next) {
        const InputFormat *format = cJSON_IsObject(child) ? ks_sniff_json(child) : NULL;
        if (format && !format->is_fallback && !ks_is_pandas(child))
            return true;
        if (cJSON_IsObject(child) && holds_other_format(child))
            return true;
    }
    return false;
}

/* The first number of a member, or of a key that is an array; NaN if it has none. */
static double first_number(const cJSON *node)
{
    node = node && node->child ? node->child : node;
    return node && cJSON_IsNumber(node) ? node->valuedouble : NAN;
}

/* The end of an error: the --role that would give the lists a time. NULL when out of memory. */
static const char *offer_time(Pool *pool, const FoundLists *found)
{
    const cJSON *key = found->untimed ? found->untimed->child : NULL;
    if (!*found->left_out.text || found->has_knots)
        return "";
    for (const cJSON *member = ks_json_members(key); member; member = member->next) {
        /* A member that rises from the first key to the second may be their time. */
        if (!(first_number(ks_json_get(key->next, member->string)) > first_number(member)))
            continue;
        const char *word = ks_shell_word(
            pool, ks_print(pool, "%s=%s", member->string, member->child ? "point" : "time"));
        return word ? ks_print(pool, "; or if %s has their times, --role %s reads all the lists",
                               member->string, word)
                    : NULL;
    }
    return "; or --role NAME=time reads all the lists with that member as their time, and --role "
           "1=time does so for keys that are arrays";
}

bool ks_read_below(Json *json, cJSON *node)
{
    FoundLists found = {json};
    if (!ks_find_lists(node, &found))
        return false;
    if (found.count == 0 || found.has_knots || holds_other_format(node)) {
        const char *timing = offer_time(&json->reader->scratch, &found);
        if (!timing || !read_records(json, node, timing))
            return false;
        ks_list_outer_members(&found, node);
        if (!json->reader->options->has_type)
            ks_note_unread(json->reader, 0, &found.unread);
        return true;
    }
    const FoundList *first = found.items;
    const bool is_lone =
        found.count == 1 &&
        (first->is_track || (cJSON_IsArray(first->node) && cJSON_IsObject(first->node->child)));
    if (*found.left_out.text && !json->reader->options->picks_tracks)
        ks_guess(json->reader->report, 0,
                 "what is no list of timed keys is left out: %s; --select reads one of them alone, "
                 "and --track '*' keeps this",
                 found.left_out.text);
    else if (is_lone && !*found.left_out.text &&
             !note_lone_list(json, ks_list_pointer(json, first->step)))
        return false;
    return ks_read_found_lists(&found, !is_lone);
}
