/* Picking by name: --track and --angle, in any format, and a document's one clip. */
#include <string.h>

#include "keys/keys.h"
#include "keys/subset.h"
#include "number/number.h"
#include "steps/steps.h"

typedef struct {
    Pool *pool;
    const ClipKeys *clip;
    bool **is_picked; /* for each track, for each of its components */
    double turn;
    bool has_failed; /* for want of memory */
} Picking;

/* Applies one pattern, and says whether it found anything. */
typedef bool Mark(Picking *picking, Span pattern);

/* Whether a pattern means a whole track. One with no name is called x+y, which no glob matches. */
static bool names_track(Picking *picking, const Keys *keys, Span pattern)
{
    if (*keys->name)
        return ks_name_matches_or_leads(pattern, keys->name);
    const char **names = ks_alloc(picking->pool, keys->dimension, sizeof *names);
    for (size_t c = 0; names && c < keys->dimension; c++)
        names[c] = keys->components[c].name;
    const char *joined = names ? ks_join_names(picking->pool, names, keys->dimension) : NULL;
    picking->has_failed |= !joined;
    return joined && ks_span_is(pattern, joined);
}

static bool mark_columns(Picking *picking, size_t track, Span pattern)
{
    const Keys *keys = picking->clip->tracks[track];
    bool found = false;
    for (size_t c = 0; c < keys->dimension; c++) {
        const char *column =
            ks_column_name(picking->pool, keys->name, keys->components[c].name, keys->dimension);
        picking->has_failed |= !column;
        if (column && ks_name_matches_or_leads(pattern, column))
            found = picking->is_picked[track][c] = true;
    }
    return found;
}

/* A pattern picks the tracks that it names. It picks single columns of tracks with no name, and of
 * the others too if it names no track. */
static bool mark_tracks(Picking *picking, Span pattern)
{
    const ClipKeys *clip = picking->clip;
    bool has_named = false;
    for (size_t i = 0; i < clip->track_count; i++) {
        if (!names_track(picking, clip->tracks[i], pattern))
            continue;
        has_named = true;
        for (size_t c = 0; c < clip->tracks[i]->dimension; c++)
            picking->is_picked[i][c] = true;
    }
    bool found = has_named;
    for (size_t i = 0; i < clip->track_count; i++)
        if (!has_named || !*clip->tracks[i]->name)
            found |= mark_columns(picking, i, pattern);
    return found;
}

static bool mark_angles(Picking *picking, Span pattern)
{
    double number = 0;
    const bool is_number = ks_span_number(pattern, &number) && number >= 1;
    bool found = false;
    for (size_t i = 0; i < picking->clip->track_count; i++) {
        const Keys *keys = picking->clip->tracks[i];
        for (Component *component = keys->components;
             !keys->is_rotation && component < keys->components + keys->dimension; component++) {
            const char *column =
                ks_column_name(picking->pool, keys->name, component->name, keys->dimension);
            picking->has_failed |= !column;
            const bool is_match = is_number
                                      ? (double)component->place == number
                                      : ks_name_matches(pattern, component->name) ||
                                            (column && ks_name_matches_or_leads(pattern, column));
            if (is_match)
                component->turn = picking->turn;
            found |= is_match;
        }
    }
    return found;
}

Listing ks_list_tracks(const ClipKeys *clip)
{
    Listing names = {""};
    for (size_t i = 0; i < clip->track_count; i++) {
        const Keys *keys = clip->tracks[i];
        for (size_t c = 0; keys && c < (*keys->name ? 1 : keys->dimension); c++)
            ks_listing_add(&names, *keys->name ? keys->name : keys->components[c].name);
    }
    return names;
}

static bool refuse_pattern(const ClipKeys *clip, OptionId id, Span pattern, ks_report *report)
{
    return FAIL(report, 0, "--%s '%.*s' matches nothing%s%s; there are %s", ks_option(id)->name,
                ks_excerpt(pattern), pattern.at, *clip->name ? " in " : "", clip->name,
                ks_list_tracks(clip).text);
}

static bool apply_patterns(Picking *picking, const Setting *flags, OptionId id, Mark *mark,
                           ks_report *report)
{
    for (const Setting *flag = ks_first_use(flags, id); flag; flag = flag->next) {
        Span list = ks_span(flag->text);
        if (mark(picking, list)) /* a name may have a comma in it */
            continue;
        for (Span pattern; ks_next_item(&list, ',', &pattern);)
            if (!mark(picking, pattern) && !picking->has_failed)
                return refuse_pattern(picking->clip, id, pattern, report);
    }
    return !picking->has_failed;
}

/* Leaves a clip only the tracks and columns that --track picks. */
static bool keep_picked(Picking *picking, const Setting *flags, ClipKeys *clip, ks_report *report)
{
    const size_t count = clip->track_count;
    if (!(picking->is_picked = ks_alloc(picking->pool, count, sizeof(bool *))))
        return false;
    for (size_t i = 0; i < count; i++)
        if (!(picking->is_picked[i] =
                  ks_alloc(picking->pool, clip->tracks[i]->dimension, sizeof(bool))))
            return false;
    if (!apply_patterns(picking, flags, OPT_TRACK, mark_tracks, report))
        return false;
    clip->track_count = 0;
    for (size_t i = 0; i < count; i++) {
        Keys *keys = clip->tracks[i];
        bool is_shown = false;
        for (size_t c = 0; c < keys->dimension; c++) {
            if (!picking->is_picked[i][c])
                keys->components[c].order = HIDDEN_ORDER;
            is_shown |= keys->components[c].order != HIDDEN_ORDER;
        }
        if (!is_shown)
            continue;
        if (!ks_drop_hidden(picking->pool, keys))
            return false;
        clip->tracks[clip->track_count++] = keys;
    }
    return clip->track_count > 0 ||
           FAIL(report, 0, "--track and --columns pick no column in common; drop one of them");
}

bool ks_pick_tracks(Pool *pool, const ClipKeys *all, const Setting *flags, ClipKeys *picked,
                    ks_report *report)
{
    if (all->track_count == 0)
        return FAIL(report, 0, "there are no keys%s%s; give at least one track with numbers",
                    *all->name ? " in clip " : "", all->name);
    Picking picking = {pool, picked, .turn = ks_turn(flags)};
    Names names = {0};
    *picked = (ClipKeys){.name = all->name};
    for (size_t i = 0; i < all->track_count; i++) {
        Keys *keys = ks_keys_copy(pool, all->tracks[i]);
        if (!ks_clip_keys_add(pool, picked, keys) ||
            (*keys->name && !(keys->name = ks_names_claim(pool, &names, keys->name, i + 1))))
            return false;
    }
    /* Under --world, the tracks that are picked are those that all of these make. */
    const bool picks = flags[OPT_TRACK].given && !flags[OPT_WORLD].given;
    if (picks && !keep_picked(&picking, flags, picked, report))
        return false;
    return apply_patterns(&picking, flags, OPT_ANGLE, mark_angles, report);
}

bool ks_check_one_clip(const ks_document *document, const char *remedy, ks_report *report)
{
    enum { LISTED = 200 }; /* more than a message holds */
    const char *names[LISTED];
    const size_t count = ks_fewer(document->clip_count, LISTED);
    for (size_t i = 0; i < count; i++)
        names[i] = document->clips[i].name;
    return count == 1 || FAIL(report, 0, "there are %zu clips: %s; %s", document->clip_count,
                              ks_list_clips(names, count).text, remedy);
}
