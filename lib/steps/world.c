/* --world: replaces a clip's tracks by its nodes' places in the scene. */
#include "wrap/world.h"
#include "steps/steps.h"

/* Keys with no values, for each track that the world could have, so that --track can pick. */
static bool list_candidates(Build *build, const World *world, ClipKeys *all)
{
    const Scene *scene = ks_scene_of(build->clip->model);
    for (size_t node = 0; node < scene->count; node++)
        for (int is_rotation = 0;
             is_rotation < 2 && (build->flags[OPT_TRACK].given || ks_world_moves(world, node));
             is_rotation++) {
            const Path path = is_rotation ? PATH_ROTATION : PATH_TRANSLATION;
            Keys *keys = ks_keys_new(
                &build->scratch,
                ks_print(&build->clip->pool, "%s.%s", scene->nodes[node].name, ks_path_names[path]),
                0, 1);
            if (!ks_clip_keys_add(&build->scratch, all, keys))
                return false;
            const Target target = {path, is_rotation ? 4 : 3, scene->nodes[node].name, true, node};
            if (!(keys->components->drive.target =
                      ks_add_target(&build->clip->pool, &build->clip->targets, &target)))
                return false;
        }
    return all->track_count > 0 || FAIL(build->report, 0,
                                        "no node moves in this clip, so --world has no tracks; "
                                        "drop it, or pick a still node with --track");
}

bool ks_compose_world(Build *build)
{
    static const char *const axes[] = {"x", "y", "z", "w"};
    ks_clip *clip = build->clip;
    Pool *pool = &clip->pool;
    if (ks_scene_of(clip->model)->count == 0)
        return FAIL(build->report, 0,
                    "--world needs a tree of nodes, as glTF and BVH have; drop it");
    World *world = ks_world_new(pool, clip, build->report);
    Setting flags[OPTION_COUNT] = {[OPT_TRACK] = build->flags[OPT_TRACK]};
    ClipKeys all = {.name = clip->name};
    ClipKeys picked;
    if (!world || !list_candidates(build, world, &all) ||
        !ks_pick_tracks(&build->scratch, &all, flags, &picked, build->report))
        return false;
    Track *tracks = ks_alloc(pool, picked.track_count, sizeof *tracks);
    size_t *orders = ks_alloc(pool, 4, sizeof *orders);
    for (size_t i = 0; tracks && orders && i < picked.track_count; i++) {
        const uint32_t number = picked.tracks[i]->components->drive.target;
        const Target target = clip->targets.items[number - 1];
        Drive *drives = ks_alloc(pool, target.width, sizeof *drives);
        for (uint32_t c = 0; drives && c < target.width; c++)
            drives[c] = (Drive){number, c};
        const char *name = ks_copy_text(pool, picked.tracks[i]->name);
        if (!name || !drives || !ks_world_need(pool, world, target.node, build->report))
            return false;
        const ks_curve *curve = target.path == PATH_ROTATION
                                    ? world->nodes[target.node].rotation
                                    : world->nodes[target.node].translation;
        tracks[i] = (Track){.name = name,
                            .label = name,
                            .type = "world",
                            .names = axes,
                            .orders = orders,
                            .curve = curve,
                            .key_count = curve->count + 1,
                            .drives = drives,
                            .is_composed = true,
                            .is_timed = true};
    }
    if (!tracks || !orders)
        return false;
    clip->tracks = tracks;
    clip->track_count = picked.track_count;
    clip->world = world;
    return true;
}
