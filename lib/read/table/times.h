/* A table's time columns into numbers. */
#ifndef KS_READ_TABLE_TIMES_H
#define KS_READ_TABLE_TIMES_H

#include "read/table/table.h"

enum { MAX_TIME_COLUMNS = 8 };

/* How several columns are one time. */
typedef enum {
    JOIN_TEXTS,      /* with spaces between them */
    JOIN_DAY,        /* a date and a time of day, counted from the first date's midnight */
    JOIN_NANOSECONDS /* seconds, and nanoseconds */
} TimeJoin;

typedef struct {
    Column *columns[MAX_TIME_COLUMNS];
    size_t count; /* 0 where there is no time */
    TimeJoin join;
} TimeSource;

typedef struct {
    double *values;   /* for each row */
    double *residues; /* see long_number.h; NULL if there are none */
    bool in_seconds;
    Spelling spelling;
    double midnight; /* see TimeAxis */
} Times;

/* The time from one row to another. */
static inline double ks_time_between(const Times *times, size_t from, size_t to)
{
    const double step = times->values[to] - times->values[from];
    return times->residues ? step + (times->residues[to] - times->residues[from]) : step;
}

/* Parses the first date or time in a column. False if its first few cells have none. */
bool ks_first_time(const Reader *reader, const Table *table, const Column *column,
                   ParsedTime *time);
bool ks_read_times(Reader *reader, Table *table, const TimeSource *source, Times *times);
/* Makes them the keys' times, and tells the clip of their name and unit. */
bool ks_give_times(Reader *reader, const Table *table, const TimeSource *source, const Times *times,
                   ClipKeys *clip, Keys *keys);
/* Both of those, for one column. */
bool ks_take_times(Reader *reader, Table *table, Column *column, ClipKeys *clip, Keys *keys);
/* A column of numbers' residues; NULL if it has none, or if its numbers are printed doubles. */
double *ks_column_residues(const Table *table, const Column *column);

#endif
