/* A thread that does one errand after another for its owner. A new thread for each short errand
 * would often be put on its owner's core, and gain nothing. */
#ifndef KS_BASE_WORKER_THREAD_H
#define KS_BASE_WORKER_THREAD_H

#include <pthread.h>
#include <stdbool.h>

typedef void Errand(void *context);

/* Ready when zeroed. */
typedef struct {
    bool is_hired;
    pthread_t thread;
    pthread_barrier_t meeting; /* they meet before and after each errand */
    Errand *errand;            /* NULL ends the thread */
    void *context;
} WorkerThread;

/* Starts an errand. If the system refuses a thread, the caller does it at once. */
void ks_worker_send(WorkerThread *worker, Errand *errand, void *context);
/* Waits until that errand is done. */
void ks_worker_await(WorkerThread *worker);
/* Ends the thread, which has no errand. */
void ks_worker_dismiss(WorkerThread *worker);

#endif
