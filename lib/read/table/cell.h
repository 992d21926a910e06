/* One cell of a table, as people type them. */
#ifndef KS_READ_CELL_H
#define KS_READ_CELL_H

#include "core/settings.h"

typedef enum {
    CELL_EMPTY,
    CELL_WORD,
    CELL_INFINITE,
    CELL_WHOLE,       /* a number with no decimal mark */
    CELL_POINT,       /* with a decimal point */
    CELL_COMMA,       /* with a decimal comma */
    CELL_MAYBE_POINT, /* 1.234, which is read as a decimal but could be thousands */
    CELL_MAYBE_COMMA, /* 1,234, likewise */
    CELL_CLOCK,       /* a clock time or an instant, in seconds */
    CELL_TIMECODE,    /* in seconds; 0 if there is no frame rate */
    CELL_KIND_COUNT
} CellKind;

/* `cell` is trimmed. `unit` is --time-unit, or NULL. */
CellKind ks_parse_cell(Span cell, const Setting *unit, double *value);
/* CELL_CLOCK, CELL_TIMECODE or CELL_WORD. */
CellKind ks_parse_time(const char *text, const Setting *unit, double *value);

/* Whether a cell is a number or a time. */
static inline bool ks_is_numeric(CellKind kind)
{
    return kind != CELL_EMPTY && kind != CELL_WORD;
}
/* Whether --time-unit gives a frame rate. */
static inline bool ks_is_frame_rate(const Setting *unit)
{
    return unit && unit->given && unit->word_count == 0;
}

#endif
