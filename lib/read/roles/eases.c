/* Columns of eases into the keys' styles. A row may have several words, such as a mode and an ease,
 * or a family and a direction. */
#include <math.h>
#include <string.h>

#include "read/roles/ease_words.h"
#include "read/roles/roles.h"
#include "read/roles/vocabulary.h"

enum { MOST_SOURCES = 8 };

/* One column of words, or four of numbers. */
typedef struct {
    const Shaper *shaper;
    const Column *column;
    const Column *numbers[4];
    bool says_mode; /* its name starts with "interp" */
    bool is_own;    /* it is our own "ease" or "interp", in which an unknown word is an error */
    Names texts;
    EaseWord *words; /* one for each of those */
    size_t capacity;
    size_t by_code[UINT8_MAX +
                   1]; /* for each of its column's codes, an index into those plus 1; or 0 */
} Source;

/* The styles of one role, for one part of the keys. */
typedef struct {
    const Plan *plan;
    Source sources[MOST_SOURCES]; /* those of outer parts first */
    size_t count;
    bool is_blender;
    bool are_own; /* every ease is under "ease", and spelled as we write it */
    EaseDoubts doubts;
} Reading;

static bool shapes_part(const Shaper *shaper, const char *name)
{
    return ks_is_ease_role(shaper->role) && shaper->is_read && ks_is_in_part(name, shaper->part);
}

Span ks_eased_part(const Plan *plan, const char *column)
{
    Span part = ks_span("");
    for (size_t i = 0; i < plan->shaper_count; i++)
        if (shapes_part(&plan->shapers[i], column) && plan->shapers[i].part.size > part.size)
            part = plan->shapers[i].part;
    return part;
}

static void add_source(Reading *reading, Source source)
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

static void add_sources(Reading *reading, const Shaper *shaper)
{
    const Source like = {
        shaper,
        .says_mode = ks_has_word(ks_span(shaper->name),
                                 (const char *const[]){"interp", "interpolation", NULL}),
        .is_own = !shaper->is_asked &&
                  (ks_is_word(shaper->name, "ease") || ks_is_word(shaper->name, "interp"))};
    Source bezier = like;
    size_t numbers = 0;
    for (size_t k = 0; k < shaper->columns.count; k++) {
        Source source = like;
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

static bool add_word(const Reading *reading, Source *source, Span text, size_t *index)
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
static bool find_word(const Reading *reading, Source *source, size_t row, size_t *index)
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
static bool read_numbers(const Reading *reading, const Source *source, size_t row, EaseWord *word)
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
                "%.60s is no cubic-bezier; give four numbers, with the first and third from 0 "
                "to 1, or leave it out with %s",
                source->shaper->name, remedy);
}

/* A row's words. Those of an inner part take the place of an outer one's. */
typedef struct {
    EaseWord words[MOST_SOURCES];
    const Source *sources[MOST_SOURCES];
    size_t count;
} RowWords;

static bool list_words(Reading *reading, size_t row, RowWords *own)
{
    own->count = 0;
    for (Source *source = reading->sources; source < reading->sources + reading->count; source++) {
        EaseWord word = {NULL};
        size_t index = NOT_FOUND;
        if (source->column ? !find_word(reading, source, row, &index)
                           : !read_numbers(reading, source, row, &word))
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
static void join_family(const Reading *reading, RowWords *own)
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
    if (family && (is_blender || (direction && !direction->is_own_spelling) ||
                   (direction && family->kind == WORD_FAMILY))) {
        const EaseKind kind = family->parts.family;
        const bool usually_out = kind == EASE_BACK || kind == EASE_BOUNCE || kind == EASE_ELASTIC;
        Ease ease = {kind, usually_out ? EASE_OUT : EASE_IN};
        if (direction && direction->kind == WORD_DIRECTION)
            ease.mode = direction->parts.direction;
        *family = (EaseWord){
            family->text, WORD_KNOWN, {is_blender ? MODE_LINEAR : MODE_UNSAID, true, ease}};
    } else if (!is_blender) {
        return;
    }
    if (direction)
        *direction = (EaseWord){direction->text, WORD_KNOWN};
}

static bool refuse_word(const Reading *reading, const Source *source, const EaseWord *word,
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

/* "linear" is the weakest word, since files also write it for "no ease". */
static void merge_style(Style *style, const Style *more)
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

static bool read_style(Reading *reading, size_t row, Style *style)
{
    const size_t line = ks_table_line(reading->plan->table, row);
    RowWords own;
    *style = (Style){0};
    if (!list_words(reading, row, &own))
        return false;
    join_family(reading, &own);
    for (size_t i = 0; i < own.count; i++) {
        const Source *source = own.sources[i];
        const EaseWord *word = &own.words[i];
        const bool is_own_ease = source->is_own && !source->says_mode;
        Style more;
        if (source->is_own && word->kind != WORD_KNOWN && word->kind != WORD_DIRECTION)
            return refuse_word(reading, source, word, line);
        if (!ks_word_style(reading->plan->reader, word, line, &reading->doubts, &more))
            return false;
        if (is_own_ease && more.mode == MODE_LINEAR && word->is_own_spelling)
            more = (Style){.has_ease = true};
        if (is_own_ease || more.has_ease || word->kind != WORD_KNOWN)
            reading->are_own &= is_own_ease && word->is_own_spelling;
        merge_style(style, &more);
    }
    /* Beside an ease, "bezier" is the kind of that ease. */
    if (style->has_ease && style->mode == MODE_OWN && !style->has_type)
        style->mode = MODE_UNSAID;
    return true;
}

/* Blender's AUTO shows one of its dumps, whatever its other members are called. */
static bool has_auto(const Reading *reading)
{
    for (size_t i = 0; i < reading->count && reading->count > 1; i++)
        for (size_t row = 0; reading->sources[i].column && row < reading->plan->table->rows;
             row++) {
            Shown room;
            const Span text = ks_column_text(reading->sources[i].column, row, &room);
            if (text.size == 4 && memcmp(text.at, "AUTO", 4) == 0)
                return true;
        }
    return false;
}

/* Sets each row's style. With one column of words, each word's is found only once. */
static bool read_styles(Reading *reading, Keys *keys, uint32_t *indices)
{
    Reader *reader = reading->plan->reader;
    Source *lone = reading->count == 1 && reading->sources->column ? reading->sources : NULL;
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
        known[known_count++] = indices[row];
    }
    return true;
}

/* An ease on the last key shapes nothing, so it may be meant for the segment that arrives. */
static bool note_last_ease(const Reading *reading, const Keys *keys, const uint32_t *indices)
{
    const Shaper *shaper = reading->sources[reading->count - 1].shaper;
    const size_t last = keys->count - 1;
    if (shaper->is_asked || indices[0] != 0 || !keys->styles.items[indices[last]].has_ease ||
        reading->plan->reader->is_own_export)
        return true;
    const char *before = ks_role_flag(reading->plan, shaper->name, ROLE_EASE_BEFORE);
    const char *kept = ks_role_flag(reading->plan, shaper->name, ROLE_EASE);
    if (before && kept)
        ks_guess(reading->plan->reader->report, ks_key_line(keys, last),
                 "the last key has an ease and the first has none, but each is read as that of the "
                 "segment that leaves its key; %s makes it the one that arrives, and %s keeps this",
                 before, kept);
    return before && kept;
}

/* Blender's elastic has an amplitude and a period in frames, and its back an overshoot, which an
 * ease has not. Only the usual overshoot is Penner's. */
static void note_blender_details(const Reading *reading, const Keys *keys, const uint32_t *indices)
{
    const Table *table = reading->plan->table;
    const size_t back = ks_find_exact(table, ks_span("back"));
    for (size_t row = 0; reading->is_blender && row + 1 < keys->count; row++) {
        const Ease *ease = &keys->styles.items[indices[row]].ease;
        const bool has_own_back =
            back != NOT_FOUND && fabs(table->columns[back].cells[row] - 1.70158) > 0.01;
        if (ease->kind != EASE_ELASTIC && !(ease->kind == EASE_BACK && has_own_back))
            continue;
        ks_guess(reading->plan->reader->report, ks_key_line(keys, row),
                 "this ease is played as Penner's %s, without Blender's amplitude, period or back; "
                 "bake its segment in Blender first",
                 ks_ease_name(ease).text);
        return;
    }
}

static bool take_role(const Plan *plan, const char *part, Role role, Keys *keys, bool *are_own)
{
    Reading reading = {plan, .are_own = true};
    for (size_t i = 0; i < plan->shaper_count; i++)
        if (plan->shapers[i].role == role && shapes_part(&plan->shapers[i], part))
            add_sources(&reading, &plan->shapers[i]);
    if (reading.count == 0)
        return true;
    reading.is_blender = plan->is_blender || has_auto(&reading);
    uint32_t *indices = ks_indices(plan->reader->pool, keys->count);
    keys->indices[role == ROLE_EASE ? KEY_STYLE : KEY_STYLE_BEFORE] = indices;
    if (!indices || !read_styles(&reading, keys, indices))
        return false;
    *are_own &= reading.are_own;
    note_blender_details(&reading, keys, indices);
    return ks_note_ease_doubts(plan->reader, &reading.doubts) &&
           (role != ROLE_EASE || note_last_ease(&reading, keys, indices));
}

/* Gives the file's one word to the keys that have none. */
static bool take_common_word(const Plan *plan, Keys *keys, bool *are_own)
{
    const TableContext *context = plan->context;
    const EaseWord word = ks_read_ease_word(plan->reader, context->ease, true);
    EaseDoubts doubts = {0};
    Style common;
    if (!ks_word_style(plan->reader, &word, context->line, &doubts, &common))
        return false;
    *are_own &= !common.has_ease;
    for (size_t key = 0; key < keys->count; key++) {
        Style style = ks_style_after(keys, key);
        if (style.mode != MODE_UNSAID || (style.has_ease && common.has_ease))
            continue;
        merge_style(&style, &common);
        if (!ks_set_style(plan->reader->pool, keys, key, &style))
            return false;
    }
    return ks_note_ease_doubts(plan->reader, &doubts);
}

bool ks_take_styles(const Plan *plan, Span part, Keys *keys)
{
    const TableContext *context = plan->context;
    const char *name = ks_copy_span(&plan->reader->scratch, part);
    bool are_own = true;
    if (!name || !take_role(plan, name, ROLE_EASE, keys, &are_own) ||
        !take_role(plan, name, ROLE_EASE_BEFORE, keys, &are_own))
        return false;
    if (context->ease && keys->styles.count == 0)
        return ks_style_all_keys(plan->reader, context->ease, context->line, keys);
    return (!context->ease || take_common_word(plan, keys, &are_own)) &&
           ks_finish_styles(plan->reader, keys, are_own);
}
