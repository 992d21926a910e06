#include "read/json/filling.h"

#include <assert.h>
#include <math.h>
#include <string.h>

#include "base/limits.h"
#include "read/json/members.h"
#include "read/json/part_labels.h"

typedef struct {
    size_t row, line;
} Where;

static const char *path_of(Pool *pool, const Node *node)
{
    if (!node->member)
        return "";
    return node->inner_name ? ks_print(pool, "%s.%s", node->member, node->inner_name)
                            : node->member;
}

/* `step` is NULL for the items of an array that is the element itself, or that has only one. */
static Node *add_child(Filling *filling, Node *node, const char *step)
{
    assert(filling->is_alone);
    Pool *scratch = &filling->json->reader->scratch;
    Node *child = ks_alloc(scratch, 1, sizeof *child);
    if (!child || !(node->children = ks_reserve(scratch, node->children, &node->capacity,
                                                node->count + 1, sizeof(Node *))))
        return NULL;
    child->member = node->member ? node->member : step;
    child->inner_name = node->inner_name;
    child->rank = node->rank;
    child->is_item = node->kind == NODE_ARRAY;
    if (node->member && step) {
        child->inner_name =
            node->inner_name ? ks_print(scratch, "%s.%s", node->inner_name, step) : step;
        if (!child->inner_name)
            return NULL;
    }
    return node->children[node->count++] = child;
}

static bool add_column(Filling *filling, Node *node, Where where)
{
    assert(filling->is_alone);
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
    column->inner_name = node->inner_name ? node->inner_name : "";
    column->is_item = node->is_item;
    column->rank = node->rank ? node->rank : ++filling->last_rank;
    column->may_be_time |= !*name; /* names may be given later */
    for (size_t row = 0; row < table->rows; row++)
        column->cells[row] = NAN;
    node->column = table->count - 1;
    return true;
}

static bool is_word(const cJSON *value)
{
    double number;
    return cJSON_IsString(value) &&
           ks_parse_cell(ks_trim(ks_span(value->valuestring)), &number) == CELL_WORD;
}

/* Gives a new path the shape of its first value. Only a thread that is alone may do so. */
static bool shape_node(Filling *filling, Node *node, NodeKind kind, const cJSON *value, Where where)
{
    if (!filling->is_alone)
        return false;
    node->kind = kind;
    if (kind != NODE_ARRAY)
        return kind != NODE_CELL || add_column(filling, node, where);
    /* cJSON keeps an array's last item as the one before its first. */
    node->ends_in_word = node == filling->root && value->child && is_word(value->child->prev);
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

static bool refuse_shape(Filling *filling, const Node *node, const cJSON *value, Where where)
{
    static const char *const kinds[] = {[NODE_CELL] = "a single value",
                                        [NODE_ARRAY] = "an array",
                                        [NODE_OBJECT] = "an object",
                                        [NODE_PARTS] = "an array of objects with distinct names"};
    Reader *reader = filling->json->reader;
    const char *path = filling->is_alone ? path_of(&reader->scratch, node) : NULL;
    if (!path)
        return false;
    if (node->kind == NODE_ARRAY && cJSON_IsArray(value))
        return FAIL(reader->report, where.line,
                    "%s in element %zu has %d values, and in earlier ones %zu; give each as many",
                    *path ? path : "the array", where.row + 1, cJSON_GetArraySize(value),
                    node->count);
    return FAIL(reader->report, where.line,
                "%s in element %zu is not %s, as in earlier ones; give each the same form",
                *path ? path : "the value", where.row + 1, kinds[node->kind]);
}

static bool fill_cell(Filling *filling, const Node *node, const cJSON *value, Where where)
{
    Reader *reader = filling->json->reader;
    Column *column = &filling->table->columns[node->column];
    double *cell = &column->cells[where.row];
    /* The count goes on past the trail's room, so that a row with too many cells matches no
     * pattern. */
    if (filling->trail && filling->trail->count++ < MOST_SLOTS)
        filling->trail->columns[filling->trail->count - 1] = column;
    const bool has_code = !filling->is_alone && column->codes && column->codes[where.row];
    if (!isnan(*cell) || has_code) {
        if (!filling->is_alone)
            return false;
        return FAIL(reader->report, where.line, "element %zu has \"%s\" twice; keep one",
                    where.row + 1, column->member);
    }
    const bool is_number = (value->type & 0xFF) == cJSON_Number;
    if (is_number && isfinite(value->valuedouble)) {
        *cell = value->valuedouble;
        if (filling->is_alone && !ks_column_expect(reader, filling->table, column, *cell))
            return false;
        if (column->residues && ks_json_has_digits(value))
            column->residues[where.row] = ks_number_residue(ks_span(value->valuestring), *cell);
        return true;
    }
    if (!filling->is_alone)
        return cJSON_IsString(value) &&
               ks_put_known_word(column, where.row, ks_span(value->valuestring));
    /* Anything else goes in as text, and is judged as a cell of delimited text would be. */
    const char *text = cJSON_IsTrue(value) ? "true" : "false";
    if (is_number)
        text = value->valuedouble < 0 ? "-inf" : "inf";
    /* The table may keep the text, and outlives this element. */
    if (cJSON_IsString(value) && !(text = ks_copy_text(&reader->scratch, value->valuestring)))
        return false;
    const Span trimmed = ks_trim(ks_span(text));
    if (!ks_table_put(reader, filling->table, column, where.row, trimmed, where.line))
        return false;
    return !filling->learns_words ||
           ks_learn_word(reader, filling->table, column, trimmed, where.line);
}

/* The node of an object's member, which is added if it is new. Rows nearly always have their
 * members in one order, so the `expected` place is tried first. */
static Node *find_member(Filling *filling, Node *node, const char *name, size_t expected)
{
    if (expected < node->count && strcmp(node->names.items[expected], name) == 0)
        return node->children[expected];
    size_t index = ks_names_find(&node->names, ks_span(name));
    if (index < node->count)
        return node->children[index];
    if (!filling->is_alone)
        return NULL;
    index = ks_names_add(&filling->json->reader->scratch, &node->names, ks_span(name));
    if (index == NOT_FOUND)
        return NULL;
    return add_child(filling, node, node->names.items[index]);
}

static bool fill(Filling *filling, Node *node, const cJSON *value, Where where);

/* Whether a value is an array of objects that each have a label of their own. */
static bool has_parts(const Node *node, const cJSON *value)
{
    enum { MOST_PARTS = 1024 };
    size_t count = 0;
    if (!node->member || !cJSON_IsArray(value) || !value->child)
        return false;
    for (const cJSON *part = value->child; part; part = part->next) {
        Shown rooms[2];
        const char *label = ks_label_text(ks_part_label(part), &rooms[0]);
        if (!label)
            return false;
        /* Later rows of a known array are checked as they are filled. */
        if (node->names.count > 0 || ++count > MOST_PARTS)
            continue;
        for (const cJSON *other = value->child; other != part; other = other->next)
            if (strcmp(label, ks_label_text(ks_part_label(other), &rooms[1])) == 0)
                return false;
    }
    return true;
}

/* Whether an array's objects have the labels that the first row's had, in the same places. */
static bool check_places(Filling *filling, Node *node, const cJSON *array)
{
    const bool is_first = node->kind == NODE_NEW;
    size_t i = 0;
    if (!filling->parts)
        filling->parts = node->member;
    for (const cJSON *part = array->child; part; part = part->next, i++) {
        Shown room;
        const char *label = ks_label_text(ks_part_label(part), &room);
        if (is_first && ks_names_add(&filling->json->reader->scratch, &node->names,
                                     ks_span(label)) == NOT_FOUND)
            return false;
        if (!label || i >= node->names.count || strcmp(label, node->names.items[i]) != 0)
            break;
    }
    filling->has_moved_parts = i != node->names.count || i != (size_t)cJSON_GetArraySize(array);
    return !filling->has_moved_parts;
}

/* Fills an object's members, but for its label if it is a part. */
static bool fill_members(Filling *filling, Node *node, const cJSON *object, const cJSON *label,
                         Where where)
{
    size_t i = 0;
    for (const cJSON *member = object->child; member; member = member->next) {
        if (member == label)
            continue;
        Node *own = find_member(filling, node, member->string, i++);
        if (!own || !fill(filling, own, member, where))
            return false;
    }
    return true;
}

static bool fill_parts(Filling *filling, Node *node, const cJSON *array, Where where)
{
    size_t i = 0;
    for (const cJSON *part = array->child; part; part = part->next) {
        Shown room;
        const cJSON *label = ks_part_label(part);
        Node *own = find_member(filling, node, ks_label_text(label, &room), i++);
        if (own && own->kind == NODE_NEW)
            own->kind = NODE_OBJECT;
        if (!own || !fill_members(filling, own, part, label, where))
            return false;
    }
    return true;
}

static bool fill_items(Filling *filling, Node *node, const cJSON *array, Where where)
{
    /* Under --role, a key's array may leave out any of its last items. */
    const bool may_vary = node == filling->root && filling->json->reader->options->roles;
    size_t i = 0;
    for (const cJSON *item = array->child; item; item = item->next, i++) {
        /* A key's array may end in a word that those before it had not. */
        const bool adds_word = node == filling->root && !node->ends_in_word && is_word(item);
        if (i == node->count && (may_vary || adds_word)) {
            if (!filling->is_alone || !add_child(filling, node, NULL))
                return false;
            node->ends_in_word = adds_word;
        }
        if (i == node->count)
            return refuse_shape(filling, node, array, where);
        Node *own = node->children[i];
        /* A null in an array still has its place among the columns. */
        if (own->kind == NODE_NEW && cJSON_IsNull(item) &&
            !shape_node(filling, own, NODE_CELL, item, where))
            return false;
        if (!fill(filling, own, item, where))
            return false;
    }
    const bool lacks_only_word = node->ends_in_word && i + 1 == node->count;
    if (i == node->count || may_vary || lacks_only_word)
        return true;
    return refuse_shape(filling, node, array, where);
}

static NodeKind kind_of(const Filling *filling, const Node *node, const cJSON *value)
{
    const int type = value->type & 0xFF;
    if (type != cJSON_Array)
        return type == cJSON_Object ? NODE_OBJECT : NODE_CELL;
    return filling->matches_parts && has_parts(node, value) ? NODE_PARTS : NODE_ARRAY;
}

/* The node for an ease's second form. NULL if a path may not have two. */
static Node *other_form(Filling *filling, Node *node, NodeKind kind)
{
    Reader *reader = filling->json->reader;
    const bool may_be_ease = ks_names_shaping(node->member) || ks_names_shaping(node->inner_name) ||
                             (node->member && reader->options->roles);
    if (!may_be_ease || (kind != NODE_CELL && node->kind != NODE_CELL))
        return NULL;
    if (!node->other && filling->is_alone &&
        (node->other = ks_alloc(&reader->scratch, 1, sizeof *node)))
        *node->other = (Node){NODE_NEW, node->member, node->inner_name};
    return node->other;
}

/* Puts a value, and all that it holds, into its row. The first value at a path gives that its
 * shape. */
static bool fill(Filling *filling, Node *node, const cJSON *value, Where where)
{
    const NodeKind kind = kind_of(filling, node, value);
    const bool is_empty = kind == NODE_ARRAY && !value->child && node->member;
    if ((value->type & 0xFF) == cJSON_NULL || (is_empty && filling->matches_parts)) {
        /* It is not yet known what a new member holds, but its columns will stand here. */
        if (filling->is_alone && node->member && node->kind == NODE_NEW && node->rank == 0)
            node->rank = ++filling->last_rank;
        return true;
    }
    /* Parts that go by their places must keep their labels from row to row. */
    const bool may_be_array = node->kind == NODE_NEW || node->kind == NODE_ARRAY;
    const bool goes_by_places = kind == NODE_ARRAY && may_be_array && !filling->matches_parts;
    if (goes_by_places && (node->names.count > 0 || has_parts(node, value))) {
        if (filling->trail) /* a pattern would not see a label change */
            filling->trail->count = MOST_SLOTS + 1;
        if ((node->kind == NODE_NEW && !filling->is_alone) || !check_places(filling, node, value))
            return false;
    }
    if (node->kind == NODE_NEW && !shape_node(filling, node, kind, value, where))
        return false;
    if (node->kind != kind) {
        Node *other = other_form(filling, node, kind);
        return other ? fill(filling, other, value, where)
                     : refuse_shape(filling, node, value, where);
    }
    switch (kind) {
    case NODE_CELL:
        return fill_cell(filling, node, value, where);
    case NODE_ARRAY:
        return fill_items(filling, node, value, where);
    case NODE_PARTS:
        return fill_parts(filling, node, value, where);
    default:
        return fill_members(filling, node, value, NULL, where);
    }
}

bool ks_fill_row(void *context, const cJSON *element, size_t index, size_t line)
{
    Filling *filling = context;
    filling->table->lines[index] = (uint32_t)line;
    if (filling->trail)
        filling->trail->count = 0;
    return fill(filling, filling->root, element, (Where){index, line});
}
