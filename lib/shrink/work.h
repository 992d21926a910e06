/* What the files of this folder share. */
#ifndef KS_SHRINK_WORK_H
#define KS_SHRINK_WORK_H

#include "scene/distance.h"
#include "shrink/shrink.h"

/* Points that stand for all that a bone carries, in its own space: its own four, and the outermost
 * of the others. They are laid out by coordinate, so that the compiler takes several at once. */
enum { PROBE_COUNT = 16 };

typedef struct {
    float at[3][PROBE_COUNT];
} Probes;

/* What is known of a bone before any keys are chosen. */
typedef struct {
    double leverage[PATH_SCALE + 1]; /* a change of 1 moves no watched point further than this */
    bool is_lively[PATH_SCALE + 1];  /* its curve changes by enough to matter */
    bool is_rigid;                   /* no curve below the bone is lively */
    bool is_seen;                    /* it, or a bone below it, is watched */
    Transform *transforms;           /* at each sample; NULL if it has no curve */
    Probes *probes;                  /* at each sample; or one for all, if it is rigid */
    double shares[PATH_SCALE + 1];   /* that each curve may take of the room that is left */
    double need_below;               /* about the keys that the bones below it need */
} Limb;

/* Some of the samples, as the times of keys. */
typedef struct {
    size_t *samples;
    size_t count;
    bool is_written; /* a curve has them already, so they cost nothing more */
} KeySet;

/* One try at a whole clip. */
typedef struct {
    Pool *pool, *scratch; /* for the results, and for the rest */
    const Rig *rig;
    const ShrinkOptions *options;
    double bound; /* in the scene's units */
    Limb *limbs;
    const double *times; /* of the samples, at which keys may be and errors are measured */
    size_t count;
    KeySet *sets; /* by rising count */
    size_t set_count, set_capacity;
    size_t waiting; /* the lively curves that have no keys yet */
} Work;

/* Says what a value of one curve would do to the watched points, at each sample. The curves above
 * it have their new keys, and those below it are still the true ones. */
typedef struct {
    const Work *work;
    const Limb *limb;
    Path path;
    size_t width;
    const Affine *parents, *wanted; /* the parent's pose as it will play, and the bone's true one */
    Transform *transforms;          /* the bone's own, as it will play */
    double per_bound;
    double *limits; /* the square of the distance that is allowed, in bounds */
    double *ideals; /* a row of the true values */
    bool ends_meet; /* the true curve ends as it starts, so the keys must too */
} Judge;

/* Keys that are being tried. Each array has room for all the samples. */
typedef struct {
    size_t count;
    size_t *samples;
    double *values; /* as they are decoded */
    uint32_t *words;
    Coding coding;
    double step; /* of the rounding of its values; 0 for none */
} Trial;

/* Scratch for fitting, with room for all the samples. */
typedef struct {
    double *played; /* a row of the trial's values */
    double *misses, *weights;
    double *diagonal, *beside, *sums; /* the normal equations */
} Bench;

/* limbs.c */

/* Fills the limbs' first four fields. Curves that stay at rest go, and other still ones become a
 * key. */
bool ks_weigh_limbs(Pool *pool, const Rig *rig, double bound, Limb *limbs);
/* Fills the rest, at the work's samples. */
bool ks_sample_limbs(Work *work);

/* samples.c */

/* The times at which keys may be: so close that lines between them are next to exact. */
bool ks_plan_samples(const Work *work, Survey *survey, ks_report *report);
/* Makes the survey's times ones that the file can hold, and the work's. */
bool ks_take_samples(Work *work, Survey *survey);

/* judge.c */

/* Sets the limits, which give the curve its share of what is left of `most`, and the ideals. */
void ks_open_judge(Judge *judge, double most);
/* The square of the distance that a value makes, over what is allowed. It fits up to 1. */
double ks_miss(const Judge *judge, size_t sample, const double *value);

/* coding.c */

/* Sets a trial's coding to the cheapest that rounds by no more than `step`. */
void ks_choose_coding(const Judge *judge, double step, Trial *trial);
/* Rounds a trial's values to what its coding holds. */
void ks_code_values(const Judge *judge, const Trial *trial);
/* About the bytes of a trial's values, and of a new list of times. */
double ks_price_values(const Judge *judge, const Trial *trial);
double ks_price_times(const Work *work, size_t count);

/* lines.c */

/* Whether the lines between the ideal values at two samples miss by no more than `most`. */
bool ks_line_fits(const Judge *judge, size_t from, size_t to, double most);
/* Plays a trial into the bench, and returns its largest miss. */
double ks_play_trial(const Judge *judge, const Trial *trial, const Bench *bench);
/* Finds values that fit for a trial's samples. If it `may_add`, it adds keys until they do. */
bool ks_fit_trial(const Judge *judge, Trial *trial, bool may_add, const Bench *bench);

/* Takes out the keys that a trial which fits can do without. */
void ks_thin_trial(const Judge *judge, Trial *trial);

/* cubics.c */

/* Whether cubic keys within `room` of a curve fit, and cost less than `price`. If so they are the
 * result, and what they play is in the judge's transforms. */
bool ks_try_cubics(const Judge *judge, const ks_curve *curve, double room, double price,
                   Shrunk *result);

/* choose.c */

/* Adds sets of evenly spaced samples, which many curves may come to share. */
bool ks_offer_even_sets(Work *work);
/* Chooses a curve's keys, and writes what they play into the judge's transforms. `trials` is
 * scratch.
 */
bool ks_choose_keys(Work *work, const Judge *judge, const Bone *bone, Trial trials[2],
                    const Bench *bench, Shrunk *result);

#endif
