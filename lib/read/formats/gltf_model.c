/* Keeps all of a glTF, so that it can be written again with other animations. */
#include "read/formats/gltf.h"

/* Copies bytes out of the reader's memory. No bytes at all stay so. */
static bool keep_bytes(Model *model, Span bytes, Span *kept)
{
    *kept = (Span){bytes.at ? ks_copy_span(&model->pool, bytes) : NULL, bytes.size};
    return kept->at || !bytes.at;
}

/* Which buffers may have no bytes: those that an extension marks, and those of packed views. */
static bool *find_stand_ins(const Gltf *gltf)
{
    bool *stands_in = ks_alloc(&gltf->json->reader->scratch, gltf->buffers.count, sizeof(bool));
    if (!stands_in)
        return NULL;
    for (size_t i = 0; i < gltf->buffers.count; i++)
        stands_in[i] = ks_json_get(gltf->buffers.items[i], "extensions") != NULL;
    for (size_t i = 0; i < gltf->views.count; i++) {
        size_t buffer;
        if (!ks_gltf_packing(&gltf->views.items[i]))
            continue;
        if (!ks_gltf_index(gltf->json, &gltf->views.items[i], GLTF_BUFFER, gltf->buffers.count,
                           &buffer))
            return NULL;
        stands_in[buffer] = true;
    }
    return stands_in;
}

static bool keep_buffer(Gltf *gltf, size_t index, bool stands_in, Model *model)
{
    Span *kept = &model->buffers[index];
    if (stands_in && !ks_gltf_has_bytes(gltf, index))
        return ks_json_index(gltf->json, gltf->buffers.items[index], "byteLength", &kept->size);
    Span bytes;
    return ks_gltf_buffer(gltf, index, &bytes) && keep_bytes(model, bytes, kept);
}

static bool keep_buffers(Gltf *gltf, Model *model)
{
    const bool *stands_in = find_stand_ins(gltf);
    model->buffer_count = gltf->buffers.count;
    model->buffers = ks_alloc(&model->pool, model->buffer_count, sizeof(Span));
    if (!stands_in || !model->buffers)
        return false;
    for (size_t i = 0; i < model->buffer_count; i++)
        if (!keep_buffer(gltf, i, stands_in[i], model))
            return false;
    return true;
}

static bool keep_images(Json *json, const cJSON *root, Model *model)
{
    GltfArray images;
    if (!ks_gltf_array(json, root, "images", &images))
        return false;
    model->image_count = images.count;
    model->images = ks_alloc(&model->pool, images.count, sizeof(Span));
    for (size_t i = 0; model->images && i < images.count; i++) {
        Span bytes;
        if (!ks_gltf_image(json->reader, images.items[i], &bytes) ||
            !keep_bytes(model, bytes, &model->images[i]))
            return false;
    }
    return model->images != NULL;
}

/* Extensions name files in members such as "uri" and "schemaUri". */
static bool names_file(const cJSON *member)
{
    if (!member->string || !cJSON_IsString(member) || !ks_is_relative_uri(member->valuestring))
        return false;
    return ks_ends_with(member->string, "uri") || ks_ends_with(member->string, "url");
}

static bool keep_links(Model *model, const cJSON *node, bool is_in_extension)
{
    for (const cJSON *child = node->child; child; child = child->next) {
        if (is_in_extension && names_file(child)) {
            char *path = ks_copy_text(&model->pool, child->valuestring);
            if (!path || ks_names_add(&model->pool, &model->links,
                                      (Span){path, ks_percent_decode(path)}) == NOT_FOUND)
                return false;
        }
        if (child->child &&
            !keep_links(model, child, is_in_extension || ks_is_word(child->string, "extensions")))
            return false;
    }
    return true;
}

bool ks_gltf_keep_model(Gltf *gltf, const cJSON *root)
{
    Json *json = gltf->json;
    Model *model = json->reader->document->model;
    if (!keep_buffers(gltf, model) || !keep_images(json, root, model))
        return false;
    if (ks_json_get(root, "extensionsUsed") && !keep_links(model, root, false))
        return false;
    return keep_bytes(model, (Span){json->text, json->size}, &model->text) &&
           keep_bytes(model, json->reader->further_chunks, &model->chunks);
}
