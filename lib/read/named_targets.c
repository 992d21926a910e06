#include "read/named_targets.h"

#include <string.h>

/* Splits what comes before a column's axis, as in "hip.translation.", into its node's name, which
 * it leaves in *stem, and its path. With no word for a path, it is a translation. */
static Path split_stem(Span *stem)
{
    static const char *const translations[] = {"translation", "position", "pos", "location",
                                               "t",           "p",        NULL};
    static const char *const rotations[] = {"rotation", "quaternion", "orientation", "rot",
                                            "quat",     "q",          "euler",       NULL};
    while (stem->size > 0 && strchr("._ ", stem->at[stem->size - 1]))
        stem->size--;
    size_t start = stem->size;
    while (start > 0 && !strchr("._ ", stem->at[start - 1]))
        start--;
    const Span word = {stem->at + start, stem->size - start};
    Path path = PATH_TRANSLATION;
    if (ks_find_word(word, rotations) >= 0)
        path = PATH_ROTATION;
    else if (ks_span_is(word, "scale"))
        path = PATH_SCALE;
    else if (ks_find_word(word, translations) < 0)
        return path;
    stem->size = start > 0 ? start - 1 : 0;
    return path;
}

/* Components whose columns differ only in a last x, y, z or w. */
typedef struct {
    Component *axes[4];
    Span stem;
} Vector;

typedef struct {
    Reader *reader;
    ClipKeys *clip;
    Names stems;
    Vector *vectors; /* one for each of those */
    size_t capacity;
} Naming;

static const char *column_of(const Naming *naming, const Keys *keys, size_t c)
{
    return ks_column_name(naming->reader->pool, keys->name, keys->components[c].name,
                          keys->dimension);
}

static bool add_axis(Naming *naming, const char *column, Component *component)
{
    static const char axes[] = "xyzw";
    Pool *scratch = &naming->reader->scratch;
    const Span stem = {column, strlen(column) - (*column != '\0')};
    const char *axis = *column ? strchr(axes, ks_lower(column[stem.size])) : NULL;
    const size_t known = naming->stems.count;
    if (!axis)
        return true;
    const size_t index = ks_names_add(scratch, &naming->stems, stem);
    if (index == NOT_FOUND ||
        !(naming->vectors =
              ks_reserve(scratch, naming->vectors, &naming->capacity, known + 1, sizeof(Vector))))
        return false;
    if (index == known)
        naming->vectors[index] = (Vector){.stem = stem};
    if (!naming->vectors[index].axes[axis - axes])
        naming->vectors[index].axes[axis - axes] = component;
    return true;
}

/* An x and a y, with perhaps a z, are a translation. A scale needs all three. */
static bool take_vector(const Naming *naming, const Vector *vector)
{
    Pool *pool = naming->reader->pool;
    Component *const *axes = vector->axes;
    Span node = vector->stem;
    const Path path = split_stem(&node);
    if (!axes[0] || !axes[1] || axes[3] || path == PATH_ROTATION ||
        (path == PATH_SCALE && !axes[2]))
        return true;
    const uint32_t number =
        ks_add_target(pool, &naming->clip->targets, &(Target){path, 3, ks_copy_span(pool, node)});
    for (uint32_t slot = 0; slot < 3; slot++)
        if (axes[slot])
            axes[slot]->drive = (Drive){number, slot};
    return number > 0;
}

static bool name_rotation(const Naming *naming, Keys *keys)
{
    const char *column = column_of(naming, keys, 0);
    if (!column)
        return false;
    Span node = {column, strlen(column) - (*column != '\0')};
    (void)split_stem(&node);
    Pool *pool = naming->reader->pool;
    return ks_drive_target(pool, naming->clip, keys,
                           (Target){PATH_ROTATION, 4, ks_copy_span(pool, node)});
}

/* What is no vector is only numbers: a named track as a whole, or else each column. */
static bool name_the_rest(const Naming *naming, Keys *keys)
{
    Pool *pool = naming->reader->pool;
    bool has_target = false;
    for (size_t c = 0; c < keys->dimension; c++)
        has_target |= keys->components[c].drive.target > 0;
    if (!has_target && *keys->name)
        return ks_drive_target(pool, naming->clip, keys, (Target){PATH_NONE, 0, keys->name});
    for (size_t c = 0; c < keys->dimension; c++) {
        Drive *drive = &keys->components[c].drive;
        if (!drive->target &&
            !(drive->target = ks_add_target(pool, &naming->clip->targets,
                                            &(Target){PATH_NONE, 1, column_of(naming, keys, c)})))
            return false;
    }
    return true;
}

static bool name_track(Naming naming, Keys *keys)
{
    if (keys->is_rotation)
        return name_rotation(&naming, keys);
    for (size_t c = 0; c < keys->dimension; c++) {
        const char *column = column_of(&naming, keys, c);
        if (!column || !add_axis(&naming, column, &keys->components[c]))
            return false;
    }
    for (size_t i = 0; i < naming.stems.count; i++)
        if (!take_vector(&naming, &naming.vectors[i]))
            return false;
    return name_the_rest(&naming, keys);
}

bool ks_name_targets(Reader *reader, ClipKeys *clip)
{
    for (size_t i = 0; i < clip->track_count; i++)
        if (!clip->tracks[i]->components->drive.target &&
            !name_track((Naming){reader, clip}, clip->tracks[i]))
            return false;
    return true;
}
