/* Cubic keys take four times the bytes of linear ones, and more if those are packed. They pay only
 * for a very smooth curve, such as one that was drawn with them or baked from them. */
#include "convert/engine.h"
#include "curve/sphere.h"
#include "shrink/work.h"

static double price_of(const Judge *judge, double keys)
{
    return keys * (double)(3 * judge->width * sizeof(float)) +
           ks_price_times(judge->work, (size_t)keys);
}

/* About how many keys hold the true values within `room`. A cubic misses by a 384th of the fourth
 * derivative times the fourth power of its length. Uneven samples only make this too many. */
static double likely_keys(const Judge *judge, double room)
{
    static const double fourth[5] = {1, -4, 6, -4, 1};
    const size_t width = judge->width;
    double keys = 2;
    for (size_t i = 0; i + 4 < judge->work->count; i++) {
        double difference[4] = {0};
        for (size_t k = 0; k < 5; k++)
            for (size_t c = 0; c < width; c++)
                difference[c] += fourth[k] * judge->ideals[(i + k) * width + c];
        keys += sqrt(sqrt(sqrt(ks_dot4(difference, difference)) / (384 * room)));
    }
    return keys;
}

/* Plays a curve into `played`, and says whether it fits. */
static bool curve_fits(const Judge *judge, const ks_curve *curve, Transform *played)
{
    Bone bone = {0};
    bone.curves[judge->path] = curve;
    ks_play_bone(&bone, judge->work->times, judge->work->count, played);
    for (size_t i = 0; i < judge->work->count; i++)
        if (!(ks_miss(judge, i, ks_transform_part(&played[i], judge->path)) <= 1))
            return false;
    return true;
}

/* The fewest cubic keys that there are for a curve, if any are likely to cost less than `price`. */
static const ks_curve *find_cubics(const Judge *judge, const ks_curve *curve, double room,
                                   double price)
{
    const Work *work = judge->work;
    const bool is_cubic = ks_suits_engine(curve) && ks_engine_style(curve) == SEGMENT_CURVE;
    const bool may_stay = is_cubic && price_of(judge, (double)curve->count + 1) < price;
    if (!may_stay && price_of(judge, likely_keys(judge, room)) > price)
        return NULL;
    ks_report unheard; /* a failure only means that lines will do */
    double error;
    return ks_reduce_for_engine(work->pool, work->scratch, curve, &(EngineNeeds){room, false, true},
                                &error, ks_report_begin(NULL, &unheard));
}

bool ks_try_cubics(const Judge *judge, const ks_curve *curve, double room, double price,
                   Shrunk *result)
{
    const Work *work = judge->work;
    /* A cut through a cubic rotation would leave a key that is not of unit length. */
    const bool is_within =
        ks_start(curve) >= work->options->range[0] && ks_end(curve) <= work->options->range[1];
    if (!work->options->takes_cubics || !is_within || price <= price_of(judge, 2))
        return false;
    const ks_curve *cubics = find_cubics(judge, curve, room, price);
    if (!cubics || price_of(judge, (double)cubics->count + 1) >= price)
        return false;
    const bool holds = cubics->outside[0] == OUTSIDE_HOLD && cubics->outside[1] == OUTSIDE_HOLD;
    Transform *played = holds ? ks_alloc(work->scratch, work->count, sizeof *played) : NULL;
    if (!played || !curve_fits(judge, cubics, played))
        return false;
    for (size_t i = 0; i < work->count; i++)
        memcpy(ks_transform_part(&judge->transforms[i], judge->path),
               ks_transform_part(&played[i], judge->path), judge->width * sizeof(double));
    *result = (Shrunk){.is_cubic = true, .curve = cubics};
    return true;
}
