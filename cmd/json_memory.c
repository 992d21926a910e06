/* A long array is parsed an element at a time, so the same few nodes are made and freed millions
 * of times. Each thread keeps them on a list. */
#include "json_memory.h"

#include <cjson/cJSON.h>
#include <pthread.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdlib.h>

enum { MOST_KEPT = 512 };

typedef struct Block {
    _Alignas(max_align_t) struct Block *next;
    bool is_small;
} Block;

typedef struct {
    Block *first;
    size_t count;
    bool is_registered;
} Spares;

static _Thread_local Spares spares;
static pthread_key_t on_thread_exit;

static void free_spares(void *own)
{
    for (Spares *list = own; list->first; list->count--) {
        Block *block = list->first;
        list->first = block->next;
        free(block);
    }
}

static void *take_block(size_t size)
{
    const bool is_small = size <= sizeof(cJSON);
    Block *block = spares.first;
    if (is_small && block) {
        spares.first = block->next;
        spares.count--;
        return block + 1;
    }
    if (!(block = malloc(sizeof *block + (is_small ? sizeof(cJSON) : size))))
        return NULL;
    if (!spares.is_registered)
        spares.is_registered = pthread_setspecific(on_thread_exit, &spares) == 0;
    block->is_small = is_small;
    return block + 1;
}

static void give_block(void *memory)
{
    Block *block = memory ? (Block *)memory - 1 : NULL;
    if (!block || !block->is_small || spares.count == MOST_KEPT) {
        free(block);
        return;
    }
    block->next = spares.first;
    spares.first = block;
    spares.count++;
}

void speed_up_cjson(void)
{
    if (pthread_key_create(&on_thread_exit, free_spares) == 0)
        cJSON_InitHooks(&(cJSON_Hooks){take_block, give_block});
}
