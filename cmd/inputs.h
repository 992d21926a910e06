/* The files that a run reads, by identity, so that no output replaces one. */
#ifndef CMD_INPUTS_H
#define CMD_INPUTS_H

#include <sys/types.h>

#include "options.h"

typedef struct {
    dev_t device;
    ino_t inode;
    const char *path;
} FileId;

typedef struct {
    FileId *ids;
    size_t count;
    char **names; /* of those that were added later, which it owns */
    size_t name_count;
} Inputs;

/* False unless it is a regular file. "-" is standard input. */
bool identify_file(const char *path, FileId *id);
int compare_file_ids(const void *left, const void *right);

/* These two are false when out of memory. */
bool inputs_identify(const Command *command, Inputs *inputs);
/* Adds the other files that a document needed. */
bool inputs_add(Inputs *inputs, const ks_document *document);
void inputs_free(Inputs *inputs);
/* Whether a file's text has a "uri", by which a model names other files. */
bool may_name_files(const char *path);
/* The file of a clip's own that writing to a path would replace; NULL if there is none. */
const char *clip_input_at(const ks_clip *clip, const char *path);
/* The input that writing to a path would replace; NULL if there is none. */
const char *inputs_find(const Inputs *inputs, const char *path);

#endif
