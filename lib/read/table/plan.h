/* The plan of a table: what each of its columns means. columns.c makes it, step by step. */
#ifndef KS_READ_TABLE_PLAN_H
#define KS_READ_TABLE_PLAN_H

#include "read/table/columns.h"
#include "read/table/context.h"
#include "read/table/times.h"

/* How far the plan has come with a column. */
typedef enum {
    USE_FREE,
    USE_DROPPED,
    USE_TIME,
    USE_SPECIAL,
    USE_HELD, /* it will be a value, so nothing else may take it */
    USE_VALUE
} Use;

/* Columns by their indices. Ready when zeroed. */
typedef struct {
    size_t *items;
    size_t count, capacity;
} ColumnList;

/* Columns that --euler or --matrix makes a rotation. */
typedef struct PoseColumns {
    RotationForm form;
    ColumnList columns;
    struct PoseColumns *next;
} PoseColumns;

/* Columns that have one role together, such as a handle's time and value. */
typedef struct {
    Role role;
    const char *name; /* what a message calls them, and --role takes */
    Span part;        /* what the names of the values that they shape start with; empty for all */
    ColumnList columns;
    bool is_asked;   /* --role names them */
    bool is_guessed; /* only their words say what they are */
    bool is_bare;    /* they are called in or out, which may mean anything */
    bool is_read;
    bool is_unfit; /* they do not suit the values, so they stay values themselves */
} Shaper;

/* What shapes one column of values. Each array has a number for each row, or is NULL. */
typedef struct {
    double *parts[PART_COUNT];
    double *handle_times[2], *handle_residues[2]; /* in and out */
} Shaping;

typedef struct {
    Reader *reader;
    Table *table;
    const TableContext *context;
    bool is_full_form; /* only the member "value" holds values */
    bool is_blender;   /* a dump of Blender's keyframe points */
    bool *is_asked;    /* for each column, whether --role names it */
    Shaper *shapers;
    size_t shaper_count, shaper_capacity;
    Shaping *shapings; /* for each column; NULL if there are no tangents or handles */
    Keys like;         /* the name and the settings of its tracks */
    Use *uses;
    Names lower_names; /* in lower case */
    size_t *by_name;   /* the first column with each of those */
    TimeSource time;
    Times times;
    bool sums_times;                   /* they come from durations */
    Column *group;                     /* names each row's track; NULL if there is none */
    Column *fields[KEY_FIELD_COUNT];   /* the special columns; NULL where there is none */
    size_t *picked, picked_count;      /* the values, in order */
    ColumnList kept, tangents, accels; /* that flags name */
    PoseColumns *poses;
    const char *likely_pose;  /* columns that look like a matrix, as --matrix takes them; or NULL */
    size_t likely_pose_start; /* the first of those */
    size_t *rotations;        /* for each column; see ks_add_tracks */
    char *axes;               /* for each column; see Component */
    size_t rotation_count;
} Plan;

static inline Use *ks_use(const Plan *plan, const Column *column)
{
    return &plan->uses[column - plan->table->columns];
}

/* A column's place in its table, from 1. */
static inline size_t ks_place_of(const Plan *plan, const Column *column)
{
    return (size_t)(column - plan->table->columns) + 1;
}

/* plan.c: finding columns. */

/* Makes the names distinct, and indexes them. */
bool ks_index_names(Plan *plan);
/* Sets *found to the column named by the three parts, in any case, or to NOT_FOUND. */
bool ks_find_named(Plan *plan, const char *before, Span name, const char *after, size_t *found);
/* The column that a user means by a name or a number; NOT_FOUND if there is none. */
size_t ks_find_exact(const Table *table, Span spec);
/* What parts the items of a flag's list: a comma, unless the whole list is one column's name. */
char ks_item_separator(const Table *table, Span list);
bool ks_matches_column(const Plan *plan, Span glob, size_t column);
/* The one column that a name, a number or a glob of option `id` means. */
bool ks_find_one(const Plan *plan, OptionId id, Span spec, size_t *found);
/* Adds the columns of a list of names, globs, numbers and ranges such as 2-10. */
bool ks_find_list(const Plan *plan, OptionId id, Span list, ColumnList *found);
/* The same, where a name may also be that of a member with several columns, or one in each part of
 * a key. Sets *unmatched to the first item that means no column, or leaves it. */
bool ks_find_members(const Plan *plan, Span list, ColumnList *found, Span *unmatched);
bool ks_list_column(const Plan *plan, size_t column, ColumnList *list);
/* The same for all uses of a flag, which takes those that are free as special. */
bool ks_take_listed(Plan *plan, OptionId id, const Listed *uses, ColumnList *found);
/* Fails for a flag's item, with a message that lists the table's columns. */
bool ks_refuse_spec(const Plan *plan, OptionId id, Span spec, const char *problem);

/* time_column.c */

/* Sets plan->time and plan->times. Its count stays 0 if the table has no time. */
bool ks_find_time(Plan *plan);

/* labels.c and series.c */

/* The rows' labels in one column. */
typedef struct {
    size_t *series; /* for each row, an index into `names`; NOT_FOUND for an empty cell */
    const char **names;
    size_t count;
} Labels;

/* It stops early, with a count above `most`, if there are more labels than that. */
bool ks_read_labels(Reader *reader, const Table *table, const Column *column, size_t most,
                    Labels *labels);
/* A column, outside the table, whose labels are those of two others with a dot between them. */
Column *ks_join_labels(Reader *reader, const Table *table, const Column *first,
                       const Column *second);

/* Sets plan->group to the column that --group or the name "track" makes it, if there is one. */
bool ks_find_named_group(Plan *plan);

/* Where the times repeat or fall, finds what explains it: series, or midnight. */
bool ks_explain_order(Plan *plan);

/* midnight.c */

/* Adds a day to times of day wherever the table, or each of its series, has passed midnight. It may
 * set *labels to a column that has to be the group for that. */
bool ks_pass_midnight(Plan *plan, Column **labels);

/* blocks.c */

/* Makes the blocks between blank lines the series, if their times start again. */
bool ks_find_blocks(Plan *plan);

/* kept.c */

/* Gives the clip the table's rows, with the kept columns, if a flag needs them. `keys` has their
 * times, and `groups` is NULL for one series. */
bool ks_take_rows(Plan *plan, const Keys *keys, const Labels *groups, ClipKeys *clip);

/* poses.c */

/* Sets plan->poses, and holds their columns back, so that none is taken for the time. */
bool ks_find_poses(Plan *plan);
/* Notes free columns that are a rigid matrix in every row, and sets plan->likely_pose. */
bool ks_find_likely_pose(Plan *plan);
/* Replaces those of the keys' components by quaternions, and *rotations by a list to match. */
bool ks_convert_poses(const Plan *plan, Keys *keys, size_t **rotations);

#endif
