/* Which accessors and views keep their indices, and the places of the others. */
#include <string.h>

#include "write/gltf/asset.h"

void ks_open_slots(Asset *asset, const char *name, Slots *slots)
{
    slots->list = ks_text_entries(&asset->editor, ks_entry(&asset->root, name));
    slots->uses = ks_editor_alloc(&asset->editor, slots->list.count, sizeof(Use));
    slots->old_count = slots->uses ? slots->list.count : 0;
}

size_t ks_add_slot(Asset *asset, Slots *slots, Span text)
{
    const size_t index = slots->list.count;
    ks_add_element(&asset->editor, &slots->list, text);
    return index;
}

void ks_claim(const Slots *slots, size_t index, Use use)
{
    if (index < slots->old_count && slots->uses[index] < use)
        slots->uses[index] = use;
}

/* Whether an extension is known to name accessors and views only as glTF itself does. */
static bool is_known(Span extension)
{
    static const char *const starts[] = {"KHR_materials_",
                                         "KHR_texture_",
                                         "KHR_lights_",
                                         "KHR_node_",
                                         "KHR_xmp",
                                         "KHR_animation_pointer",
                                         "KHR_draco_mesh_compression",
                                         "KHR_meshopt_compression",
                                         "EXT_meshopt_compression",
                                         "EXT_mesh_gpu_instancing",
                                         "EXT_texture_",
                                         "VRM"};
    for (size_t i = 0; i < sizeof starts / sizeof *starts; i++) {
        const size_t size = strlen(starts[i]);
        if (extension.size >= size && memcmp(extension.at, starts[i], size) == 0)
            return true;
    }
    return false;
}

/* What the whole numbers in a part of the JSON may be. */
typedef enum {
    MAY_BE_NOTHING, /* in the animations, accessors and views, whose own claims are made apart */
    MAY_BE_NAMED,   /* what their members' names say */
    MAY_BE_ACCESSORS,
    MAY_BE_ANYTHING
} Meaning;

static Meaning meaning_within(Meaning outer, Span parent, Span name)
{
    static const char *const holders[] = {"attributes",          "targets",  "indices",
                                          "inverseBindMatrices", "accessor", NULL};
    if (outer == MAY_BE_ANYTHING || (ks_span_is(parent, "extensions") && !is_known(name)))
        return MAY_BE_ANYTHING;
    if (outer == MAY_BE_NAMED && name.at && ks_find_word(name, holders) >= 0)
        return MAY_BE_ACCESSORS;
    return outer;
}

/* A quick look, which spares walking through thousands of accessors. x is the rarest letter. */
static bool has_extensions(Span text)
{
    static const char word[] = "xtensions\"";
    const char *end = text.at + text.size;
    for (const char *at = text.at; (at = memchr(at, *word, (size_t)(end - at))) != NULL; at++)
        if ((size_t)(end - at) >= strlen(word) && memcmp(at, word, strlen(word)) == 0)
            return true;
    return false;
}

static void claim_within(const Asset *asset, Entry entry, Meaning meaning)
{
    if (!entry.value.at)
        return;
    const bool is_extensions = ks_span_is(entry.name, "extensions");
    if (meaning == MAY_BE_NOTHING && !is_extensions && !has_extensions(entry.value))
        return;
    const size_t index = ks_text_whole(entry.value, NOT_FOUND);
    if (meaning >= MAY_BE_ACCESSORS)
        ks_claim(&asset->accessors, index, USE_FIXED);
    if (meaning == MAY_BE_ANYTHING ||
        (meaning != MAY_BE_NOTHING && ks_span_is(entry.name, "bufferView")))
        ks_claim(&asset->views, index, USE_PINNED);
    Entry inner;
    for (Span rest = ks_text_enter(entry.value); ks_text_next(&rest, &inner);)
        claim_within(asset, inner, meaning_within(meaning, entry.name, inner.name));
}

void ks_claim_named(Asset *asset)
{
    static const char *const apart[] = {"animations", "accessors", "bufferViews", NULL};
    for (size_t i = 0; i < asset->root.count; i++) {
        const Entry entry = asset->root.items[i];
        claim_within(asset, entry,
                     ks_find_word(entry.name, apart) >= 0 ? MAY_BE_NOTHING : MAY_BE_NAMED);
    }
}

static Use use_of(const Slots *slots, size_t index)
{
    return index < slots->old_count ? slots->uses[index] : USE_MOVABLE;
}

void ks_settle_slots(Asset *asset, Slots *slots)
{
    const size_t count = slots->list.count;
    if (!(slots->places = ks_editor_alloc(&asset->editor, count, sizeof(size_t))))
        return;
    size_t kept = 0;
    for (size_t i = 0; i < count; i++)
        kept += use_of(slots, i) != USE_NONE;
    /* The movable ones that lie beyond the array's new length fill the first holes. */
    size_t hole = 0;
    for (size_t i = 0; i < count; i++) {
        const Use use = use_of(slots, i);
        slots->places[i] = use == USE_NONE ? NOT_FOUND : i;
        if (use != USE_MOVABLE || i < kept)
            continue;
        while (use_of(slots, hole) != USE_NONE)
            hole++;
        slots->places[i] = hole++;
    }
}

Span ks_slots_text(Asset *asset, const Slots *slots, const char *stub)
{
    Entries array = {0};
    for (size_t i = 0; !asset->editor.has_failed && i < slots->list.count; i++) {
        const size_t place = slots->places[i];
        if (place == NOT_FOUND)
            continue;
        while (!asset->editor.has_failed && array.count <= place)
            ks_add_element(&asset->editor, &array, ks_span(stub));
        if (place < array.count)
            array.items[place].value = ks_slot_text(slots, i);
    }
    return ks_text_array(&asset->editor, &array);
}
