/* A JSON array as a table. Its first elements show the columns, and threads then fill in the
 * chunks. A chunk that holds anything new or wrong is done again, in order, by one thread. */
#include <math.h>
#include <string.h>

#include "core/limits.h"
#include "core/parallel.h"
#include "read/json/json.h"
#include "read/table/times.h"

typedef enum { NODE_NEW, NODE_CELL, NODE_ARRAY, NODE_OBJECT } NodeKind;

/* What the elements hold at one path. */
typedef struct Node {
    NodeKind kind;
    const char *member, *rest; /* the path's first step, and the others; NULL if there are none */
    size_t column;
    bool is_item; /* of an array */
    Names names;
    struct Node **children;
    size_t count, capacity;
} Node;

/* The columns that a row's numbers went to, in the order of its text. */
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
    bool wants_digits; /* a column has rests */
    bool *is_done;
    Trail *trail; /* of the last row; NULL unless a thread is trying a chunk */
} Filling;

typedef struct {
    size_t row, line;
} Where;

static const char *path_of(Pool *pool, const Node *node)
{
    if (!node->member)
        return "";
    return node->rest ? ks_print(pool, "%s.%s", node->member, node->rest) : node->member;
}

/* `step` is NULL for the items of an array that is the element itself, or that has only one. */
static Node *add_child(const Filling *filling, Node *node, const char *step)
{
    Pool *scratch = &filling->json->reader->scratch;
    Node *child = ks_alloc(scratch, 1, sizeof *child);
    if (!child || !(node->children = ks_reserve(scratch, node->children, &node->capacity,
                                                node->count + 1, sizeof(Node *))))
        return NULL;
    child->member = node->member ? node->member : step;
    child->rest = node->rest;
    child->is_item = node->kind == NODE_ARRAY;
    if (node->member && step) {
        child->rest = node->rest ? ks_print(scratch, "%s.%s", node->rest, step) : step;
        if (!child->rest)
            return NULL;
    }
    return node->children[node->count++] = child;
}

static bool add_column(const Filling *filling, Node *node, Where where)
{
    Reader *reader = filling->json->reader;
    Table *table = filling->table;
    if ((table->count + 1) * table->rows > filling->json->size + MAX_CELLS)
        return FAIL(
            reader->report, where.line,
            "the rows have more empty cells than the limit of %zu; give them the same members",
            MAX_CELLS);
    const char *name = path_of(&reader->scratch, node);
    if (!name)
        return false;
    Column *column = ks_table_add_column(reader, table, *name ? name : NULL, where.line);
    if (!column)
        return false;
    column->member = node->member ? node->member : "";
    column->rest = node->rest ? node->rest : "";
    column->is_item = node->is_item;
    column->may_be_time |= !*name; /* names may be given later */
    for (size_t row = 0; row < table->rows; row++)
        column->cells[row] = NAN;
    node->column = table->count - 1;
    return true;
}

static bool shape_node(const Filling *filling, Node *node, NodeKind kind, const cJSON *value,
                       Where where)
{
    node->kind = kind;
    if (kind != NODE_ARRAY)
        return kind == NODE_OBJECT || add_column(filling, node, where);
    const size_t count = ks_json_count(filling->json, value);
    if (count > MAX_COLUMNS)
        return FAIL(filling->json->reader->report, where.line, TOO_MANY_COLUMNS);
    for (size_t i = 0; i < count; i++) {
        const bool is_named = node->member && count > 1;
        const char *step =
            is_named ? ks_default_name(&filling->json->reader->scratch, i, count) : NULL;
        if ((is_named && !step) || !add_child(filling, node, step))
            return false;
    }
    return true;
}

static bool refuse_shape(const Filling *filling, const Node *node, const cJSON *value, Where where)
{
    static const char *const kinds[] = {
        [NODE_CELL] = "a single value", [NODE_ARRAY] = "an array", [NODE_OBJECT] = "an object"};
    Reader *reader = filling->json->reader;
    const char *path = filling->is_alone ? path_of(&reader->scratch, node) : NULL;
    if (!path)
        return false;
    if (node->kind == NODE_ARRAY && cJSON_IsArray(value))
        return FAIL(
            reader->report, where.line,
            "%.60s in element %zu has %d values, and in earlier ones %zu; give each as many",
            *path ? path : "the array", where.row + 1, cJSON_GetArraySize(value), node->count);
    return FAIL(reader->report, where.line,
                "%.60s in element %zu is not %s, as in earlier ones; give each the same form",
                *path ? path : "the value", where.row + 1, kinds[node->kind]);
}

static bool fill_cell(const Filling *filling, const Node *node, const cJSON *value, Where where)
{
    Reader *reader = filling->json->reader;
    Column *column = &filling->table->columns[node->column];
    double *cell = &column->cells[where.row];
    if (!isnan(*cell))
        return filling->is_alone &&
               FAIL(reader->report, where.line, "element %zu has \"%.60s\" twice; keep one",
                    where.row + 1, column->member);
    const bool is_number = (value->type & 0xFF) == cJSON_Number;
    if (is_number && isfinite(value->valuedouble)) {
        *cell = value->valuedouble;
        if (filling->trail && filling->trail->count++ < MOST_SLOTS)
            filling->trail->columns[filling->trail->count - 1] = column;
        if (filling->is_alone && !ks_column_expect(reader, filling->table, column, *cell))
            return false;
        if (column->rests && ks_json_has_digits(value))
            column->rests[where.row] = ks_number_rest(ks_span(value->valuestring), *cell);
        return true;
    }
    if (!filling->is_alone)
        return false;
    const char *text = cJSON_IsTrue(value) ? "true" : "false";
    if (is_number)
        text = value->valuedouble < 0 ? "-inf" : "inf";
    /* The table may keep the text, and outlives this element. */
    if (cJSON_IsString(value) && !(text = ks_copy_text(&reader->scratch, value->valuestring)))
        return false;
    return ks_table_put(reader, filling->table, column, where.row, ks_trim(ks_span(text)),
                        where.line);
}

static Node *find_member(const Filling *filling, Node *node, const char *name, size_t expected)
{
    if (expected < node->count && strcmp(node->names.items[expected], name) == 0)
        return node->children[expected];
    size_t index = ks_names_find(&node->names, ks_span(name));
    if (index < node->count)
        return node->children[index];
    if (!filling->is_alone || (index = ks_names_add(&filling->json->reader->scratch, &node->names,
                                                    ks_span(name))) == NOT_FOUND)
        return NULL;
    return add_child(filling, node, node->names.items[index]);
}

/* Puts a value, and all that it holds, into its row. The first value at a path gives that its
 * shape. */
static bool fill(const Filling *filling, Node *node, const cJSON *value, Where where)
{
    const int type = value->type & 0xFF;
    NodeKind kind = type == cJSON_Object ? NODE_OBJECT : NODE_CELL;
    if (type == cJSON_Array)
        kind = NODE_ARRAY;
    if (type == cJSON_NULL)
        return true;
    if (node->kind == NODE_NEW &&
        !(filling->is_alone && shape_node(filling, node, kind, value, where)))
        return false;
    if (node->kind != kind)
        return refuse_shape(filling, node, value, where);
    if (kind == NODE_CELL)
        return fill_cell(filling, node, value, where);
    size_t i = 0;
    for (const cJSON *child = value->child; child; child = child->next, i++) {
        if (kind == NODE_ARRAY && i == node->count)
            return refuse_shape(filling, node, value, where);
        Node *own =
            kind == NODE_ARRAY ? node->children[i] : find_member(filling, node, child->string, i);
        /* A null in an array still has its place among the columns. */
        if (own && kind == NODE_ARRAY && own->kind == NODE_NEW && cJSON_IsNull(child) &&
            !(filling->is_alone && shape_node(filling, own, NODE_CELL, child, where)))
            return false;
        if (!own || !fill(filling, own, child, where))
            return false;
    }
    return kind == NODE_OBJECT || i == node->count || refuse_shape(filling, node, value, where);
}

static bool fill_row(void *context, const cJSON *element, size_t index, size_t line)
{
    const Filling *filling = context;
    filling->table->lines[index] = (uint32_t)line;
    if (filling->trail)
        filling->trail->count = 0;
    return fill(filling, filling->root, element, (Where){index, line});
}

static bool repeat_row(void *context, const Slot *slots, size_t count, size_t index, size_t line)
{
    const Filling *filling = context;
    if (count != filling->trail->count)
        return false;
    filling->table->lines[index] = (uint32_t)line;
    for (size_t i = 0; i < count; i++) {
        const Column *column = filling->trail->columns[i];
        column->cells[index] = slots[i].value;
        if (column->rests && fabs(slots[i].value) >= LARGE_TIME)
            column->rests[index] = ks_number_rest(slots[i].text, slots[i].value);
    }
    return true;
}

static void try_chunk(void *context, size_t index, size_t worker)
{
    Filling filling = *(const Filling *)context;
    Trail trail;
    const bool may_repeat = !filling.json->reader->flags[OPT_NO_VECTOR].given;
    const JsonVisitor visitor = {fill_row, may_repeat ? repeat_row : NULL, &filling,
                                 filling.wants_digits};
    (void)worker;
    filling.trail = &trail;
    filling.is_done[index] = ks_json_each(filling.json, &filling.chunks[index], &visitor, NULL);
}

/* Lets threads try the chunks, and then does alone those that they gave up. */
static bool fill_tail(Filling *filling, const JsonTail *tail)
{
    Reader *reader = filling->json->reader;
    const Table *table = filling->table;
    filling->chunks = filling->json->chunks + tail->first_chunk;
    if (!(filling->is_done = ks_alloc(&reader->scratch, tail->chunk_count, sizeof(bool))))
        return false;
    for (size_t c = 0; c < table->count; c++)
        filling->wants_digits |= table->columns[c].rests != NULL;
    filling->is_alone = false;
    ks_parallel(ks_jobs(reader->flags), tail->chunk_count, try_chunk, filling);
    filling->is_alone = true;
    for (size_t i = 0; i < tail->chunk_count; i++) {
        const JsonChunk *chunk = &filling->chunks[i];
        if (filling->is_done[i])
            continue;
        for (size_t c = 0; c < table->count; c++)
            for (size_t row = 0; row < chunk->count; row++)
                table->columns[c].cells[chunk->first + row] = NAN;
        if (!ks_json_each(filling->json, chunk, &(JsonVisitor){fill_row, NULL, filling, true},
                          reader->report))
            return false;
    }
    return true;
}

bool ks_json_table(Json *json, const cJSON *array, Table *table)
{
    const size_t rows = cJSON_IsArray(array) ? ks_json_count(json, array) : 0;
    if (rows == 0)
        return FAIL(json->reader->report, ks_json_line(array),
                    "there are no keys: %.60s is %s; give at least one, in an array",
                    array->string ? array->string : "the array",
                    cJSON_IsArray(array) ? "empty" : "not an array");
    Node root = {0};
    Filling filling = {.json = json, .table = table, .root = &root, .is_alone = true};
    *table = (Table){.rows = rows,
                     .room = rows,
                     .lines = ks_indices(json->reader->pool, rows),
                     .first_line = ks_json_line(array->child)};
    size_t row = 0;
    for (cJSON *element = array->child; element; element = element->next)
        if (!table->lines || !ks_json_load(json, element, true) ||
            !fill_row(&filling, element, row++, ks_json_line(element)))
            return false;
    const JsonTail *tail = ks_json_tail(json, array);
    if (tail && !fill_tail(&filling, tail))
        return false;
    table->has_header = root.kind == NODE_OBJECT;
    return true;
}
