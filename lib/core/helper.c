#include "core/helper.h"

static void *run_errands(void *argument)
{
    Helper *helper = argument;
    for (;;) {
        pthread_barrier_wait(&helper->meeting);
        if (!helper->errand)
            return NULL;
        helper->errand(helper->context);
        pthread_barrier_wait(&helper->meeting);
    }
}

static bool hire(Helper *helper)
{
    if (pthread_barrier_init(&helper->meeting, NULL, 2) != 0)
        return false;
    if (pthread_create(&helper->thread, NULL, run_errands, helper) == 0)
        return true;
    pthread_barrier_destroy(&helper->meeting);
    return false;
}

void ks_helper_send(Helper *helper, Errand *errand, void *context)
{
    helper->errand = errand;
    helper->context = context;
    helper->is_hired = helper->is_hired || hire(helper);
    if (helper->is_hired)
        pthread_barrier_wait(&helper->meeting);
    else
        errand(context);
}

void ks_helper_await(Helper *helper)
{
    if (helper->is_hired)
        pthread_barrier_wait(&helper->meeting);
}

void ks_helper_dismiss(Helper *helper)
{
    if (!helper->is_hired)
        return;
    ks_helper_send(helper, NULL, NULL);
    pthread_join(helper->thread, NULL);
    pthread_barrier_destroy(&helper->meeting);
    helper->is_hired = false;
}
