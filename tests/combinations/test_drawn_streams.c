/* A stream of any keys, with any flags that it takes, gives the rows of the whole file. */
#include <keyspline.h>

#include "support/draw.h"

/* A stream reads a file a megabyte at a time. Long comments leave only a few keys in each. */
enum { KEYS = 24, COMMENT_BYTES = 150000 };

/* Writes keys that have gaps, cuts and empty cells, and returns them without the comments. */
static const char *write_keys(uint64_t *seed, const char *path)
{
    const bool is_rotation = one_in(seed, 3);
    Text keys = {0};
    FILE *file = fopen(path, "w");
    append(&keys, "%s\n", is_rotation ? "t,qx,qy,qz,qw" : "t,x,y");
    cr_assert(file && fputs(keys.text, file) >= 0);
    double tenths = one_in(seed, 2) ? 1004 : 0;
    for (size_t i = 0; i < KEYS; i++) {
        const size_t start = keys.size;
        append(&keys, "%.1f", tenths / 10);
        for (size_t c = 0; c < (is_rotation ? 4 : 2); c++) {
            const bool is_empty = !is_rotation && c == 1 && one_in(seed, 6);
            append(&keys, ",%s", is_empty ? "" : format("%.3f", random_between(seed, -3, 3)));
        }
        append(&keys, "\n");
        cr_assert(fprintf(file, "%s#%*s\n", keys.text + start, COMMENT_BYTES, "") > 0);
        if (i % 2 == 1 || !one_in(seed, 8))
            tenths += round(random_between(seed, 3, 15)) + (one_in(seed, 6) ? 20 : 0);
    }
    cr_assert(fclose(file) == 0);
    return keys.text;
}

static const char *draw_stream_flags(uint64_t *seed)
{
    Text flags = {0};
    append(&flags, "digits=exact spline=%s",
           PICK(seed, "step", "linear", "linear ease=quad-in", "catmull-rom", "pchip", "akima"));
    append(&flags, " %s", PICK(seed, "step=0.1", "step=0.7", "fps=24"));
    append(&flags, " %s", PICK(seed, "", "max-gap=2"));
    append(&flags, " %s", PICK(seed, "", "extrapolate=empty", "extrapolate=linear"));
    append(&flags, " %s", PICK(seed, "", "", "duplicates=last", "duplicates=mean"));
    append(&flags, " %s", PICK(seed, "", "", "start=0", "speed=2", "start=7.3 speed=0.5"));
    append(&flags, " %s", PICK(seed, "", "", "emit=points,tangents"));
    return flags.text;
}

static int collect(void *user, const void *bytes, size_t size, double done)
{
    (void)done;
    append_bytes(user, bytes, size);
    return 0;
}

static const char *stream(const char *path, const char *flags)
{
    ks_options *options = ks_options_new();
    ks_report *report = ks_report_new();
    Text out = {0};
    append(&out, "%s", "");
    cr_assert_eq(set_flags(options, flags, report), KS_OK);
    const ks_status status = ks_stream(path, options, collect, &out, report);
    cr_expect_eq(status, KS_OK, "%s, with %s", ks_report_error(report), flags);
    ks_report_free(report);
    ks_options_free(options);
    return out.text;
}

Test(combinations, a_stream_gives_the_rows_of_the_whole_file)
{
    const char *path = scratch_file("keys.csv", "");
    FOR_EACH_DRAW (d) {
        if (d.seed % 4 != 0)
            continue;
        uint64_t seed = d.seed;
        const char *keys = write_keys(&seed, path);
        const char *flags = draw_stream_flags(&seed);
        const Numbers whole = numbers_of(output(keys, flags));
        const Numbers streamed = numbers_of(stream(path, format("stream %s", flags)));
        double worst = whole.rows == streamed.rows ? 0 : INFINITY;
        for (size_t i = 0; i < whole.rows * whole.columns && isfinite(worst); i++)
            if (!isnan(whole.cells[i]) || !isnan(streamed.cells[i]))
                worst = worse(worst, fabs(whole.cells[i] - streamed.cells[i]));
        cr_expect_leq(worst, 1e-8, "%g apart: draw %u: %s\n%s", worst, (unsigned)d.seed, flags,
                      keys);
    }
}
