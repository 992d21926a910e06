/* A glTF whose animations are being replaced. gltf.c has the order of the steps.
 *
 * An extension that we do not know may name any accessor or bufferView by its index. So only those
 * that served nothing but keys are dropped or moved, and new ones take the places that they left.
 */
#ifndef KS_WRITE_GLTF_ASSET_H
#define KS_WRITE_GLTF_ASSET_H

#include "meshopt/meshopt.h"
#include "write/engine/bake.h"
#include "write/engine/byte_set.h"
#include "write/gltf/text.h"

/* glTF's componentType. */
enum { TYPE_BYTE = 5120, TYPE_SHORT = 5122, TYPE_UNSIGNED_INT = 5125, TYPE_FLOAT = 5126 };

/* What is to become of an accessor or a view. Of two claims on one, the later here wins. */
typedef enum {
    USE_NONE,    /* it served only keys that are gone */
    USE_MOVABLE, /* only what is being rewritten names it */
    USE_FIXED,   /* it keeps its index */
    USE_PINNED   /* an image or an extension may name it, so all its bytes stay too */
} Use;

/* The accessors, or the views. Those from `old_count` on are new, and movable. */
typedef struct {
    Entries list;
    size_t old_count;
    Use *uses;      /* of the old ones */
    size_t *places; /* the index that each has in the end, once they are settled */
} Slots;

/* New keys of one kind, which share a view. */
typedef struct {
    MeshoptFilter filter;
    size_t stride; /* of an element; 0 for those that are not to be packed */
    size_t view;
    Bytes bytes;
} Lane;

typedef struct {
    Editor editor;
    Output *out;
    const Model *model;
    Entries root, buffers;
    Slots accessors, views;
    Lane *lanes;
    size_t lane_count, lane_capacity;
    ByteSet new_accessors;
    Bytes bytes; /* of the one buffer that has any */
} Asset;

static inline Span ks_slot_text(const Slots *slots, size_t index)
{
    return index < slots->list.count ? slots->list.items[index].value : (Span){0};
}

/* A name as a JSON string. */
static inline Span ks_quoted(Asset *asset, const char *name)
{
    const char *text = ks_quote(asset->editor.pool, asset->out->format, name);
    asset->editor.has_failed |= !text;
    return text ? ks_span(text) : (Span){0};
}

/* gather.c */

/* Gives each channel of another file's clip a node of the bake's scene, by its name, or leaves it
 * out. In a new scene, that goes for every clip. */
bool ks_gather_clips(Asset *asset, Bake *bake);

/* nodes.c */

/* Sets the bake's scene to a new one, which has a node for each thing that the clips move. */
bool ks_plan_new_scene(Bake *bake);
/* Writes that scene into an empty asset. */
void ks_write_new_scene(Asset *asset, const Bake *bake);
/* Takes apart the matrix of each node that gets its first channel, as glTF asks. */
void ks_free_moved_nodes(Asset *asset, const Bake *bake);

/* animations.c */

typedef struct Animations Animations;

/* Whether the model has animations that no clip of the bake replaces. */
bool ks_keeps_other_clips(Asset *asset, const Bake *bake);
/* Puts the clips in place of the animations that they came from, and claims their accessors. NULL
 * on failure. */
Animations *ks_replace_animations(Asset *asset, const Bake *bake);
/* Their text, once the accessors are settled. */
Span ks_animations_text(Asset *asset, const Animations *animations);

/* accessors.c: new keys. These three return an accessor's index. Like ones are shared. */

size_t ks_add_times(Asset *asset, const EngineKeys *keys);
/* `old` is the text of the accessor that it replaces, if any. */
size_t ks_add_values(Asset *asset, const EngineChannel *channel, Span old);
/* A copy of an old one, to be packed; NOT_FOUND unless its elements lie plainly side by side. */
size_t ks_add_copy(Asset *asset, size_t accessor);
/* The bytes of one of an accessor's elements, or more. */
size_t ks_element_size(Span accessor);

/* slots.c: the indices of accessors and views. */

void ks_open_slots(Asset *asset, const char *name, Slots *slots);
size_t ks_add_slot(Asset *asset, Slots *slots, Span text);
/* Claims an old one, unless it has a stronger claim. Any other index is passed over. */
void ks_claim(const Slots *slots, size_t index, Use use);
/* Claims all that the meshes, skins, images and extensions name. */
void ks_claim_named(Asset *asset);
/* Gives each its place. */
void ks_settle_slots(Asset *asset, Slots *slots);
/* The settled array. `stub` fills a place that must stay, since a later one is fixed. */
Span ks_slots_text(Asset *asset, const Slots *slots, const char *stub);

/* old_bytes.c */

/* Copies the model's buffers into the asset's bytes, less what only the dropped accessors had, and
 * points the views there. */
void ks_keep_old_bytes(Asset *asset);

/* new_bytes.c */

/* Adds zeros up to a multiple of `alignment`, plus `offset`. */
void ks_align(Asset *asset, Bytes *bytes, size_t alignment, size_t offset);
/* Adds the lanes to the asset's bytes, packed where that is asked for. */
void ks_add_lanes(Asset *asset);
/* Adds the images that were files, so that the model is whole wherever it is put. Returns the view
 * of the first; those of the others follow. */
size_t ks_embed_images(Asset *asset);
/* Points the images at those views, once they are settled. */
void ks_point_images(Asset *asset, size_t first_view);

/* container.c */

bool ks_put_asset(Asset *asset, bool is_binary);

#endif
