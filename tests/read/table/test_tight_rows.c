/* The shortcut for tight rows must give the numbers that strtod gives, and the errors that the
 * general path gives. */
#include <stdlib.h>

#include "support/support.h"

/* 1 to 18 digits, perhaps with a sign, and with a point anywhere or nowhere. */
static const char *random_decimal(uint64_t *seed)
{
    const int count = (int)random_between(seed, 1, 19);
    const int point = (int)random_between(seed, 0, count + 2);
    Text text = {0};
    append(&text, "%s", random_between(seed, 0, 1) < 0.5 ? "-" : "");
    for (int i = 0; i < count; i++)
        append(&text, "%s%d", i == point ? "." : "", (int)random_between(seed, 0, 10));
    append(&text, "%s", point == count ? "." : "");
    return text.text;
}

Test(tight_rows, read_as_strtod_does)
{
    enum { ROWS = 1500, WIDTH = 9 }; /* most rows are longer than one block of 64 bytes */
    static double expected[ROWS][WIDTH];
    uint64_t seed = 23;
    for (const char *delimiter = ", \t"; *delimiter; delimiter++) {
        Text table = {0};
        for (int row = 0; row < ROWS; row++) {
            append(&table, "%d", row);
            for (size_t c = 0; c < WIDTH; c++) {
                const char *number = random_decimal(&seed);
                expected[row][c] = strtod(number, NULL);
                append(&table, "%c%s", *delimiter, number);
            }
            append(&table, "\n");
        }
        const Numbers rows = sample(table.text, "spline=step at=keys digits=exact");
        cr_assert_eq(rows.rows, ROWS);
        for (size_t row = 0; row < ROWS; row++)
            for (size_t c = 0; c < WIDTH; c++)
                if (cell(rows, row, c + 1) != expected[row][c])
                    cr_assert_fail("%.17g is not %.17g", cell(rows, row, c + 1), expected[row][c]);
    }
}

Test(tight_rows, agree_with_the_general_path_on_odd_cells)
{
    static const char *const cells[] = {
        "",    "-",  ".",  "-.",  "+1",  "--1", "1-",    "1.2.3", "1e2", "1e", "1e999",    "1:2",
        "1/2", " 1", "1 ", "1,2", "NaN", "0x1", "\"7\"", "-0",    "1\n", "#1", "1\xC2\xB0"};
    size_t errors = 0;
    for (size_t i = 0; i < 2 * COUNT(cells); i++) {
        Text table = {0};
        append(&table, "t,x,y\n");
        for (int row = 0; row < 200; row++)
            append(&table, i % 2 ? "1700000000.%06d,%s,3\n" : "1700000000.%06d,3,%s\n", row,
                   row == 150 ? cells[i / 2] : format("%d.5", row % 7));
        const Result quick = run(table.text, "at=keys digits=exact");
        const Result plain = run(table.text, "at=keys digits=exact no-vector");
        cr_expect_str_eq(quick.error, plain.error);
        cr_expect(plain.status != KS_OK || strcmp(quick.out.text, plain.out.text) == 0, "%s",
                  cells[i / 2]);
        errors += plain.status != KS_OK;
    }
    cr_expect(errors > 10 && errors < 36, "%zu errors", errors);
}
