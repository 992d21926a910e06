/* Keys: what a file said, and where. Readers make them, and fit/ turns them into curves. */
#ifndef KS_KEYS_KEYS_H
#define KS_KEYS_KEYS_H

#include "base/names.h"
#include "io/report.h"
#include "keys/column_names.h"
#include "keys/scene.h"
#include "keys/target.h"
#include "maths/rotation.h"
#include "options/settings.h"
#include "options/style.h"
#include "time/axis.h"

/* The numbers that a key has once. */
typedef enum {
    KEY_TIME,
    KEY_WEIGHT,
    KEY_SEGMENT,
    KEY_TENSION,
    KEY_CONTINUITY,
    KEY_BIAS,
    KEY_IN_TIME,
    KEY_OUT_TIME, /* the times of the handles */
    KEY_TIME_RESIDUE,
    KEY_IN_RESIDUE,
    KEY_OUT_RESIDUE, /* only while reading; see long_number.h */
    KEY_FIELD_COUNT
} KeyField;

/* The whole numbers that it has. */
typedef enum {
    KEY_LINE,         /* its line in the file, where that is not first_line plus its index */
    KEY_STYLE,        /* of the segment that leaves it, among Keys.styles */
    KEY_STYLE_BEFORE, /* of the one that arrives */
    KEY_INDEX_COUNT
} KeyIndex;

/* What a key has for each component. Handles are absolute. */
typedef enum {
    PART_VALUE,
    PART_IN,
    PART_OUT,
    PART_IN_HANDLE,
    PART_OUT_HANDLE,
    PART_ACCEL,
    PART_COUNT
} KeyPart;

typedef struct {
    const char *name;
    size_t place; /* its column in a table, from 1, which orders the output; otherwise 0 */
    size_t order; /* its rank among the columns that were picked */
    double turn;  /* of an angle, 360 or 2 pi; otherwise 0 */
    const RotationForm *form; /* of a rotation whose file has it in other columns; otherwise NULL */
    char axis;    /* in a rotation, 'x', 'y', 'z' or 'w' if that is not left to its name */
    bool is_item; /* of an array, so its name is only a default */
    Drive drive;
    double *parts[PART_COUNT];
} Component;

/* An option that a file gives a track. Tracks share the tails of their lists, so a list is never
 * changed: a newer entry hides an older one. */
typedef struct FileSetting {
    OptionId id;
    Setting setting;
    const struct FileSetting *older;
} FileSetting;
/* What a spline type reads from keys, beside their times and values. It decides which of a table's
 * columns are special. */
typedef struct {
    bool are_controls; /* they steer the curve and need not lie on it; they may have weights */
    bool have_tangents, have_accels;
    bool have_tcb; /* tension, continuity and bias */
} KeyTraits;

KeyTraits ks_traits_of(SplineKind type);
/* One track. An array is NULL if no key has that field, and holds NaN where one key lacks it. */
typedef struct Keys {
    const char *name;   /* "" if it has none */
    const char *series; /* its label in a table of several series; NULL if it has none */
    size_t count, dimension;
    double *fields[KEY_FIELD_COUNT];
    uint32_t *indices[KEY_INDEX_COUNT];
    Component *components;
    Styles styles;
    bool eases_warp_lines;    /* unless a type is named, or the keys have tangents */
    const char *const *words; /* of a set of rows */
    size_t word_count;
    size_t whole_dimension; /* of the keys whose components these are some of; otherwise 0 */
    size_t first_line;      /* 0 if the keys have no lines */
    double rounded_near;    /* its times are offsets, but were rounded as numbers of this size */
    bool is_rotation;
    bool goes_by_length; /* within a curved segment, the eased fraction is one of its length */
    /* For a rotation whose components have handles or steps of their own, those as four tracks. */
    struct Keys **apart;
    const FileSetting *settings;
} Keys;

typedef struct {
    const char *name; /* "" if it has none */
    size_t index;     /* in its file */
    TimeAxis axis;
    bool in_seconds; /* its format or its clock times say so, and --time-unit has no say */

    double frame_rate; /* its file's own; 0 if it gives none */
    bool sums_times;   /* its times are sums of durations */
    bool is_shape;     /* its times are only a parameter, so its plot is a path */
    bool has_range;    /* its format says where it starts and ends, whatever its keys do */
    double range[2];
    const char *fault; /* the error that reading it met, among other clips; NULL if none */
    Keys **tracks;
    size_t track_count, capacity;
    Targets targets;
    /* All of a table's rows, for each series, if a flag needs them. Their components are the
     * columns of --keep, whose values are indices into their words. */
    Keys **rows;
    size_t row_set_count, row_set_capacity;
    size_t idle_rows; /* those that have no value */
} ClipKeys;

/* What was guessed of a table from its rows. A stream goes by its first rows', and does not guess
 * again. Columns are given by their places from 1, and 0 ends a list. */
typedef struct {
    bool are_made;
    size_t time;      /* where it has a name that only rising rows make a time's */
    size_t group[2];  /* where only the rows' order makes them that */
    bool has_offsets; /* its handles are measured from their keys */
} TableChoices;

struct ks_document {
    Pool pool;
    const char *source;
    ClipKeys *clips;
    size_t clip_count;
    Names files; /* the others that were read for it */
    TableChoices choices;
    Model *model; /* NULL if the format has no tree of nodes */
};

/* Keys with components of the default names, and no arrays yet. */
Keys *ks_keys_new(Pool *pool, const char *name, size_t count, size_t dimension);
/* A copy whose components may be changed, sharing the arrays. */
Keys *ks_keys_copy(Pool *pool, const Keys *keys);
/* A copy that has only the given keys, in the given order. */
Keys *ks_keys_select(Pool *pool, const Keys *keys, const size_t *rows, size_t count);
/* Splits `count` rows of `stride` numbers, from `rows`, into one part of each component. */
bool ks_keys_fill(Pool *pool, Keys *keys, KeyPart part, const double *rows, size_t stride);
/* Moves one key's value, with its handles. */
void ks_shift_key(const Component *component, size_t key, double shift);
/* Whether any component has this part. */
bool ks_keys_has(const Keys *keys, KeyPart part);
/* Whether any key has a tangent or a handle. */
bool ks_keys_have_tangents(const Keys *keys);
/* Gives a style to the segment that leaves a key. */
bool ks_set_style(Pool *pool, Keys *keys, size_t key, const Style *style);
/* What a segment's two keys say of it, from the one that it leaves. */
Style ks_style_after(const Keys *keys, size_t key);
/* Whether any key has a mode, and whether any has an ease. */
bool ks_keys_have_modes(const Keys *keys);
bool ks_keys_have_eases(const Keys *keys);
/* A key's line in its file; 0 if it has none. */
size_t ks_key_line(const Keys *keys, size_t key);
/* What the file says of an option for this track. It is never NULL, but may be not given. */
const Setting *ks_file_setting(const Keys *keys, OptionId id);
/* Records an option that the file gives or implies. */
bool ks_keys_put(Pool *pool, Keys *keys, OptionId id, const Setting *setting);
/* The same for the facts that formats state most. */
bool ks_state_type(Pool *pool, Keys *keys, SplineKind type);
bool ks_state_outside(Pool *pool, Keys *keys, Outside before, Outside after);
bool ks_state_switch(Pool *pool, Keys *keys, OptionId id);
bool ks_state_number(Pool *pool, Keys *keys, OptionId id, double number);
/* Adds a track to a clip. False if `keys` is NULL, so that a failure passes through. */
bool ks_clip_keys_add(Pool *pool, ClipKeys *clip, Keys *keys);
/* Says that a track's components are all the numbers of a new target, in order. */
bool ks_drive_target(Pool *pool, ClipKeys *clip, Keys *keys, Target target);
/* The tracks and then the sets of rows, for what holds for all times. NULL past the last. */
Keys *ks_timed_keys(const ClipKeys *clip, size_t index);
/* The clips for a message: each by its name, or else by its index. */
Listing ks_list_clips(const char *const *names, size_t count);

static inline const double *ks_values(const Keys *keys, size_t component)
{
    return keys->components[component].parts[PART_VALUE];
}

static inline void ks_key_quaternion(const Keys *keys, size_t key, double q[4])
{
    for (size_t c = 0; c < 4; c++)
        q[c] = ks_values(keys, c)[key];
}

/* An entry of an array that may be absent. */
static inline double ks_entry(const double *array, size_t key)
{
    return array ? array[key] : __builtin_nan("");
}

#endif
