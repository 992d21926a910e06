/* Whether some column's labels split a table's rows into series, judged by how their times run. */
#ifndef KS_READ_TABLE_GROUPING_H
#define KS_READ_TABLE_GROUPING_H

#include "read/table/plan.h"

/* Where a table's times do not rise. */
typedef struct {
    size_t repeats, falls;
    size_t first_row; /* 0 if they always rise */
    bool has_three;   /* rows at one time, which is more than a cut has */
} Disorder;

Disorder ks_find_disorder(const Table *table, const Times *times);

/* How the times run within the series of a column. */
typedef struct {
    bool rises, falls; /* strictly, within every series */
    bool overlaps;     /* the ranges of some two series do */
    bool never_falls;  /* nor has three rows at one time */
    size_t count;
} Grouping;

/* All is false if the column has too many labels, or an empty cell. */
bool ks_try_grouping(const Plan *plan, const Times *times, const Column *column,
                     Grouping *grouping);

/* The free column, of text or else of whole numbers, that splits the rows into the fewest series
 * which run one way and overlap. *best is NULL if none does. */
bool ks_find_splitter(const Plan *plan, const Times *times, bool wants_text, Column **best);

/* Two columns that are a group together. */
typedef struct {
    Column *columns[2]; /* in the table's order; NULL if there is no such pair */
    Column *joined;
} LabelPair;

/* Finds the pair that splits the rows into the fewest series which run one way and overlap, and
 * more than `least`. With `one`, that column must be in it. One of a pair is always text. */
bool ks_find_label_pair(const Plan *plan, const Times *times, const Column *one, size_t least,
                        bool takes_numbers, LabelPair *best);

/* Sets *rises if times rise strictly: over all rows, or within each series of some column. */
bool ks_rises_in_series(const Plan *plan, const Times *times, bool *rises);

#endif
