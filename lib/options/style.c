#include "options/style.h"

bool ks_style_parse(Span word, Style *style)
{
    static const char *const steps[] = {"step",     "constant", "hold",     "stepped",
                                        "discrete", "stepend",  "steps(1)", NULL};
    static const char *const own_types[] = {"bezier", "cubic", "spline", "smooth", NULL};
    *style = (Style){0};
    if (ks_find_folded(word, steps) >= 0)
        style->mode = MODE_STEP;
    else if (ks_span_is(word, "linear") || ks_span_is(word, "lerp"))
        style->mode = MODE_LINEAR;
    else if (ks_find_folded(word, own_types) >= 0)
        style->mode = MODE_OWN;
    else
        style->has_ease = ks_ease_parse(word, &style->ease);
    return style->mode != MODE_UNSAID || style->has_ease;
}

bool ks_same_style(const Style *a, const Style *b)
{
    if (a->mode != b->mode || a->has_type != b->has_type || a->type != b->type ||
        a->has_ease != b->has_ease)
        return false;
    return !a->has_ease || ks_same_ease(&a->ease, &b->ease);
}

bool ks_styles_add(Pool *pool, Styles *styles, const Style *style, uint32_t *index)
{
    enum { LATEST = 64 }; /* more than there are named eases, and few enough to look through */
    if (!(styles->items =
              ks_reserve(pool, styles->items, &styles->capacity, styles->count + 2, sizeof *style)))
        return false;
    if (styles->count == 0)
        styles->items[styles->count++] = (Style){0};
    *index = 0;
    if (ks_same_style(style, &styles->items[0]))
        return true;
    const size_t oldest = styles->count > LATEST ? styles->count - LATEST : 1;
    for (*index = (uint32_t)oldest; *index < styles->count; ++*index)
        if (ks_same_style(style, &styles->items[*index]))
            return true;
    styles->items[styles->count++] = *style;
    return true;
}
