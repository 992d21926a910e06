/* -f glb and -f gltf: a model with its animations replaced, or a new scene for them. */
#include <string.h>

#include "write/engine/asset.h"
#include "write/engine/channels.h"
#include "write/writers.h"

enum { FLOAT = 5126, MOST_SHARED = 512 };

/* Times that have been written. */
typedef struct {
    const EngineKeys *keys;
    size_t accessor;
} SharedTimes;

/* One clip on its way into the asset. */
typedef struct {
    const ks_clip *clip;
    EngineChannels channels;
    const EngineKeys *keys;
    cJSON *animation;
    cJSON *old_channels; /* NULL in a new scene */
    size_t sampler_count;
} Animation;

typedef struct {
    Output *out;
    Asset asset;
    Animation *animations;
    size_t count;
    size_t view, view_start; /* of all the new keys */
    SharedTimes inputs[MOST_SHARED];
    size_t input_count;
} Writer;

static void put_float(Asset *asset, size_t at, size_t index, float number)
{
    uint32_t bits;
    memcpy(&bits, &number, sizeof bits);
    for (size_t k = 0; k < 4 && !asset->has_failed; k++)
        asset->bytes[at + 4 * index + k] = (char)(bits >> 8 * k & 255);
}

/* An accessor of floats at the end of the bytes. Sets *at to where they go. */
static cJSON *add_accessor(Writer *writer, size_t count, size_t width, size_t *index, size_t *at)
{
    static const char *const types[] = {"", "SCALAR", "VEC2", "VEC3", "VEC4"};
    Asset *asset = &writer->asset;
    cJSON *accessor = ks_take_slot(asset, &asset->accessors, index);
    *at = ks_add_bytes(asset, NULL, count * width * sizeof(float));
    ks_set_index(asset, accessor, "bufferView", writer->view);
    ks_set_index(asset, accessor, "byteOffset", *at - writer->view_start);
    ks_set_index(asset, accessor, "componentType", FLOAT);
    ks_set_index(asset, accessor, "count", count);
    (void)ks_attach(asset, accessor, "type", cJSON_CreateString(types[width]));
    return accessor;
}

/* Tracks with the same times share them. */
static size_t add_input(Writer *writer, const EngineKeys *keys)
{
    Asset *asset = &writer->asset;
    for (const SharedTimes *known = writer->inputs; known < writer->inputs + writer->input_count;
         known++)
        if (known->keys->count == keys->count &&
            memcmp(known->keys->times, keys->times, keys->count * sizeof(float)) == 0)
            return known->accessor;
    size_t index;
    size_t at;
    cJSON *accessor = add_accessor(writer, keys->count, 1, &index, &at);
    for (size_t i = 0; i < keys->count; i++)
        put_float(asset, at, i, keys->times[i]);
    (void)ks_attach(asset, accessor, "min", cJSON_CreateFloatArray(keys->times, 1));
    (void)ks_attach(asset, accessor, "max",
                    cJSON_CreateFloatArray(keys->times + keys->count - 1, 1));
    if (writer->input_count < MOST_SHARED)
        writer->inputs[writer->input_count++] = (SharedTimes){keys, index};
    return index;
}

/* Under CUBICSPLINE each key is its tangent in, its value and its tangent out. */
static size_t add_output(Writer *writer, const EngineChannel *channel, const EngineKeys *keys)
{
    const bool is_cubic = keys->style == SEGMENT_CURVE;
    const float *const rows[] = {is_cubic ? keys->in : keys->values, keys->values, keys->out};
    const size_t per_key = is_cubic ? 3 : 1;
    const size_t width = channel->path == PATH_WEIGHTS || channel->count > 4 ? 1 : channel->count;
    size_t index;
    size_t at;
    size_t number = 0;
    (void)add_accessor(writer, keys->count * per_key * channel->count / width, width, &index, &at);
    for (size_t i = 0; i < keys->count; i++)
        for (size_t k = 0; k < per_key; k++)
            for (size_t c = 0; c < channel->count; c++)
                put_float(&writer->asset, at, number++,
                          ks_channel_number(channel, keys, rows[k], i, c));
    return index;
}

/* Adds a channel, which the caller has made, with a new sampler. */
static void add_channel(Writer *writer, Animation *animation, const EngineChannel *own,
                        cJSON *channel)
{
    static const char *const interpolations[] = {
        [SEGMENT_STEP] = "STEP", [SEGMENT_LINE] = "LINEAR", [SEGMENT_CURVE] = "CUBICSPLINE"};
    Asset *asset = &writer->asset;
    const EngineKeys *keys = &animation->keys[own->track];
    cJSON *sampler =
        ks_attach(asset, ks_member(animation->animation, "samplers"), NULL, cJSON_CreateObject());
    ks_set_index(asset,
                 ks_attach(asset, ks_member(animation->animation, "channels"), NULL, channel),
                 "sampler", animation->sampler_count++);
    ks_set_index(asset, sampler, "input", add_input(writer, keys));
    ks_set_index(asset, sampler, "output", add_output(writer, own, keys));
    (void)ks_attach(asset, sampler, "interpolation",
                    cJSON_CreateString(interpolations[keys->style]));
}

/* Whether the reader made no track of a channel, so that it must come through as it is. */
static bool is_foreign(const cJSON *channel)
{
    const cJSON *target = ks_member(channel, "target");
    const char *path = cJSON_GetStringValue(ks_member(target, "path"));
    return !ks_member(ks_member(target, "extensions"), "KHR_animation_pointer") &&
           (!path || !ks_member(target, "node") || ks_find_word(ks_span(path), ks_path_names) <= 0);
}

/* Empties an animation of all but its foreign channels, and frees the accessors of its samplers. */
static void clear_animation(Asset *asset, Animation *animation)
{
    cJSON *samplers = cJSON_DetachItemFromObjectCaseSensitive(animation->animation, "samplers");
    animation->old_channels =
        cJSON_DetachItemFromObjectCaseSensitive(animation->animation, "channels");
    cJSON *new_channels = ks_attach(asset, animation->animation, "channels", cJSON_CreateArray());
    cJSON *new_samplers = ks_attach(asset, animation->animation, "samplers", cJSON_CreateArray());
    for (const cJSON *sampler = samplers ? samplers->child : NULL; sampler; sampler = sampler->next)
        ks_mark_sampler(asset, sampler, true);
    for (const cJSON *old = animation->old_channels ? animation->old_channels->child : NULL; old;
         old = old->next) {
        const cJSON *sampler =
            is_foreign(old)
                ? cJSON_GetArrayItem(samplers,
                                     (int)ks_fewer(ks_member_index(old, "sampler", 0), INT32_MAX))
                : NULL;
        if (!sampler || !cJSON_IsObject(old))
            continue;
        ks_set_index(asset, ks_attach(asset, new_channels, NULL, cJSON_Duplicate(old, true)),
                     "sampler", animation->sampler_count++);
        (void)ks_attach(asset, new_samplers, NULL, cJSON_Duplicate(sampler, true));
    }
    cJSON_Delete(samplers);
}

/* Whether an animation has the channels that were read. The reader also takes "Channels". */
static bool has_channels(const Animation *animation)
{
    const cJSON *channels = ks_member(animation->animation, "channels");
    const ks_clip *clip = animation->clip;
    for (size_t i = 0; i < clip->track_count; i++)
        if (!cJSON_IsObject(cJSON_GetArrayItem(
                channels, (int)ks_track_target(clip, &clip->tracks[i])->channel)))
            return false;
    return cJSON_IsObject(animation->animation);
}

static bool open_model(Writer *writer, const Model *model)
{
    Asset *asset = &writer->asset;
    const cJSON *all = ks_member(asset->root, "animations");
    for (Animation *animation = writer->animations; animation < writer->animations + writer->count;
         animation++) {
        animation->animation = cJSON_GetArrayItem(all, (int)animation->clip->index);
        if (!has_channels(animation))
            return FAIL(
                writer->out->report, 0,
                "the model's \"animations\" is not as glTF spells it; export the model again");
        if (animation->clip->track_count > 0)
            clear_animation(asset, animation);
    }
    for (const cJSON *animation = all->child; animation; animation = animation->next) {
        const cJSON *samplers = ks_member(animation, "samplers");
        for (const cJSON *sampler = samplers ? samplers->child : NULL; sampler;
             sampler = sampler->next)
            ks_mark_sampler(asset, sampler, false);
    }
    ks_take_model(asset, model);
    return true;
}

static void fill_model(Writer *writer, Animation *animation)
{
    for (const EngineChannel *own = animation->channels.items;
         animation->channels.count && own < animation->channels.items + animation->channels.count;
         own++) {
        const cJSON *old = cJSON_GetArrayItem(
            animation->old_channels,
            (int)ks_track_target(animation->clip, &animation->clip->tracks[own->track])->channel);
        add_channel(writer, animation, own, cJSON_Duplicate(old, true));
    }
}

static bool is_transform(const EngineChannel *channel)
{
    return channel->path == PATH_TRANSLATION || channel->path == PATH_ROTATION ||
           channel->path == PATH_SCALE;
}

/* A node for each name, unless the clip has a tree of its own. */
static void fill_scene(Writer *writer, Animation *animation, Names *nodes)
{
    Asset *asset = &writer->asset;
    const ks_clip *clip = animation->clip;
    animation->animation =
        ks_attach(asset, ks_member(asset->root, "animations"), NULL, cJSON_CreateObject());
    (void)ks_attach(asset, animation->animation, "name",
                    cJSON_CreateString(*clip->name ? clip->name : "animation"));
    clear_animation(asset, animation);
    for (const EngineChannel *own = animation->channels.items;
         own < animation->channels.items + animation->channels.count; own++) {
        if (!is_transform(own))
            continue;
        const size_t node =
            ks_names_add(asset->pool, nodes, ks_span(*own->name ? own->name : "object"));
        cJSON *channel = cJSON_CreateObject();
        cJSON *target = ks_attach(asset, channel, "target", cJSON_CreateObject());
        asset->has_failed |= node == NOT_FOUND;
        ks_set_index(asset, target, "node", node);
        (void)ks_attach(asset, target, "path", cJSON_CreateString(ks_path_names[own->path]));
        add_channel(writer, animation, own, channel);
    }
}

/* The first nodes are those of `tree`, which has none if the scene is flat. */
static void add_nodes(Asset *asset, const Names *names, const Scene *tree)
{
    cJSON *list = ks_attach(asset, asset->root, "nodes", cJSON_CreateArray());
    cJSON *scene = ks_attach(asset, ks_attach(asset, asset->root, "scenes", cJSON_CreateArray()),
                             NULL, cJSON_CreateObject());
    cJSON *roots = ks_attach(asset, scene, "nodes", cJSON_CreateArray());
    cJSON **nodes = ks_alloc(asset->pool, names->count, sizeof(cJSON *));
    asset->has_failed |= !nodes;
    ks_set_index(asset, asset->root, "scene", 0);
    for (size_t i = 0; nodes && i < names->count; i++) {
        cJSON *parent =
            i < tree->count && tree->nodes[i].parent < i ? nodes[tree->nodes[i].parent] : NULL;
        nodes[i] = ks_attach(asset, list, NULL, cJSON_CreateObject());
        (void)ks_attach(asset, nodes[i], "name", cJSON_CreateString(names->items[i]));
        if (i < tree->count)
            (void)ks_attach(asset, nodes[i], "translation",
                            cJSON_CreateDoubleArray(tree->nodes[i].rest.translation, 3));
        if (parent && !ks_member(parent, "children"))
            (void)ks_attach(asset, parent, "children", cJSON_CreateArray());
        ks_set_index(asset, parent ? ks_member(parent, "children") : roots, NULL, i);
    }
    /* A skin tells an engine that the nodes are bones. Its joints need one root. */
    if (tree->count == 0 || cJSON_GetArraySize(roots) != 1)
        return;
    cJSON *skin = ks_attach(asset, ks_attach(asset, asset->root, "skins", cJSON_CreateArray()),
                            NULL, cJSON_CreateObject());
    cJSON *joints = ks_attach(asset, skin, "joints", cJSON_CreateArray());
    for (size_t i = 0; i < tree->count; i++)
        ks_set_index(asset, joints, NULL, i);
}

/* In a new scene, only one channel of each kind for each node has a place. Returns the tracks that
 * are wanted, or NULL. */
static bool *pick_transforms(Output *out, Animation *animation)
{
    bool *is_wanted = ks_alloc(out->pool, animation->clip->track_count, sizeof *is_wanted);
    Listing left_out = {""};
    Names taken = {0};
    for (EngineChannel *own = animation->channels.items;
         is_wanted && own < animation->channels.items + animation->channels.count; own++) {
        const size_t known = taken.count;
        const char *name = ks_print(out->pool, "%s.%s", *own->name ? own->name : "object",
                                    ks_path_names[own->path]);
        if (!name ||
            (is_transform(own) && ks_names_add(out->pool, &taken, ks_span(name)) == NOT_FOUND))
            return NULL;
        is_wanted[own->track] |= taken.count > known;
        if (taken.count == known) {
            ks_listing_add(&left_out, is_transform(own) ? name : own->name);
            own->path = PATH_NONE;
        }
    }
    if (is_wanted && taken.count == 0) {
        ks_error(out->report, KS_ERROR_DATA, 0,
                 "glTF can hold none of %s; call the columns x, y and z, or NAME.translation.x, or "
                 "give -f three",
                 left_out.text);
        return NULL;
    }
    if (*left_out.text)
        ks_guess(out->report, 0,
                 "glTF cannot hold %s, which is no node's translation, rotation or scale; --track "
                 "or --columns picks those that are",
                 left_out.text);
    return is_wanted;
}

static bool plan_animations(Writer *writer, ks_clip *const *clips, const Model *model)
{
    Output *out = writer->out;
    for (size_t i = 0; i < writer->count; i++) {
        Animation *animation = &writer->animations[i];
        const bool *is_wanted = NULL;
        animation->clip = clips[i];
        ks_output_clip(out, clips[i]);
        if (model && clips[i]->model != model)
            return MISUSE(out->report,
                          "the clips are of different models; write each model's clips alone");
        if (clips[i]->track_count > 0 &&
            (!ks_find_channels(out->pool, clips[i], &animation->channels) ||
             (!model && !(is_wanted = pick_transforms(out, animation))) ||
             !(animation->keys = ks_engine_keys(out, clips[i], is_wanted))))
            return false;
    }
    return true;
}

static bool fill_asset(Writer *writer, const Model *model)
{
    Asset *asset = &writer->asset;
    const ks_clip *first = writer->animations->clip;
    const Scene *tree = first->world ? &(Scene){0} : ks_scene_of(first->model);
    Names nodes = {0};
    ks_open_slots(asset, "accessors", &asset->accessors);
    ks_open_slots(asset, "bufferViews", &asset->views);
    if (asset->has_failed || (model && !open_model(writer, model)))
        return false;
    for (size_t i = 0; !model && i < tree->count; i++)
        asset->has_failed |=
            ks_names_add(asset->pool, &nodes, ks_span(tree->nodes[i].name)) == NOT_FOUND;
    cJSON *view = ks_take_slot(asset, &asset->views, &writer->view);
    writer->view_start = ks_add_bytes(asset, NULL, 0);
    for (size_t i = 0; i < writer->count && !asset->has_failed; i++)
        if (model)
            fill_model(writer, &writer->animations[i]);
        else
            fill_scene(writer, &writer->animations[i], &nodes);
    if (asset->size == writer->view_start) /* a view may not be empty */
        (void)ks_add_bytes(asset, "\0\0\0", 4);
    ks_set_index(asset, view, "buffer", 0);
    ks_set_index(asset, view, "byteOffset", writer->view_start);
    ks_set_index(asset, view, "byteLength", asset->size - writer->view_start);
    if (!model)
        add_nodes(asset, &nodes, tree);
    ks_close_slots(asset);
    return !asset->has_failed;
}

static bool write_asset(Output *out, ks_clip *const *clips, size_t count, bool is_binary)
{
    static const char empty[] = "{\"asset\": {\"version\": \"2.0\", \"generator\": \"keyspline\"}, "
                                "\"animations\": [], \"buffers\": [{}]}";
    /* Tracks in the world's space do not suit the model's own tree. */
    const Model *model = clips[0]->world || !ks_is_kept(clips[0]->model) ? NULL : clips[0]->model;
    Writer writer = {out, {out->pool}, ks_alloc(out->pool, count, sizeof(Animation)), count};
    if (!writer.animations || !plan_animations(&writer, clips, model))
        return false;
    writer.asset.root = cJSON_Parse(model ? model->text.at : empty);
    const bool ok = writer.asset.root && fill_asset(&writer, model) &&
                    ks_put_asset(out, &writer.asset, is_binary);
    for (size_t i = 0; i < count; i++)
        cJSON_Delete(writer.animations[i].old_channels);
    cJSON_Delete(writer.asset.root);
    return ok;
}

bool ks_write_glb(Output *out, ks_clip *const *clips, size_t count)
{
    return write_asset(out, clips, count, true);
}

bool ks_write_gltf(Output *out, ks_clip *const *clips, size_t count)
{
    return write_asset(out, clips, count, false);
}
