#include "read/roles/row_styles.h"

#include <assert.h>
#include <math.h>

#include "read/roles/roles.h"

/* Inserts a source after those of the same or an outer part. */
static void add_source(EaseReading *reading, EaseSource source)
{
    size_t i = reading->count;
    if (i == MOST_SOURCES)
        return;
    for (; i > 0 && reading->sources[i - 1].shaper->part.size > source.shaper->part.size; i--)
        reading->sources[i] = reading->sources[i - 1];
    reading->sources[i] = source;
    reading->count++;
}

/* Four numbers are x1, y1, x2 and y2, in that order unless their names give another. */
static void order_numbers(const Column *numbers[4])
{
    static const char *const names[] = {"x1", "y1", "x2", "y2"};
    for (size_t place = 0; place < 4; place++)
        for (size_t k = place; k < 4; k++)
            if (numbers[k]->name && ks_ends_with(numbers[k]->name, names[place])) {
                const Column *other = numbers[place];
                numbers[place] = numbers[k];
                numbers[k] = other;
            }
}

void ks_add_ease_sources(EaseReading *reading, const Shaper *shaper)
{
    const EaseSource like = {
        shaper,
        .says_mode = ks_has_word(ks_span(shaper->name),
                                 (const char *const[]){"interp", "interpolation", NULL}),
        .is_own = !shaper->is_asked &&
                  (ks_is_word(shaper->name, "ease") || ks_is_word(shaper->name, "interp"))};
    EaseSource bezier = like;
    size_t numbers = 0;
    for (size_t k = 0; k < shaper->columns.count; k++) {
        EaseSource source = like;
        source.column = &reading->plan->table->columns[shaper->columns.items[k]];
        if (!ks_column_has_words(source.column) && shaper->columns.count >= 4 && numbers < 4)
            bezier.numbers[numbers++] = source.column;
        else
            add_source(reading, source);
    }
    if (numbers == 4) {
        order_numbers(bezier.numbers);
        add_source(reading, bezier);
    }
}

static bool add_word(const EaseReading *reading, EaseSource *source, Span text, size_t *index)
{
    Reader *reader = reading->plan->reader;
    const size_t known = source->texts.count;
    if ((*index = ks_names_add(&reader->scratch, &source->texts, text)) != known)
        return *index != NOT_FOUND;
    if (!(source->words = ks_reserve(&reader->scratch, source->words, &source->capacity, known + 1,
                                     sizeof(EaseWord))))
        return false;
    source->words[known] = ks_read_ease_word(reader, source->texts.items[known], source->says_mode);
    return true;
}

/* Sets *index to that of a row's word in its source, or to NOT_FOUND for an empty cell. */
static bool find_word(const EaseReading *reading, EaseSource *source, size_t row, size_t *index)
{
    const uint8_t code = source->column->codes ? source->column->codes[row] : 0;
    Shown room;
    if (source->by_code[code] > 0) {
        *index = source->by_code[code] - 1;
        return true;
    }
    const Span text = ks_column_text(source->column, row, &room);
    *index = NOT_FOUND;
    if (text.size > 0 && !add_word(reading, source, text, index))
        return false;
    if (code > 0)
        source->by_code[code] = *index + 1;
    return true;
}

/* A row's four numbers as a word. Its text stays NULL if they are not there. */
static bool read_numbers(const EaseReading *reading, const EaseSource *source, size_t row,
                         EaseWord *word)
{
    double numbers[4];
    size_t given = 0;
    for (size_t k = 0; k < 4; k++) {
        numbers[k] = source->numbers[k]->cells[row];
        if (!isnan(numbers[k]))
            given++;
    }
    if (given == 0)
        return true;
    *word = (EaseWord){"", WORD_KNOWN, {.has_ease = true}};
    if (ks_ease_of_numbers(numbers, &word->style.ease))
        return true;
    const char *remedy = ks_role_flag(reading->plan, source->shaper->name, ROLE_NONE);
    return remedy &&
           FAIL(reading->plan->reader->report, ks_table_line(reading->plan->table, row),
                "%s is no cubic-bezier; give four numbers, with the first and third from 0 "
                "to 1, or leave it out with %s",
                source->shaper->name, remedy);
}

/* A row's words. Those of an inner part take the place of an outer one's. */
typedef struct {
    EaseWord words[MOST_SOURCES];
    const EaseSource *sources[MOST_SOURCES];
    size_t count;
} RowWords;

static bool list_words(EaseReading *reading, size_t row, RowWords *own)
{
    own->count = 0;
    for (EaseSource *source = reading->sources; source < reading->sources + reading->count;
         source++) {
        EaseWord word = {NULL};
        size_t index = NOT_FOUND;
        if (source->column && !find_word(reading, source, row, &index))
            return false;
        if (!source->column && !read_numbers(reading, source, row, &word))
            return false;
        if (source->words && index != NOT_FOUND)
            word = source->words[index];
        if (!word.text)
            continue;
        if (own->count > 0 && own->sources[0]->shaper->part.size < source->shaper->part.size)
            own->count = 0;
        own->sources[own->count] = source;
        own->words[own->count++] = word;
    }
    return true;
}

static bool is_direction(const EaseWord *word)
{
    return word->kind == WORD_DIRECTION || word->kind == WORD_AUTO;
}

/* Joins a family and a direction that have a column each. In Blender's dumps, the family warps a
 * line whatever the handles, and a direction means nothing without one. */
static void join_family(const EaseReading *reading, RowWords *own)
{
    EaseWord *family = NULL;
    EaseWord *direction = NULL;
    for (EaseWord *word = own->words; word < own->words + own->count; word++) {
        const bool is_cubic = word->style.mode == MODE_OWN && word->parts.has_family;
        if (word->kind == WORD_FAMILY || is_cubic)
            family = word;
        else if (is_direction(word))
            direction = word;
    }
    const bool is_blender = reading->is_blender && (family || own->count > 1);
    /* "cubic" is also a spline type, and stays one beside an ease in our own spelling. */
    const bool is_pair =
        family && direction && (family->kind == WORD_FAMILY || !direction->is_own_spelling);
    if (is_pair || (family && is_blender)) {
        const EaseKind kind = family->parts.family;
        /* With no direction, or with AUTO, a family gets the one that Blender gives it. */
        const bool usually_out = kind == EASE_BACK || kind == EASE_BOUNCE || kind == EASE_ELASTIC;
        Ease ease = {kind, usually_out ? EASE_OUT : EASE_IN};
        if (direction && direction->kind == WORD_DIRECTION)
            ease.mode = direction->parts.direction;
        *family = (EaseWord){
            family->text, WORD_KNOWN, {is_blender ? MODE_LINEAR : MODE_UNSAID, true, ease}};
    } else if (!is_blender) {
        return;
    }
    /* The direction is used up, so it becomes a word that says nothing. */
    if (direction)
        *direction = (EaseWord){direction->text, WORD_KNOWN};
}

static bool refuse_word(const EaseReading *reading, const EaseSource *source, const EaseWord *word,
                        size_t line)
{
    Pool *scratch = &reading->plan->reader->scratch;
    const char *value = ks_shell_word(scratch, ks_print(scratch, "%s=linear", word->text));
    return value &&
           FAIL(
               reading->plan->reader->report, line,
               "%s cannot be '%.60s'; give step, linear or an ease such as quad-in, or say what it "
               "means, as in --ease %s",
               source->says_mode ? "interp" : "the ease", word->text, value);
}

void ks_merge_style(Style *style, const Style *more)
{
    if (more->mode != MODE_UNSAID && (style->mode == MODE_UNSAID || more->mode != MODE_LINEAR)) {
        style->mode = more->mode;
        style->has_type = more->has_type;
        style->type = more->type;
    }
    if (more->has_ease) {
        style->has_ease = true;
        style->ease = more->ease;
    }
}

static bool read_style(EaseReading *reading, size_t row, Style *style)
{
    const size_t line = ks_table_line(reading->plan->table, row);
    RowWords own;
    *style = (Style){0};
    if (!list_words(reading, row, &own))
        return false;
    join_family(reading, &own);
    for (size_t i = 0; i < own.count; i++) {
        const EaseSource *source = own.sources[i];
        const EaseWord *word = &own.words[i];
        const bool is_own_ease = source->is_own && !source->says_mode;
        Style more;
        if (source->is_own && word->kind != WORD_KNOWN && word->kind != WORD_DIRECTION)
            return refuse_word(reading, source, word, line);
        if (!ks_word_style(reading->plan->reader, word, line, &reading->doubts, &more))
            return false;
        /* Our own "ease": "linear" means no ease, and leaves the segment's mode alone. */
        if (is_own_ease && more.mode == MODE_LINEAR && word->is_own_spelling)
            more = (Style){.has_ease = true};
        if (is_own_ease || more.has_ease || word->kind != WORD_KNOWN)
            reading->are_own &= is_own_ease && word->is_own_spelling;
        ks_merge_style(style, &more);
    }
    /* Beside an ease, "bezier" only says what kind of ease that is, and is no mode. */
    if (style->has_ease && style->mode == MODE_OWN && !style->has_type)
        style->mode = MODE_UNSAID;
    return true;
}

/* With a lone column of words, a row's style depends only on its word, so each word's is found
 * once. */
bool ks_read_row_styles(EaseReading *reading, Keys *keys, uint32_t *indices)
{
    Reader *reader = reading->plan->reader;
    EaseSource *lone = reading->count == 1 && reading->sources->column ? reading->sources : NULL;
    uint32_t *known = NULL;
    size_t known_count = 0;
    size_t capacity = 0;
    for (size_t row = 0; row < keys->count; row++) {
        size_t word = NOT_FOUND;
        Style style;
        if (lone && !find_word(reading, lone, row, &word))
            return false;
        if (word < known_count) {
            indices[row] = known[word];
            continue;
        }
        if (!read_style(reading, row, &style) ||
            !ks_styles_add(reader->pool, &keys->styles, &style, &indices[row]))
            return false;
        if (word == NOT_FOUND)
            continue;
        if (!(known = ks_reserve(&reader->scratch, known, &capacity, word + 1, sizeof *known)))
            return false;
        assert(word == known_count); /* words are numbered as they first appear */
        known[known_count++] = indices[row];
    }
    return true;
}
