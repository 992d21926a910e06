/* One table is the same table in every form that can hold it. */
#include "support/support.h"

enum { ROWS = 6, MOST_COLUMNS = 12 };

typedef struct {
    const char *names[MOST_COLUMNS];
    const char *cells[MOST_COLUMNS][ROWS]; /* as JSON has them */
    size_t count;
} Sheet;

static const char **add_column(Sheet *sheet, const char *name)
{
    sheet->names[sheet->count] = name;
    return sheet->cells[sheet->count++];
}

static bool toss(uint64_t *seed)
{
    return random_bits(seed) & 1;
}

static void add_words(Sheet *sheet, const char *name, const char *first, const char *second,
                      uint64_t *seed)
{
    const char **cells = add_column(sheet, name);
    for (size_t row = 0; row < ROWS; row++)
        cells[row] = row == 0 || toss(seed) ? first : second;
}

static Sheet random_sheet(uint64_t *seed)
{
    static const char *const times[][3] = {{"t", "", ".5"},
                                           {"year", "200", ""},
                                           {"date", "\"2024-03-1", "\""},
                                           {"when", "\"1", " Mar 2024\""},
                                           {"timestamp", "170000000000000000", ""},
                                           {"Time (s)", "\"0:00:0", "\""}};
    Sheet sheet = {0};
    const bool has_tracks = toss(seed);
    const char *const *time = times[random_bits(seed) % COUNT(times)];
    const char **cells = add_column(&sheet, time[0]);
    for (size_t row = 0; row < ROWS; row++)
        cells[row] = format("%s%zu%s", time[1], has_tracks ? row / 2 : row, time[2]);
    cells = has_tracks ? add_column(&sheet, toss(seed) ? "track" : "bone") : NULL;
    for (size_t row = 0; cells && row < ROWS; row++)
        cells[row] = row % 2 ? "\"hip\"" : "\"head\"";
    static const char *const values[] = {"x", "y", "x_tangent"};
    for (size_t c = 0; c < COUNT(values) && (c == 0 || toss(seed)); c++) {
        cells = add_column(&sheet, values[c]);
        for (size_t row = 0; row < ROWS; row++)
            cells[row] = row > 1 && c > 0 && toss(seed)
                             ? "null"
                             : format("%.4f", random_between(seed, -9, 9));
    }
    if (toss(seed))
        add_words(&sheet, "interp", "\"step\"", toss(seed) ? "\"linear\"" : "null", seed);
    if (toss(seed))
        add_words(&sheet, "ease", "\"quad-in\"", "\"sine-out\"", seed);
    return sheet;
}

/* The cells of a row or of a column, each after its name or its row's number if `is_named`. */
static const char *join(const Sheet *sheet, bool is_row, size_t index, bool is_named)
{
    Text text = {0};
    for (size_t i = 0; i < (is_row ? sheet->count : ROWS); i++) {
        append(&text, "%s", i ? "," : "");
        if (is_named)
            append(&text, "\"%s\":", is_row ? sheet->names[i] : format("%zu", i));
        append(&text, "%s", is_row ? sheet->cells[i][index] : sheet->cells[index][i]);
    }
    return text.text;
}

Test(same_table, as_csv_and_in_each_form_of_json)
{
    enum { CSV, RECORDS, LINES, COLUMNS, PANDAS_COLUMNS, PANDAS_INDEX, PANDAS_SPLIT, FORMS };
    for (uint64_t round = 0, seed = 1; round < 200; round++) {
        const Sheet sheet = random_sheet(&seed);
        Text forms[FORMS] = {{0}};
        for (size_t c = 0; c < sheet.count; c++) {
            append(&forms[CSV], "%s%s", c ? "," : "", sheet.names[c]);
            append(&forms[PANDAS_SPLIT], "%s\"%s\"", c ? "," : "{\"columns\":[", sheet.names[c]);
            append(&forms[COLUMNS], "%s\"%s\":[%s]", c ? "," : "{", sheet.names[c],
                   join(&sheet, false, c, false));
            append(&forms[PANDAS_COLUMNS], "%s\"%s\":{%s}", c ? "," : "{", sheet.names[c],
                   join(&sheet, false, c, true));
        }
        for (size_t row = 0; row < ROWS; row++) {
            append(&forms[CSV], "\n%s", join(&sheet, true, row, false));
            append(&forms[RECORDS], "%s{%s}", row ? "," : "[", join(&sheet, true, row, true));
            append(&forms[LINES], "{%s}\n", join(&sheet, true, row, true));
            append(&forms[PANDAS_INDEX], "%s\"%zu\":{%s}", row ? "," : "{", row,
                   join(&sheet, true, row, true));
            append(&forms[PANDAS_SPLIT], "%s[%s]", row ? "," : "],\"data\":[",
                   join(&sheet, true, row, false));
        }
        static const char *const endings[FORMS] = {"\n", "]", "", "}", "}", "}", "]}"};
        const char *expected = output(format("%s\n", forms[CSV].text), "samples=9");
        for (size_t form = 0; form < FORMS; form++)
            EXPECT_OUTPUTS(
                {format("%s%s", forms[form].text, endings[form]), "samples=9", expected});
    }
}

Test(same_table, an_index_that_does_not_count_the_rows_is_a_column)
{
    EXPECT_OUTPUTS({"{\"v\":{\"2024-03-01T00:00:00.000\":1}}", "at=keys", "t,v\n1709251200,1\n"},
                   {"{\"columns\":[\"v\"],\"index\":[5,7],\"data\":[[1],[2]]}", "time=index at=6",
                    "index,v\n6,1.5\n"},
                   {"{\"t\":[0,2],\"pos\":{\"x\":[1,3]}}", "at=1", "t,pos.x\n1,2\n"},
                   {"[{\"t\":0,\"\\ud83d\":1,\"\\ud83d\\ude00\":2}]", "at=0",
                    "t,\xEF\xBF\xBD,\xF0\x9F\x98\x80\n0,1,2\n"});
}
