#include "core/ease.h"

#include <string.h>

#include "core/number.h"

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

bool ks_ease_parse(Span text, Ease *ease)
{
    for (size_t i = 0; ks_ease_choice(i); i++)
        if (ks_span_is(text, named[i].name)) {
            *ease = named[i].ease;
            return true;
        }
    const size_t lead = sizeof bezier_prefix - 1;
    if (text.size <= lead || !ks_span_is((Span){text.at, lead}, bezier_prefix) ||
        text.at[text.size - 1] != ')')
        return false;
    Span list = {text.at + lead, text.size - lead - 1};
    Span item;
    double numbers[4];
    for (size_t i = 0; i < 4; i++)
        if (!ks_next_item(&list, ',', &item) || !ks_span_number(item, &numbers[i]))
            return false;
    *ease = (Ease){EASE_BEZIER, EASE_IN, numbers[0], numbers[1], numbers[2], numbers[3]};
    return !list.at && ease->x1 >= 0 && ease->x1 <= 1 && ease->x2 >= 0 && ease->x2 <= 1;
}

EaseName ks_ease_name(const Ease *ease)
{
    EaseName name = {""};
    for (size_t i = 0; ks_ease_choice(i); i++) {
        const Ease *known = &named[i].ease;
        if (known->kind == ease->kind && known->mode == ease->mode && known->x1 == ease->x1 &&
            known->y1 == ease->y1 && known->x2 == ease->x2 && known->y2 == ease->y2) {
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
