/* The public face of the options. */
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "flags/contradictions.h"
#include "flags/write_options.h"
#include "options/other_options.h"
#include "options/values.h"
#include "read/reader.h"

ks_options *ks_options_new(void)
{
    return calloc(1, sizeof(ks_options));
}

void ks_options_free(ks_options *options)
{
    if (!options)
        return;
    FOR_EACH_OPTION (id)
        for (const Setting *use = &options->settings[id]; use && use->once; use = use->next)
            ks_pool_free(&use->once->pool);
    ks_pool_free(&options->pool);
    free(options);
}

/* An option's row, with the words that come from the table of a higher layer. */
static Option whole_row(OptionId id)
{
    static Vocabulary *const vocabularies[OPTION_COUNT] = {[OPT_EMIT] = ks_emit_name,
                                                           [OPT_FORMAT] = ks_format_name,
                                                           [OPT_INPUT_FORMAT] =
                                                               ks_input_format_name};
    Option option = *ks_option(id);
    if (vocabularies[id])
        option.vocabulary = vocabularies[id];
    return option;
}

/* Records the file that a setting names. FILE#CLIP reads FILE, where no file has the whole name. */
static bool add_file(ks_options *options, const char *name)
{
    const char *mark = strrchr(name, '#');
    const char **files = ks_reserve(&options->pool, options->files, &options->file_capacity,
                                    options->file_count + 1, sizeof *files);
    if (!files)
        return false;
    options->files = files;
    if (mark && access(name, F_OK) != 0 &&
        !(name = ks_copy_span(&options->pool, (Span){name, (size_t)(mark - name)})))
        return false;
    files[options->file_count++] = name;
    return true;
}

static bool refuse_name(const char *name, ks_report *report)
{
    const char *likely = ks_likely_option(ks_span(name));
    if (likely)
        return MISUSE(report, "there is no option --%.60s; is it --%s? See keyspline --help", name,
                      likely);
    return MISUSE(report, "there is no option --%.60s; see keyspline --help", name);
}

/* Whether an option's words are ones that people give to another by mistake. */
static bool is_worth_offering(OptionId id)
{
    return ks_option(id)->stage == STAGE_TRACK || id == OPT_EMIT || id == OPT_FORMAT;
}

/* A wrong word may be the right one for another option, as in -s slerp. Then the error says so. */
static void offer_other_option(const Option *option, const char *value, ks_report *report)
{
    if (!option->kind->is_words)
        return;
    FOR_EACH_OPTION (id) {
        const Option other = whole_row(id);
        if (!is_worth_offering(id) || strcmp(other.name, option->name) == 0)
            continue;
        const size_t index = ks_find_option_word(&other, ks_span(value));
        if (index == NOT_FOUND)
            continue;
        char offer[100];
        (void)snprintf(offer, sizeof offer, "--%s %s", other.name, ks_option_word(&other, index));
        (void)ks_refuse_value(option, value, offer, report);
        return;
    }
}

static bool set_option(ks_options *options, const char *name, const char *value, ks_report *report)
{
    OptionId id = name ? ks_option_find(ks_span(name)) : OPT_NONE;
    if (id == OPT_EASE && value && strchr(value, '='))
        id = OPT_EASE_WORD;
    if (!options || id == OPT_NONE)
        return refuse_name(name ? name : "", report);
    const Option option = whole_row(id);
    Setting *setting = &options->settings[id];
    if (!ks_setting_parse(&options->pool, &option, value, setting, report)) {
        if (value && report->status == KS_ERROR_USAGE)
            offer_other_option(&option, value, report);
        return false;
    }
    while (setting->next)
        setting = setting->next;
    return !setting->file || add_file(options, setting->file);
}

ks_status ks_options_set(ks_options *options, const char *name, const char *value,
                         ks_report *report)
{
    ks_report spare;
    report = ks_report_begin(report, &spare);
    return ks_report_end(report, set_option(options, name, value, report));
}

const char *ks_options_get(const ks_options *options, const char *name)
{
    const Setting *setting = &ks_flags(options)[ks_option_find(ks_span(name))];
    return setting->given ? setting->text : NULL;
}

const char *ks_options_file(const ks_options *options, size_t index)
{
    return options && index < options->file_count ? options->files[index] : NULL;
}

const char *ks_options_choice(const char *name, size_t index)
{
    const OptionId id = ks_option_find(ks_span(name));
    if (id == OPT_NONE)
        return NULL;
    const Option option = whole_row(id);
    return ks_option_word(&option, index);
}

const char *ks_options_describe(size_t index, ks_option_fact fact)
{
    static const char *const groups[] = {
        [STAGE_READ] = "What to read",   [STAGE_TRACK] = "The curve",
        [STAGE_CLIP] = "The curve",      [STAGE_SAMPLE] = "Where to sample",
        [STAGE_WRITE] = "What to write", [STAGE_GENERAL] = "General"};
    if (index >= OPTION_COUNT - 1 || !ks_option((OptionId)(index + 1))->help)
        return NULL;
    const Option *option = ks_option((OptionId)(index + 1));
    switch (fact) {
    case KS_OPTION_NAME:
        return option->name;
    case KS_OPTION_LETTER:
        return option->letter;
    case KS_OPTION_VALUE:
        return option->value ? option->value : "";
    case KS_OPTION_HELP:
        return option->help;
    case KS_OPTION_GROUP:
        return groups[option->stage];
    }
    return "";
}

const char *ks_options_format(const ks_options *options)
{
    const Format *format = ks_write_options(ks_flags(options)).format;
    return format->ending ? format->ending : format->name;
}

ks_status ks_options_check(const ks_options *options, ks_report *report)
{
    ks_report spare;
    report = ks_report_begin(report, &spare);
    return ks_report_end(report, ks_check_flags(ks_flags(options), report));
}
