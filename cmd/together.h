/* All the FILEs into one output. */
#ifndef CMD_TOGETHER_H
#define CMD_TOGETHER_H

#include "options.h"

/* `output` is NULL for stdout. Returns the status to exit with. */
int run_together(const Command *command, const char *output);

#endif
