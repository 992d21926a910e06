/* What each bone carries: how far its changes reach, and the points that show them most. */
#include "shrink/work.h"

/* Shares of the bound. A curve that stays so near a value is taken to be that, and one that
 * stays so near its start needs no room of its own. */
#define IDLE_SHARE 1e-3
#define LIVELY_SHARE 0.05

/* The largest size of a component of one of a bone's parts. */
static double magnitude_of(const Bone *bone, Path path)
{
    Transform rest = bone->rest;
    const double *own = ks_transform_part(&rest, path);
    const double still = ks_max(fabs(own[0]), ks_max(fabs(own[1]), fabs(own[2])));
    return bone->curves[path] ? ks_max(still, bone->curves[path]->magnitude) : still;
}

/* How far a curve gets from a value, at most: a polygon stays within its control points. For a
 * rotation it is about the angle. */
static double distance_from(const ks_curve *curve, const double *value)
{
    if (curve->wrapper || ks_has_eases(curve) || curve->outside[0] != OUTSIDE_HOLD ||
        curve->outside[1] != OUTSIDE_HOLD)
        return INFINITY;
    double sides[2][4] = {{0}}; /* from the value, and from its negative */
    for (size_t c = 0; c < curve->dimension; c++) {
        const double *points = ks_points(curve, curve->is_rotation ? curve->axes[c] : c);
        double range[2] = {INFINITY, -INFINITY};
        for (size_t i = 0; i <= curve->count * curve->degree; i += curve->degree) {
            ks_include(range, points[i]);
            for (size_t j = 1; i < curve->count * curve->degree && j < curve->degree; j++)
                ks_include(range, points[i] + points[i + j]);
        }
        sides[0][c] = ks_max(range[1] - value[c], value[c] - range[0]);
        sides[1][c] = ks_max(range[1] + value[c], -value[c] - range[0]);
    }
    if (!curve->is_rotation)
        return ks_norm(sides[0], curve->dimension);
    return 2 * ks_min(ks_norm(sides[0], 4), ks_norm(sides[1], 4));
}

static bool weigh_curves(Pool *pool, Bone *bone, Limb *limb, double bound)
{
    Transform start;
    for (Path path = PATH_TRANSLATION; path <= PATH_SCALE; path++) {
        const ks_curve *curve = bone->curves[path];
        if (!curve)
            continue;
        const double leverage = limb->leverage[path];
        if (!limb->is_seen ||
            leverage * distance_from(curve, ks_transform_part(&bone->rest, path)) <=
                IDLE_SHARE * bound) {
            bone->curves[path] = NULL;
            continue;
        }
        ks_play_bone(bone, curve->breaks, 1, &start);
        const double *first = ks_transform_part(&start, path);
        const double travel = leverage * distance_from(curve, first);
        limb->is_lively[path] = travel > LIVELY_SHARE * bound;
        if (travel > IDLE_SHARE * bound)
            continue;
        bone->curves[path] = ks_constant_curve(pool, first, ks_path_width(path),
                                               path == PATH_ROTATION, ks_start(curve));
        if (!bone->curves[path])
            return false;
    }
    return true;
}

bool ks_weigh_limbs(Pool *pool, const Rig *rig, double bound, Limb *limbs)
{
    /* Downwards: a translation is stretched by all the scales above it. */
    for (size_t i = 0; i < rig->count; i++) {
        const size_t parent = rig->bones[rig->order[i]].parent;
        limbs[rig->order[i]].is_rigid = true;
        limbs[rig->order[i]].leverage[PATH_TRANSLATION] =
            parent == NOT_FOUND ? 1
                                : limbs[parent].leverage[PATH_TRANSLATION] *
                                      magnitude_of(&rig->bones[parent], PATH_SCALE);
    }
    /* Upwards: a turn or a scale reaches as far as the furthest point below. */
    for (size_t i = rig->count; i-- > 0;) {
        Bone *bone = &rig->bones[rig->order[i]];
        Limb *limb = &limbs[rig->order[i]];
        double reach = limb->leverage[PATH_SCALE]; /* in its own space; its children have set it */
        for (size_t k = 0; k < bone->point_count; k++)
            reach = ks_max(reach, ks_norm(bone->points[k], 3));
        const double scale = magnitude_of(bone, PATH_SCALE);
        const double offset =
            ks_max(ks_norm(bone->rest.translation, 3), magnitude_of(bone, PATH_TRANSLATION));
        limb->is_seen |= bone->point_count > 0;
        limb->leverage[PATH_SCALE] = limb->leverage[PATH_TRANSLATION] * reach;
        limb->leverage[PATH_ROTATION] = limb->leverage[PATH_SCALE] * scale;
        if (!weigh_curves(pool, bone, limb, bound))
            return false;
        if (bone->parent == NOT_FOUND || !limb->is_seen)
            continue;
        Limb *parent = &limbs[bone->parent];
        parent->is_seen = true;
        parent->is_rigid &=
            limb->is_rigid && !memchr(limb->is_lively, true, sizeof limb->is_lively);
        parent->leverage[PATH_SCALE] = ks_max(parent->leverage[PATH_SCALE], offset + scale * reach);
    }
    return true;
}

/* Each pair of probes is the two outermost points along one of an icosahedron's six axes. */
#define GOLDEN 1.618034F
static const float axes[(PROBE_COUNT - OWN_POINTS) / 2][3] = {{0, 1, GOLDEN}, {0, -1, GOLDEN},
                                                              {1, GOLDEN, 0}, {-1, GOLDEN, 0},
                                                              {GOLDEN, 0, 1}, {GOLDEN, 0, -1}};

static float height_of(const Probes *probes, size_t k, const float axis[3])
{
    return probes->at[0][k] * axis[0] + probes->at[1][k] * axis[1] + probes->at[2][k] * axis[2];
}

static void copy_probe(const Probes *from, size_t k, Probes *to, size_t place)
{
    for (size_t c = 0; c < 3; c++)
        to->at[c][place] = from->at[c][k];
}

/* Lets each of some points take the place of a probe that it lies outside of. */
static void take_outermost(Probes *probes, const Probes *points)
{
    for (size_t a = 0; a < sizeof axes / sizeof *axes; a++) {
        const size_t place = OWN_POINTS + 2 * a;
        float heights[PROBE_COUNT];
        size_t lowest = 0;
        size_t highest = 0;
        for (size_t k = 0; k < PROBE_COUNT; k++)
            heights[k] = height_of(points, k, axes[a]);
        for (size_t k = 1; k < PROBE_COUNT; k++) {
            lowest = heights[k] < heights[lowest] ? k : lowest;
            highest = heights[k] > heights[highest] ? k : highest;
        }
        if (heights[lowest] < height_of(probes, place, axes[a]))
            copy_probe(points, lowest, probes, place);
        if (heights[highest] > height_of(probes, place + 1, axes[a]))
            copy_probe(points, highest, probes, place + 1);
    }
}

/* A bone's probes before those of its children. One that is not watched has only its origin. */
static Probes own_probes(const Bone *bone)
{
    Probes all = {{{0}}};
    for (size_t k = 0; k < bone->point_count; k++)
        for (size_t c = 0; c < 3; c++)
            all.at[c][k] = (float)bone->points[k][c];
    Probes probes = {{{0}}};
    for (size_t k = 0; k < OWN_POINTS; k++)
        copy_probe(&all, k, &probes, k);
    take_outermost(&probes, &all);
    return probes;
}

static size_t count_probes(const Work *work, const Limb *limb)
{
    return limb->is_rigid ? 1 : work->count;
}

/* Hands a bone's probes up to its parent. */
static void pass_probes(const Work *work, size_t node)
{
    const Bone *bone = &work->rig->bones[node];
    const Limb *limb = &work->limbs[node];
    const Limb *parent = &work->limbs[bone->parent];
    const Affine origin = ks_affine_of(&ks_identity_pose);
    for (size_t i = 0; i < count_probes(work, parent); i++) {
        const Probes *own = &limb->probes[limb->is_rigid ? 0 : i];
        const Affine pose =
            ks_place_transform(&origin, limb->transforms ? &limb->transforms[i] : &bone->rest);
        Probes placed;
        for (size_t row = 0; row < 3; row++) {
            const double *m = pose.m[row];
            const float across[3] = {(float)m[0], (float)m[1], (float)m[2]};
            for (size_t k = 0; k < PROBE_COUNT; k++)
                placed.at[row][k] = (float)m[3] + height_of(own, k, across);
        }
        take_outermost(&parent->probes[i], &placed);
    }
}

/* Some points lie a little outside the probes. Below a rigid bone nothing can make up for that, and
 * the clip would be done again, so its probes are spread. */
static void spread_probes(Probes *probes)
{
    for (size_t c = 0; c < 3; c++) {
        float middle = 0;
        for (size_t k = OWN_POINTS; k < PROBE_COUNT; k++)
            middle += probes->at[c][k] / (PROBE_COUNT - OWN_POINTS);
        for (size_t k = OWN_POINTS; k < PROBE_COUNT; k++)
            probes->at[c][k] += 0.3F * (probes->at[c][k] - middle);
    }
}

static bool sample_limb(const Work *work, const Bone *bone, Limb *limb)
{
    const size_t count = count_probes(work, limb);
    const Probes own = own_probes(bone);
    if (!(limb->probes = ks_resize(work->scratch, NULL, count, sizeof(Probes))))
        return false;
    for (size_t i = 0; i < count; i++)
        limb->probes[i] = own;
    limb->transforms = NULL;
    limb->need_below = 0;
    if (!bone->curves[PATH_TRANSLATION] && !bone->curves[PATH_ROTATION] &&
        !bone->curves[PATH_SCALE])
        return true;
    if (!(limb->transforms = ks_resize(work->scratch, NULL, work->count, sizeof(Transform))))
        return false;
    ks_play_bone(bone, work->times, work->count, limb->transforms);
    return true;
}

/* About how many keys a curve would need if it had the whole bound: a line misses by the square of
 * its length. */
static double need_of(const Work *work, const Limb *limb, Path path)
{
    const double *t = work->times;
    const size_t width = ks_path_width(path);
    if (!limb->is_lively[path])
        return 0.1;
    double need = 1;
    for (size_t i = 1; i + 1 < work->count; i++) {
        const double *before = ks_transform_part(&limb->transforms[i - 1], path);
        const double *value = ks_transform_part(&limb->transforms[i], path);
        const double *after = ks_transform_part(&limb->transforms[i + 1], path);
        const double u = (t[i] - t[i - 1]) / (t[i + 1] - t[i - 1]);
        double squares = 0;
        for (size_t c = 0; c < width; c++) {
            const double bend = value[c] - ks_lerp(before[c], after[c], u);
            squares += bend * bend;
        }
        const double miss = (path == PATH_ROTATION ? 2 : 1) * sqrt(squares) * limb->leverage[path];
        need += ks_min(sqrt(miss / work->bound) / 2, 2);
    }
    return need;
}

/* Keys grow as the error to the power -1/2, and the errors on a chain add up as their squares. The
 * fewest keys in all then come of sharing the squares by the needs to the power 4/5. */
static void share_room(Work *work, size_t node)
{
    const Bone *bone = &work->rig->bones[node];
    Limb *limb = &work->limbs[node];
    double claims = pow(limb->need_below, 0.8);
    for (Path path = PATH_SCALE; path >= PATH_TRANSLATION; path--) {
        if (!bone->curves[path])
            continue;
        const double own = pow(need_of(work, limb, path), 0.8);
        claims += own;
        work->waiting += limb->is_lively[path];
        /* The errors seldom peak together, so each gets more than that. */
        limb->shares[path] = sqrt(own / claims);
    }
    if (bone->parent != NOT_FOUND)
        work->limbs[bone->parent].need_below += pow(claims, 1.25);
}

bool ks_sample_limbs(Work *work)
{
    const Rig *rig = work->rig;
    for (size_t node = 0; node < rig->count; node++)
        if (rig->bones[node].moves && work->limbs[node].is_seen &&
            !sample_limb(work, &rig->bones[node], &work->limbs[node]))
            return false;
    for (size_t i = rig->count; i-- > 0;) {
        const size_t node = rig->order[i];
        const size_t parent = rig->bones[node].parent;
        if (!rig->bones[node].moves || !work->limbs[node].is_seen)
            continue;
        share_room(work, node);
        if (parent != NOT_FOUND && rig->bones[parent].moves)
            pass_probes(work, node);
        const bool has_children =
            i + 1 < rig->count && rig->bones[rig->order[i + 1]].parent == node;
        if (has_children && work->limbs[node].is_rigid)
            spread_probes(work->limbs[node].probes);
    }
    return true;
}
