/* -f glb and -f gltf: a model with its animations replaced, or a new scene for them. */
#include "write/gltf/asset.h"
#include "write/writers.h"

/* Gives the accessors and the views their final indices, and writes all that names them. */
static void settle(Asset *asset, const Animations *animations, size_t first_image)
{
    Editor *editor = &asset->editor;
    Slots *accessors = &asset->accessors;
    const Slots *views = &asset->views;
    ks_settle_slots(asset, accessors);
    ks_settle_slots(asset, &asset->views);
    if (editor->has_failed)
        return;
    for (size_t i = 0; i < accessors->list.count; i++) {
        Span *text = &accessors->list.items[i].value;
        if (accessors->places[i] == NOT_FOUND)
            continue;
        const size_t view = ks_text_index(*text, "bufferView", NOT_FOUND);
        if (view < views->list.count && views->places[view] != view)
            *text = ks_text_with_index(editor, *text, "bufferView", views->places[view]);
    }
    ks_point_images(asset, first_image);
    ks_set_entry(editor, &asset->root, "animations", ks_animations_text(asset, animations));
    ks_set_entry(editor, &asset->root, "accessors",
                 ks_slots_text(asset, accessors,
                               "{\"componentType\":5126,\"count\":1,\"type\":\"SCALAR\"}"));
    ks_set_entry(editor, &asset->root, "bufferViews",
                 ks_slots_text(asset, views, "{\"buffer\":0,\"byteLength\":1}"));
}

static bool fill_asset(Asset *asset, const Bake *bake)
{
    asset->buffers = ks_text_entries(&asset->editor, ks_entry(&asset->root, "buffers"));
    ks_open_slots(asset, "accessors", &asset->accessors);
    ks_open_slots(asset, "bufferViews", &asset->views);
    const Animations *animations = ks_replace_animations(asset, bake);
    if (!animations)
        return false;
    ks_claim_named(asset);
    ks_keep_old_bytes(asset);
    ks_add_lanes(asset);
    const size_t first_image = ks_embed_images(asset);
    settle(asset, animations, first_image);
    return !asset->editor.has_failed;
}

static bool write_asset(Output *out, ks_clip *const *clips, size_t count, bool is_binary)
{
    static const Model no_model;
    Asset asset = {{out->pool}, out, &no_model};
    Bake bake;
    if (!ks_open_bake(out, clips, count, &bake))
        return false;
    /* Tracks in the world's space do not suit the model's own tree. */
    if (ks_is_kept(clips[0]->model) && !clips[0]->world) {
        asset.model = bake.model = clips[0]->model;
        asset.root = ks_text_entries(&asset.editor, asset.model->text);
        bake.has_other_clips = ks_keeps_other_clips(&asset, &bake);
    }
    if ((!bake.model && !ks_plan_new_scene(&bake)) || !ks_gather_clips(&asset, &bake) ||
        !ks_fill_bake(&bake))
        return false;
    if (bake.model)
        ks_free_moved_nodes(&asset, &bake);
    else
        ks_write_new_scene(&asset, &bake);
    return fill_asset(&asset, &bake) && ks_put_asset(&asset, is_binary);
}

bool ks_write_glb(Output *out, ks_clip *const *clips, size_t count)
{
    return write_asset(out, clips, count, true);
}

bool ks_write_gltf(Output *out, ks_clip *const *clips, size_t count)
{
    return write_asset(out, clips, count, false);
}
