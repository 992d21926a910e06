/* A track has one style and one pair of handle times at each key. So the components of a key that
 * have their own, such as an arm and a leg with an ease each, become tracks of their own. */
#include <assert.h>

#include "keys/keys.h"
#include "read/roles/roles.h"

/* What the components of one track must share. */
typedef struct {
    Span eased_part;
    const Shaping *shaping; /* never NULL */
} Sharing;

static Sharing sharing_of(const Plan *plan, const Component *component)
{
    static const Shaping none;
    /* A pose's quaternion comes from no one column, and goes by the first of its own. */
    if (component->form)
        return (Sharing){ks_eased_part(plan, component->form->names[0]), &none};
    assert(component->place > 0);
    const size_t column = component->place - 1;
    return (Sharing){ks_eased_part(plan, plan->table->columns[column].name),
                     plan->shapings ? &plan->shapings[column] : &none};
}

static bool are_alike(const Sharing *a, const Sharing *b)
{
    const bool same_times = a->shaping->handle_times[0] == b->shaping->handle_times[0] &&
                            a->shaping->handle_times[1] == b->shaping->handle_times[1];
    return same_times && ks_same_span(a->eased_part, b->eased_part);
}

/* Copies the components that share what one does, with their rotations, and marks them taken. */
static Keys *take_part(const Plan *plan, const Keys *all, const Sharing *sharing, bool *is_taken,
                       const size_t *all_rotations, size_t *rotations)
{
    Keys *keys = ks_keys_copy(plan->reader->pool, all);
    if (!keys)
        return NULL;
    keys->dimension = 0;
    for (size_t c = 0; c < all->dimension; c++) {
        if (is_taken[c])
            continue;
        const Sharing own = sharing_of(plan, &all->components[c]);
        if (!are_alike(&own, sharing))
            continue;
        is_taken[c] = true;
        rotations[keys->dimension] = all_rotations[c];
        keys->components[keys->dimension++] = all->components[c];
    }
    if (keys->dimension < all->dimension)
        keys->whole_dimension = all->dimension;
    keys->fields[KEY_IN_TIME] = sharing->shaping->handle_times[0];
    keys->fields[KEY_OUT_TIME] = sharing->shaping->handle_times[1];
    keys->fields[KEY_IN_RESIDUE] = sharing->shaping->handle_residues[0];
    keys->fields[KEY_OUT_RESIDUE] = sharing->shaping->handle_residues[1];
    return ks_take_styles(plan, sharing->eased_part, keys) ? keys : NULL;
}

bool ks_add_shaped_tracks(const Plan *plan, const Keys *all, const size_t *all_rotations,
                          const Labels *groups, ClipKeys *clip)
{
    Reader *reader = plan->reader;
    bool *is_taken = ks_alloc(&reader->scratch, all->dimension, sizeof *is_taken);
    size_t *rotations = ks_alloc(&reader->scratch, all->dimension, sizeof *rotations);
    const size_t first_order = reader->next_order;
    if (!is_taken || !rotations)
        return false;
    for (size_t c = 0; c < all->dimension; c++) {
        if (is_taken[c])
            continue;
        const Sharing sharing = sharing_of(plan, &all->components[c]);
        const Keys *keys = take_part(plan, all, &sharing, is_taken, all_rotations, rotations);
        reader->next_order = first_order; /* so that the columns keep the table's order */
        if (!keys)
            return false;
        if (groups &&
            !ks_add_named_tracks(reader, clip, keys, rotations, groups->series, groups->names))
            return false;
        if (!groups && !ks_add_tracks(reader, clip, keys, rotations))
            return false;
    }
    return true;
}
