/* --smooth: splits the keys into runs, joins loops, and picks a period, for smoother.c. */

#include "curve/sphere.h"
#include "fit/fitting.h"
#include "fit/smoother.h"

/* The keys in the order in which they are smoothed. A loop with a cut starts at that cut. */
typedef struct {
    const Fit *fit;
    size_t count;
    size_t shift; /* the key that comes first */
    const double *t;
    const double **y;
    double **out;
    double step; /* the median one */
    bool is_cyclic;
} Line;

static bool ends_run(const Line *line, size_t i)
{
    return line->fit->is_timed && ks_ends_run(line->fit, (line->shift + i) % (line->count - 1));
}

/* The spline passes a wave of frequency w with the gain 1 / (1 + w^4 / slack), with time in steps.
 * So this slack halves a wave of that period. */
static double slack_for(const Line *line, double period)
{
    const double rate = ks_clamp(2 * PI * line->step / period, 1e-30, 1e30);
    return rate * rate * rate * rate;
}

static Smoothing job_for(const Line *line, size_t first, size_t count, size_t component,
                         double period)
{
    Smoothing job = {count,
                     line->t + first,
                     line->step,
                     slack_for(line, period),
                     ks_fewer(SMOOTHER_LANES, line->fit->keys->dimension - component),
                     .has_half_ends = line->is_cyclic,
                     .jobs = line->fit->options->jobs};
    for (size_t c = 0; c < job.lanes; c++) {
        job.y[c] = line->y[component + c] + first;
        job.out[c] = line->out ? line->out[component + c] + first : NULL;
    }
    return job;
}

/* Bends a smoothed run until its ends meet. Two more runs give its response to opposite forces on
 * the ends, and to opposite torques. */
static bool join_loop(const Line *line, const Smoothing *open, const Smoothed *ends)
{
    Pool *scratch = line->fit->scratch;
    const size_t last = line->count - 1;
    const double sign = line->fit->seam_sign;
    double *numbers = ks_doubles(scratch, 4 * line->count);
    Smoothing job = *open;
    Smoothed bent;
    if (!numbers)
        return false;
    job.lanes = 2;
    for (size_t c = 0; c < 2; c++) {
        job.y[c] = numbers + c * line->count;
        job.out[c] = numbers + (2 + c) * line->count;
    }
    numbers[0] = job.torques[0][1] = 1;
    numbers[last] = job.torques[1][1] = -sign;
    if (!ks_run_smoother(&job, &bent))
        return false;
    const double gaps[] = {job.out[0][0] - sign * job.out[0][last],
                           job.out[1][0] - sign * job.out[1][last]};
    const double kinks[] = {bent.slopes[0][0] - sign * bent.slopes[1][0],
                            bent.slopes[0][1] - sign * bent.slopes[1][1]};
    /* The force and the torque that close both the gap and the kink, by Cramer's rule. */
    for (size_t c = 0; c < open->lanes; c++) {
        double *x = open->out[c];
        const double gap = (x[0] - open->y[c][0]) - sign * (x[last] - open->y[c][last]);
        const double kink = ends->slopes[0][c] - sign * ends->slopes[1][c];
        const double determinant = gaps[0] * kinks[1] - gaps[1] * kinks[0];
        const double force = (gap * kinks[1] - kink * gaps[1]) / determinant;
        const double torque = (kink * gaps[0] - gap * kinks[0]) / determinant;
        for (size_t i = 0; i <= last; i++)
            x[i] -= force * job.out[0][i] + torque * job.out[1][i];
        x[last] = sign * x[0] + (open->y[c][last] - sign * open->y[c][0]);
    }
    ks_release(scratch, numbers);
    return true;
}

/* Smooths every run, into line->out if there is one, and sets the score of cross-validation. */
static bool smooth_runs(const Line *line, double period, double *score)
{
    double squares = 0;
    double spare = 0; /* the keys, less the degrees of freedom that the curve takes */
    for (size_t first = 0, end; first < line->count; first = end) {
        for (end = first + 1; end < line->count && !ends_run(line, end - 1);)
            end++;
        for (size_t c = 0; c < line->fit->keys->dimension; c += SMOOTHER_LANES) {
            const Smoothing job = job_for(line, first, end - first, c, period);
            Smoothed result;
            for (size_t lane = 0; job.count == 1 && job.out[0] && lane < job.lanes; lane++)
                job.out[lane][0] = job.y[lane][0];
            if (job.count == 1)
                continue;
            if (!ks_run_smoother(&job, &result) ||
                (line->is_cyclic && line->out && !join_loop(line, &job, &result)))
                return false;
            squares += result.squares;
            spare += c == 0 ? (double)(job.count - line->is_cyclic) - result.freedom : 0;
        }
    }
    *score = spare > 1e-6 ? squares / (spare * spare) : INFINITY;
    return true;
}

/* Generalized cross-validation (Craven and Wahba, 1979). It tries periods a factor of 2 apart, and
 * then ever closer ones about the best. */
static bool pick_period(const Line *line, double *period)
{
    const double longest = 8 * (line->t[line->count - 1] - line->t[0]);
    double least = INFINITY;
    double score;
    *period = line->step;
    for (int doublings = 0; doublings < 64 && ldexp(line->step, doublings) <= longest;
         doublings++) {
        if (!smooth_runs(line, ldexp(line->step, doublings), &score))
            return false;
        if (score < least) {
            least = score;
            *period = ldexp(line->step, doublings);
        }
    }
    double factor = 2;
    for (int round = 0; round < 5; round++) {
        factor = sqrt(factor);
        const double tries[] = {*period * factor, *period / factor};
        for (size_t i = 0; i < 2; i++) {
            if (!smooth_runs(line, tries[i], &score))
                return false;
            if (score < least) {
                least = score;
                *period = tries[i];
                break;
            }
        }
    }
    return true;
}

/* A copy of a loop's column that starts at key `shift`, and goes on past the seam. */
static double *turn_round(const Line *line, const double *column, double sign)
{
    const size_t seam = line->count - 1;
    double *copy = ks_doubles(line->fit->scratch, line->count);
    for (size_t i = 0; copy && i < line->count; i++) {
        const size_t key = line->shift + i;
        copy[i] =
            key <= seam ? column[key] : column[seam] + sign * (column[key - seam] - column[0]);
    }
    return copy;
}

/* The reverse, for smoothed values. The key at the cut is there twice, and the first counts. */
static double *turn_back(const Line *line, const double *column, const double *smoothed)
{
    const size_t seam = line->count - 1;
    double *copy = ks_doubles(line->fit->scratch, line->count);
    for (size_t key = 0; copy && key <= seam; key++)
        copy[key] = key >= line->shift
                        ? smoothed[key - line->shift]
                        : column[0] + line->fit->seam_sign *
                                          (smoothed[key + seam - line->shift] - column[seam]);
    return copy;
}

static bool find_step(Line *line)
{
    double *steps = ks_doubles(line->fit->scratch, line->count);
    size_t count = 0;
    for (size_t i = 1; steps && i < line->count; i++)
        if (line->t[i] > line->t[i - 1])
            steps[count++] = line->t[i] - line->t[i - 1];
    line->step = count ? ks_median(steps, count) : 1;
    const bool ok = steps != NULL;
    ks_release(line->fit->scratch, steps);
    return ok;
}

/* Keys without times are one unit apart. */
static bool line_up(const Fit *fit, Line *line)
{
    const Keys *keys = fit->keys;
    const bool is_loop = fit->options->is_closed && fit->options->knots.count == 0;
    double *t = fit->is_timed ? keys->fields[KEY_TIME] : ks_doubles(fit->scratch, keys->count);
    *line =
        (Line){fit, keys->count, 0, t, ks_alloc(fit->scratch, keys->dimension, sizeof(double *))};
    if (!t)
        return false;
    for (size_t i = 0; !fit->is_timed && i < keys->count; i++)
        t[i] = (double)i;
    size_t cut = 0;
    while (is_loop && cut + 1 < keys->count && !ends_run(line, cut))
        cut++;
    line->is_cyclic = is_loop && cut + 1 == keys->count;
    line->shift = is_loop && !line->is_cyclic ? cut + 1 : 0;
    if (!line->y || (line->shift && !(line->t = turn_round(line, t, 1))))
        return false;
    for (size_t c = 0; c < keys->dimension; c++)
        if (!(line->y[c] = line->shift ? turn_round(line, ks_values(keys, c), fit->seam_sign)
                                       : ks_values(keys, c)))
            return false;
    return find_step(line);
}

/* Gives the keys their new values. Handles move with them, and rotations get unit length. */
static bool take_values(const Line *line)
{
    const Fit *fit = line->fit;
    const Keys *keys = fit->keys;
    for (size_t c = 0; c < keys->dimension; c++) {
        double **parts = keys->components[c].parts;
        double *x = line->shift ? turn_back(line, parts[PART_VALUE], line->out[c]) : line->out[c];
        if (!x)
            return false;
        for (KeyPart part = PART_IN_HANDLE; part <= PART_OUT_HANDLE; part++) {
            if (!parts[part])
                continue;
            parts[part] = ks_copy_doubles(fit->scratch, parts[part], keys->count);
            if (!parts[part])
                return false;
            for (size_t i = 0; i < keys->count; i++)
                parts[part][i] += x[i] - parts[PART_VALUE][i];
        }
        parts[PART_VALUE] = x;
    }
    for (size_t i = 0; keys->is_rotation && i < keys->count; i++) {
        double q[4];
        ks_key_quaternion(keys, i, q);
        if (!ks_normalize(q))
            return FAIL(fit->report, ks_key_line(keys, i),
                        "smoothing leaves no rotation here; give --smooth a shorter period");
        for (size_t c = 0; c < 4; c++)
            keys->components[c].parts[PART_VALUE][i] = q[c];
    }
    return true;
}

bool ks_smooth_keys(Fit *fit)
{
    const Keys *keys = fit->keys;
    double period = fit->options->smoothing;
    if ((period == 0 && !fit->options->picks_smoothing) || keys->count < 3)
        return true;
    if (fit->options->type->is_chain)
        return FAIL(fit->report, 0,
                    "--smooth needs keys, and these are the points of polygons; drop it, or give "
                    "another -s");
    Line line;
    if (!line_up(fit, &line) || (period == 0 && !pick_period(&line, &period)))
        return false;
    if (fit->options->picks_smoothing)
        ks_note(fit->report, 0, "%.60s is smoothed with the period %s",
                *keys->name ? keys->name : keys->components->name, ks_show_briefly(period).text);
    /* This period already leaves a loop only its mean, to ten digits, so a longer one gains
     * nothing. */
    if (line.is_cyclic)
        period = ks_min(period, 300 * (line.t[line.count - 1] - line.t[0]));
    line.out = ks_alloc(fit->scratch, keys->dimension, sizeof(double *));
    for (size_t c = 0; line.out && c < keys->dimension; c++)
        if (!(line.out[c] = ks_doubles(fit->scratch, keys->count)))
            return false;
    double score;
    return line.out && smooth_runs(&line, period, &score) && take_values(&line);
}
