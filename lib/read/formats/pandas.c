/* The JSON of pandas' DataFrame.to_json, in its forms columns, index, split and table. Its form
 * "records" is a plain array of rows. */
#include <assert.h>
#include <string.h>

#include "read/formats/formats.h"
#include "read/table/columns.h"

static bool is_split(const cJSON *node)
{
    return cJSON_IsArray(ks_json_get(node, "columns")) && cJSON_IsArray(ks_json_get(node, "data"));
}

static bool has_schema(const cJSON *node)
{
    return cJSON_IsArray(ks_json_get(ks_json_get(node, "schema"), "fields")) &&
           cJSON_IsArray(ks_json_get(node, "data"));
}

/* Whether an object's members are named by numbers or dates, as an index is. */
static bool is_indexed(const cJSON *object)
{
    for (const cJSON *member = object->child; member; member = member->next) {
        double value;
        if (!ks_is_numeric(ks_parse_cell(ks_span(member->string), &value)))
            return false;
    }
    return true;
}

static bool have_same_members(const cJSON *a, const cJSON *b)
{
    for (a = a->child, b = b->child; a && b && strcmp(a->string, b->string) == 0 && !a->child;
         a = a->next)
        b = b->next;
    return !a && !b;
}

/* An object of objects that all have the same plain members. */
static bool is_grid(const cJSON *node)
{
    if (!cJSON_IsObject(node) || !node->child || ks_key_array(node))
        return false;
    for (const cJSON *member = node->child; member; member = member->next)
        if (!cJSON_IsObject(member) || !member->child || !have_same_members(member, node->child))
            return false;
    return is_indexed(node) || is_indexed(node->child);
}

bool ks_is_pandas(const cJSON *node)
{
    return is_split(node) || has_schema(node) || is_grid(node);
}

static bool counts_rows(const Table *table, const Column *column)
{
    for (size_t row = 0; row < table->rows; row++)
        if (column->cells[row] != (double)row)
            return false;
    return !ks_column_has_times(column);
}

/* Puts the newest column first, as the index. One that is 0, 1, 2... is dropped. */
static void settle_index(Table *table)
{
    if (counts_rows(table, &table->columns[table->count - 1]))
        table->count--;
    else
        ks_table_lead_with_last(table);
}

/* Adds the names of some members, one for each row, as the index. */
static bool add_named_index(Reader *reader, Table *table, const cJSON *member)
{
    Column *column = ks_table_add_column(reader, table, "index", table->first_line);
    if (!column)
        return false;
    column->may_be_time = column->is_member_name = true;
    for (size_t row = 0; member; member = member->next, row++)
        if (!ks_table_put(reader, table, column, row, ks_span(member->string),
                          ks_node_line(reader, member)))
            return false;
    settle_index(table);
    return true;
}

/* The indexed objects are read as the arrays that they stand for. */
static bool read_grid(Json *json, cJSON *node, Table *table)
{
    assert(node->child);
    const bool is_by_columns = is_indexed(node->child);
    for (cJSON *member = node->child; is_by_columns && member; member = member->next)
        member->type = cJSON_Array;
    if (!is_by_columns)
        node->type = cJSON_Array;
    return (is_by_columns ? ks_json_columns(json, node, table)
                          : ks_json_table(json, node, table)) &&
           add_named_index(json->reader, table, is_by_columns ? node->child->child : node->child);
}

static bool read_split(Json *json, const cJSON *node, Table *table)
{
    Reader *reader = json->reader;
    const cJSON *index = ks_json_get(node, "index");
    Table names;
    Table labels;
    if (!ks_json_table(json, ks_json_get(node, "columns"), &names) ||
        !ks_json_table(json, ks_json_get(node, "data"), table) ||
        (index && !ks_json_table(json, index, &labels)))
        return false;
    if (names.count != 1 || names.rows != table->count ||
        (index && (labels.count != 1 || labels.rows != table->rows)))
        return FAIL(reader->report, ks_node_line(reader, node),
                    "\"columns\" and \"index\" do not label each column and row of \"data\" once; "
                    "give flat labels, as reset_index() does");
    table->has_header = true;
    for (size_t c = 0; c < table->count; c++) {
        Shown room;
        table->columns[c].is_item = false;
        if (!(table->columns[c].name =
                  ks_copy_span(&reader->scratch, ks_column_text(names.columns, c, &room))))
            return false;
    }
    if (!index)
        return true;
    Column *column = ks_table_add_column(reader, table, NULL, ks_node_line(reader, index));
    if (!column)
        return false;
    *column = labels.columns[0];
    column->name = "index";
    settle_index(table);
    return true;
}

static bool read_with_schema(Json *json, const cJSON *node, Table *table)
{
    if (!ks_json_table(json, ks_json_get(node, "data"), table))
        return false;
    if (table->count > 1 && ks_is_word(table->columns->name, "index") &&
        counts_rows(table, table->columns)) {
        table->columns++;
        table->count--;
    }
    return true;
}

bool ks_read_pandas(Json *json, cJSON *node)
{
    ClipKeys *clip = ks_open_clip(json->reader, "");
    Table table;
    bool ok = clip != NULL;
    if (is_split(node))
        ok = ok && read_split(json, node, &table);
    else if (has_schema(node))
        ok = ok && read_with_schema(json, node, &table);
    else
        ok = ok && read_grid(json, node, &table);
    return ok && ks_table_tracks(json->reader, &table, &(TableContext){0}, clip);
}
