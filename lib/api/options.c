#include <stdlib.h>

#include "api/api.h"

const Setting *ks_flags(const ks_options *options)
{
    static const Setting none[OPTION_COUNT];
    return options ? options->settings : none;
}

ks_options *ks_options_new(void)
{
    return calloc(1, sizeof(ks_options));
}

void ks_options_free(ks_options *options)
{
    if (options)
        ks_pool_free(&options->pool);
    free(options);
}

static size_t count_items(const char *text)
{
    size_t count = 0;
    for (Span list = ks_span(text), item; ks_next_item(&list, ',', &item);)
        count++;
    return count;
}

static bool set_option(ks_options *options, const char *name, const char *value, ks_report *report)
{
    const OptionId id = name ? ks_option_find(ks_span(name)) : OPTION_COUNT;
    if (!options || id == OPTION_COUNT)
        return MISUSE(report, "there is no option --%.60s; see keyspline(1)", name ? name : "");
    if (id == OPT_SPLINE && value && !ks_spline_find(value))
        return ks_refuse_spline(value, KS_ERROR_USAGE, report);
    if (id == OPT_SELECT && value && *value && *value != '/')
        return MISUSE(report,
                      "--select cannot be '%.60s'; give a JSON pointer, which starts with a slash, "
                      "as in /shots/0/keys",
                      value);
    if (id == OPT_QUATERNION && value && count_items(value) != 4)
        return MISUSE(report, "--quaternion cannot be '%.60s'; give four columns, as X,Y,Z,W",
                      value);
    return ks_setting_parse(&options->pool, id, value, &options->settings[id], report);
}

ks_status ks_options_set(ks_options *options, const char *name, const char *value,
                         ks_report *report)
{
    ks_report spare;
    report = ks_report_begin(report, &spare);
    return ks_report_end(report, set_option(options, name, value, report));
}

const char *ks_options_choice(const char *name, size_t index)
{
    const OptionId id = ks_option_find(ks_span(name));
    if (id == OPT_SPLINE)
        return ks_spline_at(index) ? ks_spline_at(index)->name : NULL;
    return id == OPTION_COUNT ? NULL : ks_option_word(id, index);
}

const char *ks_options_format(const ks_options *options)
{
    return ks_option_word(OPT_FORMAT, ks_output_format(ks_flags(options)));
}

/* Fails if any of the options in `unwanted` is given beside --NAME VALUE. */
static bool forbid(const Setting *flags, uint64_t unwanted, OptionId cause, const char *value,
                   ks_report *report)
{
    for (OptionId id = 0; id < OPTION_COUNT; id++)
        if (unwanted & BIT(id) && flags[id].given)
            return MISUSE(report, "%s%s does not go with --%s%s%s; drop one of them%s",
                          id == OPT_FILE_COLUMN ? "a second FILE or --"
                          : id == OPT_SAMPLES   ? "-n/--"
                                                : "--",
                          ks_option_name(id), ks_option_name(cause), value ? " " : "",
                          value ? value : "", id == OPT_FILE_COLUMN ? ", or give -O DIR" : "");
    return true;
}

#define GRIDS (BIT(OPT_TOLERANCE + 1) - BIT(OPT_SAMPLES))

bool ks_check_curve_flags(const Setting *flags, ks_report *report)
{
    const Setting *format = &flags[OPT_INPUT_FORMAT];
    const SplineType *type =
        flags[OPT_SPLINE].given ? ks_spline_find(flags[OPT_SPLINE].text) : NULL;
    for (OptionId id = 0; type && id < TRACK_OPTION_COUNT; id++)
        if (flags[id].given && !ks_spline_takes(type, id == OPT_ROTATION, id, &flags[id]))
            return ks_refuse_option(type, id, &flags[id], KS_ERROR_USAGE, report);
    const uint64_t timed = BIT(OPT_TIME_UNIT) | BIT(OPT_SORT) | BIT(OPT_PERIOD) |
                           (ks_setting_is(&flags[OPT_PARAM], PARAM_TIME) ? BIT(OPT_PARAM) : 0);
    return ks_check_track_options(flags, KS_ERROR_USAGE, report) &&
           (!type || !ks_spline_is(type, "bezier") ||
            forbid(flags, BIT(OPT_SORT), OPT_SPLINE, "bezier", report)) &&
           (!ks_is_word(flags[OPT_TIME].text, "none") ||
            forbid(flags, timed, OPT_TIME, "none", report)) &&
           (!format->given ||
            forbid(flags, BIT(format->words[0] >= INPUT_JSON ? OPT_DELIMITER : OPT_SELECT),
                   OPT_INPUT_FORMAT, format->text, report));
}

static bool check_sampling(const Setting *flags, ks_report *report)
{
    for (OptionId id = OPT_SAMPLES; id <= OPT_TOLERANCE; id++)
        if (flags[id].given && !forbid(flags, GRIDS & (BIT(id) - 1), id, NULL, report))
            return false;
    if (flags[OPT_FROM].given && flags[OPT_TO].given &&
        flags[OPT_FROM].number > flags[OPT_TO].number)
        return MISUSE(report, "--from %s is after --to %s; swap them", flags[OPT_FROM].text,
                      flags[OPT_TO].text);
    if (flags[OPT_REDUCE_TO].given && !flags[OPT_REDUCE].given)
        return MISUSE(report, "--reduce-to means nothing without --reduce; add --reduce E");
    const uint64_t range = ks_output_format(flags) == FORMAT_SVG ? 0 : BIT(OPT_FROM) | BIT(OPT_TO);
    return !flags[OPT_AT].list.count ||
           forbid(flags, range | BIT(OPT_ENDPOINT), OPT_AT, "LIST", report);
}

static bool check_emit(const Setting *flags, ks_report *report)
{
    static const uint64_t texts = BIT(FORMAT_F32) - 1, all = BIT(FORMAT_SVG) - 1;
    static const struct {
        uint64_t formats, unwanted;
    } kinds[] = {
        [EMIT_POINTS] = {all | BIT(FORMAT_SVG), BIT(OPT_INSERT)},
        [EMIT_TANGENTS] = {all | BIT(FORMAT_SVG), BIT(OPT_INSERT)},
        [EMIT_ACCEL] = {all, BIT(OPT_INSERT)},
        [EMIT_DIRECTION] = {all, BIT(OPT_INSERT)},
        [EMIT_SPEED] = {all, BIT(OPT_INSERT)},
        [EMIT_CURVATURE] = {all, BIT(OPT_INSERT)},
        [EMIT_LENGTH] = {all, BIT(OPT_INSERT)},
        [EMIT_BEZIER] = {all | BIT(FORMAT_SVG), 0},
        [EMIT_COEFFICIENTS] = {all, BIT(OPT_NO_TIME)},
        [EMIT_BSPLINE] = {BIT(FORMAT_JSON), BIT(OPT_NO_TIME) | BIT(OPT_FILE_COLUMN)},
        [EMIT_KEYS] = {texts, BIT(OPT_NO_TIME) | BIT(OPT_FILE_COLUMN) | BIT(OPT_NO_HEADER)},
        [EMIT_JOINTS] = {texts, BIT(OPT_NO_TIME) | BIT(OPT_TOLERANCE)},
        [EMIT_INFO] = {texts, BIT(OPT_NO_TIME) | BIT(OPT_TOLERANCE) | BIT(OPT_INSERT)},
    };
    const Format format = ks_output_format(flags);
    for (Emit emit = 0; emit <= EMIT_INFO; emit++) {
        const char *word = ks_option_word(OPT_EMIT, emit);
        if (!ks_emits(flags, emit))
            continue;
        if (emit >= QUANTITY_COUNT && flags[OPT_EMIT].word_count > 1)
            return MISUSE(report, "--emit %s goes with no other; give it alone", word);
        Listing formats = {""};
        for (Format other = 0; other <= FORMAT_SVG; other++)
            if (kinds[emit].formats & BIT(other))
                ks_listing_add(&formats, ks_option_word(OPT_FORMAT, other));
        if (!(kinds[emit].formats & BIT(format)))
            return MISUSE(report, "--emit %s does not go with --format %s; give %s", word,
                          ks_option_word(OPT_FORMAT, format), formats.text);
        const uint64_t sampling =
            emit >= QUANTITY_COUNT ? (GRIDS & ~BIT(OPT_TOLERANCE)) | BIT(OPT_ENDPOINT) : 0;
        if (!forbid(flags, kinds[emit].unwanted | sampling, OPT_EMIT, word, report))
            return false;
    }
    return true;
}

static bool check_format(const Setting *flags, ks_report *report)
{
    const Format format = ks_output_format(flags);
    uint64_t unwanted = format == FORMAT_SVG ? BIT(OPT_NO_TIME) : BIT(OPT_PLOT);
    unwanted |= format >= FORMAT_JSON ? BIT(OPT_NO_HEADER) : 0;
    unwanted |=
        format >= FORMAT_F32 ? BIT(OPT_DIGITS) | BIT(OPT_DECIMALS) | BIT(OPT_FILE_COLUMN) : 0;
    return forbid(flags, unwanted, OPT_FORMAT, ks_option_word(OPT_FORMAT, format), report) &&
           (!flags[OPT_DECIMALS].given ||
            forbid(flags, BIT(OPT_DIGITS), OPT_DECIMALS, NULL, report));
}

bool ks_check_flags(const Setting *flags, ks_report *report)
{
    return ks_check_curve_flags(flags, report) && check_sampling(flags, report) &&
           check_emit(flags, report) && check_format(flags, report);
}

ks_status ks_options_check(const ks_options *options, ks_report *report)
{
    ks_report spare;
    report = ks_report_begin(report, &spare);
    return ks_report_end(report, ks_check_flags(ks_flags(options), report));
}
