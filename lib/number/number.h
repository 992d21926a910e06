/* Numbers to and from text: what strtod and snprintf give in the C locale, only faster. */
#ifndef KS_NUMBER_NUMBER_H
#define KS_NUMBER_NUMBER_H

#include "base/text.h"

/* Reads [sign] digits [. digits] [e [sign] digits] from a text that is followed by at least one
 * more byte. Returns its end, or NULL if no number starts here. Too large a one is infinite. */
const char *ks_read_number(const char *text, double *value);
/* Whether the whole span is one finite number of that form. */
bool ks_span_number(Span span, double *value);

typedef enum { STYLE_DIGITS, STYLE_EXACT, STYLE_DECIMALS } NumberStyle;

/* %.Ng, the fewest digits that read back exactly, or %.Nf. */
typedef struct {
    NumberStyle style;
    int count;
} NumberFormat;

enum {
    MAX_DIGITS = 17,
    MAX_DECIMALS = 40,
    /* Room that writing may touch, which is more than it keeps. */
    SHORT_NUMBER_BYTES = 48,
    NUMBER_BYTES = 320 + MAX_DECIMALS
};

/* Writes a finite number, never as -0, and returns its end. */
char *ks_write_number(char *out, double value, NumberFormat format);

#endif
