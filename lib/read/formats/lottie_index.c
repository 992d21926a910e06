/* What a Lottie animation's layers refer to. A small file may use each asset many times, so its
 * expansion is counted first, with each asset measured once. */
#include "base/limits.h"
#include "read/formats/lottie.h"

enum { MOST_DEPTH = 32, MOST_LAYERS = 1 << 18, MOST_COLUMNS = 1 << 18, MOST_VALUES = 1 << 24 };

bool ks_lottie_is_keyed(const cJSON *property)
{
    const cJSON *keys = ks_json_get(property, "k");
    return cJSON_IsArray(keys) && cJSON_IsNumber(ks_json_get(keys->child, "t"));
}

static const cJSON *first_value(const cJSON *property)
{
    return ks_json_get(ks_json_get(property, "k")->child, "s");
}

bool ks_lottie_keys_objects(const cJSON *property)
{
    const cJSON *value = first_value(property);
    return cJSON_IsObject(value) || (cJSON_IsArray(value) && cJSON_IsObject(value->child));
}

bool ks_lottie_has_expression(const cJSON *property)
{
    return ks_json_get(property, "k") && cJSON_IsString(ks_json_get(property, "x"));
}

static Shared *find_shared(const SharedSet *set, const char *id)
{
    const size_t place = id ? ks_names_find(&set->ids, ks_span(id)) : NOT_FOUND;
    return place != NOT_FOUND && set->items[place].node ? &set->items[place] : NULL;
}

Shared *ks_lottie_asset(const LottieIndex *index, const cJSON *layer)
{
    return find_shared(&index->assets, ks_json_text(layer, "refId", NULL));
}

const cJSON *ks_lottie_slot(const LottieIndex *index, const cJSON *property)
{
    const Shared *slot = find_shared(&index->slots, ks_json_text(property, "sid", NULL));
    return slot ? slot->node : property;
}

/* Of two with one id, the first is kept. */
static bool add_shared(Pool *pool, SharedSet *set, const char *id, const cJSON *node)
{
    const size_t known = set->ids.count;
    const size_t place = ks_names_add(pool, &set->ids, ks_span(id));
    if (place == known)
        set->items[place].node = node;
    return place != NOT_FOUND;
}

static bool list_assets(Pool *pool, const cJSON *assets, SharedSet *set)
{
    if (!cJSON_IsArray(assets))
        return true;
    set->items = ks_alloc(pool, (size_t)cJSON_GetArraySize(assets), sizeof(Shared));
    for (const cJSON *asset = assets->child; set->items && asset; asset = asset->next) {
        const cJSON *layers = ks_json_get(asset, "layers");
        if (!add_shared(pool, set, ks_json_text(asset, "id", ""),
                        cJSON_IsArray(layers) ? layers : NULL))
            return false;
    }
    return set->items != NULL;
}

static bool list_slots(Pool *pool, const cJSON *slots, SharedSet *set)
{
    if (!cJSON_IsObject(slots))
        return true;
    set->items = ks_alloc(pool, (size_t)cJSON_GetArraySize(slots), sizeof(Shared));
    for (const cJSON *slot = slots->child; set->items && slot; slot = slot->next)
        if (!add_shared(pool, set, slot->string, ks_json_get(slot, "p")))
            return false;
    return set->items != NULL;
}

static void include(Expansion *whole, const Expansion *part)
{
    whole->layers += part->layers;
    whole->tracks += part->tracks;
    whole->columns += part->columns;
    whole->values += part->values;
    whole->moves |= part->moves;
}

/* Each key has a time and some numbers. */
static Expansion measure_keys(const cJSON *property)
{
    if (ks_lottie_keys_objects(property))
        return (Expansion){.moves = true};
    const double keys = cJSON_GetArraySize(ks_json_get(property, "k"));
    const double numbers = cJSON_GetArraySize(first_value(property));
    return (Expansion){
        .tracks = 1, .columns = numbers, .values = keys * (1 + numbers), .moves = true};
}

/* Adds all that is at or below a node. An object or a list of them counts as a value, since reading
 * it takes time too. */
static void measure_node(const LottieIndex *index, const cJSON *node, Expansion *whole)
{
    Shared *slot = find_shared(&index->slots, ks_json_text(node, "sid", NULL));
    whole->values++;
    whole->moves |= ks_lottie_has_expression(node);
    if (slot && ks_lottie_is_keyed(slot->node)) {
        if (!slot->is_measured)
            slot->expansion = measure_keys(slot->node);
        slot->is_measured = true;
        include(whole, &slot->expansion);
        return;
    }
    if (!slot && ks_lottie_is_keyed(node)) {
        const Expansion own = measure_keys(node);
        include(whole, &own);
        return;
    }
    for (const cJSON *child = node->child; child; child = child->next)
        if (cJSON_IsObject(child) || cJSON_IsObject(child->child))
            measure_node(index, child, whole);
}

static bool refuse_depth(const LottieIndex *index, const cJSON *layer)
{
    const Reader *reader = index->json->reader;
    return FAIL(reader->report, ks_node_line(reader, layer),
                "precompositions are nested deeper than the limit of %d; check that none holds "
                "itself",
                MOST_DEPTH);
}

/* `depth` is how many precompositions hold these layers. */
static bool measure_layers(const LottieIndex *index, const cJSON *layers, size_t depth,
                           Expansion *whole)
{
    for (const cJSON *layer = layers->child; layer; layer = layer->next) {
        Shared *asset = ks_lottie_asset(index, layer);
        whole->layers++;
        measure_node(index, layer, whole);
        if (ks_json_get(layer, "tm")) {
            whole->moves = true; /* what it holds is not read, and a note must say so */
            continue;
        }
        if (!asset)
            continue;
        if (depth == MOST_DEPTH)
            return refuse_depth(index, layer);
        if (!asset->is_measured &&
            !measure_layers(index, asset->node, depth + 1, &asset->expansion))
            return false;
        asset->is_measured = true;
        include(whole, &asset->expansion);
        if (asset->expansion.depth >= whole->depth)
            whole->depth = asset->expansion.depth + 1;
        if (depth + whole->depth > MOST_DEPTH)
            return refuse_depth(index, layer);
    }
    return true;
}

/* The limit that an expansion passes; NULL if it passes none. */
static const char *passed_limit(const Expansion *whole)
{
    if (whole->layers > MOST_LAYERS)
        return "262,144 layers";
    if (whole->tracks > MAX_COLUMNS)
        return "65,536 tracks";
    if (whole->columns > MOST_COLUMNS)
        return "262,144 columns";
    return whole->values > MOST_VALUES ? "2^24 values" : NULL;
}

bool ks_index_lottie(const Json *json, const cJSON *root, LottieIndex *index)
{
    Reader *reader = json->reader;
    const cJSON *layers = ks_json_get(root, "layers");
    Expansion whole = {0};
    *index = (LottieIndex){.json = json};
    if (!list_assets(&reader->scratch, ks_json_get(root, "assets"), &index->assets) ||
        !list_slots(&reader->scratch, ks_json_get(root, "slots"), &index->slots) ||
        !measure_layers(index, layers, 0, &whole))
        return false;
    const char *limit = passed_limit(&whole);
    if (limit)
        return FAIL(reader->report, ks_node_line(reader, layers),
                    "the layers expand past the limit of %s; split the animation", limit);
    return true;
}
