/* Vicon's CSV and OpenSim's .trc: tables whose headers have a marker's name over its X, Y and Z. */
#include <string.h>

#include "maths/maths.h"
#include "number/number.h"
#include "read/formats/formats.h"
#include "read/table/columns.h"
#include "read/table/delimited.h"

/* The start of a later line; NULL if the text ends first. */
static const char *skip_lines(const char *at, size_t count)
{
    for (; at && count > 0; count--)
        at = (at = strchr(at, '\n')) ? at + 1 : NULL;
    return at;
}

static bool starts_with(const char *text, const char *start)
{
    return text && strncmp(text, start, strlen(start)) == 0;
}

/* MARKER.AXIS for each column from the third. `axes` may have a marker's number after each letter.
 */
static const char **name_columns(Reader *reader, const Row *markers, const Row *axes,
                                 bool are_numbered)
{
    const char **names = ks_alloc(&reader->scratch, axes->filled, sizeof *names);
    Span marker = ks_span("");
    for (size_t c = 2; names && c < axes->filled; c++) {
        Span axis = axes->fields[c].text;
        while (are_numbered && axis.size > 1 && ks_is_digit(axis.at[axis.size - 1]))
            axis.size--;
        if (c < markers->filled && markers->fields[c].text.size)
            marker = markers->fields[c].text;
        if (axis.size &&
            !(names[c] = ks_print(&reader->scratch, "%.*s%s%.*s", (int)marker.size, marker.at,
                                  marker.size ? "." : "", (int)axis.size, axis.at)))
            return NULL;
    }
    return names;
}

/* Reads the rows below two header rows. A row may leave out the markers at its end. */
static bool read_markers(Reader *reader, Place data, const char *end, char delimiter,
                         const char **names, size_t width, Table *table)
{
    const Layout layout = {.delimiter = delimiter, .width = width, .needed = 2, .data = data};
    *table =
        (Table){.first_line = data.line, .has_header = true, .expects_commas = delimiter == ';'};
    if (!ks_read_rows(reader, &layout, names, end, table))
        return false;
    return table->rows > 0 || FAIL(reader->report, data.line,
                                   "there are no rows below this header; export the take again");
}

/* A section is a title, a rate, the markers, the axes, perhaps units, and its rows. */
static bool is_vicon_section(const char *at)
{
    const char *axes = skip_lines(at, 3);
    return starts_with(axes, "Frame") && axes[5] && strchr(",;\t", axes[5]) &&
           starts_with(axes + 6, "Sub Frame");
}

bool ks_is_vicon(const Input *input)
{
    return is_vicon_section(input->at);
}

/* Adds the time of each row. Frames count from 1, and the rate is that of their sub frames. */
static bool add_vicon_times(Reader *reader, Table *table, double rate)
{
    if (!ks_check_numbers(reader, table, &table->columns[0]) ||
        !ks_check_numbers(reader, table, &table->columns[1]))
        return false;
    Column *time = ks_table_add_column(reader, table, "t", table->first_line);
    if (!time)
        return false;
    const double *frames = table->columns[0].cells;
    const double *parts = table->columns[1].cells;
    double per_frame = 1;
    for (size_t row = 0; row < table->rows; row++)
        per_frame = ks_max(parts[row] + 1, per_frame);
    for (size_t row = 0; row < table->rows; row++)
        time->cells[row] = ((frames[row] - 1) * per_frame + parts[row]) / rate;
    table->columns[0].is_spare = true;
    table->in_seconds = !reader->options->time;
    return true;
}

static bool read_vicon_section(Reader *reader, Place place, const char *end, ClipKeys *clip)
{
    const char delimiter = skip_lines(place.at, 3)[5];
    Row rows[4] = {{0}}; /* the title, the rate, the markers and the axes */
    const size_t line = place.line;
    for (size_t i = 0; i < 4; i++)
        if (!ks_split_row(reader, &place, delimiter, &rows[i]))
            return false;
    double rate = 0;
    if (rows[3].filled < 2)
        return FAIL(reader->report, line,
                    "a quoted cell runs over this header's rows; export the take again");
    if (!ks_span_number(rows[1].fields->text, &rate) || rate <= 0)
        return FAIL(reader->report, line + 1, "this is no rate above 0; export the take again");
    if (*place.at == delimiter)
        ks_skip_line(&place);
    const char **names = name_columns(reader, &rows[2], &rows[3], false);
    Table table;
    if (!names)
        return false;
    names[0] = "Frame";
    names[1] = "Sub Frame";
    if (!read_markers(reader, place, end > place.at ? end : place.at, delimiter, names,
                      rows[3].filled, &table))
        return false;
    table.columns[1].is_spare = true;
    /* With --time-unit, the frames themselves are the times. */
    return (reader->options->time_unit.text || add_vicon_times(reader, &table, rate)) &&
           ks_table_tracks(reader, &table, &(TableContext){0}, clip);
}

/* Each section is a clip, called by its title. */
bool ks_read_vicon(Reader *reader, Input *input)
{
    enum { MOST_SECTIONS = 16 };
    Place starts[MOST_SECTIONS + 1];
    const char *titles[MOST_SECTIONS];
    size_t count = 0;
    ks_end_last_line(input);
    if (!ks_is_vicon(input))
        return FAIL(reader->report, 0, "this is not Vicon's CSV; drop --input-format");
    Place place = {input->at, 1};
    for (; *place.at; ks_skip_line(&place)) {
        if (count == MOST_SECTIONS || (count > 0 && ks_is_digit(*place.at)) ||
            !is_vicon_section(place.at))
            continue;
        starts[count] = place;
        if (!(titles[count++] =
                  ks_copy_span(&reader->scratch, (Span){place.at, strcspn(place.at, ",;\t\n")})))
            return false;
    }
    starts[count] = place;
    size_t first;
    if (!ks_open_clips(reader, titles, count, &first))
        return false;
    for (size_t i = 0; i < reader->document->clip_count; i++) {
        ClipKeys *clip = &reader->document->clips[i];
        if (!read_vicon_section(reader, starts[first + i], starts[first + i + 1].at, clip) &&
            !ks_excuse_clip(reader, clip))
            return false;
    }
    return true;
}

bool ks_is_trc(const Input *input)
{
    return starts_with(input->at, "PathFileType") &&
           starts_with(skip_lines(input->at, 3), "Frame#");
}

bool ks_read_trc(Reader *reader, Input *input)
{
    ks_end_last_line(input);
    if (!ks_is_trc(input) || !*skip_lines(input->at, 4))
        return FAIL(reader->report, 0, "this is no whole .trc file; export the take again");
    Place place = {skip_lines(input->at, 3), 4};
    /* It is tabs, unless a spreadsheet has saved it. */
    const char mark = place.at[strlen("Frame#")];
    const char delimiter = (char)(mark == ',' || mark == ';' ? mark : '\t');
    Row markers = {0};
    Row axes = {0};
    if (!ks_split_row(reader, &place, delimiter, &markers) ||
        !ks_split_row(reader, &place, delimiter, &axes))
        return false;
    if (axes.filled < 3)
        return FAIL(reader->report, 5,
                    "this row names no X, Y or Z; keep the tabs between its cells");
    const char **names = name_columns(reader, &markers, &axes, true);
    ClipKeys *clip = ks_open_clip(reader, "");
    Table table;
    if (!names || !clip)
        return false;
    names[0] = "Frame#";
    names[1] = "Time";
    if (!read_markers(reader, place, input->at + input->size, delimiter, names, axes.filled,
                      &table))
        return false;
    table.columns[0].is_spare = true;
    return ks_table_tracks(reader, &table, &(TableContext){0}, clip);
}
