/* --blend of clips that key different bones, against closed forms. */
#include "support/gltf_input.h"

#define BONES "'nodes':[{'name':'Hips','translation':[0,1,0]},{'name':'Arm','scale':[2,2,2]}]"

Test(blend, a_track_that_a_clip_lacks_is_at_rest)
{
    const char *hop = GLTF_MODEL(BONES, {0, "translation", "0 1", "0 1 0 0 5 0", NULL});
    /* Its nodes are in another order, and its hips rest elsewhere. The arm turns by 180 degrees. */
    const char *wave = scratch_file(
        "wave", GLTF_MODEL("'nodes':[{'name':'Arm'},{'name':'Hips','translation':[4,1,0]}]",
                           {0, "scale", "2 4", "2 2 2 6 6 6", NULL},
                           {0, "rotation", "2 4", "0 0 0 1 0 0 1 0", NULL}));
    EXPECT_VALUES(hop, format("blend=0.25:%s at=0.5", wave), 1e-15, 1, 2.5, 0, 2.5, 2.5, 2.5, 0, 0,
                  sin(M_PI / 16), cos(M_PI / 16));
    EXPECT_VALUES(hop, format("blend=0.25:%s at=0.5 track=Hips", wave), 1e-15, 1, 2.5, 0);
    EXPECT_VALUES(hop, format("blend=0.25:%s at=0.5 world track=Arm.rotation", wave), 1e-15, 0, 0,
                  sin(M_PI / 16), cos(M_PI / 16));
    const char *cat = scratch_file(
        "cat", GLTF_MODEL("'nodes':[{'name':'Paw'}]", {0, "scale", "0", "1 1 1", NULL}));
    EXPECT_BAD_DATA({hop, format("blend=0.5:%s", cat), "are Hips.translation, and here Paw.scale"});
}

#define FACE "'nodes':[{'name':'Face','mesh':0}],'meshes':[{'weights':[0.5,0]}]"

Test(blend, morph_weights_rest_at_their_mesh_s)
{
    const char *nod = GLTF_MODEL(FACE, {0, "scale", "0", "1 1 1", NULL});
    const char *smile = scratch_file("smile", GLTF_MODEL(FACE, {0, "weights", "0", "1 1", NULL}));
    EXPECT_VALUES(nod, format("blend=0.5:%s at=0", smile), 0, 1, 1, 1, 0.75, 0.5);
    EXPECT_BAD_DATA({GLTF_MODEL(FACE, {0, "weights", "0", "1 1 1", NULL}),
                     format("blend=0.5:%s", smile), "do not match"});
}
