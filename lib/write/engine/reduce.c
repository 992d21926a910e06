/* --reduce for an engine: the keys that take the fewest bytes in its file. */
#include "convert/engine.h"
#include "write/engine/bake.h"
#include "write/engine/byte_set.h"

/* The bytes of an accessor's JSON: at least those of one that a model has, and at most those of a
 * new one, with its share of a view. */
enum { OLD_ACCESSOR_PRICE = 70, NEW_ACCESSOR_PRICE = 150 };

/* A channel that is reduced alone. */
typedef struct {
    EngineChannel *channel;
    EngineKeys alone; /* its keys if it is left as it is; none if it cannot be */
    EngineKeys reduced;
    const ks_curve *curve; /* reduced */
    double bound, error;
} Offer;

typedef struct {
    const Bake *bake;
    const Baker *baker;
    EngineClip *clip;
    const Allowance *allowance;
    Offer *offers;
    size_t offer_count;
} Reducing;

static bool make_offer(const Reducing *reducing, EngineChannel *channel, Offer *offer)
{
    const Baker *baker = reducing->baker;
    const Property *property = &channel->source;
    const Allowance *allowance = reducing->allowance;
    const ks_curve *exact;
    *offer = (Offer){channel, .bound = ks_allowed(baker->pool, allowance, channel->curve)};
    if (isnan(offer->bound) || !ks_exact_part(baker, channel->curve, &exact))
        return false;
    /* E is in the track's own units. */
    if (!allowance->is_share && property->target.unit != 0)
        offer->bound *= property->target.unit;
    const bool is_cubic = exact && ks_engine_style(exact) == SEGMENT_CURVE;
    const bool may_stay = exact && (is_cubic ? allowance->takes_cubics : allowance->takes_lines);
    if ((may_stay || property->target.is_discrete) &&
        !ks_bake_keys(baker, property, channel->curve, offer->bound, &offer->alone))
        return false;
    if (property->target.is_discrete || (may_stay && offer->alone.count <= 2))
        return true;
    const bool has_cubics =
        baker->options->format->has_cubic_rotations || !channel->curve->is_rotation;
    const EngineNeeds needs = {ROUNDING_ROOM * offer->bound, allowance->takes_lines,
                               allowance->takes_cubics && has_cubics};
    Pool scratch = {0};
    offer->curve = ks_reduce_for_engine(baker->pool, &scratch, channel->curve, &needs,
                                        &offer->error, baker->report);
    ks_pool_free(&scratch);
    return offer->curve && ks_bake_keys(baker, property, offer->curve,
                                        (1 - ROUNDING_ROOM) * 10 * offer->bound, &offer->reduced);
}

static size_t value_bytes(const Offer *offer, bool is_reduced)
{
    enum { SHORT = 5122, UNSIGNED_INT = 5125 };
    const EngineKeys *keys = is_reduced ? &offer->reduced : &offer->alone;
    const size_t numbers = keys->count * keys->dimension * (keys->style == SEGMENT_CURVE ? 3 : 1);
    if (!offer->channel->is_as_read)
        return 4 * numbers;
    if (is_reduced)
        return 4 * numbers + NEW_ACCESSOR_PRICE - OLD_ACCESSOR_PRICE;
    const int storage = offer->channel->source.target.storage;
    if (storage >= UNSIGNED_INT)
        return 4 * numbers;
    return storage >= SHORT ? 2 * numbers : numbers;
}

static size_t time_bytes(const Reducing *reducing, const Offer *offer, bool is_reduced)
{
    const size_t count = is_reduced ? offer->reduced.count : offer->alone.count;
    if (!(reducing->baker->options->format->holds & HOLDS_MODEL))
        return 4 * count;
    return 4 * count +
           (offer->channel->is_as_read && !is_reduced ? OLD_ACCESSOR_PRICE : NEW_ACCESSOR_PRICE);
}

/* Channels share their old times, which stay unless all of them are reduced. So there are two ways.
 */
typedef enum {
    WAY_SAFE, /* reduce those that pay for times of their own */
    WAY_BOLD  /* reduce all that get smaller */
} Way;

static bool is_taken(const Reducing *reducing, const Offer *offer, Way way)
{
    if (!offer->curve || offer->alone.count == 0)
        return offer->curve != NULL;
    const size_t freed = way == WAY_BOLD ? time_bytes(reducing, offer, false) : 0;
    return value_bytes(offer, true) + time_bytes(reducing, offer, true) <
           value_bytes(offer, false) + freed;
}

/* The bytes of the offers, one way. SIZE_MAX when out of memory. */
static size_t price_of(const Reducing *reducing, Way way)
{
    const bool shares_times = reducing->baker->options->format->holds & HOLDS_MODEL;
    Pool pool = {0};
    ByteSet written[2] = {{0}}; /* old times and new ones are accessors apart */
    size_t price = 0;
    for (size_t i = 0; price < SIZE_MAX && i < reducing->offer_count; i++) {
        const Offer *offer = &reducing->offers[i];
        const bool is_reduced = is_taken(reducing, offer, way);
        const EngineKeys *keys = is_reduced ? &offer->reduced : &offer->alone;
        size_t *user =
            ks_byte_set_value(&pool, &written[is_reduced],
                              (Span){(const char *)keys->times, keys->count * sizeof(float)});
        if (!user) {
            price = SIZE_MAX;
            break;
        }
        price += value_bytes(offer, is_reduced);
        if (*user == NOT_FOUND || !shares_times)
            price += time_bytes(reducing, offer, is_reduced);
        *user = i;
    }
    ks_pool_free(&pool);
    return price;
}

static bool take_offers(const Reducing *reducing)
{
    const size_t safe = price_of(reducing, WAY_SAFE);
    const size_t bold = price_of(reducing, WAY_BOLD);
    for (size_t i = 0; i < reducing->offer_count; i++) {
        const Offer *offer = &reducing->offers[i];
        EngineChannel *channel = offer->channel;
        channel->keys = offer->alone;
        if (!is_taken(reducing, offer, bold < safe ? WAY_BOLD : WAY_SAFE))
            continue;
        channel->keys = offer->reduced;
        channel->curve = offer->curve;
        channel->is_as_read = false;
        ks_tally_error(&reducing->clip->tally, reducing->allowance, offer->bound, offer->error);
    }
    return safe < SIZE_MAX && bold < SIZE_MAX;
}

/* Whether a channel moves a node of a tree. A table's tracks have a tree once they are on a model.
 */
static bool is_bone(const Bake *bake, const EngineClip *clip, const EngineChannel *channel)
{
    const Target *target = &channel->source.target;
    const bool has_tree = bake->model || (target->is_in_scene && !clip->clip->world);
    return has_tree && ks_is_transform(target->path);
}

/* The rig of a clip's channels as they are now. It has no bones if none moves. */
static bool make_rig(const Reducing *reducing, Rig *rig)
{
    const EngineClip *clip = reducing->clip;
    Pool *pool = reducing->baker->pool;
    Driver *drivers = ks_alloc(pool, clip->count, sizeof *drivers);
    size_t count = 0;
    for (size_t i = 0; drivers && i < clip->count; i++) {
        const Target *target = &clip->channels[i].source.target;
        if (is_bone(reducing->bake, clip, &clip->channels[i]))
            drivers[count++] = (Driver){target->node, target->path, clip->channels[i].curve};
    }
    *rig = (Rig){0};
    if (!drivers || count == 0)
        return drivers != NULL;
    return ks_rig_new(pool, &reducing->bake->scene, drivers, count, rig, reducing->baker->report);
}

static Store store_of(const WriteOptions *options)
{
    if (!(options->format->holds & HOLDS_MODEL))
        return STORE_FLOATS;
    return options->packs_keys ? STORE_PACKED_GLTF : STORE_GLTF;
}

static bool shrink_bones(const Reducing *reducing, const Rig *rig)
{
    const Baker *baker = reducing->baker;
    EngineClip *clip = reducing->clip;
    const ShrinkOptions options = {reducing->allowance->bound,
                                   {clip->window.from, clip->window.to},
                                   store_of(baker->options),
                                   baker->options->format->has_cubic_rotations &&
                                       reducing->allowance->takes_cubics};
    if (!ks_check_scene_allowance(reducing->allowance, baker->report))
        return false;
    Pool scratch = {0};
    const ShrunkBone *bones =
        ks_shrink(&scratch, rig, &options, &clip->tally.in_scene, baker->report);
    bool ok = bones != NULL;
    clip->tally.has_scene = true;
    for (size_t i = 0; ok && i < clip->count; i++) {
        EngineChannel *channel = &clip->channels[i];
        const Target *target = &channel->source.target;
        if (!is_bone(reducing->bake, clip, channel))
            continue;
        const Shrunk *shrunk = &bones[target->node].paths[target->path];
        channel->is_as_read = false;
        channel->is_at_rest = shrunk->is_at_rest;
        ok = shrunk->is_cubic
                 ? ks_bake_keys(baker, &channel->source, shrunk->curve, INFINITY, &channel->keys)
                 : ks_take_shrunk(baker, &channel->source, shrunk, &channel->keys);
    }
    ks_pool_free(&scratch);
    return ok;
}

bool ks_reduce_channels(const Bake *bake, const Baker *baker, EngineClip *clip)
{
    const Allowance *allowance = &clip->clip->allowance;
    Reducing reducing = {bake, baker, clip, allowance,
                         ks_alloc(baker->pool, clip->count, sizeof(Offer))};
    Rig before;
    Rig after;
    if (!reducing.offers || !make_rig(&reducing, &before))
        return false;
    for (size_t i = 0; i < clip->count; i++) {
        EngineChannel *channel = &clip->channels[i];
        const bool is_alone = !allowance->is_share || !is_bone(bake, clip, channel);
        if (is_alone && !make_offer(&reducing, channel, &reducing.offers[reducing.offer_count++]))
            return false;
    }
    if (!take_offers(&reducing))
        return false;
    ks_release(baker->pool, reducing.offers);
    if (before.count == 0)
        return true;
    const double range[2] = {clip->window.from, clip->window.to};
    const bool ok =
        allowance->is_share
            ? shrink_bones(&reducing, &before)
            : make_rig(&reducing, &after) &&
                  ks_tally_scene(&clip->tally, &(RigPair){&before, &after}, range, baker->report);
    ks_release(baker->pool, before.bones);
    return ok;
}

/* A player leaves a node as the last clip left it, so a channel goes only if no clip needs it. */
static bool drop_resting(const Bake *bake)
{
    EngineClip *const end = bake->clips + bake->count;
    bool(*is_needed)[PATH_COUNT] = ks_alloc(bake->out->pool, bake->scene.count, sizeof *is_needed);
    for (const EngineClip *clip = bake->clips; is_needed && clip < end; clip++)
        for (const EngineChannel *channel = clip->channels; channel < clip->channels + clip->count;
             channel++)
            if (is_bone(bake, clip, channel) && !channel->is_at_rest)
                is_needed[channel->source.target.node][channel->source.target.path] = true;
    for (EngineClip *clip = bake->clips; is_needed && clip < end; clip++) {
        const size_t count = clip->count;
        clip->count = 0;
        for (size_t i = 0; i < count; i++) {
            const Target *target = &clip->channels[i].source.target;
            if (!clip->channels[i].is_at_rest || is_needed[target->node][target->path])
                clip->channels[clip->count++] = clip->channels[i];
        }
    }
    return is_needed != NULL;
}

bool ks_finish_reducing(const Bake *bake)
{
    const ks_clip *first = NULL;
    Tally tally = {0};
    for (const EngineClip *clip = bake->clips; clip < bake->clips + bake->count; clip++) {
        if (!first && clip->clip->allowance.bound > 0)
            first = clip->clip;
        ks_add_tally(&tally, &clip->tally);
        ks_add_tally(&tally, &clip->clip->tally);
        for (size_t i = 0; ks_awaits_reducing(clip->clip) && i < clip->count; i++)
            tally.before += clip->channels[i].source.track->key_count;
    }
    if (!first)
        return true;
    if (!bake->has_other_clips && !drop_resting(bake))
        return false;
    for (const EngineClip *clip = bake->clips; clip < bake->clips + bake->count; clip++)
        for (size_t i = 0; ks_awaits_reducing(clip->clip) && i < clip->count; i++)
            tally.after += clip->channels[i].keys.count;
    ks_output_clip(bake->out, bake->clips->clip);
    ks_note_tally(bake->out->report, &tally, &first->allowance,
                  bake->count == 1 ? first->name : "");
    return true;
}
