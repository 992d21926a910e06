/* glTF animations: a track for each channel. */
#include "read/formats/gltf.h"

#include <stdlib.h>
#include <string.h>

#include "base/limits.h"

typedef enum { LINEAR, STEP, CUBICSPLINE } Interpolation;

/* Elements of an accessor that is zero but for a sparse part. */
#define MOST_UNSTORED ((size_t)1 << 22)

typedef struct {
    Gltf gltf;
    GltfArray nodes;
    GltfArray meshes;
    const FileSetting *types[CUBICSPLINE + 1]; /* what tracks of each interpolation share */
} Asset;

bool ks_is_gltf(const cJSON *node)
{
    return ks_json_get(ks_json_get(node, "asset"), "version") && !ks_holds_tracks(node);
}

static bool state_type(Asset *model, Keys *keys, Interpolation interpolation)
{
    static const SplineKind splines[] = {
        [LINEAR] = SPLINE_LINEAR, [STEP] = SPLINE_STEP, [CUBICSPLINE] = SPLINE_HERMITE};
    keys->settings = model->types[interpolation];
    if (!keys->settings &&
        !ks_state_type(model->gltf.json->reader->pool, keys, splines[interpolation]))
        return false;
    model->types[interpolation] = keys->settings;
    return true;
}

/* Under CUBICSPLINE each key is three elements: the tangent in, the value and the tangent out. */
static bool fill_keys(Pool *pool, Keys *keys, Path path, Interpolation interpolation,
                      const Accessor *input, const Accessor *output)
{
    const size_t dimension = keys->dimension;
    keys->is_rotation = path == PATH_ROTATION;
    for (size_t c = 0; path == PATH_WEIGHTS && c < dimension; c++)
        if (!(keys->components[c].name = ks_print(pool, "%zu", c)))
            return false;
    if (!(keys->fields[KEY_TIME] = ks_copy_doubles(pool, input->numbers, input->count)))
        return false;
    if (interpolation != CUBICSPLINE)
        return ks_keys_fill(pool, keys, PART_VALUE, output->numbers, dimension);
    return ks_keys_fill(pool, keys, PART_IN, output->numbers, 3 * dimension) &&
           ks_keys_fill(pool, keys, PART_VALUE, output->numbers + dimension, 3 * dimension) &&
           ks_keys_fill(pool, keys, PART_OUT, output->numbers + 2 * dimension, 3 * dimension);
}

static bool read_sampler(Asset *model, const GltfRecord *sampler, const char *name, Target *target,
                         ClipKeys *clip)
{
    const Path path = target->path;
    static const char *const interpolations[] = {
        [LINEAR] = "LINEAR", [STEP] = "STEP", [CUBICSPLINE] = "CUBICSPLINE", NULL};
    Reader *reader = model->gltf.json->reader;
    const size_t line = ks_gltf_line(model->gltf.json, sampler);
    const char *word = ks_gltf_word(sampler, GLTF_INTERPOLATION, "LINEAR");
    const int interpolation = ks_find_word(ks_span(word), interpolations);
    if (interpolation < 0)
        return FAIL(reader->report, line,
                    "%.60s has the interpolation '%.60s'; export it as LINEAR, STEP or CUBICSPLINE",
                    name, word);
    Accessor input;
    Accessor output;
    if (!ks_gltf_accessor(&model->gltf, sampler, GLTF_INPUT, MOST_UNSTORED, &input))
        return false;
    const size_t elements = input.count * (interpolation == CUBICSPLINE ? 3 : 1);
    if (!ks_gltf_accessor(&model->gltf, sampler, GLTF_OUTPUT,
                          elements > MOST_UNSTORED ? elements : MOST_UNSTORED, &output))
        return false;
    static const size_t widths[PATH_COUNT] = {
        [PATH_TRANSLATION] = 3, [PATH_ROTATION] = 4, [PATH_SCALE] = 3, [PATH_WEIGHTS] = 1};
    const size_t width = path == PATH_OTHER ? output.width : widths[path];
    const size_t dimension = width == 1 ? output.count / elements : width;
    if (input.width != 1 || output.width != width || output.count * width != elements * dimension ||
        dimension > MAX_COLUMNS)
        return FAIL(reader->report, line,
                    "%.60s has %zu outputs of %zu numbers, which do not suit %zu %s keys; export "
                    "the model again",
                    name, output.count, output.width, input.count, interpolations[interpolation]);
    target->storage = output.storage;
    /* KHR_animation_pointer keys a boolean or an integer so, and only by STEP. Whole numbers that
     * are interpolated are those of a float. */
    target->is_discrete = path == PATH_OTHER && output.is_whole && interpolation == STEP;
    Keys *keys = ks_keys_new(reader->pool, name, input.count, dimension);
    const bool ok =
        keys && state_type(model, keys, (Interpolation)interpolation) &&
        fill_keys(reader->pool, keys, path, (Interpolation)interpolation, &input, &output) &&
        ks_clip_keys_add(reader->pool, clip, keys);
    ks_release(&reader->scratch, input.numbers);
    ks_release(&reader->scratch, output.numbers);
    return ok;
}

/* Under --full-names, morph weights are called by their mesh's "targetNames". */
static bool name_weights(const Asset *model, size_t node, Keys *keys)
{
    Reader *reader = model->gltf.json->reader;
    double mesh = 0;
    if (!reader->options->has_full_names || !ks_json_get(model->nodes.items[node], "mesh") ||
        !ks_json_number(ks_json_get(model->nodes.items[node], "mesh"), &mesh) || mesh < 0 ||
        mesh >= (double)model->meshes.count)
        return true;
    const cJSON *names =
        ks_json_get(ks_json_get(model->meshes.items[(size_t)mesh], "extras"), "targetNames");
    const cJSON *name = cJSON_IsArray(names) ? names->child : NULL;
    for (size_t c = 0; name && c < keys->dimension; c++, name = name->next)
        if (cJSON_IsString(name) &&
            !(keys->components[c].name = ks_copy_text(reader->pool, name->valuestring)))
            return false;
    /* A track of one component has only its own name. */
    return !cJSON_IsArray(names) || keys->dimension > 1 ||
           (keys->name = ks_print(reader->pool, "%s.%s", keys->name, keys->components->name)) !=
               NULL;
}

/* The pointer of KHR_animation_pointer; NULL if the channel has none. */
static const char *pointer_of(const GltfRecord *channel)
{
    const cJSON *extensions = ks_json_get(ks_json_get(channel->node, "target"), "extensions");
    return ks_json_text(ks_json_get(extensions, "KHR_animation_pointer"), "pointer", NULL);
}

/* What a pointer drives. One such as /nodes/3/scale is that node's own path. */
static Target follow_pointer(const char *pointer, size_t node_count)
{
    char *end = NULL;
    const size_t node = strncmp(pointer, "/nodes/", 7) == 0 && ks_is_digit(pointer[7])
                            ? strtoul(pointer + 7, &end, 10)
                            : NOT_FOUND;
    const int path =
        node < node_count && *end == '/' ? ks_find_word(ks_span(end + 1), ks_path_names) : -1;
    return path > 0 ? (Target){(Path)path, .node = node} : (Target){PATH_OTHER};
}

static void note_skipped(const Json *json, const cJSON *channel, size_t index, const ClipKeys *clip)
{
    const cJSON *target = ks_json_get(channel, "target");
    const cJSON *extensions = ks_json_get(target, "extensions");
    if (!json->reader->options->picks_tracks)
        ks_guess(json->reader->report, ks_node_line(json->reader, channel),
                 "channel %zu of clip %zu is skipped: its target (%.60s) is no node's translation, "
                 "rotation, scale or weights; --track names those to read",
                 index, clip->index,
                 cJSON_IsObject(extensions) && extensions->child
                     ? extensions->child->string
                     : ks_json_text(target, "path", "none"));
}

static bool read_channel(Asset *model, const GltfAnimation *animation, size_t index, ClipKeys *clip)
{
    Json *json = model->gltf.json;
    Pool *pool = json->reader->pool;
    const GltfRecord *channel = &animation->channels.items[index];
    const GltfRecords *samplers = &animation->samplers;
    const GltfRecord object = ks_gltf_target(channel);
    const char *pointer = pointer_of(channel);
    const int path = ks_find_word(ks_span(ks_gltf_word(&object, GLTF_PATH, "")), ks_path_names);
    if (!pointer && (path <= 0 || !ks_gltf_has(&object, GLTF_NODE))) {
        note_skipped(json, channel->node, index, clip);
        return true;
    }
    Target target = pointer ? follow_pointer(pointer, model->nodes.count) : (Target){(Path)path};
    size_t sampler;
    if ((!pointer && !ks_gltf_index(json, &object, GLTF_NODE, model->nodes.count, &target.node)) ||
        !ks_gltf_index(json, channel, GLTF_SAMPLER, samplers->count, &sampler))
        return false;
    target.channel = index;
    const char *name =
        pointer && target.path == PATH_OTHER
            ? ks_copy_text(pool, pointer + (*pointer == '/'))
            : ks_dotted_name(pool, json->reader->document->model->scene.nodes[target.node].name,
                             ks_path_names[target.path]);
    if (!name || !read_sampler(model, &samplers->items[sampler], name, &target, clip))
        return false;
    Keys *keys = clip->tracks[clip->track_count - 1];
    if (target.path == PATH_WEIGHTS && !name_weights(model, target.node, keys))
        return false;
    target.is_in_scene = target.path != PATH_OTHER;
    target.name =
        target.is_in_scene ? json->reader->document->model->scene.nodes[target.node].name : name;

    return ks_drive_target(pool, clip, keys, target);
}

/* Pointers come after the other channels. */
static bool read_animation(Asset *model, const GltfAnimation *animation, ClipKeys *clip)
{
    const GltfRecords *channels = &animation->channels;
    Targets *targets = &clip->targets;
    clip->in_seconds = true;
    targets->items = ks_reserve(model->gltf.json->reader->pool, NULL, &targets->capacity,
                                channels->count, sizeof(Target));
    if (!targets->items)
        return false;
    for (int pointers = 0; pointers < 2; pointers++)
        for (size_t i = 0; i < channels->count; i++)
            if ((pointer_of(&channels->items[i]) != NULL) == pointers &&
                !read_channel(model, animation, i, clip))
                return false;
    return true;
}

/* The numbers that an animation's tracks will hold. Each component counts as some more, for the
 * memory that it takes however few its keys are. */
static uint64_t count_numbers(const Gltf *gltf, const GltfAnimation *animation)
{
    uint64_t total = 0;
    for (size_t i = 0; i < animation->channels.count; i++) {
        const size_t index = ks_gltf_peek(&animation->channels.items[i], GLTF_SAMPLER);
        if (index >= animation->samplers.count)
            continue;
        const size_t times =
            ks_gltf_accessor_size(gltf, &animation->samplers.items[index], GLTF_INPUT);
        const size_t values =
            ks_gltf_accessor_size(gltf, &animation->samplers.items[index], GLTF_OUTPUT);
        const size_t components = times > 0 ? ks_fewer(values / times, MAX_COLUMNS) : 0;
        total += times + values + components * (sizeof(Component) / sizeof(double));
    }
    return total;
}

/* Channels may share accessors, so a small file can hold any amount. That is counted before any of
 * it is decoded. */
static bool check_expansion(const Gltf *gltf, size_t first, size_t count)
{
    uint64_t total = 0;
    for (size_t i = first; i < first + count; i++)
        total += count_numbers(gltf, &gltf->animations[i]);
    return total <= MAX_CELLS ||
           FAIL(gltf->json->reader->report, 0,
                "the channels hold more numbers than the limit of %zu; %s", MAX_CELLS,
                count > 1 ? "pick one animation with --clip, or split the model"
                          : "split the model");
}

static bool read_animations(Asset *model)
{
    const Gltf *gltf = &model->gltf;
    Reader *reader = gltf->json->reader;
    const char **names = ks_alloc(&reader->scratch, gltf->animation_count, sizeof *names);
    if (!names)
        return false;
    for (size_t i = 0; i < gltf->animation_count; i++)
        names[i] = gltf->animations[i].name;
    size_t first;
    if (!ks_open_clips(reader, names, gltf->animation_count, &first) ||
        !check_expansion(gltf, first, reader->document->clip_count))
        return false;
    for (size_t i = 0; i < reader->document->clip_count; i++)
        if (!read_animation(model, &gltf->animations[first + i], &reader->document->clips[i]) &&
            !ks_excuse_clip(reader, &reader->document->clips[i]))
            return false;
    return true;
}

/* A model with no animations may still take the clips of other files. It is carried by one clip
 * that is not in its file, and that --clip does not apply to. */
static bool open_empty_clip(Reader *reader)
{
    ClipKeys *clip = ks_alloc(reader->pool, 1, sizeof *clip);
    if (!clip)
        return false;
    *clip = (ClipKeys){.name = "", .index = NOT_FOUND, .in_seconds = true};
    reader->document->clips = clip;
    reader->document->clip_count = 1;
    return true;
}

bool ks_read_gltf(Json *json, cJSON *node)
{
    Reader *reader = json->reader;
    Asset model = {.gltf = {.json = json}};
    Gltf *gltf = &model.gltf;
    const cJSON *asset = ks_json_get(node, "asset");
    const char *version = ks_json_text(asset, "version", "2");
    if (*version != '2')
        return FAIL(reader->report, ks_node_line(reader, asset),
                    "this is glTF %.20s; export it as glTF 2.0", version);
    if (!ks_gltf_load(gltf, node) || !ks_gltf_array(json, node, "nodes", &model.nodes) ||
        !ks_gltf_array(json, node, "meshes", &model.meshes) ||
        !ks_gltf_array(json, node, "buffers", &gltf->buffers) || !ks_gltf_scene(gltf, &model.nodes))
        return false;
    const bool keeps_model = reader->options->keeps_model && node == json->root;
    if (gltf->animation_count == 0 && !keeps_model)
        return FAIL(reader->report, 0, "the model has no animations; export it with them");
    if (!(gltf->loaded = ks_alloc(&reader->scratch, gltf->buffers.count, sizeof(LoadedBuffer))))
        return false;
    const bool ok = gltf->animation_count > 0 ? read_animations(&model) : open_empty_clip(reader);
    return ok && (!keeps_model || ks_gltf_keep_model(gltf, node));
}
