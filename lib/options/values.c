#include "options/values.h"

#include <math.h>
#include <string.h>

#include "base/limits.h"
#include "base/names.h"
#include "io/input.h"
#include "io/report.h"
#include "maths/rotation.h"
#include "number/number.h"
#include "options/ease.h"
#include "options/other_words.h"
#include "options/style.h"

const char *ks_option_word(const Option *option, size_t index)
{
    if (option->vocabulary)
        return option->vocabulary(index);
    for (size_t i = 0; option->words && option->words[i]; i++)
        if (i == index)
            return option->words[i];
    return NULL;
}

static bool parse_text(const Parse *parse)
{
    (void)parse;
    return true;
}

static bool parse_switch(const Parse *parse)
{
    parse->setting->given = ks_span_is(parse->text, "true");
    return parse->setting->given || ks_span_is(parse->text, "false");
}

size_t ks_find_option_word(const Option *option, Span word)
{
    const Span own = ks_own_word(option, word);
    for (size_t i = 0; ks_option_word(option, i); i++)
        if (ks_span_is(own, ks_option_word(option, i)))
            return i;
    return NOT_FOUND;
}

/* Adds one of the option's words to the setting, which may have up to `most`. */
static bool add_word(const Parse *parse, Span word, size_t most)
{
    Setting *setting = parse->setting;
    const size_t index = ks_find_option_word(parse->option, word);
    if (index == NOT_FOUND || setting->word_count == most)
        return false;
    setting->words[setting->word_count++] = (uint8_t)index;
    return true;
}

static bool parse_words(const Parse *parse, size_t most)
{
    Setting *setting = parse->setting;
    for (Span list = parse->text, item; ks_next_item(&list, ',', &item);)
        if (!add_word(parse, item, most))
            return false;
    if (setting->word_count == 1)
        setting->words[1] = setting->words[0];
    return true;
}

static bool parse_word(const Parse *parse)
{
    return parse_words(parse, 1);
}

static bool parse_word_pair(const Parse *parse)
{
    return parse_words(parse, 2);
}

static bool parse_word_set(const Parse *parse)
{
    const Setting *setting = parse->setting;
    if (!parse_words(parse, MAX_WORDS))
        return false;
    for (size_t i = 1; i < setting->word_count; i++)
        if (memchr(setting->words, setting->words[i], i))
            return false;
    return true;
}

static bool parse_number(const Parse *parse)
{
    const Option *option = parse->option;
    double *number = &parse->setting->number;
    return ks_span_number(parse->text, number) &&
           (option->low == option->high || (*number >= option->low && *number <= option->high));
}

static bool parse_positive(const Parse *parse)
{
    return parse_number(parse) && parse->setting->number > 0;
}

static bool parse_nonzero(const Parse *parse)
{
    return parse_number(parse) && isnormal(parse->setting->number);
}

static bool parse_file(const Parse *parse)
{
    parse->setting->file = parse->text.at;
    return parse->text.size > 0;
}

static bool parse_whole(const Parse *parse)
{
    return parse_number(parse) && parse->setting->number == floor(parse->setting->number);
}

static bool parse_fraction(Span text, Setting *setting)
{
    Span top = {0};
    setting->second = 1;
    return ks_next_item(&text, '/', &top) && ks_span_number(top, &setting->number) &&
           (!text.at || ks_span_number(ks_trim(text), &setting->second)) && setting->number > 0 &&
           setting->second > 0 && isnormal(setting->number / setting->second);
}

static bool parse_rate(const Parse *parse)
{
    return parse_fraction(parse->text, parse->setting);
}

static bool parse_frame_rate(const Parse *parse)
{
    const Span text = parse->text;
    return text.size > 3 && ks_span_is((Span){text.at + text.size - 3, 3}, "fps") &&
           parse_fraction((Span){text.at, text.size - 3}, parse->setting);
}

static bool parse_ease(const Parse *parse)
{
    Ease ease;
    return ks_ease_parse(parse->text, &ease);
}

static bool parse_delimiter(const Parse *parse)
{
    const int mark = ks_span_is(parse->text, "\\t") ? '\t' : (unsigned char)*parse->text.at;
    parse->setting->number = mark;
    return (parse->text.size == 1 || mark == '\t') && strchr(",;\t |:!^~&/", mark);
}

/* W:FILE, or W0..W1:FILE */
static bool parse_blend(const Parse *parse)
{
    Setting *setting = parse->setting;
    const char *text = parse->text.at;
    char weights[128] = "";
    const size_t size = strcspn(text, ":");
    if (size >= sizeof weights || !text[size])
        return false;
    memcpy(weights, text, size);
    setting->file = text + size + 1;
    char *dots = strstr(weights, "..");
    if (dots)
        *dots = '\0';
    return *setting->file && ks_span_number(ks_span(weights), &setting->number) &&
           ks_span_number(ks_span(dots ? dots + 2 : weights), &setting->second) &&
           fmin(setting->number, setting->second) >= 0 &&
           fmax(setting->number, setting->second) <= 1;
}

static bool parse_pointer(const Parse *parse)
{
    return parse->text.size == 0 || *parse->text.at == '/';
}

/* ORDER:A,B,C */
static bool parse_euler(const Parse *parse)
{
    char order[4];
    return parse->text.size > 4 && parse->text.at[3] == ':' &&
           ks_parse_euler_order((Span){parse->text.at, 3}, order);
}

/* euler:ORDER. The other forms are words that stand in for it. */
static bool parse_rotation_form(const Parse *parse)
{
    char order[4];
    parse->setting->number = ROTATION_AS_EULER;
    return strncmp(parse->text.at, "euler:", 6) == 0 &&
           ks_parse_euler_order(ks_span(parse->text.at + 6), order);
}

/* COL=V, with V as its number. */
static bool parse_equation(const Parse *parse)
{
    const char *mark = strrchr(parse->text.at, '=');
    return mark && mark > parse->text.at &&
           ks_span_number(ks_trim(ks_span(mark + 1)), &parse->setting->number);
}

Span ks_before_equals(const char *text)
{
    const char *mark = strrchr(text, '=');
    return ks_trim((Span){text, mark ? (size_t)(mark - text) : 0});
}

static bool parse_role(const Parse *parse)
{
    return ks_before_equals(parse->text.at).size > 0 &&
           add_word(parse, ks_trim(ks_span(strrchr(parse->text.at, '=') + 1)), 1);
}

static bool parse_ease_word(const Parse *parse)
{
    Style style;
    return ks_before_equals(parse->text.at).size > 0 &&
           ks_style_parse(ks_trim(ks_span(strrchr(parse->text.at, '=') + 1)), &style);
}

static bool parse_four_columns(const Parse *parse)
{
    size_t count = 0;
    for (Span list = parse->text, item; ks_next_item(&list, ',', &item);)
        count++;
    return count == 4 || ks_span_is(parse->text, "none");
}

static bool parse_time_format(const Parse *parse)
{
    return ks_is_time_format(parse->text.at);
}

static bool add_number(const Parse *parse, Span *item, bool *is_bad)
{
    double number;
    *is_bad = !ks_span_number(*item, &number);
    return *is_bad || ks_list_add(parse->pool, &parse->setting->list, number);
}

/* Items between commas or spaces. A file may also have comments, and a name on its first line. */
static bool parse_items(const Parse *parse, const char *text, AddItem *add)
{
    const bool is_file = parse->setting->file != NULL;
    const ks_status fault = is_file ? KS_ERROR_DATA : KS_ERROR_USAGE;
    size_t line = 1;
    size_t count = 0;
    size_t filled_lines = 0;
    size_t last_line = 0;
    for (const char *at = text; *at;) {
        Span item = {at, strcspn(at, ", \t\n")};
        const bool is_empty_item = *at == ',' && (at == text || at[-1] == ',');
        const bool is_name = at == text && ks_lower(*at) >= 'a' && at[strcspn(at, ",\n")] != ',';
        bool is_bad;
        if (item.size == 0 && !is_empty_item) {
            line += *at++ == '\n';
        } else if (!add(parse, &item, &is_bad)) {
            return false;
        } else if (!is_bad) {
            count++;
            filled_lines += line != last_line;
            last_line = line;
            at += item.size;
        } else if (is_file && (*at == '#' || is_name)) {
            at += strcspn(at, "\n");
        } else {
            ks_error(parse->report, fault, line,
                     "'%.*s' is not a number%s; give --%s a list such as 0,1.5,2%s%s",
                     ks_excerpt(item), at, add == add_number ? "" : " or a time",
                     parse->option->name, add == add_number ? "" : " or 90s,2024-03-01T12:00",
                     is_file && parse->option->grid ? ", or take a table's times with --like" : "");
            return false;
        }
    }
    parse->setting->is_table = filled_lines > 1 && count > filled_lines;
    if (count == 0)
        ks_error(parse->report, fault, 0, "--%s has no numbers; give it a list such as 0,1.5,2",
                 parse->option->name);
    return count > 0;
}

bool ks_parse_list(const Parse *parse, AddItem *add)
{
    if (*parse->text.at != '@')
        return parse_items(parse, parse->text.at, add);
    const char *path = parse->setting->file = parse->text.at + 1;
    Input input;
    parse->report->source = ks_input_name(path);
    if (!ks_input_read(parse->pool, path, 1, &input, parse->report) ||
        !ks_input_decode(parse->pool, &input, parse->report) || !parse_items(parse, input.at, add))
        return false;
    ks_release(parse->pool, input.at);
    return true;
}

static bool parse_list(const Parse *parse)
{
    return ks_parse_list(parse, add_number);
}

const ValueKind ks_switch_value = {parse_switch, "true or false"};
const ValueKind ks_text_value = {parse_text, "", .is_words = true};
const ValueKind ks_word_value = {parse_word, "", .is_words = true};
const ValueKind ks_word_pair_value = {parse_word_pair, "one or two of ", .is_words = true};
const ValueKind ks_word_set_value = {parse_word_set, "one or more, each once, of ",
                                     .is_words = true};
const ValueKind ks_number_value = {parse_number, "a number"};
const ValueKind ks_positive_value = {parse_positive, "a number above 0"};
const ValueKind ks_whole_value = {parse_whole, "a whole number"};
const ValueKind ks_list_value = {parse_list, NULL};
const ValueKind ks_nonzero_value = {parse_nonzero, "a number other than 0, such as 0.5 or -1"};
const ValueKind ks_file_value = {parse_file, "a file's name", .reads_later = true};
const ValueKind ks_time_format_value = {
    parse_time_format,
    "a format of up to 40 characters in strptime's codes, such as %d/%m/%Y or %H:%M"};
const ValueKind ks_rate_value = {parse_rate, "a rate above 0, such as 30 or 30000/1001"};
const ValueKind ks_time_unit_value = {parse_frame_rate, "a frame rate such as 24fps"};
const ValueKind ks_ease_value = {parse_ease, EASE_CHOICES};
const ValueKind ks_ease_word_value = {
    parse_ease_word, "a file's word, =, and an ease or step, as in ease_in=quad-in or 2=step"};
const ValueKind ks_role_value = {parse_role, "columns, =, and one of ", .is_words = true};
const ValueKind ks_delimiter_value = {parse_delimiter, "one punctuation mark"};
const ValueKind ks_blend_value = {parse_blend, "W:FILE or W0..W1:FILE, with weights from 0 to 1",
                                  .reads_later = true};
const ValueKind ks_euler_value = {
    parse_euler, "an order of XYZ or xyz and three columns, as in ZYX:yaw,pitch,roll"};
const ValueKind ks_rotation_form_value = {parse_rotation_form,
                                          "euler: and an order of XYZ or xyz, as in euler:ZYX"};
const ValueKind ks_equation_value = {parse_equation,
                                     "a column and a number, as in x=1 or x_tangent=0"};
const ValueKind ks_pointer_value = {
    parse_pointer, "a JSON pointer, which starts with a slash, as in /shots/0/keys"};
const ValueKind ks_four_columns_value = {parse_four_columns, "four columns, as X,Y,Z,W, or none"};

bool ks_refuse_value(const Option *option, const char *value, const char *offer, ks_report *report)
{
    const ValueKind *kind = option->kind;
    Listing words = {""};
    for (size_t i = 0; (kind->is_words || option->words) && ks_option_word(option, i); i++)
        ks_listing_add(&words, ks_option_word(option, i));
    char question[200] = "give";
    if (offer)
        (void)snprintf(question, sizeof question, "is it %s? If not, give", offer);
    char range[100] = "";
    if (option->low != option->high)
        (void)snprintf(range, sizeof range, " from %.0f to the limit of %.0f%s", option->low,
                       option->high, option->high == MAX_ROWS ? " rows" : "");
    const char *joint = *words.text && !kind->is_words ? ", or " : "";
    return MISUSE(report, "--%s cannot be '%.60s'; %s %s%s%s%s", option->name, value, question,
                  kind->wanted, range, joint, words.text);
}

/* The option's word that is nearest to the first wrong one in a value; NULL if none is near. */
static const char *nearest_word(const Option *option, const char *value)
{
    /* In COLS=ROLE, the word comes last. */
    const char *mark = strrchr(value, '=');
    Span list = ks_span(mark ? mark + 1 : value);
    for (Span item; ks_next_item(&list, ',', &item);) {
        if (ks_find_option_word(option, item) != NOT_FOUND)
            continue;
        Nearest nearest = {item};
        for (size_t i = 0; ks_option_word(option, i); i++)
            ks_consider_word(&nearest, ks_option_word(option, i));
        return nearest.word;
    }
    return NULL;
}

/* Takes a word that stands in for a number, such as "chord" or "exact". */
static bool parse_stand_in(const Parse *parse)
{
    const Option *option = parse->option;
    if (option->kind->is_words || !option->words || !add_word(parse, parse->text, 1))
        return false;
    if (option->word_numbers)
        parse->setting->number = option->word_numbers[parse->setting->words[0]];
    parse->setting->second = 1;
    return true;
}

bool ks_setting_parse(Pool *pool, const Option *option, const char *value, Setting *setting,
                      ks_report *report)
{
    if (!value && option->value)
        return MISUSE(report, "--%s has no value; give it one", option->name);
    Setting parsed = {.given = true, .text = ks_copy_text(pool, value ? value : "true")};
    if (!parsed.text)
        return false;
    const Parse parse = {pool, option, ks_span(parsed.text), &parsed, report};
    if (!parse_stand_in(&parse) && !option->kind->parse(&parse)) {
        if (!option->kind->wanted)
            return false;
        return ks_refuse_value(option, parsed.text, nearest_word(option, parsed.text), report);
    }
    if (option->kind->reads_later) {
        if (!(parsed.once = ks_alloc(pool, 1, sizeof(Once))))
            return false;
        *parsed.once = (Once){.lock = PTHREAD_MUTEX_INITIALIZER};
    }
    while (setting->given && option->adds_up) {
        if (!setting->next && !(setting->next = ks_alloc(pool, 1, sizeof *setting)))
            return false;
        setting = setting->next;
    }
    *setting = parsed;
    return true;
}
