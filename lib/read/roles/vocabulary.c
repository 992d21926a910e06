/* A name is a part, a role's word, and an axis. The first and the last may be missing. Words are
 * compared folded, so a new spelling is one row. */
#include "read/roles/vocabulary.h"

#include <string.h>

#define WORDS(...) ((const char *const[]){__VA_ARGS__, NULL})

/* Words that are a role by themselves. */
static const struct {
    const char *const *words;
    Role role;
    bool is_bare;
} whole_words[] = {
    {WORDS("ease", "easing", "easefunc", "easefunction", "easingfn", "easingfunc", "easingfunction",
           "timingfunction", "animationtimingfunction", "easetype", "easingtype", "easemode",
           "easingmode", "interp", "interptype", "interpmode", "interpolation", "interpolationtype",
           "interpolationmode", "interpolationout"),
     ROLE_EASE},
    {WORDS("tangent"), ROLE_TANGENT},
    {WORDS("co"), ROLE_POINT},
    {WORDS("in"), ROLE_IN, true},
    {WORDS("out"), ROLE_OUT, true},
    {WORDS("hl"), ROLE_IN_HANDLE, true},
    {WORDS("hr"), ROLE_OUT_HANDLE, true},
};

/* Words that are a role with a side, before or after them. */
static const char *const *const sides[2] = {
    WORDS("in", "left", "prev", "previous", "incoming", "arrive"),
    WORDS("out", "right", "next", "outgoing", "leave")};
static const struct {
    const char *const *words;
    Role roles[2];
} sided_words[] = {
    {WORDS("tangent", "slope", "tan"), {ROLE_IN, ROLE_OUT}},
    {WORDS("handle", "control", "controlpoint", "ctrl", "cp"), {ROLE_IN_HANDLE, ROLE_OUT_HANDLE}},
};

static const char *const time_axes[] = {"t", "time", "frame", "dt", NULL};
static const char *const other_axes[] = {"x",  "y",  "z",  "w",  "v",  "value", "dx",
                                         "dy", "dz", "dv", "x1", "y1", "x2",    "y2",
                                         "0",  "1",  "2",  "3",  NULL};

bool ks_is_time_axis(Span axis)
{
    return ks_find_folded(axis, time_axes) >= 0;
}

static bool is_axis(const char *text)
{
    return ks_is_time_axis(ks_span(text)) || ks_find_folded(ks_span(text), other_axes) >= 0;
}

/* Moves past a folded word. NULL if the text, which may be NULL, does not start with it. */
static const char *skip_word(const char *at, const char *word)
{
    for (; at && *word; at++) {
        if (ks_parts_words(*at))
            continue;
        if (ks_lower(*at) != *word++)
            return NULL;
    }
    return at;
}

/* Says whether what follows a role's word lets it be that. */
typedef bool Ending(const char *rest);

/* The best match so far, which is the longest. */
typedef struct {
    Ending *may_end;
    const char *end; /* NULL until there is one */
    Role role;
    bool is_bare;
} Match;

static void offer(Match *match, const char *end, Role role, bool is_bare)
{
    if (end && match->may_end(end) && (!match->end || end > match->end))
        *match = (Match){match->may_end, end, role, is_bare};
}

static void match_sided(Match *match, const char *at, size_t kind, size_t side)
{
    const Role role = sided_words[kind].roles[side];
    for (const char *const *word = sided_words[kind].words; *word; word++)
        for (const char *const *side_word = sides[side]; *side_word; side_word++) {
            offer(match, skip_word(skip_word(at, *word), *side_word), role, false);
            offer(match, skip_word(skip_word(at, *side_word), *word), role, false);
        }
}

static void match_at(Match *match, const char *at)
{
    for (size_t i = 0; i < sizeof whole_words / sizeof *whole_words; i++)
        for (const char *const *word = whole_words[i].words; *word; word++)
            offer(match, skip_word(at, *word), whole_words[i].role, whole_words[i].is_bare);
    for (size_t kind = 0; kind < sizeof sided_words / sizeof *sided_words; kind++)
        for (size_t side = 0; side < 2; side++)
            match_sided(match, at, kind, side);
}

static bool starts_word(const char *name, const char *at)
{
    const bool is_camel = at > name && *at != ks_lower(*at) && at[-1] == ks_lower(at[-1]);
    return !ks_parts_words(*at) && (at == name || ks_parts_words(at[-1]) || is_camel);
}

/* Finds the first word of a name at which a role starts. */
static bool find_role(const char *name, Ending *may_end, RoleName *found)
{
    /* No role's word has under two letters, so a name such as x needs no search at all. */
    for (const char *at = name; at[0] && at[1]; at++) {
        Match match = {may_end};
        if (starts_word(name, at))
            match_at(&match, at);
        if (!match.end)
            continue;
        while (at > name && ks_parts_words(at[-1]))
            at--;
        *found =
            (RoleName){match.role, (size_t)(at - name), (size_t)(match.end - name), match.is_bare};
        return true;
    }
    return false;
}

/* After a dot comes a JSON member's inner name, which may be anything. */
static bool ends_in_axis(const char *rest)
{
    return !*rest || *rest == '.' || is_axis(rest);
}

bool ks_role_of_name(const char *name, RoleName *found)
{
    return name && find_role(name, ends_in_axis, found);
}

static bool ends_in_description(const char *rest)
{
    return ks_find_folded(ks_span(rest), WORDS("type", "mode", "kind")) >= 0;
}

bool ks_describes_role(const char *name, Role *role)
{
    RoleName found = {ROLE_IN_HANDLE};
    if (!name)
        return false;
    const char *const *plain = WORDS("handletype", "handlemode", "handlestype", "brokentangents",
                                     "handleslinked", "handleslocked");
    if (ks_find_folded(ks_span(name), plain) < 0 && !find_role(name, ends_in_description, &found))
        return false;
    *role = found.role;
    return !found.is_bare;
}

Span ks_name_axis(const char *name)
{
    const size_t size = strlen(name);
    const bool has_axis = size > 0 && strchr("xyzw", ks_lower(name[size - 1]));
    return (Span){name + size - has_axis, has_axis};
}

Span ks_name_stem(const char *name)
{
    Span stem = {name, strlen(name) - ks_name_axis(name).size};
    while (stem.size > 0 && ks_parts_words(name[stem.size - 1]))
        stem.size--;
    return stem;
}

bool ks_is_in_part(const char *name, Span part)
{
    if (part.size == 0)
        return true;
    if (!name || strlen(name) < part.size)
        return false;
    for (size_t i = 0; i < part.size; i++)
        if (ks_lower(name[i]) != ks_lower(part.at[i]))
            return false;
    const char *rest = name + part.size;
    return !*rest || ks_parts_words(*rest) || is_axis(rest);
}
