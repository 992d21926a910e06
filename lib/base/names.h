/* Names of columns and tracks: a set of them, and the rules that readers and writers share. */
#ifndef KS_BASE_NAMES_H
#define KS_BASE_NAMES_H

#include <stdint.h>

#include "base/text.h"

#define NOT_FOUND SIZE_MAX

/* Distinct names in the order of their arrival. Ready when zeroed. */
typedef struct {
    const char **items;
    size_t count, capacity;
    size_t *slots; /* open addressing: an index plus 1, or 0 */
    size_t slot_count;
} Names;

/* The name's index; NOT_FOUND if it is not there. */
size_t ks_names_find(const Names *names, Span name);
/* The name's index, adding a copy if it is new; NOT_FOUND when out of memory. */
size_t ks_names_add(Pool *pool, Names *names, Span name);
/* Adds all of another set. */
bool ks_names_add_all(Pool *pool, Names *names, const Names *others);
/* Adds `name`, or NAME#NUMBER if it is taken. Returns what was added. */
const char *ks_names_claim(Pool *pool, Names *names, const char *name, size_t number);

/* The name of an unnamed component: value, or x y z w, or c1 c2 ... */
const char *ks_default_name(Pool *pool, size_t component, size_t dimension);
/* WHOLE.PART. It is quicker than printing that, which counts in a model's thousands of names. */
const char *ks_dotted_name(Pool *pool, const char *whole, const char *part);
/* A component's column: cam.x, just fov for one component, or just x in an unnamed track. */
const char *ks_column_name(Pool *pool, const char *track, const char *component, size_t dimension);
/* What to call an unnamed track among others: its components, as in x+y. */
const char *ks_join_names(Pool *pool, const char *const *names, size_t count);

#endif
