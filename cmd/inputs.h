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
} Inputs;

/* False unless it is a regular file. "-" is standard input. */
bool identify_file(const char *path, FileId *id);
int compare_file_ids(const void *left, const void *right);

/* False when out of memory. The caller frees `ids`. */
bool inputs_identify(const Command *command, Inputs *inputs);
/* The input that writing to a path would replace; NULL if there is none. */
const char *inputs_find(const Inputs *inputs, const char *path);

#endif
