/* --orient: gives each path a rotation that turns its object along it. */
#include <string.h>

#include "steps/steps.h"
#include "wrap/edits.h"
#include "wrap/vector.h"

/* A position: where its x, y and z are among the clip's tracks. */
typedef struct {
    Target target; /* of the rotation that it gets */
    VectorSlot slots[3];
    const Track *track; /* the last that has one of them */
} Position;

/* Finds the components that drive a target, and says whether there are any. */
static bool gather(const ks_clip *clip, uint32_t target, Position *position)
{
    for (const Track *track = clip->tracks; track < clip->tracks + clip->track_count; track++)
        for (size_t c = 0; c < track->curve->dimension; c++) {
            const Drive drive = track->drives[c];
            if (drive.target != target || drive.slot >= 3)
                continue;
            position->slots[drive.slot] = (VectorSlot){track->curve, c};
            position->track = track;
        }
    return position->track != NULL;
}

static Target rotation_of(const char *name, bool is_in_scene, size_t node)
{
    return (Target){PATH_ROTATION, 4, name, is_in_scene, node, .channel = NOT_FOUND};
}

/* Lists the translations. In a skeleton that is only the travel, since its other bones have their
 * own rotations. False when out of memory. */
static bool list_translations(Build *build, Position *positions, size_t *count)
{
    const ks_clip *clip = build->clip;
    const bool *is_travel = ks_find_travel(build);
    for (uint32_t number = 1; is_travel && number <= clip->targets.count; number++) {
        const Target *target = &clip->targets.items[number - 1];
        Position position = {rotation_of(target->name, target->is_in_scene, target->node)};
        if (target->path != PATH_TRANSLATION || !gather(clip, number, &position))
            continue;
        if (!target->is_in_scene || clip->world || is_travel[position.track - clip->tracks])
            positions[(*count)++] = position;
    }
    return is_travel != NULL;
}

/* Where no names say what is a position, any track of two or three plain numbers is one. */
static size_t list_plain_paths(const ks_clip *clip, Position *positions)
{
    size_t count = 0;
    for (const Track *track = clip->tracks; track < clip->tracks + clip->track_count; track++) {
        const size_t dimension = track->curve->dimension;
        if (dimension < 2 || dimension > 3 || ks_track_target(clip, track)->path != PATH_NONE)
            continue;
        const char *name = track->series ? track->series : track->name;
        positions[count] = (Position){rotation_of(name, false, 0), .track = track};
        for (size_t c = 0; c < dimension; c++)
            positions[count].slots[c] = (VectorSlot){track->curve, c};
        count++;
    }
    return count;
}

static void set_axis(Axis axis, double vector[3])
{
    vector[axis % AXIS_MINUS_X] = axis < AXIS_MINUS_X ? 1 : -1;
}

/* Sets the path and its components. Axes that are tracks of their own are joined. */
static bool find_path(Build *build, const Position *position, Facing *facing)
{
    ks_clip *clip = build->clip;
    bool is_split = false;
    facing->path = position->track->curve;
    for (size_t axis = 0; axis < 3; axis++) {
        const VectorSlot *slot = &position->slots[axis];
        facing->components[axis] = slot->curve ? slot->component : NOT_FOUND;
        is_split |= slot->curve && slot->curve != facing->path;
    }
    if (!is_split)
        return true;
    VectorSlot *slots = ks_alloc(&clip->pool, 3, sizeof *slots);
    if (!slots)
        return false;
    for (size_t axis = 0; axis < 3; axis++) {
        slots[axis] = position->slots[axis];
        facing->components[axis] = axis;
    }
    const VectorPlan plan = {slots, 3, 1, {clip->range[0], clip->range[1]}};
    return (facing->path = ks_join_vector(&clip->pool, &plan, build->report)) != NULL;
}

/* Whether a path was made to be a loop, and still is one. */
static bool is_loop(const Build *build, const Position *position, const ks_curve *path)
{
    const Setting *flags = build->flags;
    const bool is_meant = position->track->curve->outside[1] == OUTSIDE_CYCLE ||
                          flags[OPT_CLOSED].given || flags[OPT_LOOP].given ||
                          ks_setting_is(&flags[OPT_BOUNDARY], BOUNDARY_PERIODIC);
    return is_meant && ks_ends_meet(path);
}

static const ks_curve *make_rotation(Build *build, const Position *position)
{
    const Setting *axes = &build->flags[OPT_ORIENT];
    Facing facing = {.has_up = axes->word_count > 1};
    set_axis((Axis)axes->words[0], facing.forward);
    if (facing.has_up)
        set_axis((Axis)axes->words[1], facing.up);
    if (!find_path(build, position, &facing))
        return NULL;
    bool has_course;
    const ks_curve *curve =
        ks_orient(&build->clip->pool, &facing, is_loop(build, position, facing.path), &has_course,
                  build->report);
    if (curve && !has_course)
        ks_note(build->report, 0, "%.60s has no path to follow, so --orient leaves it unturned",
                position->track->label);
    return curve;
}

/* A node's rotation is NAME.rotation. That of a lone object, or of a table's series, is in the
 * columns qx, qy, qz and qw. */
static bool name_rotation(Pool *pool, const Position *position, Track *track)
{
    static const char *const axes[] = {"x", "y", "z", "w"};
    const char *node = position->target.name;
    if (*node && !track->series) {
        track->names = axes;
        track->name = track->label = ks_print(pool, "%s.rotation", node);
        return track->name != NULL;
    }
    const char **names = ks_alloc(pool, 4, sizeof *names);
    for (size_t c = 0; c < 4; c++)
        if (!names || !(names[c] = ks_print(pool, "%s%sq%s", node, *node ? "." : "", axes[c])))
            return false;
    track->name = "";
    track->names = names;
    return (track->label = ks_join_names(pool, names, 4)) != NULL;
}

static bool make_track(Build *build, const Position *position, Track *track)
{
    Pool *pool = &build->clip->pool;
    const Track *path = position->track;
    const uint32_t target = ks_add_target(pool, &build->clip->targets, &position->target);
    Drive *drives = ks_alloc(pool, 4, sizeof *drives);
    *track = (Track){.series = path->series,
                     .orders = ks_alloc(pool, 4, sizeof(size_t)),
                     .drives = drives,
                     .is_timed = path->is_timed};
    if (!target || !drives || !track->orders)
        return false;
    for (uint32_t c = 0; c < 4; c++) {
        drives[c] = (Drive){target, c};
        track->orders[c] = path->orders[path->curve->dimension - 1]; /* so they come after it */
    }
    return name_rotation(pool, position, track) &&
           ks_replace_curve(track, make_rotation(build, position), "orient");
}

/* The position whose new rotation takes the place of a track; NULL if none does. */
static Position *find_replacer(const ks_clip *clip, const Track *track, Position *positions,
                               size_t count)
{
    const Target *own = ks_track_target(clip, track);
    for (size_t i = 0; i < count && own->path == PATH_ROTATION; i++)
        if (strcmp(own->name, positions[i].target.name) == 0)
            return &positions[i];
    return NULL;
}

/* Rebuilds the clip's tracks, with each rotation after its path. */
static bool add_rotations(Build *build, Position *positions, size_t count)
{
    ks_clip *clip = build->clip;
    Track *tracks = ks_alloc(&clip->pool, clip->track_count + count, sizeof *tracks);
    bool *is_replaced = ks_alloc(&build->scratch, clip->track_count, sizeof *is_replaced);
    if (!tracks || !is_replaced)
        return false;
    for (size_t i = 0; i < clip->track_count; i++) {
        Position *position = find_replacer(clip, &clip->tracks[i], positions, count);
        if (!position)
            continue;
        is_replaced[i] = true;
        position->target.channel = ks_track_target(clip, &clip->tracks[i])->channel;
        ks_note(build->report, 0, "--orient takes the place of %.60s", clip->tracks[i].label);
    }
    size_t filled = 0;
    for (size_t i = 0; i < clip->track_count; i++) {
        if (!is_replaced[i])
            tracks[filled++] = clip->tracks[i];
        for (size_t k = 0; k < count; k++)
            if (positions[k].track == &clip->tracks[i] &&
                !make_track(build, &positions[k], &tracks[filled++]))
                return false;
    }
    clip->tracks = tracks;
    clip->track_count = filled;
    return true;
}

bool ks_orient_paths(Build *build)
{
    const ks_clip *clip = build->clip;
    Position *positions =
        ks_alloc(&build->scratch, clip->targets.count + clip->track_count, sizeof *positions);
    size_t count = 0;
    if (!positions || !list_translations(build, positions, &count))
        return false;
    if (count == 0)
        count = list_plain_paths(clip, positions);
    if (count > 0)
        return add_rotations(build, positions, count);
    if (ks_scene_of(clip->model)->count == 0)
        return FAIL(build->report, 0,
                    "--orient needs a path of two or three components, and there is none; pick its "
                    "columns with --columns");
    ks_note(build->report, 0, "no node travels%s%.60s, so --orient turns none",
            *clip->name ? " in " : "", clip->name);
    return true;
}
