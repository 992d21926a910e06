/* The clips of one file for an engine, on their way from curves to keys. A format opens a bake,
 * takes out the channels that it cannot hold, and then fills it. */
#ifndef KS_WRITE_ENGINE_BAKE_H
#define KS_WRITE_ENGINE_BAKE_H

#include "shrink/tally.h"
#include "write/engine/keys.h"

typedef struct {
    Property source;
    const ks_curve *curve;
    EngineKeys keys; /* there may be none if it is as it was read */
    bool is_as_read; /* it is a channel of the bake's own model, which no flag has changed */
    bool is_at_rest; /* --reduce P% has left it at its node's own value */
} EngineChannel;

typedef struct {
    const ks_clip *clip;
    const char *name;
    EngineChannel *channels;
    size_t count;
    Window window;
    const Grid *grid; /* see Baker */
    Tally tally;      /* of --reduce */
} EngineClip;

typedef struct {
    Output *out;
    EngineClip *clips;
    size_t count;
    const Model *model;   /* whose own keys the format can copy; NULL for none */
    Scene scene;          /* that the clips play in: at first, that of the first clip */
    bool has_other_clips; /* the output keeps some that are not in the bake */
} Bake;

/* Lists each clip's channels. */
bool ks_open_bake(Output *out, ks_clip *const *clips, size_t count, Bake *bake);
/* Gives each channel its keys. */
bool ks_fill_bake(Bake *bake);

/* reduce.c */

/* Whether --reduce has been left to the writer. */
static inline bool ks_awaits_reducing(const ks_clip *clip)
{
    return clip->allowance.bound > 0 && clip->tally.after == 0;
}

/* Gives a clip's channels, which have their curves, the keys that --reduce leaves. */
bool ks_reduce_channels(const Bake *bake, const Baker *baker, EngineClip *clip);
/* Once all have their keys: drops the channels that no clip needs, and gives the note. */
bool ks_finish_reducing(const Bake *bake);

#endif
