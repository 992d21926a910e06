/* What the command says about itself. Each returns the status to exit with. */
#ifndef CMD_HELP_H
#define CMD_HELP_H

#include "flags.h"

int print_usage(void);
/* -h: the common jobs and flags, on one screen. */
int print_short_help(void);
/* `flags` ends in one with no name. */
int print_help(const Flag *flags);
int print_completions(const Flag *flags, const char *shell);
/* Flushes stdout, and reports a failure. */
int finish_printing(void);

#endif
