#include "threads.h"

size_t start_helpers(pthread_t *threads, size_t workers, void *(*help)(void *), void *queue)
{
    size_t started = 0;
    while (started + 1 < workers && pthread_create(&threads[started], NULL, help, queue) == 0)
        started++;
    return started;
}
