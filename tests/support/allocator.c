#include "allocator.h"

#include <cjson/cJSON.h>
#include <errno.h>
#include <stdbool.h>
#include <stdlib.h>

// NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): the linker's names
void *__real_malloc(size_t size);
void *__real_calloc(size_t count, size_t size);
void *__real_realloc(void *block, size_t size);
void __real_free(void *block);

static bool is_watching;
static size_t failing_number;
static Allocations seen;

static bool fails(bool is_new)
{
    if (!is_watching)
        return false;
    if (++seen.made == failing_number) {
        errno = ENOMEM;
        return true;
    }
    seen.unfreed += is_new;
    return false;
}

void *__wrap_malloc(size_t size)
{
    return fails(true) ? NULL : __real_malloc(size);
}

void *__wrap_calloc(size_t count, size_t size)
{
    return fails(true) ? NULL : __real_calloc(count, size);
}

void *__wrap_realloc(void *block, size_t size)
{
    return fails(!block) ? NULL : __real_realloc(block, size);
}

void __wrap_free(void *block)
{
    if (is_watching && block)
        seen.unfreed--;
    __real_free(block);
}
// NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp)

void watch_allocations(size_t failing)
{
    cJSON_InitHooks(&(cJSON_Hooks){__wrap_malloc, __wrap_free});
    seen = (Allocations){0};
    failing_number = failing;
    is_watching = true;
}

Allocations stop_watching(void)
{
    is_watching = false;
    return seen;
}
