/* One element of a JSON array into its row of a table. Each path to a number or a word is a
 * column. */
#ifndef KS_READ_JSON_FILLING_H
#define KS_READ_JSON_FILLING_H

#include "read/json/json.h"

/* NODE_PARTS is an array of objects that are matched by their labels, and not by their places. */
typedef enum { NODE_NEW, NODE_CELL, NODE_ARRAY, NODE_OBJECT, NODE_PARTS } NodeKind;

/* What the elements hold at one path. */
typedef struct Node {
    NodeKind kind;
    const char *member;     /* the path's first step; NULL at the root */
    const char *inner_name; /* its other steps; NULL if there are none */
    size_t column;
    size_t rank;        /* of its columns, if a null has held their place; otherwise 0 */
    bool is_item;       /* of an array */
    bool ends_in_word;  /* it is a key's array, whose last item may be left out */
    Names names;        /* of an object's members, or the labels of an array's objects */
    struct Node *other; /* an ease is a word in some elements, and numbers in others */
    struct Node **children;
    size_t count, capacity;
} Node;

/* The columns that a row's numbers and words went to, in the order of its text. */
typedef struct {
    const Column *columns[MOST_SLOTS];
    size_t count;
} Trail;

typedef struct {
    Json *json;
    Table *table;
    Node *root;
    bool is_alone; /* no other thread is at work, so the table may change and errors are worded */
    const JsonChunk *chunks;
    bool wants_digits;    /* a column has residues */
    bool learns_words;    /* threads are yet to come, which know only these */
    bool matches_parts;   /* by their labels */
    bool has_moved_parts; /* some row has them in other places, so only labels will do */
    const char *parts;    /* the first member that has some; NULL if none has */
    size_t last_rank;
    bool *is_done;
    Trail *trail; /* of the last row; NULL unless a thread is trying a chunk */
} Filling;

/* A JsonVisit, whose context is a Filling. Unless that is alone, it gives up without a message on
 * anything that would change the table's shape. */
bool ks_fill_row(void *context, const cJSON *element, size_t index, size_t line);

#endif
