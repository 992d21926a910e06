/* Poses. */
#include "maths/pose.h"
#include "support/support.h"

Test(pose, the_fast_twin_places_a_child_as_composing_does)
{
    const Transform above = {{1, 2, 3}, {0.5, -0.5, 0.5, 0.5}, {2, 1, -3}};
    const Transform below = {{-4, 0.5, 7}, {0, 0.6, 0, 0.8}, {0.5, 4, 1}};
    Pose poses[3];
    ks_pose_of(&above, 0, &poses[0]);
    ks_pose_of(&below, 0, &poses[1]);
    ks_compose(&poses[0], &poses[1], 0, &poses[2]);
    const Affine parent = ks_affine_of(&poses[0]);
    const Affine fast = ks_place_transform(&parent, &below);
    const Affine general = ks_affine_of(&poses[2]);
    for (size_t i = 0; i < 12; i++)
        expect_near(fast.m[i / 4][i % 4], general.m[i / 4][i % 4], 1e-14, "an element");
}
