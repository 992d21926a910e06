/* Small glTF models, made from numbers that a test spells out. */
#ifndef TESTS_GLTF_INPUT_H
#define TESTS_GLTF_INPUT_H

#include "support.h"

typedef struct {
    int node;
    const char *path;
    const char *times, *values; /* numbers, with blanks between them */
    const char *interpolation;  /* NULL leaves it out */
} ModelChannel;

/* A model of one animation. `members` has its nodes and the like, with ' for ". Channel i has the
 * accessors 2 i and 2 i + 1. */
const char *gltf_model(const char *members, const ModelChannel *channels, size_t count);

#define GLTF_MODEL(members, ...)                                                                   \
    gltf_model(members, (const ModelChannel[]){__VA_ARGS__},                                       \
               COUNT(((const ModelChannel[]){__VA_ARGS__})))

#endif
