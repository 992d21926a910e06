#include "keys/target.h"

#include "base/text.h"

const char *const ks_path_names[PATH_COUNT + 1] = {
    "", "translation", "rotation", "scale", "weights", "", NULL};

uint32_t ks_add_target(Pool *pool, Targets *targets, const Target *target)
{
    Target *items = target->name ? ks_reserve(pool, targets->items, &targets->capacity,
                                              targets->count + 1, sizeof *items)
                                 : NULL;
    if (!items)
        return 0;
    targets->items = items;
    items[targets->count++] = *target;
    return (uint32_t)targets->count;
}

/* A text may be NULL. */
static bool copy_text(Pool *pool, const char **text)
{
    return !*text || (*text = ks_copy_text(pool, *text)) != NULL;
}

bool ks_copy_targets(Pool *pool, const Targets *targets, Targets *copy)
{
    *copy =
        (Targets){ks_alloc(pool, targets->count, sizeof(Target)), targets->count, targets->count};
    for (size_t i = 0; copy->items && i < targets->count; i++) {
        Target *own = &copy->items[i];
        *own = targets->items[i];
        if (!copy_text(pool, &own->name) || !copy_text(pool, &own->own_name) ||
            !copy_text(pool, &own->own_type))
            return false;
    }
    return copy->items != NULL;
}
