#include "write/table/comparison.h"

#include "base/accents.h"
#include "shrink/tally.h"
#include "write/table/sheet.h"

/* The share of an error by which it may be too small. */
#define PRECISION 1e-12

typedef struct {
    const ks_clip *clip;
    const char *track;
    double error, t;
    double most; /* that --tolerance allows */
} Finding;

/* One of the two clips. */
typedef struct {
    const ks_clip *clip;
    Rig rig; /* it has no bones unless both clips have a tree */
    Names nodes;
} Side;

typedef struct {
    Output *out;
    Finding *findings;
    size_t count, capacity;
    /* Of the clips in hand: */
    Side own, other;
    double range[2], shift;
    Listing lacking, extra; /* the tracks that only one of them has */
} Comparing;

static bool add_finding(Comparing *comparing, const char *track, const Peak *peak, double most)
{
    comparing->findings = ks_reserve(comparing->out->pool, comparing->findings,
                                     &comparing->capacity, comparing->count + 1, sizeof(Finding));
    if (!comparing->findings || isnan(most))
        return false;
    if (!isfinite(peak->distance))
        return FAIL(comparing->out->report, 0,
                    "the error of %.60s overflows; scale the values down", track);
    comparing->findings[comparing->count++] =
        (Finding){comparing->own.clip, track, peak->distance, peak->t, most};
    return true;
}

/* On a skeleton a share is for the scene. Elsewhere it is of each track's size, as for --reduce. */
static double allowed(const Comparing *comparing, const ks_curve *curve)
{
    const WriteOptions *options = comparing->out->options;
    const double tolerance = options->tolerance;
    if (tolerance == 0 || (options->is_tolerance_a_share && comparing->own.rig.count > 0))
        return INFINITY;
    return ks_allowed(comparing->out->pool,
                      &(Allowance){tolerance, tolerance, options->is_tolerance_a_share}, curve);
}

static bool compare_curves(Comparing *comparing, const char *track, const ks_curve *own,
                           const ks_curve *other, const size_t *components)
{
    Peak peak = {PRECISION};
    return ks_curve_distance(&(CurvePair){own, other, components, comparing->shift},
                             comparing->range, &peak, comparing->out->report) &&
           add_finding(comparing, track, &peak, allowed(comparing, own));
}

static bool is_same_name(const char *a, const char *b)
{
    return ks_same_letters(ks_span(a), ks_span(b));
}

/* Whether two tracks have one name, size and kind. It finds the other's place of each component. */
static bool are_twins(const Track *own, const Track *other, size_t *components)
{
    const size_t dimension = own->curve->dimension;
    if (other->curve->dimension != dimension ||
        other->curve->is_rotation != own->curve->is_rotation)
        return false;
    components[0] = 0;
    if (dimension == 1)
        return is_same_name(own->label, other->label);
    if (!is_same_name(own->name, other->name))
        return false;
    for (size_t c = 0; c < dimension; c++) {
        size_t k = 0;
        while (k < dimension && !is_same_name(own->names[c], other->names[(c + k) % dimension]))
            k++;
        if (k == dimension)
            return false;
        components[c] = (c + k) % dimension;
    }
    return true;
}

/* Sets *curve to what a side plays for a track that only the other side, `from`, has: its node's
 * value at rest. It is NULL if there is no such node. */
static bool find_rest(Pool *pool, const Side *side, const ks_clip *from, const Track *track,
                      const ks_curve **curve)
{
    const Target *target = ks_track_target(from, track);
    const size_t node =
        target->is_in_scene ? ks_names_find(&side->nodes, ks_span(target->name)) : NOT_FOUND;
    const size_t width = track->curve->dimension;
    *curve = NULL;
    if (node >= side->rig.count || width != target->width)
        return true;
    Transform rest = side->rig.bones[node].rest;
    List values = ks_scene_of(side->clip->model)->nodes[node].weights;
    if (ks_is_transform(target->path))
        values = (List){ks_transform_part(&rest, target->path), width};
    double *value = ks_doubles(pool, width);
    for (size_t c = 0; value && c < ks_fewer(width, values.count); c++)
        value[c] = values.items[c];
    *curve = value ? ks_constant_curve(pool, value, width, track->curve->is_rotation, 0) : NULL;
    return *curve != NULL;
}

/* Compares a track with its twin, which it marks as taken, or else with the other's rest. */
static bool compare_track(Comparing *comparing, size_t index, bool *is_taken)
{
    Pool *pool = comparing->out->pool;
    const ks_clip *other = comparing->other.clip;
    const Track *track = &comparing->own.clip->tracks[index];
    size_t *components = ks_alloc(pool, track->curve->dimension, sizeof *components);
    const ks_curve *rest;
    if (!components)
        return false;
    for (size_t k = 0; k < other->track_count; k++) {
        const size_t twin = (index + k) % other->track_count;
        if (is_taken[twin] || !are_twins(track, &other->tracks[twin], components))
            continue;
        is_taken[twin] = true;
        return compare_curves(comparing, track->label, track->curve, other->tracks[twin].curve,
                              components);
    }
    if (!find_rest(pool, &comparing->other, comparing->own.clip, track, &rest))
        return false;
    if (!rest)
        ks_listing_add(&comparing->lacking, track->label);
    return !rest || compare_curves(comparing, track->label, track->curve, rest, NULL);
}

static bool compare_tracks(Comparing *comparing)
{
    Pool *pool = comparing->out->pool;
    const ks_clip *other = comparing->other.clip;
    bool *is_taken = ks_alloc(pool, other->track_count, sizeof *is_taken);
    if (!is_taken)
        return false;
    for (size_t i = 0; i < comparing->own.clip->track_count; i++)
        if (!compare_track(comparing, i, is_taken))
            return false;
    for (size_t i = 0; i < other->track_count; i++) {
        const Track *track = &other->tracks[i];
        const ks_curve *rest;
        if (is_taken[i])
            continue;
        if (!find_rest(pool, &comparing->own, other, track, &rest))
            return false;
        if (!rest)
            ks_listing_add(&comparing->extra, track->label);
        else if (!compare_curves(comparing, track->label, rest, track->curve, NULL))
            return false;
    }
    if (!*comparing->lacking.text && !*comparing->extra.text)
        return true;
    return FAIL(comparing->out->report, 0,
                "its tracks do not match those of %.200s in name, size or kind: unmatched here are "
                "%.300s, and there %.300s; pick the common ones with --track or --columns",
                other->source, *comparing->lacking.text ? comparing->lacking.text : "none",
                *comparing->extra.text ? comparing->extra.text : "none");
}

static bool compare_scenes(Comparing *comparing)
{
    const Output *out = comparing->out;
    const Rig *rig = &comparing->own.rig;
    size_t *twins = ks_alloc(out->pool, rig->count, sizeof *twins);
    Listing unmatched = {""};
    if (!twins)
        return false;
    for (size_t node = 0; node < rig->count; node++) {
        const char *name = comparing->own.nodes.items[node];
        twins[node] = ks_names_find(&comparing->other.nodes, ks_span(name));
        if (twins[node] == NOT_FOUND && rig->bones[node].point_count > 0)
            ks_listing_add(&unmatched, name);
    }
    if (*unmatched.text)
        ks_note(out->report, 0, "the scene's error leaves out the nodes that %.200s lacks: %s",
                comparing->other.clip->source, unmatched.text);
    Peak peak = {PRECISION};
    const double most =
        out->options->is_tolerance_a_share ? out->options->tolerance * rig->size : INFINITY;
    return ks_scene_distance(&(RigPair){rig, &comparing->other.rig, twins, comparing->shift},
                             comparing->range, &peak, out->report) &&
           add_finding(comparing, "scene", &peak, most);
}

static bool open_side(const Output *out, Side *side)
{
    const Scene *scene = ks_scene_of(side->clip->model);
    for (size_t node = 0; node < scene->count; node++)
        if (!ks_names_claim(out->pool, &side->nodes, scene->nodes[node].name, node))
            return false;
    return ks_rig_of_clip(out->pool, side->clip, &side->rig, out->report);
}

static bool compare_clips(Comparing *comparing, const ks_clip *own, const ks_clip *other)
{
    Output *out = comparing->out;
    const GridOptions *asked = &out->options->samples.grid;
    const bool have_rigs = ks_has_rig(own) && ks_has_rig(other);
    Window window;
    ks_output_clip(out, own);
    if (!ks_asked_window(asked, own, &window, out->report))
        return false;
    comparing->own = (Side){own};
    comparing->other = (Side){other};
    comparing->shift = other->axis.origin - own->axis.origin;
    /* By default the range is that of both, so that a longer clip differs where it goes on. */
    comparing->range[0] =
        asked->from ? window.from : ks_min(window.from, other->range[0] + comparing->shift);
    comparing->range[1] =
        asked->to ? window.to : ks_max(window.to, other->range[1] + comparing->shift);
    if (have_rigs && (!open_side(out, &comparing->own) || !open_side(out, &comparing->other)))
        return false;
    return compare_tracks(comparing) && (!have_rigs || compare_scenes(comparing)) &&
           ks_survey_times(out, comparing->range, 2, INFINITY) &&
           ks_choose_digits(out, own, comparing->range[0], comparing->range[1], INFINITY);
}

static bool write_findings(const Comparing *comparing)
{
    static const char *const columns[] = {"clip", "track", "error", "t"};
    Sheet sheet;
    if (!ks_sheet_open(comparing->out, columns, sizeof columns / sizeof *columns, &sheet))
        return false;
    for (size_t i = 0; i < comparing->count; i++) {
        const Finding *finding = &comparing->findings[i];
        if ((i == 0 || finding->clip != finding[-1].clip) && !ks_sheet_clip(&sheet, finding->clip))
            return false;
        ks_cell_text(&sheet, finding->clip->name);
        ks_cell_text(&sheet, finding->track);
        ks_cell_value(&sheet, finding->error);
        ks_cell_time(&sheet, finding->t);
    }
    ks_sheet_close(&sheet);
    return ks_output_flush(comparing->out);
}

bool ks_write_comparison(Output *out, ks_clip *const *clips, ks_clip *const *others, size_t count)
{
    Comparing comparing = {out};
    for (size_t i = 0; i < count; i++)
        if (!compare_clips(&comparing, clips[i], others[i]))
            return false;
    if (!write_findings(&comparing))
        return false;
    const Finding *worst = NULL;
    for (size_t i = 0; i < comparing.count; i++) {
        const Finding *finding = &comparing.findings[i];
        if (finding->error > finding->most &&
            (!worst || finding->error / finding->most > worst->error / worst->most))
            worst = finding;
    }

    if (!worst)
        return true;
    ks_output_clip(out, worst->clip);
    ks_error(out->report, KS_DIFFERENT, 0,
             "the error of %.200s%s%.200s is %s at t = %s, which is above the tolerance of %s",
             worst->track, *worst->clip->name ? " in " : "", worst->clip->name,
             ks_show_briefly(worst->error).text, ks_show_time(out->report, worst->t).text,
             ks_show_briefly(worst->most).text);
    return false;
}
