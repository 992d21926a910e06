/* The nodes of a new scene, and those of a model that a clip is the first to move. */
#include "write/gltf/asset.h"

/* The first clip's own tree serves, unless there is none, or the tracks are in the world's space.
 */
static bool is_flat(const Bake *bake)
{
    const ks_clip *first = bake->clips->clip;
    return first->world || ks_scene_of(first->model)->count == 0;
}

bool ks_plan_new_scene(Bake *bake)
{
    Pool *pool = bake->out->pool;
    Names names = {0};
    if (!is_flat(bake))
        return true;
    bake->scene = (Scene){0};
    for (const EngineClip *clip = bake->clips; clip < bake->clips + bake->count; clip++)
        for (size_t i = 0; i < clip->count; i++) {
            Target *target = &clip->channels[i].source.target;
            if (!ks_is_transform(target->path))
                continue;
            if (!*target->name)
                target->name = "object";
            const size_t node = ks_names_add(pool, &names, ks_span(target->name));
            if (node == NOT_FOUND || (node == bake->scene.count &&
                                      !ks_scene_add(pool, &bake->scene, target->name, NOT_FOUND)))
                return false;
        }
    return true;
}

/* Sets the parts of a node's transform that are not the default. */
static void set_transform(Editor *editor, Entries *node, Transform rest)
{
    Transform none = {.rotation = {0, 0, 0, 1}, .scale = {1, 1, 1}};
    for (Path path = PATH_TRANSLATION; path <= PATH_SCALE; path++) {
        const size_t width = path == PATH_ROTATION ? 4 : 3;
        const double *numbers = ks_transform_part(&rest, path);
        bool is_default = true;
        for (size_t c = 0; c < width; c++)
            is_default &= numbers[c] == ks_transform_part(&none, path)[c];
        ks_set_entry(editor, node, ks_path_names[path],
                     is_default ? (Span){0} : ks_text_numbers(editor, numbers, width));
    }
}

/* An array of one object, which has one member. */
static Span lone_object(Editor *editor, const char *name, Span value)
{
    Entries array = {0};
    ks_add_element(editor, &array, ks_text_with(editor, (Span){0}, name, value));
    return ks_text_array(editor, &array);
}

void ks_write_new_scene(Asset *asset, const Bake *bake)
{
    Editor *editor = &asset->editor;
    const Scene *scene = &bake->scene;
    /* The children of each node, and then the roots. */
    Entries *children = ks_editor_alloc(editor, scene->count + 1, sizeof *children);
    if (!children)
        return;
    Entries *roots = &children[scene->count];
    Entries joints = {0};
    Entries nodes = {0};
    for (size_t i = 0; i < scene->count; i++) {
        const Span index = ks_text_count(editor, i);
        ks_add_element(editor, &children[ks_fewer(scene->nodes[i].parent, scene->count)], index);
        ks_add_element(editor, &joints, index);
    }
    for (size_t i = 0; i < scene->count; i++) {
        Entries node = {0};
        ks_set_entry(editor, &node, "name", ks_quoted(asset, scene->nodes[i].name));
        set_transform(editor, &node, scene->nodes[i].rest);
        ks_set_entry(editor, &node, "children", ks_text_array(editor, &children[i]));
        ks_add_element(editor, &nodes, ks_text_object(editor, &node));
    }
    /* A skin tells an engine that the nodes are bones. Its joints need one root. */
    const bool is_skeleton = !is_flat(bake) && roots->count == 1;
    Entries *root = &asset->root;
    ks_set_entry(editor, root, "asset",
                 ks_span("{\"version\":\"2.0\",\"generator\":\"keyspline\"}"));
    ks_set_entry(editor, root, "scene", ks_span("0"));
    ks_set_entry(editor, root, "scenes",
                 lone_object(editor, "nodes", ks_text_array(editor, roots)));
    ks_set_entry(editor, root, "nodes", ks_text_array(editor, &nodes));
    if (is_skeleton)
        ks_set_entry(editor, root, "skins",
                     lone_object(editor, "joints", ks_text_array(editor, &joints)));
}

void ks_free_moved_nodes(Asset *asset, const Bake *bake)
{
    Editor *editor = &asset->editor;
    Entries nodes = ks_text_entries(editor, ks_entry(&asset->root, "nodes"));
    bool has_changed = false;
    for (const EngineClip *clip = bake->clips; clip < bake->clips + bake->count; clip++)
        for (size_t i = 0; i < clip->count; i++) {
            const Target *target = &clip->channels[i].source.target;
            if (target->channel != NOT_FOUND || target->node >= nodes.count)
                continue;
            Span *text = &nodes.items[target->node].value;
            if (!ks_text_member(*text, "matrix").at)
                continue;
            Entries node = ks_text_entries(editor, *text);
            ks_set_entry(editor, &node, "matrix", (Span){0});
            set_transform(editor, &node, bake->scene.nodes[target->node].rest);
            *text = ks_text_object(editor, &node);
            has_changed = true;
        }
    if (has_changed)
        ks_set_entry(editor, &asset->root, "nodes", ks_text_array(editor, &nodes));
}
