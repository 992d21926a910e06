/* Lists a glTF's records and animations.
 *
 * In a model with many clips they are most of the text, and cJSON's tree of them would be most of
 * the time and memory. So the backlog of each of their three arrays is taken straight from the
 * text, if all in it is plain. This shortcut gives no errors: where it meets anything else, valid
 * or not, it declines the array, and cJSON parses that. */
#include <string.h>

#include "read/formats/gltf.h"

/* A place in the text, which ends in a zero byte. The functions that take something from it return
 * false to decline. */
typedef struct {
    const char *text, *at;
    uint32_t line;
    Pool *pool;
    bool has_failed; /* for want of memory */
} Cursor;

/* The members that a plain record may have. It must have the first `needed` of them. */
typedef struct {
    size_t needed, count;
    GltfMember members[9];
} Shape;

static const Shape accessor_shape = {3,
                                     9,
                                     {GLTF_COMPONENT_TYPE, GLTF_COUNT, GLTF_TYPE, GLTF_BUFFER_VIEW,
                                      GLTF_BYTE_OFFSET, GLTF_NORMALIZED, GLTF_MIN, GLTF_MAX,
                                      GLTF_NAME}};
static const Shape view_shape = {2,
                                 6,
                                 {GLTF_BUFFER, GLTF_BYTE_LENGTH, GLTF_BYTE_OFFSET, GLTF_BYTE_STRIDE,
                                  GLTF_GPU_TARGET, GLTF_NAME}};
static const Shape sampler_shape = {2, 3, {GLTF_INPUT, GLTF_OUTPUT, GLTF_INTERPOLATION}};
static const Shape channel_shape = {2, 2, {GLTF_SAMPLER, GLTF_TARGET}};
static const Shape target_shape = {2, 2, {GLTF_NODE, GLTF_PATH}};

static void skip_spaces(Cursor *cursor)
{
    for (; *cursor->at == ' ' || *cursor->at == '\n' || *cursor->at == '\t'; cursor->at++)
        cursor->line += *cursor->at == '\n';
}

/* A bracket, comma or colon, with the spaces round it. */
static inline bool take_mark(Cursor *cursor, char mark)
{
    if (*cursor->at != mark)
        skip_spaces(cursor);
    if (*cursor->at != mark)
        return false;
    cursor->at++;
    if (*cursor->at <= ' ')
        skip_spaces(cursor);
    return true;
}

/* A string that is exactly this word. */
static bool take_quoted(Cursor *cursor, const char *word)
{
    const char *at = cursor->at;
    if (*at != '"')
        return false;
    for (at++; *word; at++, word++)
        if (*at != *word)
            return false;
    if (*at != '"')
        return false;
    cursor->at = at + 1;
    return true;
}

/* Any string that has no escapes or controls. */
static bool take_text(Cursor *cursor, Span *text)
{
    if (*cursor->at != '"')
        return false;
    const char *end = cursor->at + 1;
    while ((unsigned char)*end >= ' ' && *end != '"' && *end != '\\')
        end++;
    if (*end != '"')
        return false;
    *text = (Span){cursor->at + 1, (size_t)(end - cursor->at) - 1};
    cursor->at = end + 1;
    return true;
}

/* From one digit to `most` of them. */
static bool skip_digits(Cursor *cursor, ptrdiff_t most)
{
    const char *start = cursor->at;
    while (ks_is_digit(*cursor->at))
        cursor->at++;
    return cursor->at > start && cursor->at - start <= most;
}

static bool take_whole(Cursor *cursor, uint32_t *number)
{
    const char *digit = cursor->at;
    if (!skip_digits(cursor, 9))
        return false;
    for (*number = 0; digit < cursor->at; digit++)
        *number = 10 * *number + (uint32_t)(*digit - '0');
    return true;
}

/* cJSON refuses a number of over 63 characters, and this takes none so long. */
static bool skip_number(Cursor *cursor)
{
    enum { MOST_DIGITS = 25, MOST_IN_EXPONENT = 3 };
    cursor->at += *cursor->at == '-';
    if (!skip_digits(cursor, MOST_DIGITS))
        return false;
    if (*cursor->at == '.') {
        cursor->at++;
        if (!skip_digits(cursor, MOST_DIGITS))
            return false;
    }
    if (ks_lower(*cursor->at) != 'e')
        return true;
    cursor->at++;
    cursor->at += *cursor->at == '-' || *cursor->at == '+';
    return skip_digits(cursor, MOST_IN_EXPONENT);
}

static bool skip_list(Cursor *cursor)
{
    if (!take_mark(cursor, '['))
        return false;
    do {
        if (!skip_number(cursor))
            return false;
    } while (take_mark(cursor, ','));
    return take_mark(cursor, ']');
}

static bool take_switch(Cursor *cursor, uint32_t *is_on)
{
    *is_on = *cursor->at == 't';
    const char *word = *is_on ? "true" : "false";
    if (strncmp(cursor->at, word, strlen(word)) != 0)
        return false;
    cursor->at += strlen(word);
    return true;
}

static bool take_word(Cursor *cursor, const char *const *words, uint32_t *index)
{
    for (*index = 0; words[*index]; ++*index)
        if (take_quoted(cursor, words[*index]))
            return true;
    return false;
}

static bool take_members(Cursor *cursor, const Shape *shape, GltfRecord *record);

static bool take_value(Cursor *cursor, const GltfMemberKind *kind, GltfRecord *record)
{
    uint32_t number = 0;
    Span unread;
    bool is_taken = false;
    switch (kind->value) {
    case VALUE_WHOLE:
        is_taken = take_whole(cursor, &number);
        break;
    case VALUE_WORD:
        is_taken = take_word(cursor, kind->words, &number);
        break;
    case VALUE_SWITCH:
        is_taken = take_switch(cursor, &number);
        break;
    case VALUE_TEXT:
        is_taken = take_text(cursor, &unread);
        break;
    case VALUE_LIST:
        number = (uint32_t)(cursor->at - cursor->text);
        is_taken = skip_list(cursor);
        break;
    case VALUE_TARGET:
        number = cursor->line;
        is_taken = take_members(cursor, &target_shape, record);
        break;
    }
    record->slots[kind->slot] = number + 1;
    return is_taken;
}

static bool take_members(Cursor *cursor, const Shape *shape, GltfRecord *record)
{
    unsigned seen = 0; /* a bit for each of the shape's members, so that none comes twice */
    if (!take_mark(cursor, '{'))
        return false;
    do {
        size_t i = 0;
        while (i < shape->count &&
               (seen >> i & 1 || !take_quoted(cursor, ks_gltf_members[shape->members[i]].name)))
            i++;
        if (i == shape->count || !take_mark(cursor, ':') ||
            !take_value(cursor, &ks_gltf_members[shape->members[i]], record))
            return false;
        seen |= 1U << i;
    } while (take_mark(cursor, ','));
    const unsigned needed = (1U << shape->needed) - 1;
    return (seen & needed) == needed && take_mark(cursor, '}');
}

static bool take_record(Cursor *cursor, const Shape *shape, GltfRecord *record)
{
    *record = (GltfRecord){.line = cursor->line};
    return take_members(cursor, shape, record);
}

/* An array of at least one record, after its name. */
static bool take_records(Cursor *cursor, const Shape *shape, GltfRecords *records)
{
    size_t capacity = 0;
    if (!take_mark(cursor, ':') || !take_mark(cursor, '['))
        return false;
    do {
        records->items = ks_reserve(cursor->pool, records->items, &capacity, records->count + 1,
                                    sizeof(GltfRecord));
        cursor->has_failed = !records->items;
        if (!records->items || !take_record(cursor, shape, &records->items[records->count++]))
            return false;
    } while (take_mark(cursor, ','));
    return take_mark(cursor, ']');
}

static bool take_name(Cursor *cursor, const char **name)
{
    Span text;
    if (!take_mark(cursor, ':') || !take_text(cursor, &text))
        return false;
    *name = ks_copy_span(cursor->pool, text);
    cursor->has_failed = !*name;
    return *name != NULL;
}

static bool take_animation(Cursor *cursor, GltfAnimation *animation)
{
    bool is_taken = take_mark(cursor, '{');
    while (is_taken) {
        if (!animation->name && take_quoted(cursor, "name"))
            is_taken = take_name(cursor, &animation->name);
        else if (!animation->channels.items && take_quoted(cursor, "channels"))
            is_taken = take_records(cursor, &channel_shape, &animation->channels);
        else if (!animation->samplers.items && take_quoted(cursor, "samplers"))
            is_taken = take_records(cursor, &sampler_shape, &animation->samplers);
        else
            return false;
        if (!take_mark(cursor, ','))
            break;
    }
    if (!animation->name)
        animation->name = "";
    return is_taken && take_mark(cursor, '}');
}

/* One of the three arrays, and where its elements go. */
typedef struct {
    cJSON *array;       /* NULL if the model has none */
    const Shape *shape; /* of its records; NULL for animations */
    GltfRecord *records;
    GltfAnimation *animations;
    bool is_plain; /* its backlog is taken, and stays out of the tree */
} LongArray;

static size_t count_of(const Json *json, const cJSON *array)
{
    return cJSON_IsArray(array) ? ks_json_count(json, array) : 0;
}

/* False only when out of memory. */
static bool try_backlog(const Json *json, LongArray *list)
{
    const JsonBacklog *backlog = ks_json_backlog(json, list->array);
    if (!backlog)
        return true;
    const JsonChunk *first = &json->chunks[backlog->first_chunk];
    Cursor cursor = {json->text, json->text + first->begin, (uint32_t)first->line,
                     &json->reader->scratch};
    for (size_t i = first->first; i < backlog->total; i++) {
        if (!take_mark(&cursor, ','))
            return true;
        const bool is_taken = list->shape ? take_record(&cursor, list->shape, &list->records[i])
                                          : take_animation(&cursor, &list->animations[i]);
        if (!is_taken)
            return !cursor.has_failed;
    }
    list->is_plain = cursor.at == json->text + first[backlog->chunk_count - 1].end;
    return true;
}

static void list_children(const cJSON *array, GltfRecord *records)
{
    for (const cJSON *item = cJSON_IsArray(array) ? array->child : NULL; item; item = item->next)
        *records++ = (GltfRecord){item};
}

static bool make_room(const Json *json, const cJSON *array, GltfRecords *records)
{
    records->count = count_of(json, array);
    records->items = ks_alloc(&json->reader->scratch, records->count, sizeof(GltfRecord));
    return records->items != NULL;
}

static bool list_animation(const Json *json, const cJSON *node, GltfAnimation *animation)
{
    const cJSON *channels = ks_json_get(node, "channels");
    const cJSON *samplers = ks_json_get(node, "samplers");
    animation->name = ks_json_text(node, "name", "");
    if (!make_room(json, channels, &animation->channels) ||
        !make_room(json, samplers, &animation->samplers))
        return false;
    list_children(channels, animation->channels.items);
    list_children(samplers, animation->samplers.items);
    return true;
}

bool ks_gltf_load(Gltf *gltf, cJSON *root)
{
    enum { LISTS = 3 };
    Json *json = gltf->json;
    cJSON *accessors = ks_json_get(root, "accessors");
    cJSON *views = ks_json_get(root, "bufferViews");
    cJSON *animations = ks_json_get(root, "animations");
    gltf->animation_count = count_of(json, animations);
    gltf->animations =
        ks_alloc(&json->reader->scratch, gltf->animation_count, sizeof(GltfAnimation));
    if (!gltf->animations || !make_room(json, accessors, &gltf->accessors) ||
        !make_room(json, views, &gltf->views))
        return false;

    LongArray lists[LISTS] = {{accessors, &accessor_shape, gltf->accessors.items},
                              {views, &view_shape, gltf->views.items},
                              {animations, .animations = gltf->animations}};
    for (size_t i = 0; i < LISTS; i++)
        if (!try_backlog(json, &lists[i]))
            return false;
    for (cJSON *member = root->child; member; member = member->next) {
        bool is_plain = false;
        for (size_t i = 0; i < LISTS; i++)
            is_plain |= member == lists[i].array && lists[i].is_plain;
        if (!is_plain && !ks_json_load(json, member, true))
            return false;
    }

    /* The tree has each array's first elements, and all of one that was declined. */
    list_children(accessors, gltf->accessors.items);
    list_children(views, gltf->views.items);
    GltfAnimation *animation = gltf->animations;
    for (const cJSON *node = gltf->animation_count ? animations->child : NULL; node;
         node = node->next)
        if (!list_animation(json, node, animation++))
            return false;
    return true;
}

bool ks_gltf_array(Json *json, const cJSON *object, const char *name, GltfArray *array)
{
    const cJSON *member = ks_json_get(object, name);
    *array = (GltfArray){.count = count_of(json, member)};
    if (!(array->items = ks_alloc(&json->reader->scratch, array->count, sizeof(cJSON *))))
        return false;
    for (size_t i = 0; i < array->count; i++)
        array->items[i] = i ? array->items[i - 1]->next : member->child;
    return true;
}
