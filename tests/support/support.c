#include "support.h"

#include <ftw.h>
#include <limits.h>
#include <stdarg.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

typedef struct Kept {
    _Alignas(max_align_t) struct Kept *next;
} Kept;

static Kept *volatile kept; /* reachable, so that only the library's leaks are reported */

void *keep(size_t bytes)
{
    Kept *block = calloc(1, sizeof *block + bytes);
    if (!block)
        abort();
    block->next = kept;
    kept = block;
    return block + 1;
}

void append_bytes(Text *to, const void *bytes, size_t size)
{
    if (!to->text || to->size + size >= to->room) {
        to->room = 2 * (to->size + size) + 64;
        to->text = memcpy(keep(to->room), to->text ? to->text : "", to->size);
    }
    memcpy(to->text + to->size, bytes, size);
    to->size += size;
}

static void append_list(Text *to, const char *text, va_list arguments)
{
    char *made;
    const int size = vasprintf(&made, text, arguments);
    if (size < 0)
        abort();
    append_bytes(to, made, (size_t)size);
    free(made);
}

void append(Text *to, const char *text, ...)
{
    va_list arguments;
    va_start(arguments, text);
    append_list(to, text, arguments);
    va_end(arguments);
}

char *format(const char *text, ...)
{
    Text made = {0};
    va_list arguments;
    va_start(arguments, text);
    append_list(&made, text, arguments);
    va_end(arguments);
    return made.text;
}

Text read_file(const char *path)
{
    Text text = {0};
    char block[4096];
    FILE *file = fopen(path, "rb");
    cr_assert(file, "cannot open %s", path);
    append_bytes(&text, "", 0);
    for (size_t size; (size = fread(block, 1, sizeof block, file)) > 0;)
        append_bytes(&text, block, size);
    (void)fclose(file);
    return text;
}

/* SplitMix64 */
uint64_t random_bits(uint64_t *seed)
{
    uint64_t z = *seed += 0x9E3779B97F4A7C15U;
    z = (z ^ z >> 30) * 0xBF58476D1CE4E5B9U;
    z = (z ^ z >> 27) * 0x94D049BB133111EBU;
    return z ^ z >> 31;
}

double random_between(uint64_t *seed, double low, double high)
{
    return low + (high - low) * ldexp((double)(random_bits(seed) >> 11), -53);
}

static int collect(void *user, const void *bytes, size_t size, double done)
{
    append_bytes(user, bytes, size);
    return !(done >= 0 && done <= 1 + 1e-9);
}

Result run_bytes(const void *bytes, size_t size, const char *flags)
{
    char notes[4096] = "";
    ks_report *report = ks_report_new();
    Result result = {0};
    append_bytes(&result.out, "", 0);
    result.status =
        (int)process(bytes, size, flags, collect, &result.out, report, notes, sizeof notes);
    result.error = format("%s", ks_report_error(report));
    result.notes = format("%s", notes);
    ks_report_free(report);
    return result;
}

Result run(const char *input, const char *flags)
{
    return run_bytes(input, strlen(input), flags);
}

const char *output(const char *input, const char *flags)
{
    const Result result = run(input, flags);
    cr_assert_eq(result.status, KS_OK, "%s on\n%.600s\nfails: %s", flags, input, result.error);
    return result.out.text;
}

static char folder[PATH_MAX];

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *walk)
{
    (void)status, (void)kind, (void)walk;
    return remove(path);
}

static void remove_folder(void)
{
    (void)nftw(folder, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
}

const char *scratch_folder(void)
{
    if (!*folder) {
        (void)snprintf(folder, sizeof folder, "%s/keyspline-test-XXXXXX",
                       getenv("TMPDIR") ? getenv("TMPDIR") : "/tmp");
        cr_assert(mkdtemp(folder) && atexit(remove_folder) == 0);
    }
    return folder;
}

const char *scratch_file(const char *name, const char *text)
{
    const char *path = format("%s/%s", scratch_folder(), name);
    FILE *file = fopen(path, "wb");
    cr_assert(file && fputs(text, file) >= 0 && fclose(file) == 0);
    return path;
}

Result shell(const char *script)
{
    const char *build = getenv("KEYSPLINE_BUILD");
    const char *root = scratch_folder();
    const char *command = format(
        "ROOT=$PWD; PATH=$(cd '%s' && pwd):$PATH; export ROOT LC_ALL=C; unset MAKEFLAGS MAKELEVEL "
        "MFLAGS; mkdir -p '%s/work' && cd '%s/work' && sh '%s' </dev/null >../out 2>../error",
        build ? build : "build", root, root, scratch_file("script", script));
    const int status = system(command); // NOLINT(cert-env33-c): running the shell is the point
    return (Result){WIFEXITED(status) ? WEXITSTATUS(status) : -1, read_file(format("%s/out", root)),
                    read_file(format("%s/error", root)).text, ""};
}

Numbers numbers_of(const char *csv)
{
    Numbers numbers = {0, 1, NULL};
    const char *at = csv;
    for (; *at != '\n'; at++)
        numbers.columns += *at == ',';
    for (const char *p = ++at; *p; p++)
        numbers.rows += *p == '\n';
    numbers.cells = keep(numbers.rows * numbers.columns * sizeof(double));
    for (size_t i = 0; i < numbers.rows * numbers.columns; i++) {
        char *end;
        const size_t size = strcspn(at, ",\n");
        numbers.cells[i] = strtod(at, &end);
        if (size == 0 || end != at + size)
            numbers.cells[i] = NAN;
        at += size + 1;
    }
    return numbers;
}

Numbers sample(const char *input, const char *flags)
{
    return numbers_of(output(input, format("digits=exact %s", flags)));
}

double cell(Numbers numbers, size_t row, size_t column)
{
    if (row >= numbers.rows || column >= numbers.columns)
        cr_assert_fail("no cell %zu, %zu in %zu by %zu", row, column, numbers.rows,
                       numbers.columns);
    return numbers.cells[row * numbers.columns + column];
}

double largest_difference(Numbers a, Numbers b)
{
    double largest = a.rows == b.rows && a.columns == b.columns && a.rows > 0 ? 0 : INFINITY;
    for (size_t i = 0; i < a.rows * a.columns && isfinite(largest); i++)
        largest = isnan(a.cells[i] - b.cells[i]) ? INFINITY
                                                 : fmax(largest, fabs(a.cells[i] - b.cells[i]));
    return largest;
}

double worse(double a, double b)
{
    return isnan(a) || isnan(b) ? INFINITY : fmax(a, b);
}

void expect_outputs(const Case *cases, size_t count)
{
    for (const Case *one = cases; one < cases + count; one++) {
        const Result result = run(one->input, one->flags);
        cr_expect(result.status == KS_OK && strcmp(result.out.text, one->expected) == 0,
                  "%s on\n%.600s\ngives\n%s%s\nand not\n%s", one->flags, one->input,
                  result.out.text, result.error, one->expected);
    }
}

void expect_errors(const Case *cases, size_t count, ks_status status)
{
    for (const Case *one = cases; one < cases + count; one++) {
        const Result result = run(one->input, one->flags);
        const bool has_remedy = strstr(result.error, "; ") && !strchr(result.error, '\n');
        cr_expect(result.status == (int)status && result.out.size == 0 && has_remedy &&
                      strstr(result.error, one->expected),
                  "%s on\n%.600s\ngives status %d, \"%s\" and %zu bytes, and not \"%s\"",
                  one->flags, one->input, result.status, result.error, result.out.size,
                  one->expected);
    }
}

void expect_notes(const Case *cases, size_t count)
{
    for (const Case *one = cases; one < cases + count; one++) {
        const Result result = run(one->input, one->flags);
        cr_expect(
            result.status == KS_OK &&
                (*one->expected ? strstr(result.notes, one->expected) != NULL : !*result.notes),
            "%s on\n%.600s\nnotes \"%s\"%s, and not \"%s\"", one->flags, one->input, result.notes,
            result.error, one->expected);
    }
}

void expect_near(double got, double expected, double tolerance, const char *what)
{
    if (!(fabs(got - expected) <= tolerance))
        cr_assert_fail("%s: %.17g is not within %g of %.17g", what, got, tolerance, expected);
}

void expect_shell(const char *script, int status, const char *out, const char *error)
{
    const Result result = shell(script);
    cr_expect(result.status == status && strcmp(result.out.text, out) == 0 &&
                  (*error ? strstr(result.error, error) != NULL : !*result.error),
              "%s\ngives status %d,\n%.2000s\nand\n%s\nand not status %d,\n%s\nand\n%s", script,
              result.status, result.out.text, result.error, status, out, error);
}

const char *fixture(const char *name)
{
    return read_file(format("tests/data/%s", name)).text;
}

const char *replaced(const char *text, const char *from, const char *to)
{
    const char *at = strstr(text, from);
    cr_assert(at, "no %s", from);
    return format("%.*s%s%s", (int)(at - text), text, to, at + strlen(from));
}

size_t occurrences(const char *text, const char *part)
{
    size_t count = 0;
    for (; (text = strstr(text, part)) != NULL; text++)
        count++;
    return count;
}

const char *json(const char *text)
{
    char *copy = format("%s", text);
    for (char *mark = copy; (mark = strchr(mark, '\'')) != NULL;)
        *mark = '"';
    return copy;
}

double bezier(double a, double b, double c, double d, double u)
{
    const double v = 1 - u;
    return v * v * v * a + 3 * v * v * u * b + 3 * v * u * u * c + u * u * u * d;
}

void expect_values(const char *input, const char *flags, double tolerance, const double *values,
                   size_t count)
{
    const char *text = output(input, format("digits=exact no-time %s", flags));
    const Numbers got = numbers_of(text);
    cr_assert_eq(got.rows * got.columns, count, "%s on\n%.600s\ngives\n%s", flags, input, text);
    for (size_t i = 0; i < count; i++)
        cr_expect(fabs(got.cells[i] - values[i]) <= tolerance,
                  "%s on\n%.600s\ngives\n%swhose value %zu is not %.17g", flags, input, text, i,
                  values[i]);
}
