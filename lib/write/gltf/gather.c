/* Puts clips on a scene that they did not come with. Nodes are matched by name. */
#include <string.h>

#include "write/gltf/asset.h"

/* Why a channel is left out. */
typedef enum { NO_PROPERTY, NO_NODE, NO_MESH, DRIVEN_TWICE, REASON_COUNT } Reason;

typedef struct {
    Asset *asset;
    Bake *bake;
    Names names;           /* of the scene's nodes, which are distinct */
    Entries nodes, meshes; /* of the model; none in a new scene */
    size_t *drivers;       /* for each path of each node, the last clip that drove it, from 1 */
    /* Of one file: */
    Listing left_out[REASON_COUNT];
    Listing other_bones; /* those whose length is not the scene's */
    size_t matched;
} Gathering;

static size_t count_morphs(const Gathering *gathering, size_t node)
{
    if (node >= gathering->nodes.count)
        return 0;
    const size_t mesh = ks_text_index(gathering->nodes.items[node].value, "mesh", NOT_FOUND);
    if (mesh >= gathering->meshes.count)
        return 0;
    Span rest = ks_text_enter(ks_text_member(gathering->meshes.items[mesh].value, "primitives"));
    Entry entry;
    if (!ks_text_next(&rest, &entry))
        return 0;
    size_t count = 0;
    for (rest = ks_text_enter(ks_text_member(entry.value, "targets")); ks_text_next(&rest, &entry);)
        count++;
    return count;
}

/* Finds a channel's node. Returns REASON_COUNT if it has a place there. */
static Reason place_channel(Gathering *gathering, size_t clip, const Target *target, size_t *node)
{
    if (target->path == PATH_NONE || target->path == PATH_OTHER)
        return NO_PROPERTY;
    *node = ks_names_find(&gathering->names, ks_span(*target->name ? target->name : "object"));
    const bool is_weights = target->path == PATH_WEIGHTS;
    if (*node == NOT_FOUND)
        return is_weights && !gathering->bake->model ? NO_MESH : NO_NODE;
    if (is_weights && count_morphs(gathering, *node) != target->width)
        return NO_MESH;
    size_t *driver = &gathering->drivers[*node * PATH_COUNT + target->path];
    if (*driver == clip + 1)
        return DRIVEN_TWICE;
    *driver = clip + 1;
    return REASON_COUNT;
}

/* A bone reaches from a node that moves to its child. A root's place is no bone. */
static bool differs_in_length(const Scene *own, size_t node, const SceneNode *other)
{
    const size_t parent = own->nodes[node].parent;
    if (parent == NOT_FOUND || !own->nodes[parent].is_keyed)
        return false;
    const double a = ks_norm(own->nodes[node].rest.translation, 3);
    const double b = ks_norm(other->rest.translation, 3);
    /* Two bones of next to no length beside their parent are alike. */
    const double least = 1e-3 * ks_norm(own->nodes[parent].rest.translation, 3);
    return fabs(a - b) > ks_max(0.1 * b, least);
}

static void compare_bones(Gathering *gathering, const ks_clip *clip)
{
    const Scene *own = ks_scene_of(clip->model);
    for (size_t i = 0; !clip->world && i < own->count; i++) {
        const size_t node = ks_names_find(&gathering->names, ks_span(own->nodes[i].name));
        if (node != NOT_FOUND && differs_in_length(own, i, &gathering->bake->scene.nodes[node]))
            ks_listing_add(&gathering->other_bones, own->nodes[i].name);
    }
}

static void gather_clip(Gathering *gathering, size_t index)
{
    EngineClip *clip = &gathering->bake->clips[index];
    const size_t count = clip->count;
    clip->count = 0;
    for (size_t i = 0; i < count; i++) {
        EngineChannel channel = clip->channels[i];
        Target *target = &channel.source.target;
        size_t node = NOT_FOUND;
        const Reason reason = place_channel(gathering, index, target, &node);
        if (reason == REASON_COUNT) {
            target->node = node;
            target->channel = NOT_FOUND;
            clip->channels[clip->count++] = channel;
            continue;
        }
        ks_listing_add(&gathering->left_out[reason],
                       reason == NO_PROPERTY ? target->name : channel.source.track->label);
    }
    gathering->matched += clip->count;
}

static bool refuse_file(const Gathering *gathering)
{
    ks_report *report = gathering->asset->out->report;
    const Listing *left_out = gathering->left_out;
    if (*left_out[NO_NODE].text)
        return FAIL(report, 0,
                    "none of its tracks (%s) has a node of that name in %.200s; give a file of the "
                    "same skeleton",
                    left_out[NO_NODE].text, gathering->bake->clips->clip->source);
    if (*left_out[NO_MESH].text)
        return FAIL(report, 0,
                    "glTF holds morph weights (%s) only on a mesh that has as many; give their "
                    "model as the first FILE, or give -f three",
                    left_out[NO_MESH].text);
    return FAIL(report, 0,
                "glTF can hold none of %s; call the columns x, y and z, or NAME.translation.x, or "
                "give -f three",
                left_out[NO_PROPERTY].text);
}

static void note_file(const Gathering *gathering)
{
    ks_report *report = gathering->asset->out->report;
    const Listing *left_out = gathering->left_out;
    const char *first = gathering->bake->clips->clip->source;
    if (*left_out[NO_PROPERTY].text)
        ks_guess(report, 0,
                 "glTF cannot hold %s, which is no node's translation, rotation or scale; --track "
                 "or --columns picks those that are",
                 left_out[NO_PROPERTY].text);
    if (*left_out[NO_NODE].text)
        ks_guess(report, 0,
                 "%s is left out, as %.200s has no node of that name; --track picks the others",
                 left_out[NO_NODE].text, first);
    if (*left_out[NO_MESH].text)
        ks_guess(report, 0,
                 "%s is left out, as the scene has no mesh with those morph weights; --track picks "
                 "the others",
                 left_out[NO_MESH].text);
    if (*left_out[DRIVEN_TWICE].text)
        ks_guess(
            report, 0,
            "%s is left out, as an earlier track drives the same property of its node; --track "
            "or --columns picks one",
            left_out[DRIVEN_TWICE].text);
    if (*gathering->other_bones.text)
        ks_note(
            report, 0,
            "some bones (%s) differ in length from those of %.200s by over a tenth, and nothing "
            "is retargeted",
            gathering->other_bones.text, first);
}

static bool is_same_file(const ks_clip *a, const ks_clip *b)
{
    return a->model == b->model && strcmp(a->source, b->source) == 0;
}

/* Gathers the clips from `first` to before `end`, which are of one file. */
static bool gather_file(Gathering *gathering, size_t first, size_t end)
{
    const Bake *bake = gathering->bake;
    const ks_clip *clip = bake->clips[first].clip;
    size_t count = 0;
    memset(gathering->left_out, 0, sizeof gathering->left_out);
    gathering->other_bones = (Listing){""};
    gathering->matched = 0;
    ks_output_clip(bake->out, clip);
    for (size_t i = first; i < end; i++) {
        count += bake->clips[i].count;
        gather_clip(gathering, i);
    }
    if (count == 0)
        return FAIL(bake->out->report, 0,
                    "it has no animations; only the first FILE, which is the model, may have none");
    if (gathering->matched == 0)
        return refuse_file(gathering);
    compare_bones(gathering, clip);
    note_file(gathering);
    return true;
}

/* A file's name without its folder and its ending. */
static const char *stem_of(Pool *pool, const ks_clip *clip)
{
    const char *name = ks_file_name(clip);
    const char *dot = strrchr(name, '.');
    return ks_copy_span(pool,
                        (Span){name, dot && dot > name ? (size_t)(dot - name) : strlen(name)});
}

static bool is_name_in_another_file(const Bake *bake, const ks_clip *clip)
{
    for (const EngineClip *other = bake->clips; other < bake->clips + bake->count; other++)
        if (strcmp(other->clip->name, clip->name) == 0 && !is_same_file(other->clip, clip))
            return true;
    return false;
}

/* A clip with no name, or whose name another file has too, takes its file's. */
static bool name_clips(const Bake *bake)
{
    Pool *pool = bake->out->pool;
    Names taken = {0};
    bool *needs_name = ks_alloc(pool, bake->count, sizeof *needs_name);
    for (size_t i = 0; needs_name && i < bake->count; i++) {
        const ks_clip *clip = bake->clips[i].clip;
        needs_name[i] = !*clip->name || is_name_in_another_file(bake, clip);
        if (!needs_name[i] && ks_names_add(pool, &taken, ks_span(clip->name)) == NOT_FOUND)
            return false;
    }
    for (size_t i = 0; needs_name && i < bake->count; i++) {
        EngineClip *clip = &bake->clips[i];
        if (!needs_name[i] || clip->count == 0)
            continue;
        const char *stem = stem_of(pool, clip->clip);
        if (!stem || !(clip->name = ks_names_claim(pool, &taken, stem, i)))
            return false;
    }
    return needs_name != NULL;
}

static bool open_gathering(Gathering *gathering)
{
    Asset *asset = gathering->asset;
    const Scene *scene = &gathering->bake->scene;
    for (size_t i = 0; i < scene->count; i++)
        if (!ks_names_claim(asset->editor.pool, &gathering->names, scene->nodes[i].name, i))
            return false;
    gathering->nodes = ks_text_entries(&asset->editor, ks_entry(&asset->root, "nodes"));
    gathering->meshes = ks_text_entries(&asset->editor, ks_entry(&asset->root, "meshes"));
    gathering->drivers = ks_editor_alloc(&asset->editor, scene->count * PATH_COUNT, sizeof(size_t));
    return gathering->drivers != NULL;
}

bool ks_gather_clips(Asset *asset, Bake *bake)
{
    Gathering gathering = {asset, bake};
    size_t file_count = 0;
    size_t channel_count = 0;
    if (!open_gathering(&gathering))
        return false;
    for (size_t first = 0, end = 0; first < bake->count; first = end, file_count++) {
        const ks_clip *clip = bake->clips[first].clip;
        for (; end < bake->count && is_same_file(bake->clips[end].clip, clip); end++)
            channel_count += bake->clips[end].count;
        const bool is_own = bake->model && clip->model == bake->model;
        if (!is_own && !gather_file(&gathering, first, end))
            return false;
    }
    if (channel_count == 0 && bake->clips->clip->index == NOT_FOUND)
        return FAIL(
            bake->out->report, 0,
            "the model has no animations; export it with them, or add FILEs that have some");
    return file_count == 1 || name_clips(bake);
}
