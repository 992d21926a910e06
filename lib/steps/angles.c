/* --rotation-out, for a rotation that is keyed as angles: their tracks become one of quaternions.
 */
#include "steps/steps.h"
#include "wrap/properties.h"

static bool make_rotation(Build *build, const Property *angles, Track *track)
{
    enum { WIDTH = 4 };
    static const char *const axes[WIDTH] = {"x", "y", "z", "w"};
    ks_clip *clip = build->clip;
    Pool *pool = &clip->pool;
    const char *node = angles->target.name;
    const uint32_t number =
        ks_add_target(pool, &clip->targets, &(Target){PATH_ROTATION, WIDTH, node});
    Drive *drives = ks_alloc(pool, WIDTH, sizeof *drives);
    size_t *orders = ks_alloc(pool, WIDTH, sizeof *orders);
    const char *name = ks_print(pool, "%s%srotation", node, *node ? "." : "");
    if (number == 0 || !drives || !orders || !name)
        return false;
    for (uint32_t c = 0; c < WIDTH; c++) {
        drives[c] = (Drive){number, c};
        orders[c] = angles->track->orders[0];
    }
    *track = (Track){.name = name,
                     .label = name,
                     .names = axes,
                     .orders = orders,
                     .drives = drives,
                     .is_timed = true};
    return ks_replace_curve(track, ks_property_curve(pool, angles, clip->range, build->report),
                            angles->track->type);
}

bool ks_join_angle_tracks(Build *build)
{
    ks_clip *clip = build->clip;
    Properties properties = {0};
    Track *tracks = ks_alloc(&clip->pool, clip->track_count, sizeof *tracks);
    if (!tracks || !ks_list_properties(&clip->pool, clip, &properties))
        return false;
    /* Properties come in the order of their first tracks, and a track of angles has no other. */
    size_t count = 0;
    size_t next = 0;
    for (const Track *track = clip->tracks; track < clip->tracks + clip->track_count; track++) {
        if (!*ks_track_target(clip, track)->order)
            tracks[count++] = *track;
        for (; next < properties.count && properties.items[next].track == track; next++) {
            const Property *property = &properties.items[next];
            if (*property->target.order && !make_rotation(build, property, &tracks[count++]))
                return false;
        }
    }
    clip->tracks = tracks;
    clip->track_count = count;
    return true;
}
