#include "base/worker_thread.h"

static void *run_errands(void *argument)
{
    WorkerThread *worker = argument;
    for (;;) {
        pthread_barrier_wait(&worker->meeting);
        if (!worker->errand)
            return NULL;
        worker->errand(worker->context);
        pthread_barrier_wait(&worker->meeting);
    }
}

static bool hire(WorkerThread *worker)
{
    if (pthread_barrier_init(&worker->meeting, NULL, 2) != 0)
        return false;
    if (pthread_create(&worker->thread, NULL, run_errands, worker) == 0)
        return true;
    pthread_barrier_destroy(&worker->meeting);
    return false;
}

void ks_worker_send(WorkerThread *worker, Errand *errand, void *context)
{
    worker->errand = errand;
    worker->context = context;
    worker->is_hired = worker->is_hired || hire(worker);
    if (worker->is_hired)
        pthread_barrier_wait(&worker->meeting);
    else
        errand(context);
}

void ks_worker_await(WorkerThread *worker)
{
    if (worker->is_hired)
        pthread_barrier_wait(&worker->meeting);
}

void ks_worker_dismiss(WorkerThread *worker)
{
    if (!worker->is_hired)
        return;
    ks_worker_send(worker, NULL, NULL);
    pthread_join(worker->thread, NULL);
    pthread_barrier_destroy(&worker->meeting);
    worker->is_hired = false;
}
