/* glTF 2.0: what its animations, accessors and buffers share. */
#ifndef KS_READ_FORMATS_GLTF_H
#define KS_READ_FORMATS_GLTF_H

#include "read/formats/formats.h"
#include "read/formats/gltf_records.h"

/* An array of the document, for random access. */
typedef struct {
    const char *name;
    const cJSON **items;
    size_t count;
} GltfArray;

/* A buffer's bytes. Each `at` is NULL until they are needed. */
typedef struct {
    Span all;
    Span checked; /* cut to its byteLength */
} LoadedBuffer;

/* What is known of a packed bufferView. Many accessors may share one. */
typedef struct {
    const char *bytes; /* NULL until it is unpacked */
    bool is_damaged;
} Unpacked;

typedef struct {
    Json *json;
    GltfRecords accessors, views;
    GltfAnimation *animations;
    size_t animation_count;
    GltfArray buffers;
    LoadedBuffer *loaded;  /* one for each buffer */
    Unpacked *unpacked;    /* one for each view; NULL until one is needed */
    size_t unpacked_bytes; /* so far */
} Gltf;

/* Parses the rest of a model's text, and lists its accessors, views and animations. Those that are
 * plain may be left out of the tree. */
bool ks_gltf_load(Gltf *gltf, cJSON *root);
/* Any other array. */
bool ks_gltf_array(Json *json, const cJSON *object, const char *name, GltfArray *array);

/* The bytes of a buffer, cut to its byteLength. */
bool ks_gltf_buffer(Gltf *gltf, size_t index, Span *bytes);

/* Whether a URI is a path from the model's folder: it has no scheme, and is not from the root. */
bool ks_is_relative_uri(const char *uri);
/* Undoes %20 and its like in place, and returns the new size. */
size_t ks_percent_decode(char *text);

/* The bytes of an image that is a file in the model's folder; `at` is NULL for any other. */
bool ks_gltf_image(Reader *reader, const cJSON *image, Span *bytes);
/* Whether the file gives a buffer any bytes. One that only stands in for packed ones has none. */
bool ks_gltf_has_bytes(const Gltf *gltf, size_t index);

/* A bufferView's meshopt extension; NULL if it has none. */
const cJSON *ks_gltf_packing(const GltfRecord *view);
/* The plain bytes of a view that has one, and whose byteLength is `length`. */
bool ks_gltf_unpack(Gltf *gltf, size_t view, size_t length, Span *bytes);

/* Gives the document its model: the nodes, with their names, parents and transforms. */
bool ks_gltf_scene(const Gltf *gltf, const GltfArray *nodes);
/* Gives that model all that writing it again needs. */
bool ks_gltf_keep_model(Gltf *gltf, const cJSON *root);

typedef struct {
    double *numbers; /* in the reader's scratch pool */
    size_t count, width;
    int storage;   /* its componentType */
    bool is_whole; /* of integers that are not normalized */
} Accessor;

/* Decodes the accessor that a member names. No buffer bounds the count of one that has no
 * bufferView, so `most_unstored` does. */
bool ks_gltf_accessor(Gltf *gltf, const GltfRecord *sampler, GltfMember member,
                      size_t most_unstored, Accessor *accessor);
/* How many numbers that would give, at no cost. It is 0 for some that would be refused. */
size_t ks_gltf_accessor_size(const Gltf *gltf, const GltfRecord *sampler, GltfMember member);

static inline uint32_t ks_little_endian(const char *bytes, size_t size)
{
    uint32_t number = 0;
    while (size--)
        number = number << 8 | (unsigned char)bytes[size];
    return number;
}

#endif
