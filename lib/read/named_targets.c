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

/* Components whose columns differ only in a last x, y, z or w. They may be in several tracks. */
typedef struct {
    Component *axes[4];
    Span stem;
    const Keys *track; /* the last that added to it */
} Vector;

typedef struct {
    Reader *reader;
    ClipKeys *clip;
    Names stems;
    Vector *vectors; /* the latest for each of those */
    size_t capacity;
} Naming;

static const char *column_of(const Naming *naming, const Keys *keys, size_t c)
{
    return ks_column_name(naming->reader->pool, keys->name, keys->components[c].name,
                          keys->dimension);
}

/* An x and a y, with perhaps a z, are a translation. A scale needs all three. */
static bool take_vector(const Naming *naming, const Vector *vector)
{
    Pool *pool = naming->reader->pool;
    Component *const *axes = vector->axes;
    Span node = vector->stem;
    const Path path = split_stem(&node);
    const bool is_flat_or_spatial = axes[0] && axes[1] && !axes[3];
    if (!is_flat_or_spatial || path == PATH_ROTATION || (path == PATH_SCALE && !axes[2]))
        return true;
    const Target target = {path, 3, ks_copy_span(pool, node), .has_still = !axes[2]};
    const uint32_t number = ks_add_target(pool, &naming->clip->targets, &target);
    for (uint32_t slot = 0; slot < 3; slot++)
        if (axes[slot])
            axes[slot]->drive = (Drive){number, slot};
    return number > 0;
}

/* The vector of a stem, which is added if it is new. NULL when out of memory. */
static Vector *find_vector(Naming *naming, Span stem)
{
    Pool *scratch = &naming->reader->scratch;
    const size_t known = naming->stems.count;
    const size_t index = ks_names_add(scratch, &naming->stems, stem);
    naming->vectors =
        ks_reserve(scratch, naming->vectors, &naming->capacity, known + 1, sizeof(Vector));
    if (index == NOT_FOUND || !naming->vectors)
        return NULL;
    if (index == known)
        naming->vectors[index] = (Vector){.stem = stem};
    return &naming->vectors[index];
}

/* Puts a component in its vector, if its column ends in an axis. */
static bool add_axis(Naming *naming, const Keys *keys, size_t c)
{
    static const char axes[] = "xyzw";
    const char *column = column_of(naming, keys, c);
    if (!column)
        return false;
    if (!*column)
        return true;
    const Span stem = {column, strlen(column) - 1};
    const char *letter = strchr(axes, ks_lower(column[stem.size]));
    if (!letter)
        return true;
    const size_t axis = (size_t)(letter - axes);
    Vector *vector = find_vector(naming, stem);
    if (!vector)
        return false;
    /* Two tracks of one name are two vectors. */
    if (vector->axes[axis] && vector->track != keys) {
        if (!take_vector(naming, vector))
            return false;
        *vector = (Vector){.stem = stem};
    }
    vector->track = keys;
    if (!vector->axes[axis])
        vector->axes[axis] = &keys->components[c];
    return true;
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
        if (drive->target > 0)
            continue;
        const Target column = {PATH_NONE, 1, column_of(naming, keys, c)};
        drive->target = ks_add_target(pool, &naming->clip->targets, &column);
        if (drive->target == 0)
            return false;
    }
    return true;
}

/* Names a rotation, and notes the axes of any other track. */
static bool start_track(Naming *naming, Keys *keys)
{
    if (keys->components->drive.target > 0) /* its reader has said what it drives */
        return true;
    if (keys->is_rotation)
        return name_rotation(naming, keys);
    for (size_t c = 0; c < keys->dimension; c++)
        if (!add_axis(naming, keys, c))
            return false;
    return true;
}

bool ks_name_targets(Reader *reader, ClipKeys *clip)
{
    Naming naming = {reader, clip};
    for (size_t i = 0; i < clip->track_count; i++)
        if (!start_track(&naming, clip->tracks[i]))
            return false;
    for (size_t i = 0; i < naming.stems.count; i++)
        if (!take_vector(&naming, &naming.vectors[i]))
            return false;
    for (size_t i = 0; i < clip->track_count; i++)
        if (!name_the_rest(&naming, clip->tracks[i]))
            return false;
    return true;
}
