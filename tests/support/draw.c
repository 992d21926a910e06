#include "draw.h"

#include <stdlib.h>

#define PICK(seed, ...)                                                                            \
    pick(seed, (const char *const[]){__VA_ARGS__}, COUNT(((const char *const[]){__VA_ARGS__})))

static const char *pick(uint64_t *seed, const char *const *choices, size_t count)
{
    return choices[(random_bits(seed) >> 8) % count];
}

static bool one_in(uint64_t *seed, unsigned count)
{
    return (random_bits(seed) >> 8) % count == 0;
}

typedef struct {
    bool is_rotation, is_sparse, has_cut, has_weights;
    double origin;
} Kind;

/* Times are in 64ths, so that adding the origin rounds nothing. A sparse y starts late and ends
 * early. */
static const char *draw_keys(uint64_t *seed, const Kind *kind)
{
    const size_t count = 6 + (random_bits(seed) >> 8) % 3;
    Text text = {0};
    double t = kind->origin;
    append(&text, "%s%s\n", kind->is_rotation ? "t,qx,qy,qz,qw" : "t,x,y",
           kind->has_weights ? ",weight" : "");
    for (size_t i = 0; i < count; i++) {
        if (!kind->has_cut || i != 3)
            t += round(random_between(seed, 20, 100)) / 64;
        append(&text, "%.17g", t);
        for (size_t c = 0; c < (kind->is_rotation ? 4 : 2); c++) {
            const double value = random_between(seed, -3, 3);
            if (kind->is_sparse && c == 1 && (i == 0 || i + 1 == count))
                append(&text, ",");
            else
                append(&text, ",%.3f", value);
        }
        if (kind->has_weights)
            append(&text, ",%.2f", random_between(seed, 0.5, 2));
        append(&text, "\n");
    }
    return text.text;
}

static const char *draw_type(uint64_t *seed, const Kind *kind)
{
    if (kind->has_weights)
        return PICK(seed, "spline=nurbs", "spline=nurbs degree=2");
    if (kind->is_rotation)
        return PICK(seed, "spline=linear", "spline=cubic", "spline=linear rotation=nlerp",
                    "spline=hermite");
    return PICK(seed, "spline=linear", "spline=cubic", "spline=cubic boundary=not-a-knot,clamped",
                "spline=cubic param=centripetal", "spline=cubic closed period=14", "spline=pchip",
                "spline=akima closed period=14", "spline=catmull-rom boundary=natural",
                "spline=tcb continuity=0.4", "spline=quintic", "spline=quintic closed period=14",
                "spline=cubic smooth=2", "spline=cubic closed period=14 smooth=3", "spline=bspline",
                "spline=steffen param=chord");
}

static const char *draw_flags(uint64_t *seed, const Kind *kind)
{
    Text flags = {0};
    if (!kind->has_weights && one_in(seed, 12))
        append(&flags, "spline=step");
    else
        append(&flags, "%s%s", draw_type(seed, kind),
               PICK(seed, "", "", "", "", "", " ease=ease-in-out", " ease=back-out",
                    " ease=sine-in", " ease=bounce-in-out", " ease=expo-in", " ease=elastic-out",
                    " ease=expo-in-out"));
    append(&flags, " extrapolate=%s",
           PICK(seed, "hold", "linear", "extend", "cycle", "cycle-offset", "ping-pong",
                "linear,cycle"));
    if (one_in(seed, 4))
        append(&flags, " blend=%s:%s", PICK(seed, "0.3", "0..1"),
               scratch_file("other", draw_keys(seed, kind)));
    if (one_in(seed, 8))
        append(&flags, " constant-speed%s",
               kind->is_rotation || strstr(flags.text, "step") ? "" : PICK(seed, "", " along=x,y"));

    append(&flags, "%s", PICK(seed, "", "", "", " speed=-1", " speed=2", " speed=-0.5"));
    return flags.text;
}

bool draw_combination(uint64_t seed, Draw *draw)
{
    uint64_t state = seed * 7919;
    Kind kind = {.is_rotation = one_in(&state, 4)};
    kind.origin = one_in(&state, 4) ? 1.7e9 : 0;
    kind.has_weights = !kind.is_rotation && one_in(&state, 8);
    kind.is_sparse = !kind.is_rotation && !kind.has_weights && one_in(&state, 3);
    kind.has_cut = one_in(&state, 4);
    *draw = (Draw){
        .input = draw_keys(&state, &kind), .is_rotation = kind.is_rotation, .origin = kind.origin};
    draw->flags = draw_flags(&state, &kind);
    draw->name = format("draw %u: %s\n%s", (unsigned)seed, draw->flags, draw->input);
    const Result ends = run(draw->input, format("%s samples=2 digits=exact", draw->flags));
    if (strstr(ends.error, "the weight reaches zero"))
        return false;
    cr_assert_eq(ends.status, KS_OK, "%s: %s", ends.error, draw->name);
    draw->start = cell(numbers_of(ends.out.text), 0, 0) - kind.origin;
    draw->end = cell(numbers_of(ends.out.text), 1, 0) - kind.origin;
    return true;
}

uint64_t draw_count(void)
{
    const char *asked = getenv("KEYSPLINE_DRAWS");
    return asked ? strtoull(asked, NULL, 10) : 60;
}

const char *dense_rows(const Draw *draw, double margin, size_t count)
{
    const double span = draw->end - draw->start;
    const double from = draw->origin + draw->start + (0.000731 - margin) * span;
    const double to = draw->origin + draw->end + (margin - 0.000537) * span;
    return format("from=%.6f to=%.6f samples=%zu", from, to, count);
}
