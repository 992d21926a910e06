#include "read/json/json.h"

#include <assert.h>
#include <errno.h>
#include <math.h>
#include <string.h>

#include "number/number.h"

/* A large number keeps its text as its `valuestring`, since its double may have lost digits of a
 * time. cJSON frees that with the node. */

bool ks_json_has_digits(const cJSON *node)
{
    return cJSON_IsNumber(node) && node->valuestring;
}

size_t ks_node_line(const Reader *reader, const cJSON *node)
{
    if (reader->places.is_one_line)
        return 1;
    const NodePlace *place = ks_find_place(&reader->places, node);
    return place ? place->line : 0;
}

const JsonBacklog *ks_json_backlog(const Json *json, const cJSON *array)
{
    if (json->backlog_count == 0 || !cJSON_IsArray(array))
        return NULL;
    const NodePlace *place = ks_find_place(&json->reader->places, array);
    if (!place || place->backlog == 0)
        return NULL;
    assert(place->backlog <= json->backlog_count);
    return &json->backlogs[place->backlog - 1];
}

size_t ks_json_count(const Json *json, const cJSON *array)
{
    const JsonBacklog *backlog = ks_json_backlog(json, array);
    return backlog ? backlog->total : (size_t)cJSON_GetArraySize(array);
}

static const JsonChunk *first_chunk(const Json *json, size_t backlog)
{
    return &json->chunks[json->backlogs[backlog].first_chunk];
}

static size_t backlog_end(const Json *json, size_t backlog)
{
    return first_chunk(json, backlog)[json->backlogs[backlog].chunk_count - 1].end;
}

/* cJSON keeps no positions, so a walk goes through the text in step with the tree that was parsed
 * from it. That text is known to be valid. */
typedef struct {
    const Json *json;
    const char *at;
    size_t line, next_backlog;
    bool is_in_tree; /* the nodes will stay, so they get places */
} Walk;

static void skip_spaces(Walk *walk)
{
    for (; *walk->at && (unsigned char)*walk->at <= ' '; walk->at++)
        walk->line += *walk->at == '\n';
}

static void skip_scalar(Walk *walk)
{
    if (*walk->at != '"') {
        walk->at += strcspn(walk->at, ",]} \t\n");
        return;
    }
    for (walk->at++; *walk->at && *walk->at != '"';
         walk->at += *walk->at == '\\' && walk->at[1] ? 2 : 1)
        walk->line += *walk->at == '\n';
    walk->at += *walk->at != '\0';
}

/* Moves past a bracket, comma or colon. */
static void skip_mark(Walk *walk)
{
    skip_spaces(walk);
    walk->at += *walk->at != '\0';
    skip_spaces(walk);
}

static bool keep_digits(cJSON *node, Span text)
{
    if (!cJSON_IsNumber(node) || !(fabs(node->valuedouble) >= LARGE_TIME))
        return true;
    if (!(node->valuestring = cJSON_malloc(text.size + 1)))
        return false;
    *(char *)mempcpy(node->valuestring, text.at, text.size) = '\0';
    return true;
}

/* Gives a node and all below it their lines, and a long array its backlog. */
static bool stamp(Walk *walk, cJSON *node)
{
    const Json *json = walk->json;
    skip_spaces(walk);
    NodePlace place = {node, (uint32_t)walk->line};
    Reader *reader = json->reader;
    /* A text of one line needs no places. But a new array may have the address of a long one that
     * was deleted, whose place must then be replaced. */
    const bool needs_place = !reader->places.is_one_line ||
                             (cJSON_IsArray(node) && ks_find_place(&reader->places, node));
    if (walk->is_in_tree && needs_place && !ks_set_place(&reader->scratch, &reader->places, place))
        return false;
    if (!cJSON_IsArray(node) && !cJSON_IsObject(node)) {
        const char *start = walk->at;
        skip_scalar(walk);
        return keep_digits(node, (Span){start, (size_t)(walk->at - start)});
    }
    if (!node->child)
        skip_mark(walk);
    for (cJSON *child = node->child; child; child = child->next) {
        skip_mark(walk);
        if (child->string) {
            skip_scalar(walk);
            skip_mark(walk);
        }
        if (!stamp(walk, child))
            return false;
    }
    skip_spaces(walk);
    /* Where the array's children end at the start of a backlog, the walk skips that text. */
    if (walk->next_backlog < json->backlog_count &&
        walk->at == json->text + first_chunk(json, walk->next_backlog)->begin) {
        walk->at = json->text + backlog_end(json, walk->next_backlog);
        walk->line = json->backlogs[walk->next_backlog].end_line;
        place.backlog = (uint32_t)++walk->next_backlog;
        if (!ks_set_place(&reader->scratch, &reader->places, place))
            return false;
    }
    walk->at += *walk->at != '\0';
    return true;
}

static bool refuse_syntax(const Json *json, const char *at, ks_report *report)
{
    if (!report)
        return false;
    const Span rest = ks_trim((Span){at, json->size - (size_t)(at - json->text)});
    const size_t line = 1 + ks_count_newlines(json->text, at);
    if (rest.size == 0 || (rest.size == 1 && !json->root && !strchr("]}", *rest.at)))
        return FAIL(report, line, "the JSON ends too early; check that the file is whole");
    const Span near = {rest.at, strcspn(rest.at, "\n")};
    return FAIL(report, line,
                "this is not valid JSON, near '%.*s'; mend it, or check that the file is whole",
                near.size < 24 ? (int)near.size : 24, near.at);
}

/* Parses one value. On failure *end is the place, or NULL when out of memory. */
static cJSON *parse_value(const char *at, size_t size, const char **end)
{
    errno = 0;
    *end = at;
    cJSON *value = cJSON_ParseWithLengthOpts(at, size, end, false);
    if (!value && errno == ENOMEM)
        *end = NULL;
    return value;
}

/* Parses the element that follows a walk, and moves past it. */
static cJSON *parse_element(Walk *walk, const JsonChunk *chunk, Walk *start, ks_report *report)
{
    const Json *json = walk->json;
    const char *stop = json->text + chunk->end;
    const char *end = NULL;
    skip_spaces(walk);
    if (*walk->at == ',') {
        skip_mark(walk);
    } else if (!json->is_lines) {
        refuse_syntax(json, walk->at, report);
        return NULL;
    }
    *start = *walk;
    cJSON *element = parse_value(walk->at, walk->at < stop ? (size_t)(stop - walk->at) : 0, &end);
    if (!element && end)
        refuse_syntax(json, end, report);
    if (element) {
        walk->line += ks_count_newlines(walk->at, end);
        walk->at = end;
    }
    return element;
}

static Walk walk_chunk(const Json *json, const JsonChunk *chunk)
{
    return (Walk){json, json->text + chunk->begin, chunk->line, json->backlog_count};
}

static bool ends_chunk(Walk *walk, const JsonChunk *chunk, ks_report *report)
{
    skip_spaces(walk);
    if (walk->json->is_lines && *walk->at == ',')
        skip_mark(walk);
    return walk->at >= walk->json->text + chunk->end || refuse_syntax(walk->json, walk->at, report);
}

/* Hands on the elements from index i that match a pattern, and returns the index after them. */
static size_t repeat_pattern(Walk *walk, const JsonChunk *chunk, size_t i, Span element,
                             const JsonVisitor *visitor)
{
    const size_t lines = ks_count_newlines(element.at, element.at + element.size);
    Pattern pattern;
    Slot slots[MOST_SLOTS];
    for (bool is_like = ks_learn_pattern(element, &pattern); is_like && i < chunk->count;
         i += is_like) {
        Walk next = *walk;
        skip_spaces(&next);
        if (*next.at == ',')
            skip_mark(&next);
        else if (!walk->json->is_lines)
            break;
        const char *end = ks_match_pattern(&pattern, next.at, walk->json->text + chunk->end, slots);
        is_like = end && visitor->repeat(visitor->context, slots, pattern.count, chunk->first + i,
                                         next.line);
        if (is_like) {
            walk->at = end;
            walk->line = next.line + lines;
        }
    }
    return i;
}

bool ks_json_each(const Json *json, const JsonChunk *chunk, const JsonVisitor *visitor,
                  ks_report *report)
{
    Walk walk = walk_chunk(json, chunk);
    Walk start = walk;
    for (size_t i = 0; i < chunk->count;) {
        cJSON *element = parse_element(&walk, chunk, &start, report);
        const Walk first = start;
        const bool ok = element && (!visitor->wants_digits || stamp(&start, element)) &&
                        visitor->visit(visitor->context, element, chunk->first + i++, first.line);
        cJSON_Delete(element);
        if (!ok)
            return false;
        if (visitor->repeat)
            i = repeat_pattern(&walk, chunk, i, (Span){first.at, (size_t)(walk.at - first.at)},
                               visitor);
    }
    return ends_chunk(&walk, chunk, report);
}

/* Moves the first chunk of an array's backlog into the tree. */
static bool load_chunk(Json *json, cJSON *array)
{
    NodePlace *place = ks_find_place(&json->reader->places, array);
    assert(place && place->backlog > 0);
    JsonBacklog *backlog = &json->backlogs[place->backlog - 1];
    const JsonChunk *chunk = &json->chunks[backlog->first_chunk++];
    Walk walk = walk_chunk(json, chunk);
    Walk start;
    if (--backlog->chunk_count == 0)
        place->backlog = 0;
    walk.is_in_tree = true;
    for (size_t i = 0; i < chunk->count; i++) {
        cJSON *element = parse_element(&walk, chunk, &start, json->reader->report);
        if (!element)
            return false;
        cJSON_AddItemToArray(array, element);
        if (!stamp(&start, element))
            return false;
    }
    return ends_chunk(&walk, chunk, json->reader->report);
}

bool ks_json_load(Json *json, cJSON *node, bool deep)
{
    for (cJSON *child = node->child; deep && child; child = child->next)
        if (!ks_json_load(json, child, true))
            return false;
    while (ks_json_backlog(json, node))
        if (!load_chunk(json, node))
            return false;
    return true;
}

bool ks_json_advance(Json *json, cJSON *array)
{
    cJSON_DeleteItemFromArray(array, 0);
    return array->child || !ks_json_backlog(json, array) || load_chunk(json, array);
}

/* Parses the text without the backlogs. */
static bool parse_outline(Json *json)
{
    size_t size = json->size;
    for (size_t i = 0; i < json->backlog_count; i++)
        size -= backlog_end(json, i) - first_chunk(json, i)->begin;
    char *outline =
        json->backlog_count ? ks_alloc(&json->reader->scratch, size + 1, 1) : json->text;
    if (!outline)
        return false;
    for (size_t i = 0, from = 0, used = 0; json->backlog_count && i <= json->backlog_count; i++) {
        const size_t to = i < json->backlog_count ? first_chunk(json, i)->begin : json->size;
        memcpy(outline + used, json->text + from, to - from);
        used += to - from;
        from = i < json->backlog_count ? backlog_end(json, i) : to;
    }
    const char *end;
    json->root = parse_value(outline, size, &end);
    if (!end)
        return false;
    end += json->root ? strspn(end, " \t\n") : 0;
    if (json->root && !*end)
        return true;
    /* The error's place in the whole text is later by each backlog that was cut out before it. */
    size_t offset = (size_t)(end - outline);
    for (size_t i = 0; i < json->backlog_count && first_chunk(json, i)->begin <= offset; i++)
        offset += backlog_end(json, i) - first_chunk(json, i)->begin;
    return refuse_syntax(json, json->text + offset, json->reader->report);
}

bool ks_json_open(Reader *reader, Input *input, bool is_lines, Json *json)
{
    *json = (Json){.reader = reader, .text = input->at, .size = input->size, .is_lines = is_lines};
    reader->places = (NodePlaces){
        .is_one_line = !memchr(input->at, '\n', input->size > 0 ? input->size - 1 : 0)};
    if (!ks_json_scan(json))
        return false;
    if (!json->is_lines)
        return parse_outline(json) && stamp(&(Walk){json, json->text, 1, 0, true}, json->root);
    /* JSON Lines has no outline: all of it is the backlog of an array that is made here. */
    const char *start = json->text + strspn(json->text, " \t\n");
    if (json->backlog_count == 0 || start != json->text + json->chunks->begin)
        return refuse_syntax(json, start, reader->report);
    if (!(json->root = cJSON_CreateArray()))
        return false;
    return ks_set_place(&reader->scratch, &reader->places, (NodePlace){json->root, 1, 1}) &&
           load_chunk(json, json->root);
}

cJSON *ks_json_get(const cJSON *object, const char *name)
{
    for (cJSON *member = ks_json_members(object); member; member = member->next)
        if (ks_is_word(member->string, name))
            return cJSON_IsNull(member) ? NULL : member;
    return NULL;
}

const char *ks_json_text(const cJSON *object, const char *name, const char *otherwise)
{
    const cJSON *member = ks_json_get(object, name);
    return member && cJSON_IsString(member) ? member->valuestring : otherwise;
}

bool ks_json_number(const cJSON *node, double *value)
{
    if (cJSON_IsString(node))
        return ks_span_number(ks_trim(ks_span(node->valuestring)), value);
    *value = node->valuedouble;
    return cJSON_IsNumber(node) && isfinite(*value);
}

bool ks_json_member(const Json *json, const cJSON *object, const char *name, double *value)
{
    const cJSON *member = ks_json_get(object, name);
    if (member ? ks_json_number(member, value) : !isnan(*value))
        return true;
    const char *problem = member ? "not a number" : "missing";
    return FAIL(json->reader->report, ks_node_line(json->reader, member ? member : object),
                "\"%s\" is %s; give it a finite number", name, problem);
}

bool ks_json_index(const Json *json, const cJSON *object, const char *name, size_t *value)
{
    double number = *value == NOT_FOUND ? NAN : (double)*value;
    if (!ks_json_member(json, object, name, &number))
        return false;
    if (number < 0 || number != floor(number) || number > UINT32_MAX)
        return FAIL(json->reader->report, ks_node_line(json->reader, object),
                    "\"%s\" is %s; give a whole number from 0 to the limit of %lu", name,
                    ks_show(number).text, (unsigned long)UINT32_MAX);
    *value = (size_t)number;
    return true;
}
