/* -f bvh: a hierarchy of joints, and a row of their channels for each frame. */
#include "write/engine/bvh_skeleton.h"
#include "write/writers.h"

/* A joint's rotation as angles, in degrees. */
typedef struct {
    RotationForm form; /* it has all three axes, even if the joint lacks some */
    bool is_whole;     /* the joint has them all */
    bool is_noted;     /* a note has said that one is lost */
    double latest[3];
} Angles;

typedef struct {
    Output *out;
    BvhFrames frames;
    BvhSkeleton skeleton;
    Angles *angles; /* of each joint */
    NumberFormat angle_format, length_format;
} Bvh;

static bool is_rotation_channel(char channel)
{
    return channel != ks_lower(channel);
}

/* The axes that a joint lacks go after its first. The middle angle is then 0, and far from gimbal
 * lock. */
static Angles angles_for(const char *channels)
{
    char own[4] = "";
    size_t count = 0;
    for (const char *channel = channels; *channel; channel++)
        if (is_rotation_channel(*channel))
            own[count++] = *channel;
    Angles angles = {{ROTATION_AS_EULER, .turn = 360}, count == 3};
    char *order = angles.form.order;
    size_t filled = 0;
    if (count > 0)
        order[filled++] = own[0];
    for (const char *axis = "XYZ"; *axis; axis++)
        if (!strchr(own, *axis))
            order[filled++] = *axis;
    for (size_t i = 1; i < count; i++)
        order[filled++] = own[i];
    return angles;
}

/* Adds whole turns to some angles, to bring them near others. Returns how far they still are. */
static double bring_near(double angles[3], const double others[3])
{
    double distance = 0;
    for (size_t i = 0; i < 3; i++) {
        angles[i] -= 360 * round((angles[i] - others[i]) / 360);
        distance += fabs(angles[i] - others[i]);
    }
    return distance;
}

/* Of all the angles that give a rotation, takes those nearest to the latest. */
static void follow_rotation(Angles *angles, const double q[4], bool is_first)
{
    /* At gimbal lock the last angle is free, and is given as 0. Measuring it from its latest value
     * makes it stay there. */
    const double held = angles->latest[2];
    double undoing[4];
    double rest[4];
    Jet found[3];
    ks_quaternion_of_euler(angles->form.order + 2, (const double[]){-held}, 360, undoing);
    ks_quaternion_product(q, undoing, rest);
    ks_rotation_as(&angles->form, (const Jet[]){{rest[0]}, {rest[1]}, {rest[2]}, {rest[3]}}, found);
    double plain[] = {found[0].value, found[1].value, found[2].value + held};
    double flipped[] = {plain[0] + 180, 180 - plain[1], plain[2] + 180};
    const double plain_distance = bring_near(plain, angles->latest);
    const double flipped_distance = bring_near(flipped, angles->latest);
    const bool flips = angles->is_whole && !is_first && flipped_distance < plain_distance;
    memcpy(angles->latest, flips ? flipped : plain, sizeof angles->latest);
}

/* Between its own frames, a joint of two axes is slerped, and so may turn about the third. */
static void note_lost_angle(Output *out, const BvhJoint *joint, Angles *angles)
{
    for (size_t i = 0; i < 3 && !angles->is_noted; i++) {
        const char axis = angles->form.order[i];
        angles->is_noted = !strchr(joint->channels, axis) && fabs(angles->latest[i]) > 0.01;
        if (angles->is_noted)
            ks_note(out->report, 0, "%.60s has no channel %crotation, so its turn about %c is lost",
                    joint->name ? joint->name : "an End Site", axis, axis);
    }
}

static void put_frame(const Bvh *bvh, size_t index, const Transform *transforms)
{
    static const Transform still = {.rotation = {0, 0, 0, 1}};
    const char *separator = "";
    for (size_t i = 0; i < bvh->skeleton.count; i++) {
        const BvhJoint *joint = &bvh->skeleton.joints[i];
        const Transform *own = joint->node == NOT_FOUND ? &still : &transforms[joint->node];
        Angles *angles = &bvh->angles[i];
        double position[3];
        if (!*joint->channels)
            continue;
        ks_place_point(&joint->fold, own->translation, position);
        follow_rotation(angles, own->rotation, index == 0);
        note_lost_angle(bvh->out, joint, angles);
        for (const char *channel = joint->channels; *channel; channel++) {
            const char *order = angles->form.order;
            ks_put(bvh->out, separator);
            separator = " ";
            if (is_rotation_channel(*channel))
                ks_put_number(bvh->out, angles->latest[strchr(order, *channel) - order],
                              bvh->angle_format);
            else
                ks_put_number(bvh->out, position[*channel - 'x'], bvh->length_format);
        }
    }
    ks_put(bvh->out, "\n");
}

static void put_indented(Output *out, size_t depth, const char *text)
{
    for (size_t i = 0; i < depth; i++)
        ks_put(out, "\t");
    ks_put(out, text);
}

static void open_joint(Output *out, const BvhJoint *joint)
{
    if (joint->name) {
        put_indented(out, joint->depth, joint->depth == 0 ? "ROOT " : "JOINT ");
        ks_put(out, joint->name);
        ks_put(out, "\n");
    } else {
        put_indented(out, joint->depth, "End Site\n");
    }
    put_indented(out, joint->depth, "{\n");
    put_indented(out, joint->depth + 1, "OFFSET");
    for (size_t c = 0; c < 3; c++) {
        ks_put(out, " ");
        ks_put_number(out, joint->offset[c], out->values);
    }
    ks_put(out, "\n");
    if (!joint->name && !*joint->channels)
        return;
    put_indented(out, joint->depth + 1, "CHANNELS ");
    ks_put_count(out, strlen(joint->channels));
    for (const char *channel = joint->channels; *channel; channel++) {
        static const char *const axes[] = {" X", " Y", " Z"};
        ks_put(out, axes[ks_lower(*channel) - 'x']);
        ks_put(out, is_rotation_channel(*channel) ? "rotation" : "position");
    }
    ks_put(out, "\n");
}

static void put_hierarchy(Output *out, const BvhSkeleton *skeleton)
{
    ks_put(out, "HIERARCHY\n");
    for (size_t i = 0; i < skeleton->count; i++) {
        const size_t next_depth = i + 1 < skeleton->count ? skeleton->joints[i + 1].depth : 0;
        open_joint(out, &skeleton->joints[i]);
        for (size_t open = skeleton->joints[i].depth + 1; open > next_depth; open--)
            put_indented(out, open - 1, "}\n");
    }
}

/* Six decimals are the custom. A small skeleton gets more, to keep seven digits of its size. */
static void choose_formats(Bvh *bvh)
{
    const WriteOptions *options = bvh->out->options;
    const double size = bvh->skeleton.size;
    const double decimals = size > 0 ? ks_clamp(7 - floor(log10(size)), 6, 17) : 6;
    bvh->angle_format = (NumberFormat){STYLE_DECIMALS, 6};
    bvh->length_format = (NumberFormat){STYLE_DECIMALS, (int)decimals};
    if (options->are_digits_given)
        bvh->angle_format = bvh->length_format = options->numbers;
}

bool ks_write_bvh(Output *out, ks_clip *const *clips, size_t count)
{
    Bvh bvh = {out};
    if (count > 1)
        return MISUSE(out->report,
                      "there are %zu clips, and a BVH holds one; pick one with --clip, or write "
                      "them all with -O DIR",
                      count);
    if (!ks_plan_bvh_frames(out, clips[0], &bvh.frames) ||
        !ks_make_bvh_skeleton(out, &bvh.frames, &bvh.skeleton))
        return false;
    bvh.angles = ks_alloc(out->pool, bvh.skeleton.count, sizeof(Angles));
    if (!bvh.angles)
        return false;
    for (size_t i = 0; i < bvh.skeleton.count; i++)
        bvh.angles[i] = angles_for(bvh.skeleton.joints[i].channels);
    choose_formats(&bvh);

    const size_t frames = bvh.frames.grid.count;
    put_hierarchy(out, &bvh.skeleton);
    ks_put(out, "MOTION\nFrames: ");
    ks_put_count(out, frames);
    ks_put(out, "\nFrame Time: ");
    ks_put_number(out, bvh.frames.step, (NumberFormat){STYLE_DIGITS, 12});
    ks_put(out, "\n");
    for (size_t i = 0; i < frames && !out->has_failed; i++) {
        out->done = (double)i / (double)frames;
        put_frame(&bvh, i, ks_bvh_frame(&bvh.frames, i));
    }
    return true;
}
