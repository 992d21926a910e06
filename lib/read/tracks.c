/* Rows with empty cells, into tracks that have none. */
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "read/builder.h"

/* A hash of the rows in which a component has no value; *present is how many have one. */
static uint64_t gap_pattern(const double *values, size_t count, size_t *present)
{
    uint64_t hash = 0;
    size_t gaps = 0;
    for (size_t i = 0; i < count; i++)
        if (isnan(values[i])) {
            hash = (hash ^ hash >> 29 ^ (i + 1)) * 0x9E3779B97F4A7C15U;
            gaps++;
        }
    *present = count - gaps;
    return hash;
}

/* Components that make one track. */
typedef struct {
    Keys *keys;
    size_t capacity, present, rotation;
} Group;

static bool join_group(Reader *reader, const Keys *keys, size_t c, Group *group)
{
    if (!group->keys) {
        if (!(group->keys = ks_alloc(reader->pool, 1, sizeof(Keys))))
            return false;
        *group->keys = *keys;
        group->keys->dimension = 0;
        group->keys->components = NULL;
        group->keys->is_rotation |= group->rotation != 0;
    }
    Keys *own = group->keys;
    if (!(own->components = ks_reserve(reader->pool, own->components, &group->capacity,
                                       own->dimension + 1, sizeof(Component))))
        return false;
    own->components[own->dimension] = keys->components[c];
    own->components[own->dimension++].order += reader->next_order;
    return true;
}

/* Fails at the first row that has some of a rotation's components, but not all four. */
static bool refuse_partial_rotation(const Reader *reader, const Keys *keys, const size_t *rotations,
                                    size_t rotation)
{
    size_t row = 0;
    for (size_t given = 0; row < keys->count && given % 4 == 0; row++) {
        given = 0;
        for (size_t c = 0; c < keys->dimension; c++)
            given += (!rotations || rotations[c] == rotation) && !isnan(ks_values(keys, c)[row]);
    }
    return FAIL(reader->report, ks_key_line(keys, row - 1),
                "this rotation lacks a component; give all four, or none");
}

bool ks_counts_rows(const Reader *reader, const Keys *keys)
{
    const ReadOptions *options = reader->options;
    const double exponent =
        options->has_param ? options->exponent : ks_file_setting(keys, OPT_PARAM)->number;
    return exponent == 0 && !ks_key_traits(reader, keys).are_controls && !options->is_closed &&
           !options->time;
}

/* Leaves out the rows in which a track has no value. Keys without times get the numbers of their
 * rows as times, so that they stay in step with the other tracks. */
static Keys *drop_gaps(Reader *reader, Keys *keys, size_t present)
{
    if (present == keys->count)
        return keys;
    size_t *rows = ks_alloc(&reader->scratch, present, sizeof *rows);
    size_t count = 0;
    size_t first_gap = NOT_FOUND;
    if (!rows)
        return NULL;
    for (size_t i = 0; i < keys->count; i++)
        if (!isnan(ks_values(keys, 0)[i]))
            rows[count++] = i;
        else if (first_gap == NOT_FOUND)
            first_gap = i;
    if (!keys->fields[KEY_TIME] && !ks_counts_rows(reader, keys)) {
        ks_error(reader->report, KS_ERROR_DATA, ks_key_line(keys, first_gap),
                 "%s is empty here, and these points have no times to go by; fill it in, or drop "
                 "the row",
                 keys->components[0].name);
        return NULL;
    }
    Keys *picked = ks_keys_select(reader->pool, keys, rows, count);
    if (!picked || picked->fields[KEY_TIME])
        return picked;
    double *times = picked->fields[KEY_TIME] = ks_doubles(reader->pool, count);
    for (size_t i = 0; times && i < count; i++)
        times[i] = (double)rows[i];
    return times ? picked : NULL;
}

/* Where a track was split, its name moves into those of its components, so the columns keep their
 * names. A name that only lists the components, such as x+y, is how a `track` column shows an
 * unnamed track, so it is dropped too. */
static bool settle_name(Reader *reader, Keys *keys, bool is_split)
{
    const char *names[4]; /* the first three, and the last */
    for (size_t c = 0; c < keys->dimension; c++) {
        names[c < 4 ? c : 3] = keys->components[c].name;
        if (is_split && !(keys->components[c].name = ks_column_name(reader->pool, keys->name,
                                                                    keys->components[c].name, 2)))
            return false;
    }
    const char *joined = keys->dimension > 4
                             ? ks_print(&reader->scratch, "%s..%s", names[0], names[3])
                             : ks_join_names(&reader->scratch, names, keys->dimension);
    if (joined && (is_split || strcmp(joined, keys->name) == 0))
        keys->name = "";
    return joined != NULL;
}

bool ks_add_tracks(Reader *reader, ClipKeys *clip, const Keys *keys, const size_t *rotations)
{
    Group *groups = ks_alloc(&reader->scratch, keys->dimension, sizeof *groups);
    Names patterns = {0};
    for (size_t c = 0; groups && c < keys->dimension; c++) {
        size_t present;
        const size_t rotation = rotations ? rotations[c] : 0;
        /* Components share a track if they have the same gaps, and the same rotation or none. */
        char pattern[48];
        (void)snprintf(pattern, sizeof pattern, "%llx %zu",
                       (unsigned long long)gap_pattern(ks_values(keys, c), keys->count, &present),
                       rotation);
        if (present == 0)
            continue;
        const size_t index = ks_names_add(&reader->scratch, &patterns, ks_span(pattern));
        if (index == NOT_FOUND)
            return false;
        groups[index].present = present;
        groups[index].rotation = rotation;
        if (!join_group(reader, keys, c, &groups[index]))
            return false;
    }
    const bool is_split = patterns.count > 1 || keys->whole_dimension > 0;
    /* The next keys' columns come after all of these, even if each is written as a matrix. */
    reader->next_order +=
        MOST_ROTATION_NUMBERS * (keys->whole_dimension ? keys->whole_dimension : keys->dimension);
    for (const Group *group = groups; groups && group < groups + patterns.count; group++) {
        if (group->keys->is_rotation && group->keys->dimension != 4)
            return refuse_partial_rotation(reader, keys, rotations, group->rotation);
        if (!settle_name(reader, group->keys, is_split) ||
            !ks_clip_keys_add(reader->pool, clip, drop_gaps(reader, group->keys, group->present)))
            return false;
    }
    return groups != NULL;
}

/* Two names that differ only in letter case are more often a slip than two tracks. */
static bool note_twin(Reader *reader, Names *spellings, const Keys *keys)
{
    const char *lower = ks_lower_case(ks_copy_text(&reader->scratch, keys->name));
    if (lower && ks_names_find(spellings, ks_span(lower)) != NOT_FOUND)
        ks_guess(reader->report, ks_key_line(keys, 0),
                 "%s is a track of its own, though an earlier one differs only in letter case; "
                 "spell them alike to join them",
                 keys->name);
    return lower && ks_names_add(&reader->scratch, spellings, ks_span(lower)) != NOT_FOUND;
}

bool ks_for_each_series(Reader *reader, const Keys *keys, const size_t *tracks,
                        const char *const *names, TakeSeries *take, void *context)
{
    size_t word_count = 0;
    for (size_t i = 0; i < keys->count; i++) {
        if (tracks[i] == NOT_FOUND)
            return FAIL(reader->report, ks_key_line(keys, i),
                        "this row names no track; fill in its cell");
        if (tracks[i] >= word_count)
            word_count = tracks[i] + 1;
    }
    /* A counting sort of the rows by track, which keeps each track's rows in order. Each of `ends`
     * is first where its track starts, and has moved to its end once the rows are placed. */
    size_t *ends = ks_alloc(&reader->scratch, word_count + 1, sizeof *ends);
    size_t *rows = ks_alloc(&reader->scratch, keys->count, sizeof *rows);
    if (!ends || !rows)
        return false;
    for (size_t i = 0; i < keys->count; i++)
        ends[tracks[i] + 1]++;
    for (size_t word = 1; word < word_count; word++)
        ends[word] += ends[word - 1];
    for (size_t i = 0; i < keys->count; i++)
        rows[ends[tracks[i]]++] = i;

    for (size_t word = 0, start = 0; word < word_count; start = ends[word++]) {
        if (ends[word] == start)
            continue;
        Keys *own = ks_keys_select(reader->pool, keys, rows + start, ends[word] - start);
        if (!own || !(own->series = own->name = ks_copy_text(reader->pool, names[word])) ||
            !take(reader, own, context))
            return false;
    }
    return true;
}

typedef struct {
    ClipKeys *clip;
    const size_t *rotations;
    Names spellings; /* in lower case */
    Listing empty;
} Naming;

static bool add_series(Reader *reader, Keys *series, void *context)
{
    Naming *naming = context;
    const size_t before = naming->clip->track_count;
    if (!note_twin(reader, &naming->spellings, series) ||
        !ks_add_tracks(reader, naming->clip, series, naming->rotations))
        return false;
    if (naming->clip->track_count == before)
        ks_listing_add(&naming->empty, series->name);
    return true;
}

bool ks_add_named_tracks(Reader *reader, ClipKeys *clip, const Keys *keys, const size_t *rotations,
                         const size_t *tracks, const char *const *names)
{
    Naming naming = {clip, rotations};
    if (!ks_for_each_series(reader, keys, tracks, names, add_series, &naming))
        return false;
    if (*naming.empty.text && !reader->options->picks_tracks)
        ks_guess(reader->report, 0,
                 "what has no values is left out: track %s; --track names those to read",
                 naming.empty.text);
    return true;
}

SplineKind ks_named_type(const Reader *reader, const Keys *keys)
{
    return reader->options->has_type ? reader->options->type
                                     : ks_setting_type(ks_file_setting(keys, OPT_SPLINE));
}

KeyTraits ks_key_traits(const Reader *reader, const Keys *keys)
{
    return ks_traits_of(ks_named_type(reader, keys));
}

bool ks_is_shape(const Reader *reader, const Keys *keys)
{
    const Setting *param = ks_file_setting(keys, OPT_PARAM);
    if (reader->options->has_param)
        return !reader->options->is_by_time;
    return param->given ? !ks_setting_is(param, PARAM_TIME)
                        : ks_key_traits(reader, keys).are_controls;
}
