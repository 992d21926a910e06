#include "base/parallel.h"

#include <pthread.h>
#include <stdatomic.h>

#include "base/limits.h"

typedef struct {
    Task *task;
    void *context;
    size_t count;
    atomic_size_t next_index, next_worker;
} Queue;

static void *work(void *argument)
{
    Queue *queue = argument;
    const size_t worker = atomic_fetch_add(&queue->next_worker, 1);
    for (size_t index; (index = atomic_fetch_add(&queue->next_index, 1)) < queue->count;)
        queue->task(queue->context, index, worker);
    return NULL;
}

void ks_parallel(size_t jobs, size_t count, Task *task, void *context)
{
    Queue queue = {task, context, count, 0, 0};
    pthread_t threads[MAX_JOBS];
    size_t started = 0;
    while (started + 1 < jobs && started + 1 < count && started < MAX_JOBS &&
           pthread_create(&threads[started], NULL, work, &queue) == 0)
        started++;
    work(&queue);
    for (size_t i = 0; i < started; i++)
        pthread_join(threads[i], NULL);
}
