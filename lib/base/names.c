#include "base/names.h"

#include <string.h>

/* The slot that holds the name, or the empty one where it belongs. The hash is FNV-1a. */
static size_t *find_slot(const Names *names, Span name)
{
    uint64_t hash = 0xCBF29CE484222325U;
    for (size_t i = 0; i < name.size; i++)
        hash = (hash ^ (unsigned char)name.at[i]) * 0x100000001B3U;
    for (size_t i = (size_t)(hash ^ hash >> 32);; i++) {
        size_t *slot = &names->slots[i & (names->slot_count - 1)];
        const char *held = *slot ? names->items[*slot - 1] : NULL;
        if (!held || (strncmp(held, name.at, name.size) == 0 && held[name.size] == '\0'))
            return slot;
    }
}

size_t ks_names_find(const Names *names, Span name)
{
    return names->slots ? *find_slot(names, name) - 1 : NOT_FOUND;
}

static bool grow(Pool *pool, Names *names)
{
    const char **items =
        ks_reserve(pool, names->items, &names->capacity, names->count + 1, sizeof *items);
    if (!items)
        return false;
    names->items = items;
    if (2 * names->count < names->slot_count)
        return true;
    const size_t slot_count = names->slot_count ? 4 * names->slot_count : 16;
    size_t *slots = ks_alloc(pool, slot_count, sizeof *slots);
    if (!slots)
        return false;
    ks_release(pool, names->slots);
    names->slots = slots;
    names->slot_count = slot_count;
    for (size_t i = 0; i < names->count; i++)
        *find_slot(names, ks_span(items[i])) = i + 1;
    return true;
}

size_t ks_names_add(Pool *pool, Names *names, Span name)
{
    const size_t known = ks_names_find(names, name);
    if (known != NOT_FOUND)
        return known;
    const char *copy = ks_copy_span(pool, name);
    if (!copy || !grow(pool, names))
        return NOT_FOUND;
    *find_slot(names, name) = names->count + 1;
    names->items[names->count] = copy;
    return names->count++;
}

bool ks_names_add_all(Pool *pool, Names *names, const Names *others)
{
    for (size_t i = 0; i < others->count; i++)
        if (ks_names_add(pool, names, ks_span(others->items[i])) == NOT_FOUND)
            return false;
    return true;
}

const char *ks_names_claim(Pool *pool, Names *names, const char *name, size_t number)
{
    while (name && ks_names_find(names, ks_span(name)) != NOT_FOUND)
        name = ks_print(pool, "%s#%zu", name, number);
    const size_t index = name ? ks_names_add(pool, names, ks_span(name)) : NOT_FOUND;
    return index == NOT_FOUND ? NULL : names->items[index];
}

const char *ks_default_name(Pool *pool, size_t component, size_t dimension)
{
    static const char *const axes[] = {"x", "y", "z", "w"};
    if (dimension == 1)
        return "value";
    return dimension <= 4 ? axes[component] : ks_print(pool, "c%zu", component + 1);
}

const char *ks_dotted_name(Pool *pool, const char *whole, const char *part)
{
    const size_t whole_size = strlen(whole);
    const size_t part_size = strlen(part);
    char *name = ks_alloc(pool, whole_size + 1 + part_size + 1, 1);
    if (!name)
        return NULL;
    char *dot = mempcpy(name, whole, whole_size);
    *dot = '.';
    memcpy(dot + 1, part, part_size + 1);
    return name;
}

const char *ks_column_name(Pool *pool, const char *track, const char *component, size_t dimension)
{
    if (!*track)
        return component;
    return dimension == 1 ? track : ks_dotted_name(pool, track, component);
}

const char *ks_join_names(Pool *pool, const char *const *names, size_t count)
{
    if (count > 4)
        return ks_print(pool, "%s..%s", names[0], names[count - 1]);
    const char *joined = names[0];
    for (size_t i = 1; joined && i < count; i++)
        joined = ks_print(pool, "%s+%s", joined, names[i]);
    return joined;
}
