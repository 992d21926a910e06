/* Easings by name. curve/warp.c evaluates them. */
#ifndef KS_OPTIONS_EASE_H
#define KS_OPTIONS_EASE_H

#include "base/text.h"

typedef enum {
    EASE_NONE,
    EASE_BEZIER,
    EASE_SMOOTHSTEP,
    EASE_SINE,
    EASE_QUAD,
    EASE_CUBIC,
    EASE_QUART,
    EASE_QUINT,
    EASE_EXPO,
    EASE_CIRC,
    EASE_BACK,
    EASE_ELASTIC,
    EASE_BOUNCE
} EaseKind;

typedef enum { EASE_IN, EASE_OUT, EASE_IN_OUT } EaseMode;

typedef struct {
    EaseKind kind;
    EaseMode mode;
    double x1, y1, x2, y2; /* the inner points of cubic-bezier() */
} Ease;

typedef struct {
    char text[256];
} EaseName;

#define EASE_CHOICES                                                                               \
    "none, ease, ease-in, ease-out, ease-in-out, smoothstep, cubic-bezier(a,b,c,d) with a and c "  \
    "from 0 to 1, or sine, quad, cubic, quart, quint, expo, circ, back, elastic or bounce with "   \
    "-in, -out or -in-out"

/* What the name of an ease says, in any of the spellings of tweening libraries. */
typedef struct {
    bool has_family, has_direction;
    EaseKind family;
    EaseMode direction;
} EaseParts;

/* False if the text has anything but a family, a direction and words such as "ease". */
bool ks_ease_parts(Span text, EaseParts *parts);
/* The cubic-bezier of x1, y1, x2 and y2. False unless both x are from 0 to 1. */
bool ks_ease_of_numbers(const double numbers[4], Ease *ease);
/* Takes only the spellings that ks_ease_name gives, and "linear". */
bool ks_ease_parse_own(Span text, Ease *ease);
/* Takes any spelling. A direction alone is CSS's ease. */
bool ks_ease_parse(Span text, Ease *ease);
bool ks_same_ease(const Ease *a, const Ease *b);
/* A name that reads back as the same ease. */
EaseName ks_ease_name(const Ease *ease);
/* The fixed names, from 0; NULL after the last. */
const char *ks_ease_choice(size_t index);

#endif
