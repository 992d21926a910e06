/* Slope rules that look only at neighbouring keys. */
#include "fit/run.h"

/* The keys that have a segment on both sides are first_inner to last_inner. */
static ptrdiff_t first_inner(const Run *run)
{
    return run->is_cyclic ? 0 : 1;
}

static ptrdiff_t last_inner(const Run *run)
{
    return (ptrdiff_t)run->count - first_inner(run);
}

/* The segment that is `inward` from an end. */
static ptrdiff_t from_end(const Run *run, size_t end, ptrdiff_t inward)
{
    return end ? (ptrdiff_t)run->count - 1 - inward : inward;
}

/* The share of the earlier secant in the slope of the parabola through three keys. */
static double earlier_share(const Run *run, ptrdiff_t k)
{
    const double h0 = ks_step(run, k - 1);
    const double h1 = ks_step(run, k);
    return h1 / (h0 + h1);
}

/* A key's tension, continuity or bias: its own, or else the track's. */
static double tcb_value(const Run *run, ptrdiff_t k, KeyField field)
{
    const FitOptions *options = run->fit->options;
    const double own = ks_entry(run->fit->keys->fields[field], ks_run_key(run, k));
    if (!isnan(own))
        return own;
    if (field == KEY_TENSION)
        return options->tension;
    return field == KEY_CONTINUITY ? options->continuity : options->bias;
}

/* The slopes at an open run's two ends, by their boundaries. */
static void tcb_ends(const Run *run, double *out, double *in)
{
    const size_t n = run->count;
    double *slopes[] = {&out[0], &in[n]};
    const double *neighbours[] = {&in[1], &out[n - 1]};
    double secants[2];
    double bends[2];
    for (size_t end = 0; end < 2; end++) {
        const Boundary boundary = run->ends[end].boundary;
        secants[end] = ks_secant(run, from_end(run, end, 0));
        bends[end] =
            (end ? 1 : -1) * ks_end_value(run, end, 2) * ks_step(run, from_end(run, end, 0));
        const double eased =
            (1 - tcb_value(run, end ? (ptrdiff_t)n : 0, KEY_TENSION)) * secants[end];
        if (boundary == BOUNDARY_CLAMPED)
            *slopes[end] = ks_end_value(run, end, 1);
        else
            *slopes[end] = boundary == BOUNDARY_DUPLICATE ? eased / 2 : eased;
    }
    /* A natural end follows from its neighbour's slope, unless that is a natural end too. */
    const bool lean_together = n == 1 && run->ends[0].boundary == BOUNDARY_NATURAL &&
                               run->ends[1].boundary == BOUNDARY_NATURAL;
    for (size_t end = 0; end < 2; end++) {
        if (run->ends[end].boundary != BOUNDARY_NATURAL)
            continue;
        if (lean_together)
            *slopes[end] = secants[end] + (2 * bends[end] - bends[1 - end]) / 6;
        else
            *slopes[end] = (3 * secants[end] - *neighbours[end]) / 2 + bends[end] / 4;
    }
}

/* Kochanek and Bartels (1984), on uneven spacing. With all three values 0, it is Catmull-Rom. */
static void tcb_slopes(const Run *run, double *out, double *in)
{
    for (ptrdiff_t k = first_inner(run); k <= last_inner(run); k++) {
        const double tension = tcb_value(run, k, KEY_TENSION);
        const double continuity = tcb_value(run, k, KEY_CONTINUITY);
        const double bias = tcb_value(run, k, KEY_BIAS);
        const double h0 = ks_step(run, k - 1);
        const double h1 = ks_step(run, k);
        const double before = (1 - tension) * (1 + bias) * (h1 / (h0 + h1)) * ks_secant(run, k - 1);
        const double after = (1 - tension) * (1 - bias) * (h0 / (h0 + h1)) * ks_secant(run, k);
        out[k] = (1 + continuity) * before + (1 - continuity) * after;
        in[k] = (1 - continuity) * before + (1 + continuity) * after;
    }
    if (!run->is_cyclic)
        tcb_ends(run, out, in);
}

static int sign(double x)
{
    return (x > 0) - (x < 0);
}

/* The parabola's slope at an end, limited so that the end segment stays monotonic. */
static double pchip_end(const Run *run, size_t end)
{
    const double near = ks_secant(run, from_end(run, end, 0));
    if (run->count == 1)
        return near;
    const double far = ks_secant(run, from_end(run, end, 1));
    const double h = ks_step(run, from_end(run, end, 0));
    const double slope = near + (near - far) * (h / (h + ks_step(run, from_end(run, end, 1))));
    if (sign(slope) != sign(near))
        return 0;
    return sign(near) != sign(far) && fabs(slope) > 3 * fabs(near) ? 3 * near : slope;
}

/* Fritsch and Butland (1984): a weighted harmonic mean of the secants, and 0 at an extreme. */
static void pchip_slopes(const Run *run, double *out, double *in)
{
    for (ptrdiff_t k = first_inner(run); k <= last_inner(run); k++) {
        const double before = ks_secant(run, k - 1);
        const double after = ks_secant(run, k);
        const double weight = (1 + earlier_share(run, k)) / 3;
        out[k] = sign(before) * sign(after) > 0 ? 1 / (weight / before + (1 - weight) / after) : 0;
    }
    if (!run->is_cyclic) {
        out[0] = pchip_end(run, 0);
        in[run->count] = pchip_end(run, 1);
    }
}

/* Steffen (1990): the parabola's slope, but at most twice either secant. The ends are GSL's. */
static void steffen_slopes(const Run *run, double *out, double *in)
{
    for (ptrdiff_t k = first_inner(run); k <= last_inner(run); k++) {
        const double before = ks_secant(run, k - 1);
        const double after = ks_secant(run, k);
        const double parabola = ks_lerp(after, before, earlier_share(run, k));
        out[k] = (sign(before) + sign(after)) *
                 ks_min(ks_min(fabs(before), fabs(after)), fabs(parabola) / 2);
    }
    if (!run->is_cyclic) {
        out[0] = ks_secant(run, 0);
        in[run->count] = ks_secant(run, from_end(run, 1, 0));
    }
}

/* Past an open end, Akima lets the secants go on changing as they last did. */
static double extended_secant(const Run *run, ptrdiff_t k)
{
    const ptrdiff_t last = (ptrdiff_t)run->count - 1;
    if (run->is_cyclic || (k >= 0 && k <= last))
        return ks_secant(run, k);
    const size_t end = k > last;
    const double near = ks_secant(run, from_end(run, end, 0));
    if (last == 0)
        return near;
    return near + (double)(end ? k - last : -k) * (near - ks_secant(run, from_end(run, end, 1)));
}

/* Akima (1970): each of a key's two secants is weighted by how much the two on the other side
 * differ. MATLAB's makima adds their mean, times `level`, so that flat stretches stay flat. */
static void weigh_secants(const Run *run, double level, double *out)
{
    double v[4] = {0, extended_secant(run, -2), extended_secant(run, -1), extended_secant(run, 0)};
    for (ptrdiff_t k = 0; k <= (ptrdiff_t)run->count; k++) {
        v[0] = v[1];
        v[1] = v[2];
        v[2] = v[3];
        v[3] = extended_secant(run, k + 1);
        const double for_before = fabs(v[3] - v[2]) + level * fabs(v[3] + v[2]) / 2;
        const double for_after = fabs(v[1] - v[0]) + level * fabs(v[1] + v[0]) / 2;
        /* Keys in line give weights that are only rounding errors, which would pick a slope at
         * random. */
        const bool vanish = for_before + for_after <= 1e-10 * (fabs(v[1]) + fabs(v[2]));
        out[k] = ks_lerp(v[1], v[2], vanish ? 0.5 : for_after / (for_before + for_after));
    }
}

static void akima_slopes(const Run *run, double *out, double *in)
{
    weigh_secants(run, 0, out);
    in[run->count] = out[run->count];
}

static void makima_slopes(const Run *run, double *out, double *in)
{
    weigh_secants(run, 1, out);
    in[run->count] = out[run->count];
}

const SlopeRule ks_tcb_slopes = {tcb_slopes, .has_two_sides = true};
const SlopeRule ks_pchip_slopes = {pchip_slopes};
const SlopeRule ks_steffen_slopes = {steffen_slopes};
const SlopeRule ks_akima_slopes = {akima_slopes};
const SlopeRule ks_makima_slopes = {makima_slopes};
