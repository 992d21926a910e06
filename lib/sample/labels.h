/* The columns of --keep: each row gets the cells of the table's last row at or before its time. */
#ifndef KS_SAMPLE_LABELS_H
#define KS_SAMPLE_LABELS_H

#include "curve/clip.h"
#include "curve/evaluate.h"

typedef struct {
    const TableRows *rows;
    size_t first_column;   /* they come last, a series at a time */
    const double *numbers; /* each word as a number, for raw output; NULL to give its index */
} KeptColumns;

/* Adds the columns' names. It fails if they must be numbers, and are not. */
bool ks_plan_kept(Pool *pool, const ks_clip *clip, bool are_numbers, Names *names,
                  KeptColumns *kept, ks_report *report);
void ks_fill_kept(const KeptColumns *kept, const Rows *rows);

#endif
