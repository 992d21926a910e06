/* The words that people try first, and what to offer for one that is wrong. */
#ifndef KS_OPTIONS_OTHER_WORDS_H
#define KS_OPTIONS_OTHER_WORDS_H

#include "options/options.h"

/* The option's own word for one that other programs use, such as "cubic" for "natural". Any other
 * word is returned as it is. */
Span ks_own_word(const Option *option, Span word);

/* The nearest of some words to a wrong one. Set `wrong`, and leave the rest zero. */
typedef struct {
    Span wrong;
    const char *word; /* NULL while none is near enough to offer */
    size_t distance;
} Nearest;

void ks_consider_word(Nearest *nearest, const char *word);

#endif
