#include "read/roles/ease_words.h"

#include <string.h>

#include "options/values.h"

/* Codes are compared as numbers, so that 1 is 1.0. */
static bool same_word(Span a, Span b)
{
    double numbers[2];
    if (ks_span_number(a, &numbers[0]) && ks_span_number(b, &numbers[1]))
        return numbers[0] == numbers[1];
    const Folded folded = ks_fold(a);
    if (*folded.text == '?') /* too long to fold */
        return ks_same_span(a, b);
    return strcmp(folded.text, ks_fold(b).text) == 0;
}

/* What the last --ease WORD=EASE for a word says. False if there is none. */
static bool find_definition(const Reader *reader, Span word, Style *style)
{
    bool found = false;
    for (const Listed *use = reader->options->ease_words; use; use = use->next)
        if (same_word(ks_span(use->subject), word)) {
            *style = use->style;
            found = true;
        }
    return found;
}

EaseWord ks_read_ease_word(const Reader *reader, const char *text, bool says_mode)
{
    const Span span = ks_span(text);
    EaseWord word = {text};
    Ease own;
    if (find_definition(reader, span, &word.style))
        return word;
    word.is_own_spelling = ks_ease_parse_own(span, &own);
    const bool has_parts = ks_ease_parts(span, &word.parts);
    if (says_mode && ks_span_is(span, "none")) { /* a step to some, and a line to others */
        word.kind = WORD_UNKNOWN;
    } else if (ks_style_parse(span, &word.style)) {
        word.kind = has_parts && !word.parts.has_family ? WORD_DIRECTION : WORD_KNOWN;
    } else if (ks_spline_kind(text) != SPLINE_NONE) {
        word.style = (Style){MODE_OWN, .has_type = true, .type = ks_spline_kind(text)};
    } else if (ks_span_is(span, "auto")) {
        word.kind = WORD_AUTO;
    } else {
        word.kind = has_parts ? WORD_FAMILY : WORD_UNKNOWN;
    }
    return word;
}

static bool add_doubt(Reader *reader, Names *words, size_t *first_line, const char *word,
                      size_t line)
{
    if (words->count == 0)
        *first_line = line;
    return ks_names_add(&reader->scratch, words, ks_span(word)) != NOT_FOUND;
}

bool ks_word_style(Reader *reader, const EaseWord *word, size_t line, EaseDoubts *doubts,
                   Style *style)
{
    *style = word->style;
    if (word->kind == WORD_KNOWN)
        return true;
    if (word->kind == WORD_DIRECTION)
        return word->is_own_spelling ||
               add_doubt(reader, &doubts->directions, &doubts->direction_line, word->text, line);
    *style = (Style){MODE_LINEAR};
    return add_doubt(reader, &doubts->unknown, &doubts->unknown_line, word->text, line);
}

/* What a word might be taken for: `family` with its direction, or a line if it has none. */
static const char *meaning_of(Pool *pool, const char *word, const char *family)
{
    static const char *const directions[] = {
        [EASE_IN] = "in", [EASE_OUT] = "out", [EASE_IN_OUT] = "in-out"};
    EaseParts parts;
    if (!family || !ks_ease_parts(ks_span(word), &parts))
        return "linear";
    return ks_print(pool, "%s-%s", family, directions[parts.direction]);
}

/* An --ease for each of the first few words. NULL when out of memory. */
static const char *define_words(Pool *pool, const Names *words, const char *family)
{
    enum { MOST_WORDS = 6 };
    const char *flags = "";
    for (size_t i = 0; flags && i < words->count && i < MOST_WORDS; i++) {
        const char *meaning = meaning_of(pool, words->items[i], family);
        if (!meaning)
            return NULL;
        const char *value = ks_shell_word(pool, ks_print(pool, "%s=%s", words->items[i], meaning));
        if (!value)
            return NULL;
        flags = ks_print(pool, "%s%s--ease %s", flags, i ? " " : "", value);
    }
    return flags;
}

bool ks_note_ease_doubts(Reader *reader, const EaseDoubts *doubts)
{
    Pool *scratch = &reader->scratch;
    const char *lines = define_words(scratch, &doubts->unknown, NULL);
    const char *css = define_words(scratch, &doubts->directions, "ease");
    const char *quads = define_words(scratch, &doubts->directions, "quad");
    if (!lines || !css || !quads)
        return false;
    if (*lines)
        ks_guess(reader->report, doubts->unknown_line,
                 "the ease '%.60s' is not known, so its segment is a line; %s keeps this, or put "
                 "step or an ease such as quad-in after the =",
                 doubts->unknown.items[0], lines);
    if (*css)
        ks_guess(
            reader->report, doubts->direction_line,
            "'%.60s' is read as CSS's ease, though players differ on it; %s keeps this, and %s "
            "is what many others mean",
            doubts->directions.items[0], css, quads);
    return true;
}

bool ks_finish_styles(Reader *reader, Keys *keys, bool are_own)
{
    SplineKind type = SPLINE_NONE;
    for (size_t i = 0; i < keys->styles.count && type == SPLINE_NONE; i++)
        if (keys->styles.items[i].has_type)
            type = keys->styles.items[i].type;
    keys->eases_warp_lines = !are_own && ks_keys_have_eases(keys);
    if (type == SPLINE_NONE || ks_file_setting(keys, OPT_SPLINE)->given ||
        ks_keys_have_tangents(keys))
        return true;
    return ks_state_type(reader->pool, keys, type);
}

bool ks_style_all_keys(Reader *reader, const char *text, size_t line, Keys *keys)
{
    const EaseWord word = ks_read_ease_word(reader, text, true);
    EaseDoubts doubts = {0};
    Style style;
    if (!ks_word_style(reader, &word, line, &doubts, &style))
        return false;
    /* The track's own type needs no style, and a B-spline's points could take none. */
    if (style.mode == MODE_OWN && !style.has_type)
        return true;
    for (size_t key = 0; key < keys->count && style.mode != MODE_OWN; key++)
        if (!ks_set_style(reader->pool, keys, key, &style))
            return false;
    if (style.has_type && !ks_file_setting(keys, OPT_SPLINE)->given)
        return ks_state_type(reader->pool, keys, style.type);
    return ks_finish_styles(reader, keys, false) && ks_note_ease_doubts(reader, &doubts);
}
