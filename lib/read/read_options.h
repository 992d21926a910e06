/* What the flags ask of reading, in types. flags/read_options.c fills them in. */
#ifndef KS_READ_READ_OPTIONS_H
#define KS_READ_READ_OPTIONS_H

#include "keys/keys.h"
#include "options/options.h"
#include "options/style.h"

/* One use of an option that may be given several times. */
typedef struct Listed {
    const char *text;    /* as it was typed */
    const char *subject; /* its columns or its word, without what it says of them */
    Role role;           /* of --role */
    Style style;         /* of --ease WORD=EASE */
    char order[4];       /* of --euler */
    const struct Listed *next;
} Listed;

/* So many of a file's units of time are so many seconds. */
typedef struct {
    double units, seconds;
    bool is_frame_rate;
    const char *text; /* of the flag; NULL if it is not given */
} TimeUnit;

/* A text or a list is NULL where its option is not given. */
typedef struct {
    OptionSet given;

    /* Which part of the input. */
    const char *format_name;
    size_t format; /* its index, if it has a name */
    const char *select, *clip;
    bool picks_tracks;

    /* Its table. */
    char delimiter; /* 0 to find it */
    bool transposes, has_full_names;
    const char *group; /* "none" is no group */
    const Listed *columns, *roles, *ease_words, *tangents, *accels, *kept;
    const Listed *missing;
    const Listed *quaternions, *eulers, *matrices;
    double turn; /* a whole one, in the unit of angles */

    /* Its times. */
    const char *time, *time_format;
    bool drops_times; /* `time` is "none" */
    TimeUnit time_unit;
    double rows_per_unit; /* what --fps makes of one unit of the keys' time; 0 if that is unknown */
    bool has_words_of_time; /* some flag has a unit or a clock time, so it counts in seconds */
    bool may_sort, has_duplicates_rule;

    /* The curve that is asked for, which decides what some columns mean. */
    bool has_type;
    SplineKind type;
    bool has_param, is_by_time;
    double exponent;
    bool is_closed, has_knots, has_rotation_method;

    /* What the keys are for. */
    bool any_clip;         /* a file of one clip need not match --clip, nor suit the other flags */
    bool wants_only_times; /* of a table, which then gives a set of rows and no tracks */
    bool wants_rows;       /* a table's own, beside its tracks */
    bool keeps_model;      /* the output is to be the same model */
    bool needs_lines;      /* the input is some lines of a longer one, so each must be a row */
    bool needs_seconds;    /* a flag or the output does, so frames take their file's rate */
    TableChoices settled;  /* by earlier lines */
    bool is_check, is_strict, shuns_shortcuts;
    size_t jobs;
} ReadOptions;

#endif
