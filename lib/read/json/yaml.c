#include "read/json/yaml.h"

#include <string.h>

enum { MOST_DEPTH = 64 };

/* A place in the text: past a line's indentation, or past the dash of an item. */
typedef struct {
    Reader *reader;
    const char *at;
    size_t line, column;
    bool has_ended; /* it is at the end of a document */
} Yaml;

/* Moves to the next line that holds something. */
static void next_line(Yaml *yaml)
{
    do {
        yaml->at += strcspn(yaml->at, "\n");
        yaml->at += *yaml->at != '\0';
        yaml->line++;
        yaml->column = strspn(yaml->at, " ");
        yaml->at += yaml->column;
    } while (*yaml->at == '\n' || *yaml->at == '#');
    yaml->has_ended = !*yaml->at || (yaml->column == 0 && strncmp(yaml->at, "---", 3) == 0);
}

static bool is_item(const Yaml *yaml)
{
    return yaml->at[0] == '-' && ks_is_space(yaml->at[1]);
}

/* The size of the name that starts a line such as "name: value"; 0 if there is none. */
static size_t name_size(const char *at)
{
    const size_t size = strcspn(at, ":{\"'\n");
    return at[size] == ':' && (ks_is_space(at[size + 1]) || !at[size + 1]) ? size : 0;
}

/* Gives a node to its parent, which then owns it. NULL when out of memory. */
static cJSON *attach(const Yaml *yaml, cJSON *parent, Span name, cJSON *node)
{
    char *copy = name.at ? ks_copy_span(&yaml->reader->scratch, name) : NULL;
    const bool ok = node && (name.at ? copy && cJSON_AddItemToObject(parent, copy, node)
                                     : cJSON_AddItemToArray(parent, node));
    ks_release(&yaml->reader->scratch, copy);
    if (!ok) {
        cJSON_Delete(node);
        return NULL;
    }
    const NodePlace place = {node, (uint32_t)yaml->line};
    return ks_set_place(&yaml->reader->scratch, &yaml->reader->places, place) ? node : NULL;
}

/* In double quotes, the escapes are JSON's and \xNN, so cJSON reads them once that is respelled. In
 * single quotes, a doubled quote is one. */
static cJSON *make_scalar(const Yaml *yaml, Span text)
{
    char *copy = ks_alloc(&yaml->reader->scratch, 2 * text.size + 1, 1);
    const bool is_single = text.size >= 2 && *text.at == '\'';
    size_t size = 0;
    for (size_t i = is_single; copy && i < text.size - is_single; i++) {
        if (*text.at == '"' && text.at[i] == '\\' && text.at[i + 1] == 'x') {
            size = (size_t)(stpcpy(copy + size, "\\u00") - copy);
            i++;
            continue;
        }
        copy[size++] = text.at[i];
        i += is_single && text.at[i] == '\'';
    }
    cJSON *node = copy && *text.at == '"' ? cJSON_Parse(copy) : NULL;
    if (copy && !node)
        node = cJSON_CreateString(copy);
    ks_release(&yaml->reader->scratch, copy);
    return node;
}

/* A value, with the lines that it wraps onto: those that are indented past `column`. */
static bool read_inline(Yaml *yaml, cJSON *parent, Span name, size_t column)
{
    const Yaml start = *yaml;
    const char *end = yaml->at + strcspn(yaml->at, "\n");
    for (next_line(yaml); !yaml->has_ended && yaml->column > column; next_line(yaml))
        end = yaml->at + strcspn(yaml->at, "\n");
    char *joined = ks_alloc(&yaml->reader->scratch, (size_t)(end - start.at) + 1, 1);
    size_t size = 0;
    for (const char *at = start.at; joined && at < end; at++) {
        joined[size++] = (char)(*at == '\n' ? ' ' : *at);
        at += *at == '\n' ? strspn(at + 1, " ") : 0;
    }
    if (!joined)
        return false;
    Span text = ks_trim((Span){joined, size});
    const bool is_map = text.size >= 2 && *text.at == '{';
    cJSON *node =
        attach(&start, parent, name, is_map ? cJSON_CreateObject() : make_scalar(yaml, text));
    text = is_map ? (Span){text.at + 1, text.size - 2} : (Span){0};
    for (Span member, key; node && ks_next_item(&text, ',', &member);)
        if (ks_next_item(&member, ':', &key) && member.at &&
            !attach(&start, node, key, make_scalar(yaml, ks_trim(member))))
            return false;
    ks_release(&yaml->reader->scratch, joined);
    return node != NULL;
}

static bool read_block(Yaml *yaml, cJSON *parent, Span name, size_t depth);

/* A list's dashes may stand at its name's own indentation. */
static bool read_member(Yaml *yaml, cJSON *object, size_t depth)
{
    const size_t column = yaml->column;
    const Span name = {yaml->at, name_size(yaml->at)};
    if (name.size == 0)
        return FAIL(
            yaml->reader->report, yaml->line,
            "this line is no \"name: value\"; check that the file is whole, and saved as text");
    yaml->at += name.size + 1;
    yaml->at += strspn(yaml->at, " ");
    if (*yaml->at && *yaml->at != '\n')
        return read_inline(yaml, object, name, column);
    next_line(yaml);
    const bool has_block =
        !yaml->has_ended && (yaml->column > column || (yaml->column == column && is_item(yaml)));
    return !has_block || read_block(yaml, object, name, depth + 1);
}

static bool read_item(Yaml *yaml, cJSON *array, size_t depth)
{
    const size_t column = yaml->column;
    const size_t skipped = 1 + strspn(yaml->at + 1, " ");
    yaml->at += skipped;
    yaml->column += skipped;
    return name_size(yaml->at) || is_item(yaml) ? read_block(yaml, array, (Span){0}, depth + 1)
                                                : read_inline(yaml, array, (Span){0}, column);
}

static bool read_block(Yaml *yaml, cJSON *parent, Span name, size_t depth)
{
    const size_t column = yaml->column;
    const bool is_list = is_item(yaml);
    if (depth > MOST_DEPTH)
        return FAIL(yaml->reader->report, yaml->line,
                    "the YAML is nested deeper than the limit of %d; export the clip again",
                    MOST_DEPTH);
    cJSON *node = attach(yaml, parent, name, is_list ? cJSON_CreateArray() : cJSON_CreateObject());
    while (node && !yaml->has_ended && yaml->column == column && is_item(yaml) == is_list) {
        const bool ok = is_list ? read_item(yaml, node, depth) : read_member(yaml, node, depth);
        if (!ok)
            return false;
    }
    return node != NULL;
}

bool ks_yaml_open(Reader *reader, const Input *input, Json *json)
{
    Yaml yaml = {reader, input->at, 1};
    *json = (Json){.reader = reader, .root = cJSON_CreateArray()};
    while (*yaml.at && !yaml.has_ended) /* the directives */
        next_line(&yaml);
    while (json->root && *yaml.at) {
        if (!yaml.has_ended)
            return FAIL(
                reader->report, yaml.line,
                "this line is not indented as those before it; mend it, or export the clip again");
        next_line(&yaml);
        if (!yaml.has_ended && !read_block(&yaml, json->root, (Span){0}, 0))
            return false;
    }
    return json->root != NULL;
}
