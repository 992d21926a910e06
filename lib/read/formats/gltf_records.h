/* A glTF's accessors, bufferViews, channels and samplers, of which a model may have thousands.
 *
 * A record is a node of cJSON's tree, or else is plain. A plain one has only the usual members, in
 * their usual spelling, and was taken straight from the text. The functions below read both alike.
 */
#ifndef KS_READ_FORMATS_GLTF_RECORDS_H
#define KS_READ_FORMATS_GLTF_RECORDS_H

#include "read/json/json.h"

typedef enum {
    /* Of an accessor. */
    GLTF_BUFFER_VIEW,
    GLTF_BYTE_OFFSET, /* a view has this too */
    GLTF_COMPONENT_TYPE,
    GLTF_COUNT,
    GLTF_TYPE,
    GLTF_NORMALIZED,
    GLTF_MIN,
    GLTF_MAX,
    GLTF_NAME, /* and this */
    /* Of a view. */
    GLTF_BUFFER,
    GLTF_BYTE_LENGTH,
    GLTF_BYTE_STRIDE,
    GLTF_GPU_TARGET,
    /* Of a sampler. */
    GLTF_INPUT,
    GLTF_OUTPUT,
    GLTF_INTERPOLATION,
    /* Of a channel, and of its target. */
    GLTF_SAMPLER,
    GLTF_TARGET,
    GLTF_NODE,
    GLTF_PATH
} GltfMember;

/* What a member's value is in a plain record. */
typedef enum {
    VALUE_WHOLE,
    VALUE_WORD,
    VALUE_SWITCH,
    VALUE_TEXT,
    VALUE_LIST,
    VALUE_TARGET
} GltfValue;

/* A plain record keeps a number in a slot for each member that is read. The last takes the rest. */
enum { UNREAD_SLOT = 8, GLTF_SLOTS };

typedef struct {
    const char *name;
    size_t slot;
    GltfValue value;
    const char *const *words; /* that it may be, ending in NULL */
    const char *indexed;      /* what it is an index into */
} GltfMemberKind;

extern const GltfMemberKind ks_gltf_members[];

typedef struct {
    const cJSON *node; /* NULL if it is plain */
    uint32_t line;
    /* 0 for an absent member. Otherwise 1 more than its number, its word's index, its switch as 0
     * or 1, a target's line, or a list's offset in the text. */
    uint32_t slots[GLTF_SLOTS];
} GltfRecord;

typedef struct {
    GltfRecord *items;
    size_t count;
} GltfRecords;

typedef struct {
    const char *name;
    GltfRecords channels, samplers;
} GltfAnimation;

size_t ks_gltf_line(const Json *json, const GltfRecord *record);
bool ks_gltf_has(const GltfRecord *record, GltfMember member);
bool ks_gltf_is_true(const GltfRecord *record, GltfMember member);
/* As ks_json_text and ks_json_index. */
const char *ks_gltf_word(const GltfRecord *record, GltfMember member, const char *otherwise);
bool ks_gltf_number(const Json *json, const GltfRecord *record, GltfMember member, size_t *number);
/* A number that must be there, and be below `count`. */
bool ks_gltf_index(const Json *json, const GltfRecord *record, GltfMember member, size_t count,
                   size_t *index);
/* The same number with no error: NOT_FOUND if it is absent, or is no whole number. */
size_t ks_gltf_peek(const GltfRecord *record, GltfMember member);
/* An accessor's GLTF_MIN or GLTF_MAX. False unless that is three finite numbers. */
bool ks_gltf_corner(const Json *json, const GltfRecord *accessor, GltfMember member,
                    double corner[3]);
/* A channel's target. It has no members if the channel has none. */
GltfRecord ks_gltf_target(const GltfRecord *channel);

#endif
