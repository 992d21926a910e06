/* The command line, parsed. */
#ifndef CMD_OPTIONS_H
#define CMD_OPTIONS_H

#include <stdbool.h>

#include "flags.h"
#include "keyspline.h"

enum { EXIT_DATA = 1, EXIT_USAGE = 2 };

typedef struct {
    ks_options *options;
    ks_report *report;
    Flag *flags;        /* all that there are, and then one with no name */
    const char **files; /* the FILEs, and then the other files that options read */
    size_t file_count, input_count;
    const char *output, *folder; /* -o and -O */
    size_t jobs;
    bool only_checks;
    bool streams;
    bool draws;                           /* its clips lie over each other in one picture */
    const char *spline_list, *param_list; /* of -s and -p; NULL for one word or none */
    bool types; /* those lists make several types of curve: each spline with each parameter */
    bool takes_all_clips; /* a file's clips go into one output */
    bool surveys;         /* it takes every clip, and goes on past a bad one */
} Command;

enum { KEEP_GOING = -1 };

/* KEEP_GOING, or the status to exit with. Either way, the command is to be freed. */
int command_parse(Command *command, int argc, char **argv);
/* Lets the library use this many threads. False when out of memory. */
bool command_set_threads(const Command *command, size_t threads);
/* Sets -s and -p to the type of this index. False after the last one. */
bool command_set_type(const Command *command, size_t index, int *status);
void command_free(Command *command);

#endif
