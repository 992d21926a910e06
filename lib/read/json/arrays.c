/* The arrays that are members of an object, as numbers, points or columns. */
#include <math.h>

#include "base/limits.h"
#include "read/json/json.h"
#include "read/table/times.h"

/* Reads member `name` as a table, every cell of which must be a number. */
static bool read_matrix(Json *json, const cJSON *object, const char *name, Table *table)
{
    Reader *reader = json->reader;
    const cJSON *array = ks_json_get(object, name);
    if (!array)
        return FAIL(reader->report, ks_node_line(reader, object),
                    "\"%s\" is missing; give it an array of numbers", name);
    if (!ks_json_table(json, array, table))
        return false;
    for (size_t c = 0; c < table->count; c++) {
        Column *column = &table->columns[c];
        column->name = column->name ? column->name : name;
        if (!ks_check_numbers(reader, table, column))
            return false;
        for (size_t row = 0; row < table->rows; row++)
            if (isnan(column->cells[row]))
                return FAIL(reader->report, ks_table_line(table, row),
                            "element %zu of \"%s\" lacks a number; give it one", row + 1, name);
    }
    return table->count > 0 || FAIL(reader->report, ks_node_line(reader, array),
                                    "\"%s\" has no numbers; give it some", name);
}

bool ks_json_setting(Json *json, const cJSON *object, const char *name, Setting *setting)
{
    Table table;
    if (!read_matrix(json, object, name, &table))
        return false;
    *setting = (Setting){.text = "",
                         .given = true,
                         .list = {table.columns->cells, table.rows, table.rows},
                         .residues = ks_column_residues(&table, table.columns)};
    return table.count == 1 || FAIL(json->reader->report, table.first_line,
                                    "\"%s\" is nested; give a flat array of numbers", name);
}

bool ks_json_list(Json *json, const cJSON *object, const char *name, List *list)
{
    Setting setting = {0};
    const bool ok = ks_json_setting(json, object, name, &setting);
    *list = setting.list;
    return ok;
}

Keys *ks_json_points(Json *json, const cJSON *object, const char *name, const Keys *like,
                     size_t dimension)
{
    Reader *reader = json->reader;
    Table table;
    if (!read_matrix(json, object, name, &table))
        return NULL;
    const bool is_flat = dimension > 1 && table.count == 1;
    if (is_flat && (table.rows % dimension != 0 || dimension > MAX_COLUMNS)) {
        ks_error(reader->report, KS_ERROR_DATA, table.first_line,
                 "\"%s\" has %zu numbers, which make no points of %zu, with a limit of 65,536 "
                 "each; mend it",
                 name, table.rows, dimension);
        return NULL;
    }
    Keys *keys = ks_table_keys(reader, &table, like, is_flat ? dimension : table.count);
    if (keys && is_flat) {
        keys->count /= dimension;
        /* Each point is on the line of its first number. */
        for (size_t i = 0; i < keys->count; i++)
            table.lines[i] = table.lines[i * dimension];
        return ks_keys_fill(reader->pool, keys, PART_VALUE, table.columns[0].cells, dimension)
                   ? keys
                   : NULL;
    }
    for (size_t c = 0; keys && c < table.count; c++) {
        keys->components[c].parts[PART_VALUE] = table.columns[c].cells;
        if (table.has_header &&
            !(keys->components[c].name = ks_copy_text(reader->pool, table.columns[c].name)))
            return NULL;
    }
    return keys;
}

/* Adds an array's columns to a table. `name` is its path. */
static bool add_array(Json *json, const cJSON *array, const char *name, Table *table)
{
    Reader *reader = json->reader;
    Table part;
    if (!ks_json_table(json, array, &part))
        return false;
    if (table->rows && part.rows != table->rows)
        return FAIL(reader->report, ks_node_line(reader, array),
                    "\"%s\" has %zu elements, and the arrays before it %zu; give each as many",
                    name, part.rows, table->rows);
    if (!table->lines)
        *table = (Table){.rows = part.rows,
                         .lines = part.lines,
                         .first_line = part.first_line,
                         .has_header = true};
    for (size_t c = 0; c < part.count; c++) {
        const char *rest = part.columns[c].name ? part.columns[c].name
                                                : ks_default_name(&reader->scratch, c, part.count);
        Column *column =
            rest ? ks_table_add_column(reader, table, NULL, ks_node_line(reader, array)) : NULL;
        if (!column)
            return false;
        *column = part.columns[c];
        if (!(column->member = column->name =
                  ks_column_name(&reader->scratch, name, rest, part.count)))
            return false;
    }
    return true;
}

/* Adds the arrays of an inner object that are as long as the table. Others are settings. */
static bool add_inner_arrays(Json *json, const cJSON *object, const char *path, Table *table)
{
    for (const cJSON *member = object->child; member; member = member->next) {
        const char *name = ks_print(&json->reader->scratch, "%s.%s", path, member->string);
        if (!name)
            return false;
        if (cJSON_IsObject(member) && !add_inner_arrays(json, member, name, table))
            return false;
        const bool is_column = cJSON_IsArray(member) && ks_json_count(json, member) == table->rows;
        if (is_column && !add_array(json, member, name, table))
            return false;
    }
    return true;
}

bool ks_json_columns(Json *json, const cJSON *object, Table *table)
{
    *table = (Table){.has_header = true};
    for (const cJSON *member = object->child; member; member = member->next)
        if (cJSON_IsArray(member) && !add_array(json, member, member->string, table))
            return false;
    for (const cJSON *member = object->child; member; member = member->next)
        if (cJSON_IsObject(member) && !add_inner_arrays(json, member, member->string, table))
            return false;
    table->room = table->rows;
    return true;
}
