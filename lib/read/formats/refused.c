#include "read/formats/refused.h"

#include <string.h>

#include "read/formats/packed.h"

#define AS_GLTF "export the animation as glTF"
#define AS_ROWS "sample the animation in its own player, and give those rows as CSV"

enum { MOST_SIGNS = 3, MOST_STEPS = 4 };

/* A way down a document, which ends in NULL. A step of "*" is any member or element. */
typedef const char *const Sign[MOST_STEPS + 1];

/* One way to tell a format. A row has only one of the four. */
typedef struct {
    const char *name, *remedy;
    const char *magic;             /* the first bytes of a binary file */
    const char *opening;           /* the first words of a text */
    bool (*is_text)(Span trimmed); /* any other test of a text */
    Sign signs[MOST_SIGNS];        /* members that its JSON has, all of them */
    const char *value; /* and how the text at the first of those starts, if that counts */
} Known;

/* A style sheet ends in a brace or a comment, which spares a table the search. */
static bool is_css(Span text)
{
    static const char *const rules[] = {"@keyframes ", "@-webkit-keyframes "};
    if (text.size == 0 || !strchr("}/", text.at[text.size - 1]))
        return false;
    for (size_t i = 0; i < sizeof rules / sizeof *rules; i++) {
        const char *rule = memmem(text.at, text.size, rules[i], strlen(rules[i]));
        if (rule && strchr(rule, '{'))
            return true;
    }
    return false;
}

static const Known formats[] = {
    {"Spine", AS_ROWS, .signs = {{"skeleton", "spine"}}},
    {"Spine", AS_ROWS, .signs = {{"animations", "*", "bones"}, {"slots", "*", "bone"}, {"skins"}}},
    {"Minecraft Bedrock", AS_GLTF, .signs = {{"format_version"}, {"animations", "*", "bones"}}},
    {"Cocos", AS_ROWS, .signs = {{"__type__"}}, .value = "cc."},
    {"Cocos", AS_ROWS, .signs = {{"*", "__type__"}}, .value = "cc.AnimationClip"},
    {"Cocos", AS_ROWS, .signs = {{"armature_data"}, {"animation_data"}}},
    {"DragonBones", AS_ROWS, .signs = {{"armature", "*", "bone"}, {"frameRate"}}},
    {"DragonBones", AS_ROWS, .magic = "DBDT"},
    {"Theatre.js", AS_ROWS, .signs = {{"sheetsById"}, {"definitionVersion"}}},
    {"Live2D", AS_ROWS, .signs = {{"Curves", "*", "Segments"}, {"Meta"}}},
    {"Godot", AS_GLTF, .opening = "[gd_resource "},
    {"Godot", AS_GLTF, .opening = "[gd_scene "},
    {"Godot", AS_GLTF, .magic = "RSRC"},
    {"Godot", AS_GLTF, .magic = "RSCC"},
    {"USD", AS_GLTF, .opening = "#usda "},
    {"USD", AS_GLTF, .magic = "PXR-USDC"},
    {"Maya", AS_GLTF, .opening = "//Maya ASCII"},
    {"Maya", AS_GLTF, .opening = "animVersion "},
    {"Maya", AS_GLTF, .opening = "atomVersion "},
    {"Maya", AS_GLTF, .magic = "FOR4"},
    {"Maya", AS_GLTF, .magic = "FOR8"},
    {"CSS", "give its keys as a table, with each timing function in a column named ease",
     .is_text = is_css},
};

enum { FORMAT_COUNT = sizeof formats / sizeof *formats };

static bool refuse(const Reader *reader, const Known *format)
{
    return FAIL(reader->report, 0, "this is a %s file, which keyspline does not read; %s",
                format->name, format->remedy);
}

static bool starts_with(const char *text, const char *start)
{
    return strncmp(text, start, strlen(start)) == 0;
}

bool ks_refuse_known_bytes(Reader *reader, const Input *input)
{
    /* A table's header may start with the same letters, but no zero byte follows them. */
    const bool is_binary = memchr(input->at, '\0', ks_fewer(input->size, 16)) != NULL;
    for (size_t i = 0; is_binary && i < FORMAT_COUNT; i++)
        if (formats[i].magic && starts_with(input->at, formats[i].magic))
            return refuse(reader, &formats[i]);
    return ks_refuse_packed(reader, input);
}

bool ks_refuse_known_text(Reader *reader, const Input *input)
{
    const Span text = ks_trim((Span){input->at, input->size});
    for (const Known *format = formats; format < formats + FORMAT_COUNT; format++) {
        if (format->opening && starts_with(text.at, format->opening))
            return refuse(reader, format);
        if (format->is_text && format->is_text(text))
            return refuse(reader, format);
    }
    return true;
}

/* Whether some steps lead from a node to another, whose text starts with `value` unless that is
 * NULL. */
static bool leads_to(const cJSON *node, const char *const *steps, const char *value)
{
    if (!node)
        return false;
    if (!*steps)
        return !value || (cJSON_IsString(node) && starts_with(node->valuestring, value));
    if (strcmp(*steps, "*") != 0)
        return leads_to(ks_json_get(node, *steps), steps + 1, value);
    for (const cJSON *child = node->child; child; child = child->next)
        if (leads_to(child, steps + 1, value))
            return true;
    return false;
}

static bool has_signs(const cJSON *root, const Known *format)
{
    if (!format->signs[0][0] || !leads_to(root, format->signs[0], format->value))
        return false;
    for (size_t i = 1; i < MOST_SIGNS; i++)
        if (!leads_to(root, format->signs[i], NULL))
            return false;
    return true;
}

bool ks_refuse_known_json(const Json *json)
{
    const Reader *reader = json->reader;
    for (const Known *format = formats; format < formats + FORMAT_COUNT; format++) {
        if (!has_signs(json->root, format))
            continue;
        if (!reader->options->select)
            return refuse(reader, format);
        ks_note(reader->report, 0,
                "this is a %s file, whose own curves and defaults are not read, so its player may "
                "give other values",
                format->name);
        return true;
    }
    return true;
}
