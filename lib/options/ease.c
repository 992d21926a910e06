#include "options/ease.h"

#include <math.h>
#include <string.h>

#include "number/number.h"

#define PENNER(name, kind_)                                                                        \
    {name "-in", {.kind = (kind_), .mode = EASE_IN}},                                              \
        {name "-out", {.kind = (kind_), .mode = EASE_OUT}},                                        \
    {                                                                                              \
        name "-in-out",                                                                            \
        {                                                                                          \
            .kind = (kind_), .mode = EASE_IN_OUT                                                   \
        }                                                                                          \
    }

static const struct {
    const char *name;
    Ease ease;
} named[] = {
    {"none", {.kind = EASE_NONE}},
    {"linear", {.kind = EASE_NONE}},
    {"ease", {EASE_BEZIER, EASE_IN, 0.25, 0.1, 0.25, 1}},
    {"ease-in", {EASE_BEZIER, EASE_IN, 0.42, 0, 1, 1}},
    {"ease-out", {EASE_BEZIER, EASE_IN, 0, 0, 0.58, 1}},
    {"ease-in-out", {EASE_BEZIER, EASE_IN, 0.42, 0, 0.58, 1}},
    {"smoothstep", {.kind = EASE_SMOOTHSTEP}},
    PENNER("sine", EASE_SINE),
    PENNER("quad", EASE_QUAD),
    PENNER("cubic", EASE_CUBIC),
    PENNER("quart", EASE_QUART),
    PENNER("quint", EASE_QUINT),
    PENNER("expo", EASE_EXPO),
    PENNER("circ", EASE_CIRC),
    PENNER("back", EASE_BACK),
    PENNER("elastic", EASE_ELASTIC),
    PENNER("bounce", EASE_BOUNCE),
};

static const char bezier_prefix[] = "cubic-bezier(";

const char *ks_ease_choice(size_t index)
{
    return index < sizeof named / sizeof *named ? named[index].name : NULL;
}

bool ks_ease_of_numbers(const double numbers[4], Ease *ease)
{
    *ease = (Ease){EASE_BEZIER, EASE_IN, numbers[0], numbers[1], numbers[2], numbers[3]};
    const bool stays_in_time = ease->x1 >= 0 && ease->x1 <= 1 && ease->x2 >= 0 && ease->x2 <= 1;
    return stays_in_time && isfinite(ease->y1) && isfinite(ease->y2);
}

/* Four numbers, with commas or else blanks between them. */
static bool parse_numbers(Span list, Ease *ease)
{
    const char separator = ks_span_has_any(list, ",") ? ',' : ' ';
    double numbers[4];
    for (size_t i = 0; i < 4; i++) {
        Span item;
        if (!ks_next_item(&list, separator, &item) || !ks_span_number(item, &numbers[i]))
            return false;
    }
    return !list.at && ks_ease_of_numbers(numbers, ease);
}

bool ks_ease_parse_own(Span text, Ease *ease)
{
    for (size_t i = 0; ks_ease_choice(i); i++)
        if (ks_span_is(text, named[i].name)) {
            *ease = named[i].ease;
            return true;
        }
    const size_t lead = sizeof bezier_prefix - 1;
    if (text.size <= lead || !ks_span_is((Span){text.at, lead}, bezier_prefix))
        return false;
    return text.at[text.size - 1] == ')' &&
           parse_numbers((Span){text.at + lead, text.size - lead - 1}, ease);
}

#define FAMILY(kind)                                                                               \
    {                                                                                              \
        .has_family = true, .family = (kind)                                                       \
    }
#define DIRECTION(mode)                                                                            \
    {                                                                                              \
        .has_direction = true, .direction = (mode)                                                 \
    }

/* The words of which names are made, in any order. */
static const struct {
    const char *word;
    EaseParts parts;
} name_words[] = {
    {"ease"},
    {"easing"},
    {"tween"},
    {"type"},
    {"in", DIRECTION(EASE_IN)},
    {"out", DIRECTION(EASE_OUT)},
    {"inout", DIRECTION(EASE_IN_OUT)},
    {"ineaseout", DIRECTION(EASE_IN_OUT)},
    {"inandout", DIRECTION(EASE_IN_OUT)},
    {"linear", FAMILY(EASE_NONE)},
    {"linearnone", FAMILY(EASE_NONE)},
    {"lineareasenone", FAMILY(EASE_NONE)},
    {"power0", FAMILY(EASE_NONE)},
    {"smoothstep", FAMILY(EASE_SMOOTHSTEP)},
    {"sin", FAMILY(EASE_SINE)},
    {"sine", FAMILY(EASE_SINE)},
    {"sinusoidal", FAMILY(EASE_SINE)},
    {"quad", FAMILY(EASE_QUAD)},
    {"quadratic", FAMILY(EASE_QUAD)},
    {"power1", FAMILY(EASE_QUAD)},
    {"cubic", FAMILY(EASE_CUBIC)},
    {"power2", FAMILY(EASE_CUBIC)},
    {"quart", FAMILY(EASE_QUART)},
    {"quartic", FAMILY(EASE_QUART)},
    {"power3", FAMILY(EASE_QUART)},
    {"quint", FAMILY(EASE_QUINT)},
    {"quintic", FAMILY(EASE_QUINT)},
    {"power4", FAMILY(EASE_QUINT)},
    {"exp", FAMILY(EASE_EXPO)},
    {"expo", FAMILY(EASE_EXPO)},
    {"exponential", FAMILY(EASE_EXPO)},
    {"circ", FAMILY(EASE_CIRC)},
    {"circle", FAMILY(EASE_CIRC)},
    {"circular", FAMILY(EASE_CIRC)},
    {"back", FAMILY(EASE_BACK)},
    {"elastic", FAMILY(EASE_ELASTIC)},
    {"bounce", FAMILY(EASE_BOUNCE)},
};

/* Splits the rest of a folded name into words. One word may start another, as "sin" does "sine",
 * so each that fits is tried. */
static bool split_name(const char *rest, EaseParts so_far, EaseParts *parts)
{
    if (!*rest) {
        *parts = so_far;
        return true;
    }
    for (size_t i = 0; i < sizeof name_words / sizeof *name_words; i++) {
        const size_t size = strlen(name_words[i].word);
        const EaseParts *own = &name_words[i].parts;
        const bool repeats =
            (own->has_family && so_far.has_family) || (own->has_direction && so_far.has_direction);
        if (repeats || strncmp(rest, name_words[i].word, size) != 0)
            continue;
        EaseParts more = so_far;
        if (own->has_family) {
            more.has_family = true;
            more.family = own->family;
        }
        if (own->has_direction) {
            more.has_direction = true;
            more.direction = own->direction;
        }
        if (split_name(rest + size, more, parts))
            return true;
    }
    return false;
}

bool ks_ease_parts(Span text, EaseParts *parts)
{
    const Folded name = ks_fold(text);
    if (!split_name(name.text, (EaseParts){0}, parts))
        return false;
    /* GSAP's powers ease out unless they say otherwise. */
    if (strstr(name.text, "power") && !parts->has_direction) {
        parts->has_direction = true;
        parts->direction = EASE_OUT;
    }
    return parts->has_family || parts->has_direction;
}

/* Four numbers, bare or in brackets, which may follow the word bezier. */
static bool parse_any_numbers(Span text, Ease *ease)
{
    static const char *const leads[] = {"", "bezier", "cubicbezier", NULL};
    const char last = (char)(text.size ? text.at[text.size - 1] : '\0');
    const char *bracket = memchr(text.at, last == ')' ? '(' : '[', text.size);
    if (!bracket || (last != ')' && last != ']'))
        return parse_numbers(text, ease);
    const size_t lead = (size_t)(bracket - text.at);
    return ks_find_folded((Span){text.at, lead}, leads) >= 0 &&
           parse_numbers(ks_trim((Span){bracket + 1, text.size - lead - 2}), ease);
}

bool ks_ease_parse(Span text, Ease *ease)
{
    static const char *const css[] = {
        [EASE_IN] = "ease-in", [EASE_OUT] = "ease-out", [EASE_IN_OUT] = "ease-in-out"};
    EaseParts parts;
    if (ks_ease_parse_own(text, ease) || parse_any_numbers(text, ease))
        return true;
    if (!ks_ease_parts(text, &parts))
        return false;
    if (!parts.has_family)
        return ks_ease_parse_own(ks_span(css[parts.direction]), ease);
    const bool is_symmetric = parts.family == EASE_NONE || parts.family == EASE_SMOOTHSTEP;
    *ease = (Ease){parts.family, is_symmetric ? EASE_IN : parts.direction};
    return is_symmetric || parts.has_direction;
}

bool ks_same_ease(const Ease *a, const Ease *b)
{
    const bool same_points = a->x1 == b->x1 && a->y1 == b->y1 && a->x2 == b->x2 && a->y2 == b->y2;
    return a->kind == b->kind && a->mode == b->mode && same_points;
}

EaseName ks_ease_name(const Ease *ease)
{
    EaseName name = {""};
    for (size_t i = 0; ks_ease_choice(i); i++) {
        if (ks_same_ease(&named[i].ease, ease)) {
            memcpy(name.text, named[i].name, strlen(named[i].name) + 1);
            return name;
        }
    }
    const double numbers[] = {ease->x1, ease->y1, ease->x2, ease->y2};
    memcpy(name.text, bezier_prefix, sizeof bezier_prefix);
    char *out = name.text + sizeof bezier_prefix - 1;
    for (size_t i = 0; i < 4; i++) {
        out = ks_write_number(out, numbers[i], (NumberFormat){STYLE_EXACT, 0});
        *out++ = i < 3 ? ',' : ')';
    }
    *out = '\0';
    return name;
}
