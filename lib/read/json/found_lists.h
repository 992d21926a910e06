/* The lists of timed keys that lie lower down in a document, as tracks. */
#ifndef KS_READ_JSON_FOUND_LISTS_H
#define KS_READ_JSON_FOUND_LISTS_H

#include "read/json/json.h"

/* One step from a node to one in it. */
typedef struct Step {
    const char *member;   /* its name or its index, as in a pointer */
    const char *name;     /* what it adds to a track's name */
    const char *identity; /* what lists must have alike to share it: its name, and for a bare index
                             its depth */
    size_t depth;
    const struct Step *outer;
} Step;

typedef struct {
    const cJSON *holder, *node;
    const Step *step; /* the last of those that lead to it */
    bool is_track;    /* an object that has its keys, and not the list itself */
} FoundList;

typedef struct {
    Json *json;
    FoundList *items;
    size_t count, capacity;
    Listing left_out; /* the pointers of other lists */
    Listing unread; /* members that might shape the lists, but stand further out than beside them */
    const cJSON *untimed; /* the first list that is left out for want of a time */
    bool has_knots;
} FoundLists;

/* `found` comes in with only its `json`. */
bool ks_find_lists(cJSON *node, FoundLists *found);
/* Adds to found->unread what an object says of the lists further down. */
void ks_list_outer_members(FoundLists *found, const cJSON *object);
/* A list's pointer from the document's top. NULL when out of memory. */
const char *ks_list_pointer(const Json *json, const Step *step);
/* Reads them as one clip. With `are_named`, each is named by the members that lead to it. */
bool ks_read_found_lists(const FoundLists *found, bool are_named);

#endif
