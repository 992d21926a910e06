/* What the tests share. They run from the project's root. Memory from here is never freed by a
 * test: each runs in a process of its own. */
#ifndef TESTS_SUPPORT_H
#define TESTS_SUPPORT_H

#include <criterion/criterion.h>
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

#include "flags.h"

#define COUNT(array) (sizeof(array) / sizeof *(array))
#define PRINTF(first) __attribute__((format(printf, first, (first) + 1)))

void *keep(size_t bytes);
char *format(const char *text, ...) PRINTF(1);

/* Text that grows. Ready when zeroed. */
typedef struct {
    char *text;
    size_t size, room;
} Text;

void append(Text *to, const char *text, ...) PRINTF(2);
void append_bytes(Text *to, const void *bytes, size_t size);
Text read_file(const char *path);
/* The text of a file in tests/data. */
const char *fixture(const char *name);
/* `text` with its first `from`, which it must have, changed. */
const char *replaced(const char *text, const char *from, const char *to);
size_t occurrences(const char *text, const char *part);
/* JSON with ' for ", which is easier to read in C. */
const char *json(const char *text);

/* The cubic with these control points, at its parameter u. */
double bezier(double a, double b, double c, double d, double u);

/* Seeded, and the same everywhere. */
uint64_t random_bits(uint64_t *seed);
double random_between(uint64_t *seed, double low, double high);

typedef struct {
    int status;
    Text out;
    const char *error; /* of the library, its error; of a shell, all of stderr */
    const char *notes;
} Result;

/* Through the library, with flags such as "spline=pchip closed fps=30". */
Result run_bytes(const void *bytes, size_t size, const char *flags);
Result run(const char *input, const char *flags);
/* The output of a run that must succeed. */
const char *output(const char *input, const char *flags);

/* Through sh, in the test's own empty folder, with keyspline on the PATH and $ROOT set. */
Result shell(const char *script);
const char *scratch_folder(void);
/* Writes a file there, and returns its path. */
const char *scratch_file(const char *name, const char *text);

/* CSV output, as numbers. */
typedef struct {
    size_t rows, columns;
    double *cells;
} Numbers;

Numbers numbers_of(const char *csv);
/* A run that must succeed, with exact digits. */
Numbers sample(const char *input, const char *flags);
double cell(Numbers numbers, size_t row, size_t column);
/* The largest difference between two tables of one size. */
double largest_difference(Numbers a, Numbers b);
/* The larger of two errors. Unlike fmax, it makes NaN the worst of all. */
double worse(double a, double b);

/* A case with exact output, or with the words that its error or note must have. */
typedef struct {
    const char *input, *flags, *expected;
} Case;

void expect_outputs(const Case *cases, size_t count);
void expect_errors(const Case *cases, size_t count, ks_status status);
void expect_notes(const Case *cases, size_t count);

#define CASES(...) (const Case[]){__VA_ARGS__}, COUNT(((const Case[]){__VA_ARGS__}))
#define EXPECT_OUTPUTS(...) expect_outputs(CASES(__VA_ARGS__))
#define EXPECT_NOTES(...) expect_notes(CASES(__VA_ARGS__))
#define EXPECT_BAD_DATA(...) expect_errors(CASES(__VA_ARGS__), KS_ERROR_DATA)
#define EXPECT_BAD_USAGE(...) expect_errors(CASES(__VA_ARGS__), KS_ERROR_USAGE)

/* A run must give these numbers, row after row, without the times. */
void expect_values(const char *input, const char *flags, double tolerance, const double *values,
                   size_t count);

#define DOUBLES(...) (const double[]){__VA_ARGS__}, COUNT(((const double[]){__VA_ARGS__}))
#define EXPECT_VALUES(input, flags, tolerance, ...)                                                \
    expect_values(input, flags, tolerance, DOUBLES(__VA_ARGS__))

void expect_near(double got, double expected, double tolerance, const char *what);
/* Runs a script, and compares its status and stdout. Its stderr must have `error`, or be empty. */
void expect_shell(const char *script, int status, const char *out, const char *error);

#endif
