/* An accented letter may be one character, or a letter and a combining mark, as macOS writes it. */
#ifndef KS_BASE_ACCENTS_H
#define KS_BASE_ACCENTS_H

#include <stdint.h>

#include "base/text.h"

/* The name with each Latin letter's marks after it, in one order, so that all of its spellings
 * compare equal.  `at` is NULL when out of memory. */
Span ks_split_accents(Pool *pool, Span name);
/* Whether two names differ at most in how their accents are composed. */
bool ks_same_letters(Span a, Span b);

#endif
