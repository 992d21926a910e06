/* Output that goes to a terminal. Names come from the input, and must not be able to drive it. */
#ifndef CMD_TERMINAL_H
#define CMD_TERMINAL_H

#include <stdbool.h>
#include <stddef.h>

/* What earlier bytes mean for the next ones. */
typedef struct {
    bool has_csv_quotes; /* in the format. Line ends and tabs within them are the input's */
    bool is_in_quotes;
    unsigned char last;
} Terminal;

/* Replaces each control character by a question mark, but for the output's own line ends and tabs.
 */
void make_harmless(Terminal *terminal, unsigned char *bytes, size_t size);

#endif
