/* Picking by name: --track and --angle, in any format, and a document's one clip. */
#include <string.h>

#include "base/accents.h"
#include "keys/keys.h"
#include "number/number.h"
#include "steps/steps.h"

static bool matches(Span pattern, const char *name)
{

    return ks_span_is(pattern, name) || ks_glob_matches(pattern, name) ||
           ks_same_letters(pattern, ks_span(name));
}

/* "hip" also picks "hip.rotation". */
static bool matches_or_leads(Span pattern, const char *name)
{
    return matches(pattern, name) ||
           (strncmp(name, pattern.at, pattern.size) == 0 && name[pattern.size] == '.');
}

typedef struct {
    Pool *pool;
    const ClipKeys *clip;
    bool *is_picked;
    double turn;
    bool has_failed; /* for want of memory */
} Picking;

/* Applies one pattern, and says whether it found anything. */
typedef bool Mark(Picking *picking, Span pattern);

static bool mark_tracks(Picking *picking, Span pattern)
{
    bool found = false;
    for (size_t i = 0; i < picking->clip->track_count; i++) {
        const Keys *keys = picking->clip->tracks[i];
        bool is_match = *keys->name && matches_or_leads(pattern, keys->name);
        for (size_t c = 0; !*keys->name && c < keys->dimension; c++)
            is_match |= matches_or_leads(pattern, keys->components[c].name);
        picking->is_picked[i] |= is_match;
        found |= is_match;
    }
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
            const bool is_match = is_number ? (double)component->place == number
                                            : matches(pattern, component->name) ||
                                                  (column && matches_or_leads(pattern, column));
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

bool ks_pick_tracks(Pool *pool, const ClipKeys *all, const Setting *flags, ClipKeys *picked,
                    ks_report *report)
{
    if (all->track_count == 0)
        return FAIL(report, 0, "there are no keys%s%s; give at least one track with numbers",
                    *all->name ? " in clip " : "", all->name);
    Picking picking = {pool, picked, ks_alloc(pool, all->track_count, sizeof(bool)),
                       ks_turn(flags)};
    Names names = {0};
    *picked = (ClipKeys){.name = all->name};
    for (size_t i = 0; i < all->track_count; i++) {
        Keys *keys = ks_keys_copy(pool, all->tracks[i]);
        if (!picking.is_picked || !ks_clip_keys_add(pool, picked, keys) ||
            (*keys->name && !(keys->name = ks_names_claim(pool, &names, keys->name, i + 1))))
            return false;
    }
    /* Under --world, the tracks that are picked are those that all of these make. */
    const bool picks = flags[OPT_TRACK].given && !flags[OPT_WORLD].given;
    if (picks && !apply_patterns(&picking, flags, OPT_TRACK, mark_tracks, report))
        return false;
    picked->track_count = 0;
    for (size_t i = 0; i < all->track_count; i++)
        if (picking.is_picked[i] || !picks)
            picked->tracks[picked->track_count++] = picked->tracks[i];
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
