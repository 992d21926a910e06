/* One cell of a table, as people type them. */
#ifndef KS_READ_TABLE_CELL_H
#define KS_READ_TABLE_CELL_H

#include "options/settings.h"
#include "read/read_options.h"

typedef enum {
    CELL_EMPTY,
    CELL_WORD,
    CELL_INFINITE,
    CELL_WHOLE,       /* a number with no decimal mark */
    CELL_POINT,       /* with a decimal point */
    CELL_COMMA,       /* with a decimal comma */
    CELL_MAYBE_POINT, /* 1.234, which is read as a decimal but could be thousands */
    CELL_MAYBE_COMMA, /* 1,234, likewise */
    CELL_CLOCK,       /* a clock time or timecode; its value is found later, and is 0 for now */
    CELL_INSTANT,     /* likewise, a date in ISO 8601. Other dates are words */
    CELL_KIND_COUNT
} CellKind;

/* `cell` is trimmed. */
CellKind ks_parse_cell(Span cell, double *value);
/* ks_parse_time, for a cell that may have typographic signs and digits. */
bool ks_parse_time_cell(Span cell, const TimeHints *hints, ParsedTime *time);
/* What the flags say of a file's times. */
TimeHints ks_time_hints(const ReadOptions *options);

/* Whether a cell is a number or a time. */
static inline bool ks_is_numeric(CellKind kind)
{
    return kind != CELL_EMPTY && kind != CELL_WORD;
}

#endif
