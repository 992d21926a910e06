/* A key's style: what it says of how a segment beside it is drawn. */
#ifndef KS_OPTIONS_STYLE_H
#define KS_OPTIONS_STYLE_H

#include "options/choices.h"
#include "options/ease.h"

typedef enum {
    MODE_UNSAID,
    MODE_STEP,
    MODE_LINEAR,
    MODE_OWN /* the track's own kind of curve */
} SegmentMode;

/* It says nothing when zeroed. */
typedef struct {
    SegmentMode mode;
    bool has_ease;
    Ease ease;
    bool has_type; /* its word named a spline type */
    SplineKind type;
} Style;

/* The styles that some keys have. The first says nothing. Ready when zeroed. */
typedef struct {
    Style *items;
    size_t count, capacity;
} Styles;

/* Takes a mode, or an ease in any spelling. "linear" is the mode. */
bool ks_style_parse(Span word, Style *style);
bool ks_same_style(const Style *a, const Style *b);
/* Sets *index to a style's place, and adds it unless it is among the latest ones. */
bool ks_styles_add(Pool *pool, Styles *styles, const Style *style, uint32_t *index);

#endif
