/* The rows that a clip keeps beside its curves: its own table's, and those of --like. */
#include <stdlib.h>

#include "steps/steps.h"

/* By time, and then by row. */
static int compare_rows(const void *left, const void *right)
{
    const int by_time = ks_compare_doubles(left, right);
    return by_time ? by_time
                   : ks_compare_doubles((const double *)left + 1, (const double *)right + 1);
}

/* Moves the rows as --cut has moved the keys. Those before the cut all come to its start, where the
 * last of them still gives its labels. Those after it go, unless there is no other. */
static void cut_rows(const double cut[2], List *times)
{
    while (times->count > 1 && times->items[times->count - 1] > cut[1])
        times->count--;
    for (size_t i = 0; i < times->count; i++)
        times->items[i] = ks_clamp(times->items[i], cut[0], cut[1]) - cut[0];
}

static bool keep_row_set(Build *build, const Keys *keys, RowSet *set)
{
    Pool *pool = &build->clip->pool;
    double(*order)[2] = ks_alloc(&build->scratch, keys->count, sizeof *order);
    set->times = (List){ks_doubles(pool, keys->count), keys->count, 0};
    set->cells = ks_alloc(pool, keys->dimension, sizeof(double *));
    if (!order || !set->times.items || !set->cells ||
        (keys->series && !(set->series = ks_copy_text(pool, keys->series))))
        return false;
    for (size_t i = 0; i < keys->count; i++) {
        order[i][0] = keys->fields[KEY_TIME][i];
        order[i][1] = (double)i;
    }
    if (build->flags[OPT_SORT].given)
        qsort(order, keys->count, sizeof *order, compare_rows);
    for (size_t i = 0; i < keys->count; i++) {
        set->times.items[i] = order[i][0];
        if (i > 0 && order[i][0] < order[i - 1][0] && keys->dimension > 0)
            return FAIL(
                build->report, ks_key_line(keys, i),
                "the time falls in this row, whose labels are kept; mend it, or give --sort");
    }
    for (size_t c = 0; c < keys->dimension; c++) {
        if (!(set->cells[c] = ks_doubles(pool, keys->count)))
            return false;
        for (size_t i = 0; i < keys->count; i++)
            set->cells[c][i] = ks_values(keys, c)[(size_t)order[i][1]];
    }
    if (build->flags[OPT_CUT].given)
        cut_rows(build->cut, &set->times);
    return true;
}

bool ks_keep_table_rows(Build *build)
{
    const ClipKeys *keys = build->all_keys;
    TableRows *rows = &build->clip->rows;
    Pool *pool = &build->clip->pool;
    if (keys->row_set_count == 0)
        return true;
    if (!(rows->sets = ks_alloc(pool, keys->row_set_count, sizeof(RowSet))))
        return false;
    const Keys *first = keys->rows[0];
    rows->idle = keys->idle_rows;
    for (size_t c = 0; c < first->dimension; c++)
        if (!ks_names_claim(pool, &rows->columns, first->components[c].name, c + 1))
            return false;
    for (size_t i = 0; i < first->word_count; i++)
        if (ks_names_add(pool, &rows->words, ks_span(first->words[i])) == NOT_FOUND)
            return false;
    /* Only the series that have a track count, since --track may have picked some. */
    Names picked = {0};
    for (const Track *track = build->clip->tracks;
         track < build->clip->tracks + build->clip->track_count; track++)
        if (track->series &&
            ks_names_add(&build->scratch, &picked, ks_span(track->series)) == NOT_FOUND)
            return false;
    for (size_t i = 0; i < keys->row_set_count; i++) {
        const Keys *own = keys->rows[i];
        if (own->words != first->words)
            return FAIL(build->report, 0,
                        "--keep needs one table, and there are several; pick one with --select");
        if ((!own->series || ks_names_find(&picked, ks_span(own->series)) != NOT_FOUND) &&
            !keep_row_set(build, own, &rows->sets[rows->count++]))
            return false;
    }
    return true;
}

/* Adds another clip's times, moved to this one's origin. */
static bool take_like(ks_clip *clip, const ClipKeys *other, ks_report *report)
{
    const TimeAxis *own = &clip->axis;
    const bool has_days =
        own->spelling.kind != TIME_CLOCK && other->axis.spelling.kind != TIME_CLOCK;
    const double shift =
        (other->axis.origin - own->origin) + (has_days ? other->axis.midnight - own->midnight : 0);
    for (size_t k = 0; ks_timed_keys(other, k); k++) {
        const Keys *keys = ks_timed_keys(other, k);
        for (size_t i = 0; keys->fields[KEY_TIME] && i < keys->count; i++)
            if (!ks_list_add(&clip->pool, &clip->like, shift + keys->fields[KEY_TIME][i]))
                return false;
    }
    ks_list_sort_unique(&clip->like);
    clip->axis.is_long |= other->axis.is_long;
    clip->axis.is_fine |= other->axis.is_fine;
    if (clip->like.count == 0)
        return FAIL(report, 0,
                    "--like needs key times, and there are none; call their column t or time");
    if (clip->like.items[0] > clip->range[1] ||
        clip->like.items[clip->like.count - 1] < clip->range[0])
        ks_note(report, 0,
                "all its times are outside those of %.200s; check their unit, or move that clip "
                "with --start",
                clip->source);
    return true;
}

bool ks_read_like(Build *build)
{
    static const OptionId shared[] = {OPT_TIME_UNIT, OPT_TIME_IN, OPT_CLIP, OPT_JOBS};
    ks_clip *clip = build->clip;
    ks_report *report = build->report;
    Setting flags[OPTION_COUNT] = {0};
    for (size_t i = 0; i < sizeof shared / sizeof *shared; i++)
        flags[shared[i]] = build->flags[shared[i]];
    ks_document *document =
        ks_read_named(&build->scratch, &build->flags[OPT_LIKE], flags, true, report);
    const bool ok = document && ks_names_add_all(&clip->pool, &clip->files, &document->files) &&
                    ks_check_one_clip(document, "name one as in --like FILE#CLIP", report) &&
                    take_like(clip, document->clips, report);
    ks_report_on(report, clip);
    ks_document_free(document);
    return ok;
}
