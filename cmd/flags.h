/* The flags: the library's options, and the command's own. */
#ifndef CMD_FLAGS_H
#define CMD_FLAGS_H

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    const char *name;
    char letter;       /* 0 if it has no short form */
    const char *value; /* what --help calls it; NULL for a switch */
    const char *help;
    const char *group; /* its heading in --help */
    bool takes_path;
    bool is_own; /* the library does not know it */
} Flag;

size_t flag_count(void);
/* Fills in flag_count() flags, in the order of --help. */
void list_flags(Flag *flags);
/* The words that a flag takes; NULL after the last. */
const char *flag_choice(const Flag *flag, size_t index);

#endif
