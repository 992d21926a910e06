/* JSON through cJSON, with line numbers, and without a whole tree for long arrays.
 *
 * A quick scan finds the long arrays. cJSON parses the document without their backlogs, which are
 * parsed later, an element at a time, in chunks that threads can share. Until it is loaded, such
 * an array has only its first elements as children. */
#ifndef KS_READ_JSON_JSON_H
#define KS_READ_JSON_JSON_H

#include <cjson/cJSON.h>

#include "read/json/pattern.h"
#include "read/table/table.h"

/* Consecutive elements of an array. */
typedef struct {
    size_t array;      /* the offset of its bracket */
    size_t begin, end; /* offsets in the text */
    size_t first, count, line;
} JsonChunk;

/* The chunks of one array. */
typedef struct {
    size_t first_chunk, chunk_count;
    size_t total; /* the array's elements, the first ones included */
    size_t end_line;
} JsonBacklog;

typedef struct {
    Reader *reader;
    char *text;
    size_t size;
    bool is_lines; /* JSON Lines, which is read as an array */
    cJSON *root;

    JsonChunk *chunks;
    size_t chunk_count, chunk_capacity;
    JsonBacklog *backlogs;
    size_t backlog_count, backlog_capacity;
} Json;

/* Finds the backlogs. It also blanks out comments and trailing commas, and respells NaN and
 * Infinity, which other programs write. */
bool ks_json_scan(Json *json);
/* Whatever it returns, the caller deletes json->root. */
bool ks_json_open(Reader *reader, Input *input, bool is_lines, Json *json);

/* The line of a node in the tree; 0 for any other. */
size_t ks_node_line(const Reader *reader, const cJSON *node);
/* NULL if the array is all in the tree. */
const JsonBacklog *ks_json_backlog(const Json *json, const cJSON *array);
size_t ks_json_count(const Json *json, const cJSON *array);
/* Puts an array's backlog in the tree; with `deep`, all the backlogs below the node. */
bool ks_json_load(Json *json, cJSON *node, bool deep);

/* Deletes an array's first element, so that the next is first, and loads more when none is left. */
bool ks_json_advance(Json *json, cJSON *array);

/* Whether a number in the tree is large enough to have a residue. It then has its text too. */
bool ks_json_has_digits(const cJSON *node);

typedef bool JsonVisit(void *context, const cJSON *element, size_t index, size_t line);
/* Takes an element that differs from the last visited one only in its slots, or declines it. */
typedef bool JsonRepeat(void *context, const Slot *slots, size_t count, size_t index, size_t line);
typedef struct {
    JsonVisit *visit;
    JsonRepeat *repeat; /* NULL to parse every element */
    void *context;
    bool wants_digits; /* otherwise large numbers come to `visit` without their text */
} JsonVisitor;
/* Visits each element of a chunk. `report` may be NULL. */
bool ks_json_each(const Json *json, const JsonChunk *chunk, const JsonVisitor *visitor,
                  ks_report *report);

/* An object's first member; NULL if it has none, or if `node` is no object. */
static inline cJSON *ks_json_members(const cJSON *node)
{
    return node && cJSON_IsObject(node) ? node->child : NULL;
}

/* A member, in any letter case; NULL if it is absent or null, or if `object` is no object. */
cJSON *ks_json_get(const cJSON *object, const char *name);
/* A string member; `otherwise` if there is none. */
const char *ks_json_text(const cJSON *object, const char *name, const char *otherwise);
/* A finite number, or a string that spells one. */
bool ks_json_number(const cJSON *node, double *value);
/* A member that is a number. If it is absent, *value is kept, unless that is NaN: then it fails. */
bool ks_json_member(const Json *json, const cJSON *object, const char *name, double *value);
/* The same for a whole number from 0; one that must be there comes in as NOT_FOUND. */
bool ks_json_index(const Json *json, const cJSON *object, const char *name, size_t *value);

/* An array as a table: a row for each element, and a column for each number that those hold. */
bool ks_json_table(Json *json, const cJSON *array, Table *table);
/* An object's arrays as the columns of a table. Those in its objects are named by their paths. */
bool ks_json_columns(Json *json, const cJSON *object, Table *table);
/* A member that is a flat array of numbers. */
bool ks_json_list(Json *json, const cJSON *object, const char *name, List *list);
/* The same as a setting, with the residues of its numbers. */
bool ks_json_setting(Json *json, const cJSON *object, const char *name, Setting *setting);
/* Keys whose values are the rows of a matrix, or with a `dimension`, that many cells at a time. */
Keys *ks_json_points(Json *json, const cJSON *object, const char *name, const Keys *like,
                     size_t dimension);

#endif
