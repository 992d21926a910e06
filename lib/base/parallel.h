/* Numbered tasks over a few threads. */
#ifndef KS_BASE_PARALLEL_H
#define KS_BASE_PARALLEL_H

#include <stddef.h>

/* `worker` is below `jobs`, and no two tasks that run at once have the same. */
typedef void Task(void *context, size_t index, size_t worker);

/* Starts tasks 0 to count - 1 in order, and returns when all are done. The caller works too, so
 * this cannot fail: threads that the system refuses only make it slower. */
void ks_parallel(size_t jobs, size_t count, Task *task, void *context);

#endif
