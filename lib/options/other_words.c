#include "options/other_words.h"

#include <string.h>

Span ks_own_word(const Option *option, Span word)
{
    static const struct {
        const char *option, *other, *own;
    } words[] = {
        {"spline", "natural", "cubic"},          {"spline", "monotone", "pchip"},
        {"spline", "catmullrom", "catmull-rom"}, {"spline", "cardinal", "catmull-rom"},
        {"spline", "b-spline", "bspline"},       {"emit", "velocity", "tangents"},
        {"emit", "acceleration", "accel"},       {"emit", "polygon", "bezier"},
    };
    for (size_t i = 0; i < sizeof words / sizeof *words; i++)
        if (strcmp(option->name, words[i].option) == 0 && ks_span_is(word, words[i].other))
            return ks_span(words[i].own);
    return word;
}

static size_t least_of(size_t a, size_t b)
{
    return a < b ? a : b;
}

/* How many letters must be added, dropped, changed or swapped to turn one word into another: the
 * "optimal string alignment" distance, after Damerau (1964), and Wagner and Fischer (1974). */
static size_t count_slips(const Folded *from, const Folded *to)
{
    const char *a = from->text;
    const char *b = to->text;
    /* slips[i][k] is for the first i letters of a, and the first k of b. */
    size_t slips[sizeof from->text][sizeof to->text] = {{0}};
    for (size_t i = 0; i <= strlen(a); i++)
        for (size_t k = 0; k <= strlen(b); k++) {
            if (i == 0 || k == 0) {
                slips[i][k] = i + k;
                continue;
            }
            const size_t changed = slips[i - 1][k - 1] + (a[i - 1] != b[k - 1]);
            const size_t added_or_dropped = least_of(slips[i - 1][k], slips[i][k - 1]) + 1;
            slips[i][k] = least_of(changed, added_or_dropped);
            const bool is_swap = i > 1 && k > 1 && a[i - 1] == b[k - 2] && a[i - 2] == b[k - 1];
            if (is_swap)
                slips[i][k] = least_of(slips[i][k], slips[i - 2][k - 2] + 1);
        }
    return slips[strlen(a)][strlen(b)];
}

/* A word is near if at most a third of it differs, or if one of the two starts the other. */
void ks_consider_word(Nearest *nearest, const char *word)
{
    const Folded wrong = ks_fold(nearest->wrong);
    const Folded known = ks_fold(ks_span(word));
    const size_t distance = count_slips(&wrong, &known);
    const size_t shorter = least_of(strlen(wrong.text), strlen(known.text));
    const bool is_start = shorter >= 3 && strncmp(wrong.text, known.text, shorter) == 0;
    const bool is_near = is_start || 3 * distance <= strlen(wrong.text);
    if (is_near && (!nearest->word || distance < nearest->distance))
        *nearest = (Nearest){nearest->wrong, word, distance};
}
