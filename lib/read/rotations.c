#include "read/rotations.h"

#include <math.h>
#include <string.h>

typedef struct {
    Reader *reader;
    const Keys *keys;
    const char *remedy; /* how to make a rotation of any four components */
    size_t *rotations;
    size_t count;    /* of the rotations so far */
    Names names;     /* the components', in lower case */
    size_t *by_name; /* the component with each of those */
} RotationSearch;

/* Whether four components have unit length, within 1e-3, in every row that has any of them. */
static bool is_unit(const Keys *keys, const size_t components[4])
{
    bool has_rows = false;
    for (size_t i = 0; i < keys->count; i++) {
        double square = 0;
        size_t missing = 0;
        for (size_t k = 0; k < 4; k++) {
            const double value = ks_values(keys, components[k])[i];
            square += value * value;
            missing += isnan(value) != 0;
        }
        if (missing < 4 && !(fabs(sqrt(square) - 1) <= 1e-3))
            return false;
        has_rows |= missing < 4;
    }
    return has_rows;
}

/* Finds the free components whose names are `name` with each of four marks at `place`. */
static bool find_siblings(const RotationSearch *search, char *name, size_t place, const char *marks,
                          size_t found[4])
{
    size_t count = 0;
    for (; count < 4; count++) {
        name[place] = marks[count];
        const size_t index = ks_names_find(&search->names, ks_span(name));
        if (index == NOT_FOUND)
            break;
        found[count] = search->by_name[index];
        if (search->rotations[found[count]] != 0)
            break;
    }
    name[place] = marks[0];
    return count == 4;
}

/* Tries component c as the first of a rotation. `name` is a copy of its name in lower case. */
static void try_named(RotationSearch *search, size_t c, char *name)
{
    static const char *const mark_sets[] = {"xyzw", "0123", "1234"};
    const Keys *keys = search->keys;
    const char *own = keys->components[c].name;
    for (size_t place = 0; name[place]; place++)
        for (size_t set = 0; set < sizeof mark_sets / sizeof *mark_sets; set++) {
            size_t found[4];
            if (name[place] != mark_sets[set][0] ||
                !find_siblings(search, name, place, mark_sets[set], found))
                continue;
            /* qx to qw are a rotation by their names alone. Others, such as rot.x, must also have
             * unit length. */
            const bool is_plain = !name[place + 1] && ks_names_plain_quaternion(name);
            const bool is_named =
                ks_names_rotation(own, place) ||
                (keys->dimension == 4 && ks_names_rotation(keys->name, strlen(keys->name)));
            if (!is_plain && (!is_named || search->reader->is_own_export))
                continue;
            if (is_plain || is_unit(keys, found)) {
                search->count++;
                for (size_t k = 0; k < 4; k++)
                    search->rotations[found[k]] = search->count;
            } else if (set == 0 && !search->reader->options->quaternions) {
                ks_guess(search->reader->report, 0,
                         "%s to %s are not of unit length, so they are read as plain numbers; %s",
                         own, keys->components[found[3]].name, search->remedy);
            }
            return;
        }
}

/* Four neighbours of unit length may be a rotation, but nothing tells where their w is. */
static void note_unnamed(const RotationSearch *search)
{
    const Keys *keys = search->keys;
    const size_t *taken = search->rotations;
    for (size_t c = 0; c + 4 <= keys->dimension; c++) {
        const bool is_taken = taken[c] || taken[c + 1] || taken[c + 2] || taken[c + 3];
        if (is_taken || !is_unit(keys, (const size_t[]){c, c + 1, c + 2, c + 3}))
            continue;
        const Component *first = &keys->components[c];
        if (first->place)
            ks_guess(search->reader->report, 0,
                     "columns %zu to %zu have unit length, but are read as plain numbers; "
                     "--quaternion %zu,%zu,%zu,%zu makes them a rotation with w last, and "
                     "--quaternion none keeps this",
                     first->place, first[3].place, first->place, first[1].place, first[2].place,
                     first[3].place);
        else
            ks_guess(search->reader->report, 0,
                     "%s to %s have unit length, but are read as plain numbers; %s", first->name,
                     first[3].name, search->remedy);
        c += 3;
    }
}

bool ks_find_rotations(Reader *reader, const Keys *keys, bool is_table, size_t *rotations)
{
    Pool *scratch = &reader->scratch;
    RotationSearch search = {
        reader, keys,
        is_table
            ? "--quaternion X,Y,Z,W makes them a rotation, and --quaternion none keeps this"
            : "\"kind\": \"rotation\" makes them a rotation, and --quaternion none keeps this"};
    search.rotations = rotations;
    const Listed *flag = reader->options->quaternions;
    reader->used.has[OPT_QUATERNION] |= is_table;
    for (const Listed *use = flag; use; use = use->next)
        if (ks_is_word(use->text, "none")) {
            reader->used.has[OPT_QUATERNION] = true;
            return true;
        }
    if (keys->dimension < 4 || keys->is_rotation)
        return true;
    char **names = ks_alloc(scratch, keys->dimension, sizeof *names);
    if (!names || !(search.by_name = ks_alloc(scratch, keys->dimension, sizeof(size_t))))
        return false;
    /* Backwards, so that of two names that differ only in letter case the first is kept. */
    for (size_t c = keys->dimension; c-- > 0;) {
        names[c] = ks_lower_case(ks_copy_text(scratch, keys->components[c].name));
        const size_t index =
            names[c] ? ks_names_add(scratch, &search.names, ks_span(names[c])) : NOT_FOUND;
        if (index == NOT_FOUND)
            return false;
        search.by_name[index] = c;
        search.count = rotations[c] > search.count ? rotations[c] : search.count;
    }
    for (size_t c = 0; c < keys->dimension; c++)
        try_named(&search, c, names[c]);
    if (!flag && !reader->is_own_export && !reader->has_matrix)
        note_unnamed(&search);
    return true;
}
