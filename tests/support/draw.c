#include "draw.h"

#include <stdlib.h>

#include "gltf_input.h"
#include "zoo.h"

enum { FEW_DRAWS = 60 };

const char *pick(uint64_t *seed, const char *const *choices, size_t count)
{
    return choices[(random_bits(seed) >> 8) % count];
}

bool one_in(uint64_t *seed, unsigned count)
{
    return (random_bits(seed) >> 8) % count == 0;
}

static uint64_t asked_number(const char *variable, uint64_t otherwise)
{
    const char *asked = getenv(variable);
    return asked ? strtoull(asked, NULL, 10) : otherwise;
}

static bool is_lone_draw(void)
{
    return asked_number("KEYSPLINE_DRAWS", FEW_DRAWS) == 1;
}

/* Writes a file, and returns its path. Those of a lone draw stay in the build folder. */
static const char *draw_file(const char *name, const char *text)
{
    if (!is_lone_draw())
        return scratch_file(name, text);
    const char *path = format("%s/%s", getenv("KEYSPLINE_BUILD"), name);
    FILE *file = fopen(path, "wb");
    cr_assert(file && fputs(text, file) >= 0 && fclose(file) == 0);
    return path;
}

typedef struct {
    bool is_model, is_rotation, is_sparse, has_cut, has_weights, has_gaps, has_eases, has_roles;
    double first; /* no key is before this time */
    double ticks; /* in a unit of time. Keys are on them. */
} Kind;

static Kind draw_kind(uint64_t *seed)
{
    Kind kind = {.is_model = one_in(seed, 4), .ticks = 64};
    kind.has_gaps = one_in(seed, 5);
    if (kind.is_model)
        return kind;
    kind.is_rotation = one_in(seed, 4);
    kind.has_weights = !kind.is_rotation && !kind.has_gaps && one_in(seed, 8);
    kind.is_sparse = !kind.is_rotation && !kind.has_weights && one_in(seed, 3);
    kind.has_cut = one_in(seed, 4);
    kind.has_roles = one_in(seed, 8);
    kind.has_eases = !kind.has_weights && one_in(seed, 8);
    if (kind.has_roles)
        return kind;
    /* Large times are in 64ths, which adding them rounds none of. Tenths are all rounded. */
    if (one_in(seed, 4)) {
        kind.first = 1.7e9;
    } else if (one_in(seed, 2)) {
        kind.first = one_in(seed, 2) ? 100 : 0;
        kind.ticks = 10;
    }
    return kind;
}

/* The ticks from one key to the next. Under --max-gap 2, some are gaps. */
static double draw_step(uint64_t *seed, const Kind *kind)
{
    const bool is_gap = kind->has_gaps && one_in(seed, 4);
    return round((random_between(seed, 0.3, 1.5) + (is_gap ? 2 : 0)) * kind->ticks);
}

/* The cells of a key, after its time. A sparse y starts late and ends early. */
static const char *draw_cells(uint64_t *seed, const Kind *kind, bool is_at_end)
{
    Text cells = {0};
    for (size_t c = 0; c < (kind->is_rotation ? 4 : 2); c++) {
        const double value = random_between(seed, -3, 3);
        const bool is_empty = kind->is_sparse && c == 1 && is_at_end;
        append(&cells, ",%s", is_empty ? "" : format("%.3f", value));
    }
    if (kind->has_weights)
        append(&cells, ",%.2f", random_between(seed, 0.5, 2));
    if (kind->has_eases)
        append(&cells, ",%s", PICK(seed, "cubic-out", "quad-in", "sine-out", "back-in", "step"));
    return cells.text;
}

/* A table with the usual names. *by_roles is the same one, if it starts at 0, with durations for
 * its times and with names that say nothing. */
static const char *draw_table(uint64_t *seed, const Kind *kind, const char **by_roles)
{
    const size_t count = 6 + (random_bits(seed) >> 8) % 3;
    const char *values = kind->is_rotation ? "qx,qy,qz,qw" : "x,y";
    const char *weight = kind->has_weights ? ",weight" : "";
    Text usual = {0};
    Text roles = {0};
    append(&usual, "t,%s%s%s\n", values, weight, kind->has_eases ? ",ease" : "");
    append(&roles, "wait,%s%s%s\n", values, weight, kind->has_eases ? ",how" : "");
    double tick = kind->first * kind->ticks + (kind->has_roles ? 0 : draw_step(seed, kind));
    for (size_t i = 0; i < count; i++) {
        const char *cells = draw_cells(seed, kind, i == 0 || i + 1 == count);
        const double step = kind->has_cut && i == 2 ? 0 : draw_step(seed, kind);
        append(&usual, "%.16g%s\n", tick / kind->ticks, cells);
        append(&roles, "%.16g%s\n", step / kind->ticks, cells);
        tick += step;
    }
    *by_roles = roles.text;
    return usual.text;
}

static ModelChannel draw_channel(uint64_t *seed, const Kind *kind, int node, const char *path)
{
    const bool is_rotation = strcmp(path, "rotation") == 0;
    const bool is_scale = strcmp(path, "scale") == 0;
    const char *interpolation = PICK(seed, "LINEAR", "LINEAR", "STEP", "CUBICSPLINE");
    const size_t points = strcmp(interpolation, "CUBICSPLINE") == 0 ? 3 : 1;
    const size_t count = 2 + (random_bits(seed) >> 8) % 3;
    Text times = {0};
    Text values = {0};
    double tick = one_in(seed, 3) ? draw_step(seed, kind) : 0;
    for (size_t i = 0; i < count * points; i++) {
        double point[4];
        double size = 0;
        for (size_t c = 0; c < 4; c++) {
            point[c] = is_scale ? random_between(seed, 0.5, 1.5) : random_between(seed, -1, 1);
            size = hypot(size, point[c]);
        }
        for (size_t c = 0; c < (is_rotation ? 4 : 3); c++)
            append(&values, " %.9f", is_rotation ? point[c] / size : point[c]);
        if (i % points == 0) {
            append(&times, "%s%.9g", i ? " " : "", tick / kind->ticks);
            tick += draw_step(seed, kind);
        }
    }
    return (ModelChannel){node, path, times.text, values.text, interpolation};
}

/* A chain of three nodes, whose tracks start and end at times of their own. */
static const char *draw_model(uint64_t *seed, const Kind *kind)
{
    ModelChannel channels[4];
    channels[0] = draw_channel(seed, kind, 0, "translation");
    channels[1] = draw_channel(seed, kind, 0, "rotation");
    channels[2] = draw_channel(seed, kind, 1, "rotation");
    channels[3] = draw_channel(seed, kind, 1, "scale");
    return gltf_model("'scenes':[{'nodes':[0]}],'nodes':[{'name':'hip','children':[1]},"
                      "{'name':'arm','translation':[0,1,0],'children':[2]},"
                      "{'name':'hand','translation':[1,0,0]}]",
                      channels, COUNT(channels));
}

static const char *draw_type(uint64_t *seed, const Kind *kind)
{
    if (kind->has_weights)
        return PICK(seed, "spline=nurbs", "spline=nurbs degree=2");
    if (kind->is_rotation)
        return PICK(seed, "spline=linear", "spline=cubic", "spline=linear rotation=nlerp",
                    "spline=hermite");
    if (kind->has_gaps || kind->has_eases)
        return PICK(seed, "spline=linear", "spline=cubic", "spline=pchip", "spline=catmull-rom",
                    "spline=cubic tension=3");
    return PICK(seed, "spline=linear", "spline=cubic", "spline=cubic boundary=not-a-knot,clamped",
                "spline=cubic param=centripetal", "spline=cubic closed period=14", "spline=pchip",
                "spline=akima closed period=14", "spline=catmull-rom boundary=natural",
                "spline=tcb continuity=0.4", "spline=quintic", "spline=quintic closed period=14",
                "spline=cubic smooth=2", "spline=cubic closed period=14 smooth=3", "spline=bspline",
                "spline=steffen param=chord", "spline=cubic tension=3",
                "spline=cubic closed period=14 tension=0.5");
}

/* The flags for the fit and the blend. */
static const char *draw_fit(uint64_t *seed, const Kind *kind)
{
    Text flags = {0};
    append(&flags, "extrapolate=%s",
           PICK(seed, "hold", "linear", "extend", "cycle", "cycle-offset", "ping-pong",
                "linear,cycle", "empty"));
    if (!kind->is_model && !kind->has_weights && !kind->has_eases && one_in(seed, 12)) {
        append(&flags, " spline=step");
    } else if (!kind->is_model) {
        append(&flags, " %s", draw_type(seed, kind));
        if (!kind->has_eases && one_in(seed, 2))
            append(&flags, " ease=%s",
                   PICK(seed, "ease-in-out", "back-out", "sine-in", "bounce-in-out", "expo-in",
                        "elastic-out", "expo-in-out"));
    }
    if (kind->has_gaps)
        append(&flags, " max-gap=2");
    if (!kind->has_roles && one_in(seed, 4)) {
        const char *unused;
        const char *other =
            kind->is_model ? draw_model(seed, kind) : draw_table(seed, kind, &unused);
        append(&flags, " blend=%s:%s", PICK(seed, "0.3", "0..1"), draw_file("draw-other", other));
    }
    return flags.text;
}

/* The flags for the steps from --cut up to retiming. */
static const char *draw_edits(uint64_t *seed, const Kind *kind, bool *is_cut)
{
    Text flags = {0};
    append(&flags, "%s", "");
    *is_cut = one_in(seed, 6);
    if (*is_cut) {
        const double from = round(random_between(seed, 0, 1.5) * kind->ticks);
        const double to = from + round(random_between(seed, 2.5, 9) * kind->ticks);
        append(&flags, " cut=%.6f..%.6f", kind->first + from / kind->ticks,
               kind->first + to / kind->ticks);
    }
    if (!kind->is_rotation && one_in(seed, 8))
        append(&flags, " in-place");
    if (one_in(seed, 8))
        append(&flags, " loop");
    const bool is_in_world = kind->is_model && !one_in(seed, 3);
    if (is_in_world)
        append(&flags, " world track=hand.*");
    if (!kind->has_gaps && one_in(seed, 8))
        append(&flags, " constant-speed%s",
               kind->is_rotation || kind->is_model ? "" : PICK(seed, "", " along=x,y"));
    /* Past its keys a world has its parts' jumps, and an orientation that follows it lists none. */
    if (!kind->is_rotation && !kind->is_sparse && one_in(seed, 12) && !is_in_world)
        append(&flags, " orient=%s", PICK(seed, "x", "-z,y", "x,z"));
    return flags.text;
}

Result run_drawn(const Draw *draw, const char *input, const char *flags)
{
    static const char *const right_refusals[] = {"the weight reaches zero", "is outside the keys",
                                                 "never moves", "lost in the rounding"};
    Result result = run(input, flags);
    if (result.status == KS_OK)
        return result;
    result.out.text = NULL;
    for (size_t i = 0; i < COUNT(right_refusals); i++)
        if (strstr(result.error, right_refusals[i]))
            return result;
    cr_expect_fail("%s, with %s: %s", result.error, flags, draw->name);
    return result;
}

Numbers drawn_rows(const Draw *draw, const char *flags, const char *more_flags)
{
    const Result result =
        run_drawn(draw, draw->input, format("%s %s digits=exact", flags, more_flags));
    return result.out.text ? numbers_of(result.out.text) : (Numbers){0};
}

/* False for a combination that is rightly refused. */
static bool draw_combination(uint64_t number, Draw *draw)
{
    uint64_t seed = number * 7919;
    const Kind kind = draw_kind(&seed);
    const char *by_roles = NULL;
    *draw = (Draw){.seed = number, .is_model = kind.is_model};
    draw->input = kind.is_model ? draw_model(&seed, &kind) : draw_table(&seed, &kind, &by_roles);
    draw->fit = draw_fit(&seed, &kind);
    if (kind.has_roles) {
        draw->usual_input = draw->input;
        draw->input = by_roles;
        draw->roles = kind.has_eases ? "role=wait=duration role=how=ease" : "role=wait=duration";
        draw->fit = format("%s %s", draw->fit, draw->roles);
    }
    bool is_cut;
    draw->shape = format("%s%s", draw->fit, draw_edits(&seed, &kind, &is_cut));
    draw->flags = format("%s%s", draw->shape,
                         PICK(&seed, "", "", "", " speed=-1", " speed=2", " speed=-0.5"));
    draw->name = format("draw %u: %s", (unsigned)number, draw->flags);
    if (is_lone_draw())
        (void)draw_file("draw", draw->input);
    draw->origin = kind.first > 1e9 && !is_cut ? kind.first : 0;
    const char *ends =
        run_drawn(draw, draw->input, format("%s samples=2 digits=exact", draw->flags)).out.text;
    if (!ends)
        return false;
    draw->header = format("%.*s", (int)strcspn(ends, "\n"), ends);
    draw->start = cell(numbers_of(ends), 0, 0) - draw->origin;
    draw->end = cell(numbers_of(ends), 1, 0) - draw->origin;
    return true;
}

Draw before_first_draw(void)
{
    return (Draw){.seed = asked_number("KEYSPLINE_FIRST_DRAW", 1) - 1};
}

bool next_draw(Draw *draw)
{
    const uint64_t last = before_first_draw().seed + asked_number("KEYSPLINE_DRAWS", FEW_DRAWS);
    while (draw->seed < last)
        if (draw_combination(draw->seed + 1, draw))
            return true;
    return false;
}

bool is_thorough(const Draw *draw)
{
    return draw->seed <= FEW_DRAWS || draw->seed % 25 == 0;
}

const char *drawn_range(const Draw *draw, double margin)
{
    const double span = draw->end - draw->start;
    const double from = draw->origin + draw->start + (0.000731 - margin) * span;
    const double to = draw->origin + draw->end + (margin - 0.000537) * span;
    return format("from=%.6f to=%.6f", from, to);
}

const char *dense_rows(const Draw *draw, double margin, size_t count)
{
    return format("%s samples=%zu", drawn_range(draw, margin), count);
}

static bool starts_rotation(const char *name)
{
    const size_t size = strcspn(name, ",");
    return strncmp(name, "qx", 2) == 0 ||
           (size >= 10 && strncmp(name + size - 10, "rotation.x", 10) == 0);
}

double points_apart(const char *header, const double *a, const double *b)
{
    double worst = 0;
    size_t next = 1;
    size_t c = 1;
    for (const char *comma = strchr(header, ','); comma; comma = strchr(comma + 1, ','), c++) {
        if (c < next) /* within a rotation */
            continue;
        const bool is_rotation = starts_rotation(comma + 1);
        next = c + (is_rotation ? 4 : 1);
        if (!isnan(a[c]) || !isnan(b[c]))
            worst = worse(worst, row_distance(a + c - 1, b + c - 1, 1 + next - c, is_rotation));
    }
    return worst;
}
