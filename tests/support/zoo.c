#include "zoo.h"

typedef enum { KEYS, POINTS, WEIGHTS, CUT, STYLED, HANDLES, TURNS, TURN_TANGENTS } Source;

static const struct {
    Source source;
    unsigned traits;
    const char *flags; /* a %s stands for a second file of the same kind */
} kinds[] = {
    {KEYS, JUMPS | PACED, "spline=step"},
    {KEYS, 0, "spline=linear"},
    {KEYS, 0, "spline=catmull-rom tension=0.3 boundary=trim,natural"},
    {KEYS, 0, "spline=tcb tension=-0.2 continuity=0.5 bias=0.3"},
    {KEYS, 0, "spline=cubic"},
    {KEYS, 0, "spline=cubic boundary=not-a-knot,clamped"},
    {KEYS, 0, "spline=cubic closed period=13"},
    {KEYS, 0, "spline=cubic param=chord"},
    {KEYS, 0, "spline=pchip"},
    {KEYS, 0, "spline=steffen"},
    {KEYS, 0, "spline=akima closed period=13"},
    {KEYS, 0, "spline=makima"},
    {KEYS, 0, "spline=bspline"},
    {KEYS, 0, "spline=bspline degree=2 closed period=13"},
    {KEYS, PACED, "spline=linear ease=ease-in-out"},
    {KEYS, 0, "spline=cubic ease=back-in-out"},
    {KEYS, 0, "spline=linear ease=quint-out"},
    {KEYS, INEXACT, "spline=pchip ease=sine-in-out"},
    {KEYS, INEXACT | ROUGH, "spline=linear ease=bounce-out"},
    {KEYS, INEXACT | JUMPS, "spline=linear ease=elastic-in"},
    {KEYS, INEXACT | JUMPS, "spline=linear ease=expo-out"},
    {KEYS, INEXACT | ROUGH, "spline=linear ease=circ-in-out"},
    {KEYS, INEXACT | ROUGH, "spline=cubic constant-speed"},
    {KEYS, 0, "spline=cubic blend=0.3:%s"},
    {KEYS, 0, "spline=linear ease=quad-in-out blend=0.1..0.9:%s"},
    {POINTS, UNTIMED, "spline=catmull-rom param=centripetal closed"},
    {POINTS, UNTIMED, "spline=lagrange"},
    {POINTS, UNTIMED, "spline=bezier"},
    {POINTS, UNTIMED, "spline=bezier degree=2 closed"},
    {POINTS, UNTIMED, "spline=bezier degree=all"},
    {POINTS, UNTIMED | PACED, "spline=bezier degree=all ease=ease"},
    {POINTS, UNTIMED, "spline=bspline boundary=duplicate,trim"},
    {POINTS, UNTIMED, "spline=bspline degree=5 closed"},
    {POINTS, UNTIMED, "spline=bspline param=chord"},
    {POINTS, UNTIMED | JUMPS, "spline=bspline degree=2 knots=0,0,0,1,2,2,2,3,3,3"},
    {WEIGHTS, UNTIMED, "spline=nurbs"},
    {WEIGHTS, UNTIMED, "spline=nurbs degree=2 closed"},
    {WEIGHTS, UNTIMED, "spline=bezier"},
    {WEIGHTS, UNTIMED | INEXACT, "spline=nurbs ease=smoothstep"},
    {CUT, JUMPS, "spline=cubic"},
    {CUT, JUMPS, "spline=catmull-rom closed period=13"},
    {CUT, JUMPS, "spline=bspline"},
    {CUT, JUMPS, "spline=lagrange"},
    {CUT, JUMPS, "spline=pchip blend=0..1:%s"},
    {STYLED, JUMPS | PACED, "spline=catmull-rom"},
    {HANDLES, PACED, ""},
    {HANDLES, INEXACT, "blend=0.5:%s"},
    {TURNS, ROTATION | INEXACT, "spline=linear"},
    {TURNS, ROTATION | INEXACT, "spline=linear rotation=nlerp ease=cubic-in"},
    {TURNS, ROTATION | INEXACT, "spline=cubic"},
    {TURNS, ROTATION | INEXACT, "spline=catmull-rom closed period=13"},
    {TURNS, ROTATION | INEXACT | JUMPS, "spline=step"},
    {TURNS, ROTATION | INEXACT | ROUGH, "spline=cubic constant-speed"},
    {TURN_TANGENTS, ROTATION | INEXACT, ""},
    {TURN_TANGENTS, ROTATION | INEXACT, "blend=0.2..0.7:%s"},
};

enum { KEY_COUNT = 7 };

const char *random_keys(uint64_t seed, size_t count, bool timed, double time_scale,
                        double value_scale)
{
    Text text = {0};
    double t = -1;
    append(&text, timed ? "t,x,y\n" : "x,y\n");
    for (size_t i = 0; i < count; i++) {
        t += random_between(&seed, 0.3, 1.8);
        const double x = random_between(&seed, -5, 5);
        const double y = random_between(&seed, -5, 5);
        if (timed)
            append(&text, "%.17g,", t * time_scale);
        append(&text, "%.17g,%.17g\n", x * value_scale, y * value_scale);
    }
    return text.text;
}

static void add_row(Text *text, Source source, size_t i, double t, const double r[8])
{
    static const char *const styles[] = {",", "step,", "linear,ease-in", ",quad-out", "linear,",
                                         ",", ","};
    if (source == WEIGHTS)
        append(text, "%.17g,%.17g,%.17g\n", 5 * r[0], 5 * r[1], exp(r[2]));
    else if (source == CUT || source == STYLED)
        append(text, "%.17g,%.17g,%.17g%s%s\n", t, 5 * r[0], 5 * r[1], source == CUT ? "" : ",",
               source == CUT ? "" : styles[i]);
    else if (source == HANDLES)
        append(text,
               "%s{\"t\":%.17g,\"value\":%.17g,\"in_handle\":[%.17g,%.17g],\"out_handle\":[%.17g,%."
               "17g]}%s",
               i ? "," : "{\"keys\":[", t, 5 * r[0], t - 0.15 + 0.1 * r[1], 5 * r[0] + r[2],
               t + 0.5 + 0.4 * r[3], 5 * r[0] + r[4], i + 1 == KEY_COUNT ? "]}" : "");
    else if (source == TURNS)
        append(text, "%.17g,%.17g,%.17g,%.17g,%.17g\n", t, r[0], r[1], r[2], r[3]);
    else
        append(text, "%.17g,%.17g,%.17g,%.17g,1,%.17g,%.17g,%.17g,0\n", t, r[0] / 3, r[1] / 3,
               r[2] / 3, r[3], r[4], r[5]);
}

static const char *make_input(Source source, uint64_t seed)
{
    static const char *const headers[] = {
        [WEIGHTS] = "x,y,weight\n",
        [CUT] = "t,x,y\n",
        [STYLED] = "t,x,y,interp,ease\n",
        [HANDLES] = "",
        [TURNS] = "t,qw,qx,qy,qz\n",
        [TURN_TANGENTS] = "t,qx,qy,qz,qw,qx_tangent,qy_tangent,qz_tangent,qw_tangent\n"};
    if (source == KEYS || source == POINTS)
        return random_keys(seed, KEY_COUNT, source == KEYS, 1, 1);
    Text text = {0};
    double t = 0;
    double r[8];
    append(&text, "%s", headers[source]);
    for (size_t i = 0; i < KEY_COUNT; i++) {
        t += source == CUT && i == 4 ? 0 : random_between(&seed, 0.4, 1.7);
        for (size_t k = 0; k < COUNT(r); k++)
            r[k] = random_between(&seed, -1, 1);
        add_row(&text, source, i, t, r);
    }
    return text.text;
}

bool specimen_at(size_t index, uint64_t seed, Specimen *specimen)
{
    if (index >= COUNT(kinds))
        return false;
    const char *flags = kinds[index].flags;
    const char *mark = strstr(flags, "%s");
    seed = 1000 * seed + index;
    if (mark)
        flags = format("%.*s%s", (int)(mark - flags), flags,
                       scratch_file("other", make_input(kinds[index].source, ~seed)));
    *specimen =
        (Specimen){make_input(kinds[index].source, seed),       flags, kinds[index].traits, 0, 0,
                   format("seed %u, %s", (unsigned)seed, flags)};
    const Numbers ends = sample(specimen->input, with(specimen, "samples=2"));
    specimen->start = cell(ends, 0, 0);
    specimen->end = cell(ends, 1, 0);
    return true;
}

const char *with(const Specimen *specimen, const char *flags)
{
    return format("%s %s", specimen->flags, flags);
}

double row_distance(const double *a, const double *b, size_t columns, bool is_rotation)
{
    double apart = 0;
    double opposite = 0;
    for (size_t c = 1; c < columns; c++) {
        apart = hypot(apart, a[c] - b[c]);
        opposite = hypot(opposite, a[c] + b[c]);
    }
    return is_rotation ? 4 * asin(fmin(apart, opposite) / 2) : apart;
}

const char *keys_of(double (*f)(double t, double period), double period, size_t count, size_t burst)
{
    Text text = {0};
    append(&text, "t,x\n");
    for (size_t i = 0; i < count; i++)
        for (size_t twin = 0; twin <= (burst && i % burst == 0); twin++) {
            const double t = (double)i + 1e-9 * (double)twin;
            append(&text, "%.17g,%.17g\n", t, f(t, period));
        }
    return text.text;
}
