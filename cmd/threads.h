/* Threads that help the one that starts them. */
#ifndef CMD_THREADS_H
#define CMD_THREADS_H

#include <pthread.h>
#include <stddef.h>

/* Runs `help` on all but one of the workers, and returns how many threads that started. */
size_t start_helpers(pthread_t *threads, size_t workers, void *(*help)(void *), void *queue);

#endif
