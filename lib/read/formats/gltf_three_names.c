/* The loader numbers a name that it has met before, so names depend on the order in which it loads:
 * each scene and its nodes, depth first; other nodes that clips drive; the cameras; and last the
 * meshes. These are the rules of r187, and tests/players holds them to it. */
#include "read/formats/gltf_three_names.h"

#include <string.h>

#include "read/formats/gltf_lookup.h"

enum { MOST_DEPTH = 1000 };

/* A mesh, a camera or a light, which several nodes may have. */
typedef struct {
    size_t users, copies; /* the nodes that have it, and how many of them were named so far */
    const char *name;     /* NULL until it is loaded; "" if it has none */
    const char **parts;   /* of a mesh, the names of its primitives */
} Shared;

typedef struct {
    GltfArray array;
    Shared *shared;
} Kind;

enum { MESH, CAMERA, LIGHT, KINDS };

typedef struct {
    const char *name;  /* NULL until it is loaded; "" if it has none */
    size_t has[KINDS]; /* NOT_FOUND for what it lacks */
    bool is_joint, is_walked;
} Object;

typedef struct {
    Pool *pool;
    const GltfArray *nodes;
    GltfArray skins;
    Kind kinds[KINDS];
    Object *objects; /* one for each node */
    /* Nodes, in the order in which they were loaded, and in that of the tree. */
    size_t *loaded, *walked;
    size_t loaded_count, walked_count;
    Names used;
    size_t *repeats; /* of each of those */
    size_t capacity;
} Loader;

/* The bytes of the white space at `text`, as JavaScript's \s has it; 0 if there is none. */
static size_t space_size(const char *text)
{
    static const char *const wide[] = {"\u00A0", "\u1680", "\u2000", "\u2001", "\u2002",
                                       "\u2003", "\u2004", "\u2005", "\u2006", "\u2007",
                                       "\u2008", "\u2009", "\u200A", "\u2028", "\u2029",
                                       "\u202F", "\u205F", "\u3000", "\uFEFF"};
    if ((unsigned char)*text < 0x80)
        return strchr(" \t\n\v\f\r", *text) ? 1 : 0;
    for (size_t i = 0; i < sizeof wide / sizeof *wide; i++)
        if (strncmp(text, wide[i], strlen(wide[i])) == 0)
            return strlen(wide[i]);
    return 0;
}

/* White space becomes _, and what has a meaning in a track's name is dropped. */
static char *sanitize(Pool *pool, const char *name)
{
    char *clean = ks_alloc(pool, strlen(name) + 1, 1);
    for (char *end = clean; clean && *name;) {
        const size_t space = space_size(name);
        if (space > 0)
            *end++ = '_';
        else if (!strchr("[].:/", *name))
            *end++ = *name;
        name += space > 0 ? space : 1;
    }
    return clean;
}

/* The name that the next object of this name gets. NULL if `name` is, or when out of memory. */
static const char *take_name(Loader *loader, const char *name)
{
    const char *clean = name ? sanitize(loader->pool, name) : NULL;
    const size_t known = loader->used.count;
    const size_t index =
        clean ? ks_names_add(loader->pool, &loader->used, ks_span(clean)) : NOT_FOUND;
    loader->repeats =
        ks_reserve(loader->pool, loader->repeats, &loader->capacity, known + 1, sizeof(size_t));
    if (index == NOT_FOUND || !loader->repeats)
        return NULL;
    if (index < known)
        return ks_print(loader->pool, "%s_%zu", clean, ++loader->repeats[index]);
    loader->repeats[index] = 0;
    return clean;
}

/* The same for an object that may have no name, which gets "". */
static const char *take_own_name(Loader *loader, const cJSON *object)
{
    const char *own = ks_json_text(object, "name", "");
    return *own ? take_name(loader, own) : "";
}

/* The same for one that is then called by its index, as in mesh_3. */
static const char *take_any_name(Loader *loader, const cJSON *object, const char *stem,
                                 size_t index)
{
    const char *own = ks_json_text(object, "name", "");
    return take_name(loader, *own ? own : ks_print(loader->pool, "%s_%zu", stem, index));
}

/* Each primitive is an object. Where there are several, they are in a group with no name. */
static const char *name_mesh(Loader *loader, const cJSON *mesh, size_t index, Shared *shared)
{
    size_t count = 0;
    for (const cJSON *part = ks_gltf_first_of(mesh, "primitives"); part; part = part->next)
        count++;
    shared->parts = ks_alloc(loader->pool, count, sizeof(char *));
    if (!shared->parts)
        return NULL;
    for (size_t i = 0; i < count; i++) {
        shared->parts[i] = take_any_name(loader, mesh, "mesh", index);
        if (!shared->parts[i])
            return NULL;
    }
    return count == 1 ? shared->parts[0] : "";
}

/* `index` may be NOT_FOUND. */
static bool load_shared(Loader *loader, size_t kind, size_t index)
{
    if (index == NOT_FOUND || loader->kinds[kind].shared[index].name)
        return true;
    Shared *shared = &loader->kinds[kind].shared[index];
    const cJSON *object = loader->kinds[kind].array.items[index];
    if (kind == MESH)
        shared->name = name_mesh(loader, object, index, shared);
    else if (kind == CAMERA)
        shared->name = take_own_name(loader, object);
    else
        shared->name = take_any_name(loader, object, "light", index);
    return shared->name != NULL;
}

/* A node without its children. */
static bool load_node(Loader *loader, size_t index)
{
    if (index == NOT_FOUND || loader->objects[index].name)
        return true;
    Object *object = &loader->objects[index];
    loader->loaded[loader->loaded_count++] = index;
    object->name = take_own_name(loader, loader->nodes->items[index]);
    return object->name && load_shared(loader, CAMERA, object->has[CAMERA]) &&
           load_shared(loader, LIGHT, object->has[LIGHT]);
}

/* A node, which may not be there, then its children, and then its skin's joints. */
static bool load_tree(Loader *loader, size_t index, size_t depth)
{
    const size_t count = loader->nodes->count;
    if (index >= count || loader->objects[index].is_walked || depth > MOST_DEPTH)
        return true;
    const cJSON *node = loader->nodes->items[index];
    loader->objects[index].is_walked = true;
    loader->walked[loader->walked_count++] = index;
    if (!load_node(loader, index))
        return false;
    for (const cJSON *child = ks_gltf_first_of(node, "children"); child; child = child->next)
        if (!load_tree(loader, ks_gltf_index_of(child, count), depth + 1))
            return false;
    const cJSON *skin = ks_gltf_follow(node, "skin", &loader->skins);
    for (const cJSON *joint = ks_gltf_first_of(skin, "joints"); joint; joint = joint->next)
        if (!load_node(loader, ks_gltf_index_of(joint, count)))
            return false;
    return true;
}

static bool load_all(Loader *loader, const Gltf *gltf)
{
    const cJSON *root = gltf->json->root;
    bool ok = true;
    for (const cJSON *scene = ks_gltf_first_of(root, "scenes"); scene; scene = scene->next) {
        ok = ok && take_own_name(loader, scene);
        for (const cJSON *node = ks_gltf_first_of(scene, "nodes"); node; node = node->next)
            ok = ok && load_tree(loader, ks_gltf_index_of(node, loader->nodes->count), 0);
    }
    for (size_t clip = 0; clip < gltf->animation_count; clip++)
        for (size_t i = 0; i < gltf->animations[clip].channels.count; i++) {
            const GltfRecord target = ks_gltf_target(&gltf->animations[clip].channels.items[i]);
            ok = ok && load_tree(loader, ks_gltf_peek(&target, GLTF_NODE), 0);
        }
    for (size_t i = 0; i < loader->kinds[CAMERA].array.count; i++)
        ok = ok && load_shared(loader, CAMERA, i);
    for (size_t i = 0; i < loader->loaded_count; i++)
        ok = ok && load_shared(loader, MESH, loader->objects[loader->loaded[i]].has[MESH]);
    return ok;
}

/* Lists what the nodes have, and which of them are joints. */
static bool list_objects(Loader *loader, const Json *json)
{
    static const char extension[] = "KHR_lights_punctual";
    const cJSON *root = json->root;
    const cJSON *lights = ks_json_get(ks_json_get(root, "extensions"), extension);
    Kind *kinds = loader->kinds;
    if (!ks_gltf_list_array(json, root, "skins", &loader->skins) ||
        !ks_gltf_list_array(json, root, "meshes", &kinds[MESH].array) ||
        !ks_gltf_list_array(json, root, "cameras", &kinds[CAMERA].array) ||
        !ks_gltf_list_array(json, lights, "lights", &kinds[LIGHT].array))
        return false;
    for (size_t kind = 0; kind < KINDS; kind++) {
        kinds[kind].shared = ks_alloc(loader->pool, kinds[kind].array.count, sizeof(Shared));
        if (!kinds[kind].shared)
            return false;
    }
    for (size_t i = 0; i < loader->nodes->count; i++) {
        const cJSON *node = loader->nodes->items[i];
        const cJSON *numbers[KINDS] = {
            ks_json_get(node, "mesh"), ks_json_get(node, "camera"),
            ks_json_get(ks_json_get(ks_json_get(node, "extensions"), extension), "light")};
        for (size_t kind = 0; kind < KINDS; kind++) {
            const size_t index = ks_gltf_index_of(numbers[kind], kinds[kind].array.count);
            loader->objects[i].has[kind] = index;
            if (index != NOT_FOUND)
                kinds[kind].shared[index].users++;
        }
    }
    for (const cJSON *skin = ks_gltf_first_of(root, "skins"); skin; skin = skin->next)
        for (const cJSON *joint = ks_gltf_first_of(skin, "joints"); joint; joint = joint->next) {
            const size_t index = ks_gltf_index_of(joint, loader->nodes->count);
            if (index != NOT_FOUND)
                loader->objects[index].is_joint = true;
        }
    return true;
}

/* What several nodes have is copied for each, and the copies are numbered. */
static const char *name_copy(Pool *pool, Shared *shared)
{
    if (shared->users < 2)
        return shared->name;
    return ks_print(pool, "%s_instance_%zu", shared->name, shared->copies++);
}

/* Lists a node's primitives that have morph targets. A lone one is called `lone`. */
static bool name_morphs(const Loader *loader, size_t mesh, const char *lone, Pool *pool,
                        SceneNode *node)
{
    const Kind *meshes = &loader->kinds[MESH];
    const cJSON *first = ks_gltf_first_of(meshes->array.items[mesh], "primitives");
    size_t capacity = 0;
    size_t i = 0;
    for (const cJSON *part = first; part; part = part->next, i++) {
        if (!ks_gltf_first_of(part, "targets"))
            continue;
        node->three_meshes = ks_reserve(pool, node->three_meshes, &capacity,
                                        node->three_mesh_count + 1, sizeof(char *));
        const char *name = first->next ? ks_copy_text(pool, meshes->shared[mesh].parts[i]) : lone;
        if (!node->three_meshes || !name)
            return false;
        node->three_meshes[node->three_mesh_count++] = name;
    }
    return true;
}

/* A node that has just one thing, and is no joint, is that thing. Otherwise it holds them. */
static bool name_node(const Loader *loader, size_t index, Pool *pool, SceneNode *node)
{
    const Object *object = &loader->objects[index];
    const char *copies[KINDS] = {NULL};
    const char *latest = "";
    size_t things = 0;
    for (size_t kind = 0; kind < KINDS; kind++) {
        if (object->has[kind] == NOT_FOUND)
            continue;
        latest = name_copy(loader->pool, &loader->kinds[kind].shared[object->has[kind]]);
        if (!latest)
            return false;
        copies[kind] = latest;
        things++;
    }
    const bool is_its_thing = things == 1 && !object->is_joint;
    node->three_name = ks_copy_text(pool, is_its_thing && !*node->own_name ? latest : object->name);
    if (!node->three_name || !copies[MESH])
        return node->three_name != NULL;
    const char *lone = is_its_thing ? node->three_name : ks_copy_text(pool, copies[MESH]);
    return name_morphs(loader, object->has[MESH], lone, pool, node);
}

/* A clip finds the first object of a name, so a later one, like one with no name, gets NULL. */
static bool keep_if_first(Pool *pool, Names *found, const char **name)
{
    const size_t known = found->count;
    const size_t index = ks_names_add(pool, found, ks_span(*name));
    if (index < known || !**name)
        *name = NULL;
    return index != NOT_FOUND;
}

static bool drop_hidden_names(const Loader *loader, Scene *scene)
{
    Names found = {0};
    for (size_t i = 0; i < loader->walked_count; i++) {
        SceneNode *node = &scene->nodes[loader->walked[i]];
        const char *own = node->three_name;
        if (!keep_if_first(loader->pool, &found, &node->three_name))
            return false;
        for (size_t k = 0; k < node->three_mesh_count; k++) {
            const bool is_the_node = node->three_meshes[k] == own;
            if (is_the_node)
                node->three_meshes[k] = node->three_name;
            else if (!keep_if_first(loader->pool, &found, &node->three_meshes[k]))
                return false;
        }
    }
    return true;
}

bool ks_gltf_three_names(const Gltf *gltf, const GltfArray *nodes, Model *model)
{
    Pool pool = {0};
    Loader loader = {&pool, nodes};
    loader.objects = ks_alloc(&pool, nodes->count, sizeof(Object));
    loader.loaded = ks_alloc(&pool, nodes->count, sizeof(size_t));
    loader.walked = ks_alloc(&pool, nodes->count, sizeof(size_t));
    bool ok = loader.objects && loader.loaded && loader.walked &&
              list_objects(&loader, gltf->json) && load_all(&loader, gltf);
    for (size_t i = 0; ok && i < loader.loaded_count; i++) {
        const size_t index = loader.loaded[i];
        ok = name_node(&loader, index, &model->pool, &model->scene.nodes[index]);
    }
    ok = ok && drop_hidden_names(&loader, &model->scene);
    ks_pool_free(&pool);
    return ok;
}
