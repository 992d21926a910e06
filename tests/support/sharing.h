/* Threads that share one curve. It needs no Criterion, so that it also runs under ThreadSanitizer.
 */
#ifndef TESTS_SHARING_H
#define TESTS_SHARING_H

#include <stdbool.h>

/* Whether each of two threads, sampling one line at once, gets the points of that line. */
bool threads_share_a_curve(void);

#endif
