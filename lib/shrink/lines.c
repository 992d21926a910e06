/* Lines or slerps between keys: how they play, and the values that suit some times best. The values
 * are a least-squares fit, whose weights grow where it misses, as in Lawson's algorithm. */
#include "curve/sphere.h"
#include "shrink/work.h"

/* Keys that are half a turn apart, or nearly, would let a player go either way round. */
#define LEAST_COSINE 0.05

/* A sample that misses by more than this gains weight. */
#define NEAR_MISS 0.6

enum { FITS_BEFORE_ADDING = 3, MOST_ADDINGS = 64 };

/* The way from one key to the next. */
typedef struct {
    const double *from, *to;
    double start, per_time;
    double angle; /* between two quaternions; 0 for a straight line */
    double per_sine;
    bool is_playable;
} Line;

/* Three terms of its series are the sine of the small angles that most keys are apart, to 1e-10. */
static inline double sine(double x)
{
    return x < 0.125 ? x * (1 - x * x * (1.0 / 6 - x * x * (1.0 / 120))) : sin(x);
}

static Line line_between(const Judge *judge, size_t first, const double *from, size_t last,
                         const double *to)
{
    const double *times = judge->work->times;
    Line line = {from, to, times[first], 1 / (times[last] - times[first]), .is_playable = true};
    if (judge->path == PATH_ROTATION && last > first + 1) {
        const double cosine = ks_dot4(from, to);
        line.is_playable = cosine >= LEAST_COSINE;
        /* Below this angle, a line is a slerp to 1e-9. */
        if (line.is_playable && cosine < 1 - 1e-9) {
            line.angle = acos(cosine);
            line.per_sine = 1 / sine(line.angle);
        }
    }
    return line;
}

static double fraction_at(const Judge *judge, const Line *line, size_t sample)
{
    return (judge->work->times[sample] - line->start) * line->per_time;
}

static inline void play_line(const Judge *judge, const Line *line, size_t sample, double *value)
{
    const double u = fraction_at(judge, line, sample);
    const double before = line->angle > 0 ? sine((1 - u) * line->angle) * line->per_sine : 1 - u;
    const double after = line->angle > 0 ? sine(u * line->angle) * line->per_sine : u;
    for (size_t c = 0; c < judge->width; c++)
        value[c] = before * line->from[c] + after * line->to[c];
}

static bool line_fits(const Judge *judge, size_t from, const double *first, size_t to,
                      const double *last, double most)
{
    const Line line = line_between(judge, from, first, to, last);
    /* A line mostly misses in its middle, so the look starts there and goes round. */
    const size_t inner = to - from - 1;
    for (size_t k = 0, at = inner / 2; line.is_playable && k < inner;
         k++, at = at + 1 < inner ? at + 1 : 0) {
        double value[4];
        play_line(judge, &line, from + 1 + at, value);
        if (!(ks_miss(judge, from + 1 + at, value) <= most))
            return false;
    }
    return line.is_playable;
}

bool ks_line_fits(const Judge *judge, size_t from, size_t to, double most)
{
    return line_fits(judge, from, judge->ideals + from * judge->width, to,
                     judge->ideals + to * judge->width, most);
}

void ks_thin_trial(const Judge *judge, Trial *trial)
{
    const size_t width = judge->width;
    size_t kept = 1;
    for (size_t k = 1; k < trial->count; k++) {
        const double *value = trial->values + k * width;
        if (k + 1 < trial->count &&
            line_fits(judge, trial->samples[kept - 1], trial->values + (kept - 1) * width,
                      trial->samples[k + 1], value + width, 1))
            continue;
        trial->samples[kept] = trial->samples[k];
        memmove(trial->values + kept * width, value, width * sizeof(double));
        memmove(trial->words + kept * width, trial->words + k * width, width * sizeof(uint32_t));
        kept++;
    }
    trial->count = kept;
}

double ks_play_trial(const Judge *judge, const Trial *trial, const Bench *bench)
{
    const size_t width = judge->width;
    double largest = 0;
    for (size_t k = 0; k < trial->count; k++) {
        const size_t first = trial->samples[k];
        const double *key = trial->values + k * width;
        memcpy(bench->played + first * width, key, width * sizeof(double));
        bench->misses[first] = ks_miss(judge, first, key);
        if (k + 1 == trial->count)
            break;
        const Line line = line_between(judge, first, key, trial->samples[k + 1], key + width);
        for (size_t i = first + 1; i < trial->samples[k + 1]; i++) {
            play_line(judge, &line, i, bench->played + i * width);
            bench->misses[i] =
                line.is_playable ? ks_miss(judge, i, bench->played + i * width) : 100;
        }
    }
    for (size_t i = 0; i < judge->work->count; i++)
        largest = ks_max(largest, bench->misses[i]);
    return largest;
}

/* Adds what a sample asks of the two keys round it. It is at fraction u between them. */
static void add_sample(const Judge *judge, const Bench *bench, size_t sample, size_t key, double u)
{
    const size_t width = judge->width;
    const double weight = bench->weights[sample];
    bench->diagonal[key] += weight * (1 - u) * (1 - u);
    bench->diagonal[key + 1] += weight * u * u;
    bench->beside[key] += weight * u * (1 - u);
    for (size_t c = 0; c < width; c++) {
        const size_t at = sample * width + c;
        const double residual = weight * (judge->ideals[at] - bench->played[at]);
        bench->sums[key * width + c] += (1 - u) * residual;
        bench->sums[(key + 1) * width + c] += u * residual;
    }
}

/* Moves the values by what best makes up for how they last played. A slerp is taken for a line in
 * this, and the next round makes up for that. */
static void correct_values(const Judge *judge, const Trial *trial, const Bench *bench)
{
    const size_t width = judge->width;
    const size_t count = trial->count;
    const double *times = judge->work->times;
    memset(bench->diagonal, 0, count * sizeof(double));
    memset(bench->beside, 0, count * sizeof(double));
    memset(bench->sums, 0, count * width * sizeof(double));
    for (size_t k = 0; k + 1 < count; k++) {
        const size_t first = trial->samples[k];
        const size_t last = trial->samples[k + 1];
        for (size_t i = first; i < last; i++)
            add_sample(judge, bench, i, k,
                       (times[i] - times[first]) / (times[last] - times[first]));
    }
    add_sample(judge, bench, judge->work->count - 1, count - 2, 1);
    /* The equations are tridiagonal: Thomas's algorithm. */
    for (size_t k = 1; k < count; k++) {
        const double factor = bench->beside[k - 1] / bench->diagonal[k - 1];
        bench->diagonal[k] -= factor * bench->beside[k - 1];
        for (size_t c = 0; c < width; c++)
            bench->sums[k * width + c] -= factor * bench->sums[(k - 1) * width + c];
    }
    for (size_t k = count; k-- > 0;)
        for (size_t c = 0; c < width; c++) {
            double *change = &bench->sums[k * width + c];
            if (k + 1 < count)
                *change -= bench->beside[k] * change[width];
            *change /= bench->diagonal[k];
            trial->values[k * width + c] += *change;
        }
}

/* Gives both ends one value, which is that of the true curve. */
static void pin_ends(const Judge *judge, const Trial *trial)
{
    const size_t width = judge->width;
    double *last = trial->values + (trial->count - 1) * width;
    const bool is_negated = judge->path == PATH_ROTATION && ks_dot4(judge->ideals, last) < 0;
    for (size_t c = 0; c < width; c++) {
        trial->values[c] = judge->ideals[c];
        last[c] = is_negated ? -judge->ideals[c] : judge->ideals[c];
    }
}

/* The sample between two keys that misses most, if the line or one of its keys misses at all. */
static size_t worst_between(const Bench *bench, size_t first, size_t last)
{
    if (last == first + 1)
        return NOT_FOUND;
    size_t worst = (first + last) / 2;
    for (size_t i = first + 1; i < last; i++)
        if (bench->misses[i] > ks_max(bench->misses[worst], 1))
            worst = i;
    const double most =
        ks_max(bench->misses[worst], ks_max(bench->misses[first], bench->misses[last]));
    return most > 1 ? worst : NOT_FOUND;
}

/* Adds a key to each line that misses, with the value that plays there. False if none can be. */
static bool add_keys(const Judge *judge, Trial *trial, const Bench *bench)
{
    const size_t before = trial->count;
    for (size_t k = 0; k + 1 < before; k++)
        trial->count += worst_between(bench, trial->samples[k], trial->samples[k + 1]) != NOT_FOUND;
    /* From the back, so that no key is overwritten before it has moved. */
    size_t place = trial->count;
    for (size_t k = before; k-- > 0;) {
        const size_t sample = trial->samples[k];
        const size_t added =
            k > 0 ? worst_between(bench, trial->samples[k - 1], sample) : NOT_FOUND;
        trial->samples[--place] = sample;
        if (added != NOT_FOUND)
            trial->samples[--place] = added;
    }
    for (size_t k = 0; k < trial->count; k++)
        memcpy(trial->values + k * judge->width, bench->played + trial->samples[k] * judge->width,
               judge->width * sizeof(double));
    return trial->count > before;
}

bool ks_fit_trial(const Judge *judge, Trial *trial, bool may_add, const Bench *bench)
{
    const size_t width = judge->width;
    const size_t samples = judge->work->count;
    for (size_t k = 0; k < trial->count; k++)
        memcpy(trial->values + k * width, judge->ideals + trial->samples[k] * width,
               width * sizeof(double));
    for (size_t i = 0; i < samples; i++)
        bench->weights[i] = 1;
    if (judge->ends_meet)
        bench->weights[0] = bench->weights[samples - 1] = 1e6;
    bool was_stuck = false;
    for (size_t round = 0; round < FITS_BEFORE_ADDING + MOST_ADDINGS; round++) {
        if (judge->ends_meet)
            pin_ends(judge, trial);
        ks_code_values(judge, trial);
        if (ks_play_trial(judge, trial, bench) <= 1)
            return true;
        for (size_t i = 0; round > 0 && i < samples; i++)
            bench->weights[i] *= ks_clamp(1 + 3 * (bench->misses[i] - NEAR_MISS), 1, 8);
        if (round >= FITS_BEFORE_ADDING) {
            if (!may_add)
                return false;
            /* Keys that miss side by side get one more fit. After that, their coding is at fault.
             */
            const bool is_stuck = !add_keys(judge, trial, bench);
            if (is_stuck && was_stuck)
                return false;
            was_stuck = is_stuck;
        }
        correct_values(judge, trial, bench);
    }
    return false;
}
