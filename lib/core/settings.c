#include "core/settings.h"

#include <math.h>
#include <string.h>

#include "core/input.h"
#include "core/limits.h"
#include "core/number.h"

typedef enum {
    SWITCH,
    TEXT,
    TEXTS, /* text that may be given again */
    WORD,
    WORD_PAIR,
    WORD_SET,
    NUMBER,
    POSITIVE,
    WHOLE,
    RATE,
    UNIT,
    NUMBERS,
    EASING,
    DELIMITER,
    BLEND
} Kind;

typedef struct {
    const char *name;
    Kind kind;
    const char *const *words; /* for numeric kinds, words that may stand in for a number */
    double low, high;
} Option;

#define WORDS(...)                                                                                 \
    (const char *const[])                                                                          \
    {                                                                                              \
        __VA_ARGS__, NULL                                                                          \
    }

static const Option options[OPTION_COUNT] = {
    [OPT_SPLINE] = {"spline", TEXT},
    [OPT_BOUNDARY] = {"boundary", WORD_PAIR,
                      WORDS("natural", "not-a-knot", "clamped", "parabolic", "secant", "duplicate",
                            "trim", "periodic")},
    [OPT_START_TANGENT] = {"start-tangent", NUMBERS},
    [OPT_END_TANGENT] = {"end-tangent", NUMBERS},
    [OPT_START_ACCEL] = {"start-accel", NUMBERS},
    [OPT_END_ACCEL] = {"end-accel", NUMBERS},
    [OPT_CLOSED] = {"closed", SWITCH},
    [OPT_PERIOD] = {"period", POSITIVE},
    [OPT_TENSION] = {"tension", NUMBER},
    [OPT_CONTINUITY] = {"continuity", NUMBER},
    [OPT_BIAS] = {"bias", NUMBER},
    [OPT_DEGREE] = {"degree", WHOLE, WORDS("all"), 1, MAX_DEGREE},
    [OPT_KNOTS] = {"knots", NUMBERS},
    [OPT_PARAM] = {"param", NUMBER,
                   WORDS("time", "uniform", "chord", "chord-length", "centripetal"), 0, 1},
    [OPT_EASE] = {"ease", EASING},
    [OPT_ROTATION] = {"rotation", WORD, WORDS("slerp", "nlerp", "squad")},
    [OPT_EXTRAPOLATE] = {"extrapolate", WORD_PAIR,
                         WORDS("hold", "linear", "extend", "cycle", "cycle-offset", "ping-pong",
                               "error")},
    [OPT_CONSTANT_SPEED] = {"constant-speed", SWITCH},
    [OPT_INPUT_FORMAT] = {"input-format", WORD,
                          WORDS("table", "csv", "tsv", "plain", "json", "jsonl", "gltf", "glb",
                                "three", "unity", "geomdl", "tinyspline")},
    [OPT_DELIMITER] = {"delimiter", DELIMITER, WORDS("comma", "semicolon", "tab", "space")},
    [OPT_SELECT] = {"select", TEXT},
    [OPT_TIME] = {"time", TEXT},
    [OPT_TIME_UNIT] = {"time-unit", UNIT, WORDS("s", "ms", "us", "ns")},
    [OPT_COLUMNS] = {"columns", TEXTS},
    [OPT_QUATERNION] = {"quaternion", TEXTS},
    [OPT_ANGLE] = {"angle", TEXTS},
    [OPT_SORT] = {"sort", SWITCH},
    [OPT_CLIP] = {"clip", TEXT},
    [OPT_TRACK] = {"track", TEXTS},
    [OPT_BLEND] = {"blend", BLEND},
    [OPT_REDUCE] = {"reduce", POSITIVE},
    [OPT_REDUCE_TO] = {"reduce-to", WORD, WORDS("hermite", "linear")},
    [OPT_SAMPLES] = {"samples", WHOLE, NULL, 1, MAX_ROWS},
    [OPT_STEP] = {"step", POSITIVE},
    [OPT_FPS] = {"fps", RATE},
    [OPT_PER_SEGMENT] = {"per-segment", WHOLE, NULL, 1, MAX_ROWS},
    [OPT_AT] = {"at", NUMBERS, WORDS("keys")},
    [OPT_SPACING] = {"spacing", POSITIVE},
    [OPT_TOLERANCE] = {"tolerance", POSITIVE},
    [OPT_FROM] = {"from", NUMBER},
    [OPT_TO] = {"to", NUMBER},
    [OPT_ENDPOINT] = {"endpoint", WORD, WORDS("grid", "include", "exclude")},
    [OPT_EMIT] = {"emit", WORD_SET,
                  WORDS("points", "tangents", "accel", "direction", "speed", "curvature", "length",
                        "bezier", "coefficients", "bspline", "keys", "joints", "info")},
    [OPT_INSERT] = {"insert", NUMBERS},
    [OPT_FORMAT] = {"format", WORD,
                    WORDS("csv", "tsv", "plain", "json", "jsonl", "f32", "f64", "svg")},
    [OPT_NO_HEADER] = {"no-header", SWITCH},
    [OPT_NO_TIME] = {"no-time", SWITCH},
    [OPT_DIGITS] = {"digits", WHOLE, WORDS("exact"), 1, MAX_DIGITS},
    [OPT_DECIMALS] = {"decimals", WHOLE, NULL, 0, MAX_DECIMALS},
    [OPT_PLOT] = {"plot", WORD, WORDS("path", "graph")},
    [OPT_FILE_COLUMN] = {"file-column", SWITCH},
    [OPT_JOBS] = {"jobs", WHOLE, NULL, 1, 1e6},
    [OPT_NO_VECTOR] = {"no-vector", SWITCH},
};

OptionId ks_option_find(Span name)
{
    OptionId id = 0;
    while (id < OPTION_COUNT && !ks_span_is(name, options[id].name))
        id++;
    return id;
}

const char *ks_option_name(OptionId id)
{
    return options[id].name;
}

const char *ks_option_word(OptionId id, size_t index)
{
    if (options[id].kind == EASING)
        return ks_ease_choice(index);
    const char *const *words = options[id].words;
    for (size_t i = 0; words && words[i]; i++)
        if (i == index)
            return words[i];
    return NULL;
}

static bool parse_words(const Option *option, Span list, Setting *setting)
{
    const size_t most = option->kind == WORD ? 1 : option->kind == WORD_PAIR ? 2 : QUANTITY_COUNT;
    for (Span item; ks_next_item(&list, ',', &item);) {
        const int word = ks_find_word(item, option->words);
        if (word < 0 || setting->word_count == most)
            return false;
        for (size_t i = 0; option->kind == WORD_SET && i < setting->word_count; i++)
            if (setting->words[i] == word)
                return false;
        setting->words[setting->word_count++] = word;
    }
    if (setting->word_count == 1)
        setting->words[1] = setting->words[0];
    return true;
}

/* 30, or 30000/1001 */
static bool parse_rate(Span text, Setting *setting)
{
    Span top = {0};
    setting->second = 1;
    return ks_next_item(&text, '/', &top) && ks_span_number(top, &setting->number) &&
           (!text.at || ks_span_number(ks_trim(text), &setting->second)) && setting->number > 0 &&
           setting->second > 0 && isnormal(setting->number / setting->second);
}

/* W:FILE, or W0..W1:FILE */
static bool parse_blend(const char *text, Setting *setting)
{
    char weights[128] = "";
    const size_t size = strcspn(text, ":");
    if (size >= sizeof weights || !text[size])
        return false;
    memcpy(weights, text, size);
    setting->text = text + size + 1;
    char *dots = strstr(weights, "..");
    if (dots)
        *dots = '\0';
    return *setting->text && ks_span_number(ks_span(weights), &setting->number) &&
           ks_span_number(ks_span(dots ? dots + 2 : weights), &setting->second) &&
           fmin(setting->number, setting->second) >= 0 &&
           fmax(setting->number, setting->second) <= 1;
}

/* Numbers between commas or spaces. A file may also have comments, and a name on its first line. */
static bool parse_numbers(Pool *pool, const Option *option, const char *text, bool is_file,
                          List *list, ks_report *report)
{
    size_t line = 1;
    for (const char *at = text; *at;) {
        const Span item = {at, strcspn(at, ", \t\n")};
        double number;
        if (item.size == 0 && (*at != ',' || (at > text && at[-1] != ','))) {
            line += *at++ == '\n';
        } else if (ks_span_number(item, &number)) {
            if (!ks_list_add(pool, list, number))
                return false;
            at += item.size;
        } else if (is_file && (*at == '#' || (at == text && ks_lower(*at) >= 'a' &&
                                              at[strcspn(at, ",\n")] != ','))) {
            at += strcspn(at, "\n");
        } else {
            ks_error(report, is_file ? KS_ERROR_DATA : KS_ERROR_USAGE, line,
                     "'%.*s' is not a number; give --%s a list such as 0,1.5,2", ks_excerpt(item),
                     at, option->name);
            return false;
        }
    }
    if (list->count == 0)
        ks_error(report, is_file ? KS_ERROR_DATA : KS_ERROR_USAGE, 0,
                 "--%s has no numbers; give it a list such as 0,1.5,2", option->name);
    return list->count > 0;
}

static bool parse_list(Pool *pool, const Option *option, const char *value, List *list,
                       ks_report *report)
{
    if (*value != '@')
        return parse_numbers(pool, option, value, false, list, report);
    Input input;
    report->source = ks_input_name(value + 1);
    if (!ks_input_read(pool, value + 1, 1, &input, report) ||
        !ks_input_decode(pool, &input, report) ||
        !parse_numbers(pool, option, input.at, true, list, report))
        return false;
    ks_release(pool, input.at);
    return true;
}

static bool parse_value(const Option *option, Span text, Setting *setting)
{
    double *number = &setting->number;
    Ease ease;
    switch (option->kind) {
    case SWITCH:
        setting->given = ks_span_is(text, "true");
        return setting->given || ks_span_is(text, "false");
    case WORD:
    case WORD_PAIR:
    case WORD_SET:
        return parse_words(option, text, setting);
    case POSITIVE:
        return ks_span_number(text, number) && *number > 0;
    case NUMBER:
    case WHOLE:
        return ks_span_number(text, number) &&
               (option->kind == NUMBER || *number == floor(*number)) &&
               (option->low == option->high || (*number >= option->low && *number <= option->high));
    case RATE:
        return parse_rate(text, setting);
    case UNIT:
        return text.size > 3 && ks_span_is((Span){text.at + text.size - 3, 3}, "fps") &&
               parse_rate((Span){text.at, text.size - 3}, setting);
    case EASING:
        return ks_ease_parse(text, &ease);
    case BLEND:
        return parse_blend(text.at, setting);
    case DELIMITER:
        *number = ks_span_is(text, "\\t") ? '\t' : (unsigned char)*text.at;
        return (text.size == 1 || *number == '\t') && strchr(",;\t |:!^~&/", (int)*number);
    default:
        return true;
    }
}

static bool refuse(const Option *option, const char *value, ks_report *report)
{
    static const char *const wanted[] = {[SWITCH] = "true or false",
                                         [WORD] = "",
                                         [WORD_PAIR] = "one or two of ",
                                         [WORD_SET] = "one or more, each once, of ",
                                         [NUMBER] = "a number",
                                         [POSITIVE] = "a number above 0",
                                         [WHOLE] = "a whole number",
                                         [RATE] = "a rate above 0, such as 30 or 30000/1001",
                                         [UNIT] = "a frame rate such as 24fps",
                                         [EASING] = EASE_CHOICES,
                                         [DELIMITER] = "one punctuation mark",
                                         [BLEND] =
                                             "W:FILE or W0..W1:FILE, with weights from 0 to 1"};
    Listing words = {""};
    for (size_t i = 0; option->words && option->words[i]; i++)
        ks_listing_add(&words, option->words[i]);
    const char *joint = option->words && option->kind >= NUMBER ? ", or " : "";
    if (option->low == option->high)
        return MISUSE(report, "--%s cannot be '%.60s'; give %s%s%s", option->name, value,
                      wanted[option->kind], joint, words.text);
    return MISUSE(report, "--%s cannot be '%.60s'; give %s from %.0f to the limit of %.0f%s%s%s",
                  option->name, value, wanted[option->kind], option->low, option->high,
                  option->high == MAX_ROWS ? " rows" : "", joint, words.text);
}

/* Gives the words that stand for numbers their numbers. */
static void value_word(OptionId id, Setting *setting)
{
    static const double exponents[] = {0, 0, 1, 1, 0.5}, per_second[] = {1, 1e3, 1e6, 1e9};
    const int word = setting->words[0];
    setting->second = 1;
    if (id == OPT_PARAM)
        setting->number = exponents[word];
    else if (id == OPT_TIME_UNIT)
        setting->number = per_second[word];
    else if (id == OPT_DELIMITER)
        setting->number = ",;\t "[word];
}

bool ks_setting_parse(Pool *pool, OptionId id, const char *value, Setting *setting,
                      ks_report *report)
{
    const Option *option = &options[id];
    if (!value && option->kind != SWITCH)
        return MISUSE(report, "--%s has no value; give it one", option->name);
    Setting parsed = {
        .given = true, .text = ks_copy_text(pool, value ? value : "true"), .words = {-1}};
    if (!parsed.text)
        return false;
    const Span text = ks_span(parsed.text);
    if (option->kind >= NUMBER && option->words &&
        (parsed.words[0] = ks_find_word(text, option->words)) >= 0) {
        parsed.word_count = 1;
        value_word(id, &parsed);
    } else if (option->kind == NUMBERS) {
        if (!parse_list(pool, option, parsed.text, &parsed.list, report))
            return false;
    } else if (!parse_value(option, text, &parsed)) {
        return refuse(option, value, report);
    }
    while (setting->given && (option->kind == TEXTS || option->kind == BLEND)) {
        if (!setting->next && !(setting->next = ks_alloc(pool, 1, sizeof *setting)))
            return false;
        setting = setting->next;
    }
    *setting = parsed;
    return true;
}

bool ks_emits(const Setting *settings, Emit emit)
{
    const Setting *setting = &settings[OPT_EMIT];
    for (size_t i = 0; i < setting->word_count; i++)
        if (setting->words[i] == (int)emit)
            return true;
    return !setting->given && emit == EMIT_POINTS;
}

size_t ks_jobs(const Setting *settings)
{
    return settings[OPT_JOBS].given ? (size_t)fmin(settings[OPT_JOBS].number, MAX_JOBS) : 1;
}

Format ks_output_format(const Setting *settings)
{
    if (settings[OPT_FORMAT].given)
        return (Format)settings[OPT_FORMAT].words[0];
    return ks_emits(settings, EMIT_KEYS) || ks_emits(settings, EMIT_BSPLINE) ? FORMAT_JSON
                                                                             : FORMAT_CSV;
}
