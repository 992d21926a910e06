/* What the command says about itself. Each returns the status to exit with. */
#ifndef CMD_HELP_H
#define CMD_HELP_H

int print_usage(void);
int print_help(void);
int print_completions(const char *shell);
/* Flushes stdout, and reports a failure. */
int finish_printing(void);

#endif
