/* The shortcut for like JSON records must give the keys and the errors that cJSON gives. */
#include "support/support.h"

Test(json_patterns, agree_with_cjson_on_odd_records)
{
    static const char *const numbers[] = {
        "1e2",   "-0",
        "01",    "1.",
        "-.5",   "+1",
        "1e",    "1e999",
        "NaN",   "null",
        "\"7\"", "0x10",
        "-",     "[1]",
        "1 2",   "1,",
        "true",  "1, \"x\": 2",
        "2}",    "0.00000000000000000000000000000000000000000000000000000000000000000000001"};
    size_t errors = 0;
    for (size_t i = 0; i < 2 * COUNT(numbers); i++) {
        const bool is_lines = i % 2;
        Text text = {0};
        for (int row = 0; row < 6000; row++) {
            const char *before = row ? "," : "[";
            append(&text, "%s{\"t\": 1700000000.%06d,\n\"x\": %s, \"a1\\\"2\": [-%d.5, 3]}\n",
                   is_lines ? "" : before, row,
                   row == 5555 ? numbers[i / 2] : format("%d", row % 7), row);
        }
        append(&text, "%s", is_lines ? "" : "]");
        const char *flags = "at=keys from=1700000000.00555 to=1700000000.00556 digits=exact";
        const Result quick = run(text.text, flags);
        const Result plain = run(text.text, format("%s no-vector", flags));
        cr_expect_str_eq(quick.error, plain.error);
        cr_expect(plain.status != KS_OK || strcmp(quick.out.text, plain.out.text) == 0, "%s",
                  numbers[i / 2]);
        errors += plain.status != KS_OK;
    }
    cr_expect(errors > 10 && errors < 30, "%zu errors", errors);
}

/* Threads know only the words of a file's first rows, and must leave any other to the general path.
 */
Test(json_patterns, known_words_agree_with_the_general_path)
{
    static const char *const late[] = {"quadOut", "sineIn",       "",
                                       " quadIn", "quad\\u0049n", "wobble",
                                       "3",       "NA",           "step\", \"easing\": \"step"};
    for (size_t i = 0; i < 2 * COUNT(late); i++) {
        const bool is_json = i % 2;
        Text text = {0};
        append(&text, "%s", is_json ? "" : "t,x,easing\n");
        for (int row = 0; row < 24000; row++) {
            const char *word =
                row == 23000 ? late[i / 2] : (const char *[]){"quadIn", "quadOut", "step"}[row % 3];
            append(&text, is_json ? "{\"t\": %d, \"x\": %d, \"easing\": \"%s\"}\n" : "%d,%d,%s\n",
                   row, row % 7, word);
        }
        const char *flags = "jobs=2 step=0.5 from=22998 to=23003";
        const Result quick = run(text.text, flags);
        const Result plain = run(text.text, format("%s no-vector", flags));
        cr_expect_str_eq(quick.error, plain.error);
        cr_expect_str_eq(quick.notes, plain.notes);
        cr_expect(plain.status != KS_OK || strcmp(quick.out.text, plain.out.text) == 0, "%s",
                  late[i / 2]);
        /* Key 22998 is 3, with quadIn, and the next is 4. */
        cr_expect(plain.status != KS_OK || strstr(quick.out.text, "\n22998.5,3.25\n"));
    }
}
