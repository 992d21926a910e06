#include "read/table/times.h"

#include <assert.h>
#include <math.h>
#include <string.h>

#include "maths/maths.h"
#include "time/calendar.h"

enum { TEXT_BYTES = 120 };

/* One pass over the texts of a time. */
typedef struct {
    Reader *reader;
    Table *table;
    const TimeSource *source;
    TimeHints hints;
    Times *times;
    size_t unsure_line;        /* of the first date with two orders; 0 if there is none */
    bool may_be_hours;         /* every cell may be */
    char text[TEXT_BYTES + 1]; /* the current row's */
} Pass;

bool ks_first_time(const Reader *reader, const Table *table, const Column *column, ParsedTime *time)
{
    const TimeHints hints = ks_time_hints(reader->options);
    /* A few are tried, so that one damaged cell gets its error and does not hide the column. */
    for (size_t row = 0, tried = 0;
         (column->texts || column->codes) && row < table->rows && tried < 4; row++) {
        Shown room;
        Span text = column->texts ? column->texts[row] : (Span){0};
        if (column->codes && column->codes[row])
            text = ks_column_text(column, row, &room);
        tried += text.at != NULL;
        if (text.at && (ks_parse_time_cell(text, &hints, time) ||
                        ks_parse_time_cell(text, &(TimeHints){0}, time)))
            return true;
    }
    return false;
}

/* A program that prints a double with 17 digits means that double, and the last digit's residue is
 * only noise. So residues are dropped if some time is such a print, and none proves to be a true
 * decimal. */
double *ks_column_residues(const Table *table, const Column *column)
{
    bool has_doubles = false;
    for (size_t row = 0; column->residues && row < table->rows; row++) {
        const Printed printed = ks_how_printed(column->cells[row], column->residues[row]);
        if (printed == PRINTED_DECIMAL)
            return column->residues;
        has_doubles |= printed == PRINTED_DOUBLE;
    }
    return has_doubles ? NULL : column->residues;
}

/* Joins a row's cells into pass->text. It is empty if one of them is. */
static Span row_text(Pass *pass, size_t row)
{
    size_t used = 0;
    for (size_t i = 0; i < pass->source->count; i++) {
        Shown room;
        const Span cell = ks_column_text(pass->source->columns[i], row, &room);
        if (cell.size == 0)
            return ks_span("");
        if (i > 0 && used < TEXT_BYTES)
            pass->text[used++] = ' ';
        const size_t size = ks_fewer(cell.size, TEXT_BYTES - used);
        memcpy(pass->text + used, cell.at, size);
        used += size;
    }
    pass->text[used] = '\0';
    return (Span){pass->text, used};
}

static bool refuse_missing(const Reader *reader, const Table *table, size_t row)
{
    return FAIL(reader->report, ks_table_line(table, row),
                "this key has no time; give it one, or drop it");
}

static bool refuse_text(const Pass *pass, size_t line)
{
    Shown number;
    const char *name = ks_column_label(pass->table, pass->source->columns[0], &number);
    if (pass->hints.format)
        return FAIL(
            pass->reader->report, line,
            "'%.60s' in column %s is no time of the form %s; mend it, or give another --time-in",
            pass->text, name, pass->hints.format);
    return FAIL(pass->reader->report, line,
                "'%.60s' in column %s is no time; mend it, or give its form as in --time-in "
                "%%d/%%m/%%y, or pick another column with --time",
                pass->text, name);
}

static bool refuse_timecode(const Pass *pass, const ParsedTime *time, size_t line)
{
    ks_report *report = pass->reader->report;
    const char *rate = pass->reader->options->time_unit.text;
    switch (time->doubt) {
    case TIME_NEEDS_RATE:
        return FAIL(report, line,
                    "the timecode %s needs a frame rate; give one such as --time-unit 24fps or "
                    "--time-unit 30000/1001fps",
                    pass->text);
    case TIME_NEEDS_HIGHER_RATE:
        return FAIL(report, line,
                    "the timecode %s has frame %d, which %s does not reach; give --time-unit its "
                    "higher rate, such as 60fps",
                    pass->text, time->frame, rate);
    case TIME_CANNOT_DROP:
        return FAIL(report, line,
                    "%s is drop-frame timecode, which %s does not have; give --time-unit "
                    "30000/1001fps or 60000/1001fps",
                    pass->text, rate);
    default:
        return FAIL(
            report, line,
            "'%s' is a label that drop-frame timecode skips; mend it, or write it with colons",
            pass->text);
    }
}

/* Parses a row's text. A date and a time of day need not both be of --time-in's form. */
static bool parse_row(const Pass *pass, Span text, ParsedTime *time)
{
    TimeHints without = pass->hints;
    without.format = NULL;
    if (ks_parse_time_cell(text, &pass->hints, time))
        return true;
    return pass->source->join == JOIN_DAY && ks_parse_time_cell(text, &without, time);
}

/* The column's spelling is its first time's, with what later ones show of the same fields. */
static void learn_spelling(Spelling *spelling, const Spelling *seen)
{
    if (spelling->kind == TIME_NUMBER)
        *spelling = *seen;
    spelling->unpadded |= seen->unpadded;
    spelling->has_long_month |= seen->has_long_month;
    if (seen->decimals > spelling->decimals) {
        spelling->decimals = seen->decimals;
        spelling->point = seen->point;
    }
}

static bool read_row(Pass *pass, size_t row)
{
    const Column *column = pass->source->columns[0];
    const size_t line = ks_table_line(pass->table, row);
    const Span text = row_text(pass, row);
    Times *times = pass->times;
    ParsedTime time;
    if (text.size == 0)
        return refuse_missing(pass->reader, pass->table, row);
    if (!parse_row(pass, text, &time)) {
        /* Seconds may stand among clock times, as in 59.5 and 1:00.5. */
        pass->may_be_hours = false;
        times->values[row] = column->cells[row];
        const bool is_seconds =
            !pass->hints.format && pass->source->count == 1 && !isnan(column->cells[row]);
        return is_seconds || refuse_text(pass, line);
    }
    if (time.doubt == TIME_HAS_TWO_ORDERS && !pass->unsure_line)
        pass->unsure_line = line;
    if (time.doubt != TIME_IS_SURE && time.doubt != TIME_HAS_TWO_ORDERS)
        return refuse_timecode(pass, &time, line);
    if (time.order != ORDER_UNKNOWN && pass->hints.order != ORDER_UNKNOWN &&
        time.order != pass->hints.order)
        return FAIL(pass->reader->report, line,
                    "'%.60s' has the %s first, and earlier dates the other; spell them alike",
                    pass->text, time.order == ORDER_DAY_FIRST ? "day" : "month");
    if (row == 0 && time.is_interval && !pass->reader->options->time)
        ks_guess(
            pass->reader->report, line,
            "each interval of time is read as its start; name the column with --time to keep this");
    if (time.order != ORDER_UNKNOWN)
        pass->hints.order = time.order;
    if (row == 0 && pass->source->join == JOIN_DAY)
        times->midnight = floor((time.whole + time.spelling.zone) / DAY_SECONDS) * DAY_SECONDS -
                          time.spelling.zone;
    time.whole -= times->midnight;
    times->values[row] = time.whole + time.fraction;
    /* What the sum rounded off, since a date's fraction may be finer than a double holds. */
    times->residues[row] = (time.whole - times->values[row]) + time.fraction;
    pass->may_be_hours &= time.may_be_hours;
    learn_spelling(&times->spelling, &time.spelling);
    return true;
}

static bool read_rows(Pass *pass)
{
    pass->unsure_line = 0;
    pass->may_be_hours = true;
    pass->times->spelling = (Spelling){0};
    for (size_t row = 0; row < pass->table->rows; row++)
        if (!read_row(pass, row))
            return false;
    return true;
}

static bool is_constant(const Table *table, const Column *column)
{
    for (size_t row = 1; row < table->rows; row++) {
        Shown rooms[2];
        const Span first = ks_column_text(column, 0, &rooms[0]);
        const Span text = ks_column_text(column, row, &rooms[1]);
        if (!ks_same_span(text, first))
            return false;
    }
    return true;
}

/* A date such as 1/3/24 is read with the month first, until one such as 13/3/24 proves otherwise.
 * Then all are read again. */
static bool settle_order(Pass *pass)
{
    if (!pass->unsure_line || pass->hints.order == ORDER_MONTH_FIRST)
        return true;
    if (pass->hints.order == ORDER_DAY_FIRST)
        return read_rows(pass);
    pass->times->spelling.is_unsure = true;
    /* Times are counted from the first midnight, so within one day the order does not matter. */
    if (pass->source->join == JOIN_DAY && is_constant(pass->table, pass->source->columns[0]))
        return true;
    const char mark = pass->times->spelling.format[2];
    return FAIL(pass->reader->report, pass->unsure_line,
                "nothing tells whether these dates have the day or the month first; give --time-in "
                "%%d%c%%m%c%%Y or --time-in %%m%c%%d%c%%Y",
                mark, mark, mark, mark);
}

static bool read_texts(Reader *reader, Table *table, const TimeSource *source, Times *times)
{
    Pass pass = {reader, table, source, ks_time_hints(reader->options), times};
    *times = (Times){ks_doubles(reader->pool, table->rows),
                     ks_doubles(&reader->scratch, table->rows), true};
    if (!times->values || !times->residues || !read_rows(&pass) || !settle_order(&pass))
        return false;
    if (pass.may_be_hours)
        ks_guess(
            reader->report, ks_table_line(table, 0),
            "times such as %.20s are read as minutes and seconds; --time-in %%H:%%M makes them "
            "hours and minutes, and --time-in %%M:%%S keeps this",
            pass.text);
    reader->used.has[OPT_TIME_IN] = true;
    reader->used.has[OPT_TIME_UNIT] |= times->spelling.kind == TIME_TIMECODE;
    times->spelling.frames = pass.hints.frames;
    times->spelling.seconds = pass.hints.seconds;
    return true;
}

static bool read_numbers(Reader *reader, Table *table, const Column *column)
{
    if (!ks_check_marks(reader, table, column))
        return false;
    for (size_t row = 0; row < table->rows; row++)
        if (isnan(column->cells[row]))
            return refuse_missing(reader, table, row);
    return true;
}

static bool add_nanoseconds(Reader *reader, Table *table, const TimeSource *source, Times *times)
{
    *times = (Times){ks_doubles(reader->pool, table->rows),
                     ks_doubles(&reader->scratch, table->rows), true};
    for (size_t i = 0; i < 2; i++)
        if (!times->values || !times->residues ||
            !ks_check_numbers(reader, table, source->columns[i]) ||
            !read_numbers(reader, table, source->columns[i]))
            return false;
    for (size_t row = 0; row < table->rows; row++) {
        const double whole = source->columns[0]->cells[row];
        const double fraction = source->columns[1]->cells[row] / 1e9;
        times->values[row] = whole + fraction;
        times->residues[row] = (whole - times->values[row]) + fraction;
    }
    return true;
}

/* 20240301 is more likely a date than a count. */
static void note_packed_dates(const Reader *reader, const Table *table, const double *values)
{
    for (size_t row = 0; row < table->rows; row++) {
        const double t = values[row];
        if (t != floor(t) || t < 16000101 || t > 22001231)
            return;
        const int digits = (int)t;
        if (!ks_date_exists((Date){digits / 10000, digits / 100 % 100, digits % 100}))
            return;
    }
    if (!reader->options->time_unit.text)
        ks_guess(
            reader->report, ks_table_line(table, 0),
            "times such as %s are read as plain numbers; --time-in %%Y%%m%%d makes them dates, "
            "and --time-unit s keeps this",
            ks_show(values[0]).text);
}

bool ks_read_times(Reader *reader, Table *table, const TimeSource *source, Times *times)
{
    assert(source->count > 0);
    Column *column = source->columns[0];
    if (source->join == JOIN_NANOSECONDS)
        return add_nanoseconds(reader, table, source, times);
    if (source->count > 1 || reader->options->time_format || ks_column_has_words(column) ||
        ks_column_has_times(column))
        return ks_check_marks(reader, table, column) && read_texts(reader, table, source, times);
    *times = (Times){column->cells, ks_column_residues(table, column), table->in_seconds};
    if (!read_numbers(reader, table, column))
        return false;
    note_packed_dates(reader, table, column->cells);
    return true;
}

bool ks_give_times(Reader *reader, const Table *table, const TimeSource *source, const Times *times,
                   ClipKeys *clip, Keys *keys)
{
    const char *name = source->columns[0]->name;
    TimeAxis *axis = &clip->axis;
    keys->fields[KEY_TIME] = times->values;
    keys->fields[KEY_TIME_RESIDUE] = times->residues;
    clip->in_seconds |= times->in_seconds;
    if (!name || !*name || source->join == JOIN_NANOSECONDS)
        name = NULL;
    else if (!(name = ks_copy_text(reader->pool, name)))
        return false;
    /* A clip has one axis, so the first table that spells or names its times decides for all. */
    if (times->spelling.kind != TIME_NUMBER && axis->spelling.kind == TIME_NUMBER) {
        axis->spelling = times->spelling;
        axis->midnight = times->midnight;
        axis->own_name = name;
    } else if (name && axis->name &&
               ks_names_other_unit(ks_span(name)) != ks_names_other_unit(ks_span(axis->name))) {
        ks_guess(reader->report, table->first_line,
                 "\"%s\" here and \"%s\" before are read as one time, though their units differ; "
                 "--select reads one list alone",
                 name, axis->name);
    } else if (times->spelling.kind == TIME_NUMBER && name && !axis->name) {
        axis->not_seconds = ks_names_other_unit(ks_span(name)) ||
                            (table->unit_row && ks_names_other_unit(ks_span(table->unit_row)));
        axis->name = name;
    }
    return true;
}

bool ks_take_times(Reader *reader, Table *table, Column *column, ClipKeys *clip, Keys *keys)
{
    const TimeSource source = {{column}, 1};
    Times times;
    return ks_read_times(reader, table, &source, &times) &&
           ks_give_times(reader, table, &source, &times, clip, keys);
}
