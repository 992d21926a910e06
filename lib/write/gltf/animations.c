/* A model's animations, with each clip in place of the one that it came from. */
#include <cjson/cJSON.h>
#include <string.h>

#include "write/gltf/asset.h"

/* What a sampler is, but for its extras. It has no padding, so that its bytes can be compared. */
typedef struct {
    size_t input, output; /* accessors, before they are settled */
    size_t style;         /* a SegmentStyle; NOT_FOUND to leave the old one's */
} Playing;

typedef struct {
    Span text;
    Playing playing;
    bool was_used; /* by a channel of the old animation */
    bool is_used;  /* by one of the new */
    size_t place;  /* its index in the end; NOT_FOUND if it goes */
} GltfSampler;

typedef struct {
    Span text; /* absent if it goes */
    size_t sampler;
    const EngineChannel *own; /* NULL if no track was made of it */
} Link;

typedef struct {
    Span text;              /* of the old one; absent if there was none */
    const EngineClip *clip; /* NULL for an animation that stays as it is */
    Entries members;
    Link *channels;
    GltfSampler *samplers;
    size_t channel_count, sampler_count;
    bool keeps_indices; /* it has extensions, which may name its samplers */
    ByteSet plain;      /* the new samplers that have no extras, by their Playing */
} Animation;

struct Animations {
    Animation *items;
    size_t count;
};

/* Whether the reader makes no track of a channel, so that it must come through as it is. */
static bool is_foreign(Span channel)
{
    const Span target = ks_text_member(channel, "target");
    const Span pointer =
        ks_text_member(ks_text_member(target, "extensions"), "KHR_animation_pointer");
    if (ks_text_member(pointer, "pointer").at)
        return false;
    const Span path = ks_text_member(target, "path");
    for (Path known = PATH_TRANSLATION; known <= PATH_WEIGHTS; known++)
        if (ks_text_is(path, ks_path_names[known]))
            return !ks_text_member(target, "node").at;
    return true;
}

static Playing playing_of(Span sampler)
{
    return (Playing){ks_text_index(sampler, "input", NOT_FOUND),
                     ks_text_index(sampler, "output", NOT_FOUND), NOT_FOUND};
}

/* Takes the old animation apart, with room for what the clip may add. */
static bool open_animation(Asset *asset, Animation *animation)
{
    Editor *editor = &asset->editor;
    animation->members = ks_text_entries(editor, animation->text);
    animation->keeps_indices = ks_entry(&animation->members, "extensions").at != NULL;
    const Entries channels = ks_text_entries(editor, ks_entry(&animation->members, "channels"));
    const Entries samplers = ks_text_entries(editor, ks_entry(&animation->members, "samplers"));
    const size_t added = animation->clip->count;
    animation->channels = ks_editor_alloc(editor, channels.count + added, sizeof(Link));
    animation->samplers = ks_editor_alloc(editor, samplers.count + added, sizeof(GltfSampler));
    if (!animation->channels || !animation->samplers)
        return false;
    for (size_t i = 0; i < samplers.count; i++) {
        const Span text = samplers.items[i].value;
        animation->samplers[animation->sampler_count++] = (GltfSampler){text, playing_of(text)};
    }
    for (size_t i = 0; i < channels.count; i++) {
        const Span text = channels.items[i].value;
        size_t sampler = ks_text_index(text, "sampler", NOT_FOUND);
        if (sampler < samplers.count)
            animation->samplers[sampler].was_used = true;
        else
            sampler = NOT_FOUND;
        animation->channels[animation->channel_count++] = (Link){text, sampler};
    }
    ks_release(editor->pool, channels.items);
    ks_release(editor->pool, samplers.items);
    return true;
}

/* Gives each of the clip's channels its old one, or a new one after those. */
static bool link_channels(Asset *asset, Animation *animation)
{
    const size_t old_count = animation->channel_count;
    for (size_t i = 0; i < animation->clip->count; i++) {
        const EngineChannel *own = &animation->clip->channels[i];
        const Target *target = &own->source.target;
        if (!animation->text.at || target->channel == NOT_FOUND) {
            const Span text = ks_text_print(
                &asset->editor, "{\"sampler\":0,\"target\":{\"node\":%zu,\"path\":\"%s\"}}",
                target->node, ks_path_names[target->path]);
            animation->channels[animation->channel_count++] = (Link){text, NOT_FOUND, own};
            continue;
        }
        /* The reader also takes "Channels" and the like, which no engine does. */
        if (target->channel >= old_count ||
            animation->channels[target->channel].sampler == NOT_FOUND)
            return FAIL(
                asset->out->report, 0,
                "the model's \"animations\" is not as glTF spells it; export the model again");
        animation->channels[target->channel].own = own;
    }
    return true;
}

/* Whether a sampler has no members but those that are rewritten. */
static bool is_plain(Span sampler)
{
    static const char *const own[] = {"input", "output", "interpolation", NULL};
    Entry entry;
    for (Span rest = ks_text_enter(sampler); ks_text_next(&rest, &entry);)
        if (ks_find_word(entry.name, own) < 0)
            return false;
    return true;
}

/* Gives a channel a sampler for its new keys: a like one, or else its old one if that is free. */
static void give_sampler(Asset *asset, Animation *animation, Link *link)
{
    const GltfSampler old = link->sampler == NOT_FOUND
                                ? (GltfSampler){ks_span("{}"), {.output = NOT_FOUND}}
                                : animation->samplers[link->sampler];
    const EngineKeys *keys = &link->own->keys;
    const size_t input = ks_add_times(asset, keys);
    const size_t output =
        ks_add_values(asset, link->own, ks_slot_text(&asset->accessors, old.playing.output));
    const bool is_free = link->sampler != NOT_FOUND && !old.is_used;
    const size_t index = is_free ? link->sampler : animation->sampler_count;
    GltfSampler *sampler = &animation->samplers[index];
    *sampler = (GltfSampler){old.text, {input, output, keys->style}, true};
    link->sampler = index;
    if (!animation->keeps_indices && is_plain(old.text)) {
        const Span key = {(const char *)&sampler->playing, sizeof(Playing)};
        size_t *like = ks_byte_set_value(asset->editor.pool, &animation->plain, key);
        asset->editor.has_failed |= !like;
        if (like && *like == NOT_FOUND)
            *like = index;
        else if (like)
            link->sampler = *like;
    }
    if (link->sampler == index) {
        sampler->is_used = true;
        animation->sampler_count += !is_free;
    }
}

/* Under --meshopt, a sampler that is as it was read gets copies of its accessors, to be packed. */
static void pack_sampler(Asset *asset, GltfSampler *sampler)
{
    size_t *const accessors[] = {&sampler->playing.input, &sampler->playing.output};
    for (size_t k = 0; k < 2; k++) {
        const size_t copy = ks_add_copy(asset, *accessors[k]);
        if (copy != NOT_FOUND)
            *accessors[k] = copy;
    }
}

static void rewrite_channels(Asset *asset, Animation *animation)
{
    Link *const end = animation->channels + animation->channel_count;
    /* The samplers that stay as they are come first, so that no new one takes their place. */
    for (Link *link = animation->channels; link < end; link++) {
        if (!link->own && (link->sampler == NOT_FOUND || !is_foreign(link->text)))
            link->text = (Span){0};
        if (!link->text.at || (link->own && !link->own->is_as_read))
            continue;
        GltfSampler *sampler = &animation->samplers[link->sampler];
        if (!sampler->is_used && asset->out->options->packs_keys)
            pack_sampler(asset, sampler);
        sampler->is_used = true;
    }
    for (Link *link = animation->channels; link < end; link++)
        if (link->own && !link->own->is_as_read)
            give_sampler(asset, animation, link);
    size_t count = 0;
    for (size_t i = 0; i < animation->sampler_count; i++) {
        GltfSampler *sampler = &animation->samplers[i];
        const bool stays = sampler->is_used || !sampler->was_used || animation->keeps_indices;
        sampler->place = stays ? count++ : NOT_FOUND;
    }
}

/* Gives the accessors of an old animation's samplers a use, whatever they had. */
static void set_uses(const Asset *asset, Span animation, Use use)
{
    const Slots *accessors = &asset->accessors;
    Entry sampler;
    for (Span rest = ks_text_enter(ks_text_member(animation, "samplers"));
         ks_text_next(&rest, &sampler);) {
        const Playing playing = playing_of(sampler.value);
        if (playing.input < accessors->old_count)
            accessors->uses[playing.input] = use;
        if (playing.output < accessors->old_count)
            accessors->uses[playing.output] = use;
    }
}

/* An accessor may go or move only if a rewritten animation had it, and no other animation does. */
static void claim_accessors(const Asset *asset, const Animations *all)
{
    const Animation *const end = all->items + all->count;
    for (size_t i = 0; i < asset->accessors.old_count; i++)
        asset->accessors.uses[i] = USE_FIXED;
    for (const Animation *animation = all->items; animation < end; animation++)
        if (animation->clip)
            set_uses(asset, animation->text, USE_NONE);
    for (const Animation *animation = all->items; animation < end; animation++) {
        if (!animation->clip)
            set_uses(asset, animation->text, USE_FIXED);
        for (size_t i = 0; i < animation->sampler_count; i++) {
            const GltfSampler *sampler = &animation->samplers[i];
            if (sampler->place == NOT_FOUND)
                continue;
            ks_claim(&asset->accessors, sampler->playing.input, USE_MOVABLE);
            ks_claim(&asset->accessors, sampler->playing.output, USE_MOVABLE);
        }
    }
}

/* Lists the old animations in their order, each as the clips that were made of it, if any, and
 * then the clips of other files. */
static void list_animations(const Bake *bake, const Entries *old, size_t *ranks, Animations *all)
{
    for (size_t i = 0; i < bake->count; i++) {
        const ks_clip *clip = bake->clips[i].clip;
        const bool is_own = bake->model && clip->model == bake->model && clip->index < old->count;
        ranks[i] = is_own ? clip->index : old->count;
    }
    for (size_t rank = 0; rank <= old->count; rank++) {
        const Span text = rank < old->count ? old->items[rank].value : (Span){0};
        const size_t before = all->count;
        for (size_t i = 0; i < bake->count; i++)
            if (ranks[i] == rank && bake->clips[i].count > 0)
                all->items[all->count++] = (Animation){text, &bake->clips[i]};
        if (all->count == before && text.at)
            all->items[all->count++] = (Animation){text};
    }
}

bool ks_keeps_other_clips(Asset *asset, const Bake *bake)
{
    const size_t count =
        ks_text_entries(&asset->editor, ks_entry(&asset->root, "animations")).count;
    bool *is_replaced = ks_editor_alloc(&asset->editor, count + 1, sizeof *is_replaced);
    for (size_t i = 0; is_replaced && i < bake->count; i++)
        if (bake->clips[i].clip->model == bake->model)
            is_replaced[ks_fewer(bake->clips[i].clip->index, count)] = true;
    return is_replaced && memchr(is_replaced, false, count) != NULL;
}

/* Whether a JSON string, which may be absent, is a clip's name as the reader took it. */
static bool is_name(Span text, const char *name)
{
    cJSON *parsed = text.at ? cJSON_ParseWithLength(text.at, text.size) : NULL;
    const char *own = cJSON_GetStringValue(parsed);
    const bool is_same = strcmp(own ? own : "", name) == 0;
    cJSON_Delete(parsed);
    return is_same;
}

/* A player finds a clip by its name, so a new one may not be that of an animation that stays. */
static bool check_names(const Asset *asset, const Animations *all)
{
    const Animation *const end = all->items + all->count;
    for (const Animation *own = all->items; own < end; own++) {
        if (!own->clip || !*own->clip->name ||
            is_name(ks_entry(&own->members, "name"), own->clip->name))
            continue;
        for (const Animation *other = all->items; other < end; other++)
            if (!other->clip && is_name(ks_text_member(other->text, "name"), own->clip->name))
                return FAIL(asset->out->report, 0,
                            "the model has a clip '%.200s' already; give the new one another name, "
                            "as in --cut NAME=..",
                            own->clip->name);
    }
    return true;
}

Animations *ks_replace_animations(Asset *asset, const Bake *bake)
{
    Editor *editor = &asset->editor;
    const Entries old = ks_text_entries(editor, ks_entry(&asset->root, "animations"));
    Animations *all = ks_editor_alloc(editor, 1, sizeof *all);
    size_t *ranks = ks_editor_alloc(editor, bake->count, sizeof *ranks);
    Animation *items = ks_editor_alloc(editor, old.count + bake->count, sizeof *items);
    if (!all || !ranks || !items)
        return NULL;
    all->items = items;
    list_animations(bake, &old, ranks, all);
    for (Animation *animation = items; animation < items + all->count; animation++) {
        if (!animation->clip)
            continue;
        ks_output_clip(asset->out, animation->clip->clip);
        if (!open_animation(asset, animation) || !link_channels(asset, animation))
            return NULL;
        rewrite_channels(asset, animation);
    }
    claim_accessors(asset, all);
    return !editor->has_failed && check_names(asset, all) ? all : NULL;
}

static Span sampler_text(Asset *asset, const GltfSampler *sampler)
{
    /* LINEAR is the default. */
    static const char *const interpolations[] = {
        [SEGMENT_STEP] = "\"STEP\"", [SEGMENT_LINE] = NULL, [SEGMENT_CURVE] = "\"CUBICSPLINE\""};
    Editor *editor = &asset->editor;
    const Slots *accessors = &asset->accessors;
    const Playing *playing = &sampler->playing;
    Span text = sampler->text;
    if (playing->input < accessors->list.count)
        text = ks_text_with_index(editor, text, "input", accessors->places[playing->input]);
    if (playing->output < accessors->list.count)
        text = ks_text_with_index(editor, text, "output", accessors->places[playing->output]);
    if (playing->style == NOT_FOUND)
        return text;
    const char *word = interpolations[playing->style];
    return ks_text_with(editor, text, "interpolation", word ? ks_span(word) : (Span){0});
}

static Span animation_text(Asset *asset, Animation *animation)
{
    Editor *editor = &asset->editor;
    Entries channels = {0};
    Entries samplers = {0};
    for (size_t i = 0; i < animation->channel_count; i++) {
        const Link *link = &animation->channels[i];
        if (link->text.at)
            ks_add_element(editor, &channels,
                           ks_text_with_index(editor, link->text, "sampler",
                                              animation->samplers[link->sampler].place));
    }
    for (size_t i = 0; i < animation->sampler_count; i++)
        if (animation->samplers[i].place != NOT_FOUND)
            ks_add_element(editor, &samplers, sampler_text(asset, &animation->samplers[i]));
    Entries *members = &animation->members;
    const char *name = animation->clip->name;
    if (!animation->text.at || !is_name(ks_entry(members, "name"), name))
        ks_set_entry(editor, members, "name", ks_quoted(asset, *name ? name : "animation"));
    ks_set_entry(editor, members, "channels", ks_text_array(editor, &channels));
    ks_set_entry(editor, members, "samplers", ks_text_array(editor, &samplers));
    return ks_text_object(editor, members);
}

Span ks_animations_text(Asset *asset, const Animations *animations)
{
    Entries array = {0};
    for (size_t i = 0; i < animations->count; i++) {
        Animation *animation = &animations->items[i];
        ks_add_element(&asset->editor, &array,
                       animation->clip ? animation_text(asset, animation) : animation->text);
    }
    return ks_text_array(&asset->editor, &array);
}
