/* Plays the files that are written for engines, by their formats' own rules and with none of the
 * library's code. Whatever a player would refuse fails the test. */
#ifndef TESTS_PLAYER_H
#define TESTS_PLAYER_H

#include <cjson/cJSON.h>

#include "support.h"

const cJSON *parse_json(const char *text, size_t size);
/* NULL if there is none. */
const cJSON *json_member(const cJSON *object, const char *name);
/* These must be there. */
double json_number(const cJSON *object, const char *name);
const char *json_string(const cJSON *object, const char *name);
const cJSON *json_named(const cJSON *array, const char *name);

typedef struct {
    const cJSON *root;
    Text buffer;
} GltfFile;

/* Opens a .gltf or a .glb, and checks all its samplers. */
GltfFile open_gltf(Text file);
/* Element `index` of one of the root's arrays. */
const cJSON *gltf_item(GltfFile file, const char *array, double index);
/* A row for each element of an accessor of floats, or of normalized shorts. */
Numbers gltf_floats(GltfFile file, double accessor);
/* The first animation's sampler for a node's path; NULL if it has none. */
const cJSON *gltf_sampler(GltfFile file, const char *node, const char *path);

/* Each gives one row: the value at time t. */
Numbers play_gltf(GltfFile file, const char *node, const char *path, double t);
Numbers play_three(const cJSON *clip, const char *track, double t);

void expect_played(Numbers row, double tolerance, const double *values, size_t count);

#define EXPECT_PLAYED(row, tolerance, ...) expect_played(row, tolerance, DOUBLES(__VA_ARGS__))

#endif
