#include "read/json/found_lists.h"

#include <assert.h>
#include <string.h>

#include "read/json/lists.h"
#include "read/json/members.h"
#include "read/json/pointer.h"
#include "read/json/track.h"

const char *ks_list_pointer(const Json *json, const Step *step)
{
    const char *select = json->reader->options->select;
    if (!step)
        return select ? select : "";
    const char *outer = ks_list_pointer(json, step->outer);
    char *pointer =
        outer ? ks_alloc(&json->reader->scratch, strlen(outer) + 2 * strlen(step->member) + 2, 1)
              : NULL;
    if (!pointer)
        return NULL;
    (void)ks_write_pointer_step(stpcpy(pointer, outer), step->member);
    return pointer;
}

/* Whether a list has numbers beside its times. A list of events has none. */
static bool has_values(const cJSON *list)
{
    for (const cJSON *key = list->child; key; key = key->next)
        if (ks_holds_number(key, ks_time_member(key)))
            return true;
    return false;
}

/* Lists what is left out for a note. The first that is named for keys is kept, so that an error can
 * offer one of its members as the time. */
static bool leave_out(FoundLists *found, const cJSON *list, const Step *step)
{
    const char *pointer = ks_list_pointer(found->json, step);
    if (pointer)
        ks_listing_add(&found->left_out, pointer);
    const cJSON *keys = ks_key_array(list->child) ? ks_key_array(list->child) : list;
    const bool is_named = keys != list || ks_names_keys(list->string);
    const bool has_several = keys->child && keys->child->next;
    if (!found->untimed && is_named && has_several)
        found->untimed = keys;
    return pointer != NULL;
}

void ks_list_outer_members(FoundLists *found, const cJSON *object)
{
    for (const cJSON *member = ks_json_members(object); member; member = member->next)
        if (cJSON_IsString(member) && ks_may_shape(member))
            ks_list_unread(&found->unread, member->string, true, (const char *const[]){NULL});
}

static bool add_list(FoundLists *found, FoundList list)
{
    if (!(found->items = ks_reserve(&found->json->reader->scratch, found->items, &found->capacity,
                                    found->count + 1, sizeof list)))
        return false;
    found->items[found->count++] = list;
    return true;
}

/* The timed list, or the array of times, that makes an object a track; NULL if it is none. */
static const cJSON *own_timed_list(const cJSON *object, const ReadOptions *options)
{
    if (!cJSON_IsObject(object) || !ks_is_track(object, options))
        return NULL;
    const cJSON *times =
        ks_json_get(object, "times") ? ks_json_get(object, "times") : ks_time_member(object);
    const cJSON *list = ks_key_array(object) ? ks_key_array(object) : ks_json_get(object, "points");
    if (!ks_key_array(object) && cJSON_IsArray(times) && times->child)
        return times;
    /* Pairs under "points" are a shape. */
    const bool is_shape = list && !ks_key_array(object) && !cJSON_IsObject(list->child);
    return list && !is_shape && ks_is_timed_list(list, options) && has_values(list) ? list : NULL;
}

/* Whether two of an array's elements would have one name, so that it takes all their labels. */
static bool have_like_names(Pool *scratch, const cJSON *array, bool *are_alike)
{
    Names names = {0};
    size_t count = 0;
    for (const cJSON *element = array->child; element; element = element->next) {
        const char *name = ks_element_name(scratch, element, false);
        if (!name || (*name && ks_names_add(scratch, &names, ks_span(name)) == NOT_FOUND))
            return false;
        count += *name != '\0';
    }
    *are_alike = names.count < count;
    return true;
}

static Step *step_to(Pool *scratch, const cJSON *child, size_t index, bool is_whole,
                     const Step *outer)
{
    Step *step = ks_alloc(scratch, 1, sizeof *step);
    if (!step)
        return NULL;
    *step =
        (Step){child->string, child->string, .depth = outer ? outer->depth + 1 : 0, .outer = outer};
    if (!child->string) {
        step->member = ks_print(scratch, "%zu", index);
        step->name = ks_element_name(scratch, child, is_whole);
    }
    step->identity = step->name;
    if (step->name && !*step->name) {
        step->name = step->member;
        step->identity = ks_print(scratch, "%zu/%zu", step->depth, index);
    }
    return step->member && step->identity ? step : NULL;
}

/* Whether one of an object's members is named for keys and has some. Other lists beside it are
 * then effects or markers. */
static bool has_named_list(const cJSON *object, const ReadOptions *options)
{
    for (const cJSON *member = object->child; member; member = member->next)
        if (ks_names_keys(member->string) && ks_is_timed_list(member, options))
            return true;
    return false;
}

/* Sorts a node's children into tracks, lists of timed keys, lists that are left out, and what must
 * be searched further. */
static bool search(FoundLists *found, cJSON *node, const Step *outer)
{
    Reader *reader = found->json->reader;
    const ReadOptions *options = reader->options;
    const bool has_own = outer && cJSON_IsObject(node) && has_named_list(node, options);
    const size_t first = found->count;
    bool is_whole = false;
    size_t index = 0;
    if (!ks_json_load(found->json, node, false) ||
        (cJSON_IsArray(node) && !have_like_names(&reader->scratch, node, &is_whole)))
        return false;
    for (cJSON *child = node->child; child; child = child->next, index++) {
        found->has_knots |=
            child->string &&
            ks_has_word(ks_span(child->string),
                        (const char *const[]){"knot", "knots", "knotvector", NULL}) &&
            cJSON_IsNumber(child->child);
        /* An array's elements are alike, so one of plain numbers is passed over unread. */
        if (!child->child ||
            (cJSON_IsArray(child) && !child->child->child && !cJSON_IsObject(child->child)))
            continue;
        const Step *step = step_to(&reader->scratch, child, index, is_whole, outer);
        if (!step)
            return false;
        bool ok;
        if (own_timed_list(child, options))
            ok = add_list(found, (FoundList){node, child, step, true});
        else if (ks_is_timed_list(child, options) && has_values(child) &&
                 (!has_own || ks_names_keys(child->string)))
            ok = add_list(found, (FoundList){node, child, step, false});
        else if (ks_is_timed_list(child, options) ||
                 (cJSON_IsArray(child) && !ks_holds_timed_lists(child, options)))
            ok = !ks_holds_number(child, NULL) || leave_out(found, child, step);
        else
            ok = search(found, child, step);
        if (!ok)
            return false;
    }
    /* A list reads the members of the object around it. Those of objects further out are only
     * noted. */
    bool is_holder = false;
    for (size_t i = first; i < found->count; i++)
        is_holder |= found->items[i].holder == node && !found->items[i].is_track;
    if (found->count > first && !is_holder)
        ks_list_outer_members(found, node);
    return true;
}

bool ks_find_lists(cJSON *node, FoundLists *found)
{
    return search(found, node, NULL);
}

/* Whether a step says only what kind of thing comes next. */
static bool is_idle(const Step *step)
{
    static const char *const words[] = {"tracks", "channels",  "curves",   "fcurves", "frames",
                                        "points", "waypoints", "children", NULL};
    return step->name == step->member &&
           (ks_names_keys(step->name) || ks_find_folded(ks_span(step->name), words) >= 0);
}

/* The steps' names, and how many of the lists have each on their way. */
typedef struct {
    Names names;
    size_t *lists, *last_list; /* the second keeps one list from counting twice */
    size_t capacities[2];
} Tally;

static bool count_steps(Pool *scratch, const FoundLists *found, Tally *tally)
{
    for (size_t i = 0; i < found->count; i++)
        for (const Step *step = found->items[i].step; step; step = step->outer) {
            const size_t known = tally->names.count;
            const size_t index = ks_names_add(scratch, &tally->names, ks_span(step->identity));
            if (index == NOT_FOUND ||
                !(tally->lists = ks_reserve(scratch, tally->lists, &tally->capacities[0], known + 1,
                                            sizeof(size_t))) ||
                !(tally->last_list = ks_reserve(scratch, tally->last_list, &tally->capacities[1],
                                                known + 1, sizeof(size_t))))
                return false;
            if (index == known)
                tally->lists[index] = 0;
            if (index == known || tally->last_list[index] != i)
                tally->lists[index]++;
            tally->last_list[index] = i;
        }
    return true;
}

/* The steps to a list, less those that are idle or that all share. If that leaves none, it is the
 * last that is not idle. NULL when out of memory. */
static const char *name_list(const FoundLists *found, const Tally *tally, const Step *last)
{
    Pool *pool = found->json->reader->pool;
    const char *name = "";
    const char *nearest = NULL;
    assert(tally->lists || !last);
    for (const Step *step = last; step && name; step = step->outer) {
        if (is_idle(step))
            continue;
        nearest = nearest ? nearest : step->name;
        if (tally->lists[ks_names_find(&tally->names, ks_span(step->identity))] < found->count)
            name = ks_print(pool, "%s%s%s", step->name, *name ? "." : "", name);
    }
    if (name && !*name && nearest)
        return ks_copy_text(pool, nearest);
    return name;
}

bool ks_read_found_lists(const FoundLists *found, bool are_named)
{
    Reader *reader = found->json->reader;
    ClipKeys *clip = ks_open_clip(reader, "");
    Tally tally = {0};
    if (!clip || !count_steps(&reader->scratch, found, &tally))
        return false;
    if (!reader->options->has_type)
        ks_note_unread(reader, 0, &found->unread);
    for (const FoundList *list = found->items; list < found->items + found->count; list++) {
        TableContext context = {.is_found = true, .is_one_of_several = found->count > 1};
        if (are_named && !(context.name = name_list(found, &tally, list->step)))
            return false;
        const bool ok = list->is_track
                            ? ks_read_track(found->json, list->node, context, clip)
                            : ks_read_list(found->json, list->holder, list->node, context, clip);
        if (!ok)
            return false;
    }
    return true;
}
