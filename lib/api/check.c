/* Finds options that contradict each other, before any file is read. */
#include "api/api.h"
#include "api/suits.h"
#include "core/values.h"

/* The error for an option that is given beside --CAUSE VALUE. `value` may be NULL. */
static bool refuse_pair(OptionId id, OptionId cause, const char *value, ks_report *report)
{
    const char *lead = "--";
    const char *other_remedy = "";
    if (id == OPT_SAMPLES)
        lead = "-n/--";
    if (id == OPT_FILE_COLUMN) { /* the command sets it for several FILEs */
        lead = "a second FILE or --";
        other_remedy = ", or give -O DIR";
    }
    return MISUSE(report, "%s%s does not go with --%s%s%s; drop one of them%s", lead,
                  ks_option(id)->name, ks_option(cause)->name, value ? " " : "", value ? value : "",
                  other_remedy);
}

/* Fails if one of the `unwanted` options is given. */
static bool forbid(const Setting *flags, const OptionId *unwanted, OptionId cause,
                   const char *value, ks_report *report)
{
    for (; unwanted && *unwanted != OPT_NONE; unwanted++)
        if (flags[*unwanted].given)
            return refuse_pair(*unwanted, cause, value, report);
    return true;
}

/* Fails if an option is given that needs one of the features which --CAUSE VALUE lacks. */
static bool forbid_needs(const Setting *flags, unsigned lacks, OptionId cause, const char *value,
                         ks_report *report)
{
    FOR_EACH_OPTION (id)
        if (flags[id].given && ks_option(id)->needs & lacks)
            return refuse_pair(id, cause, value, report);
    return true;
}

static bool check_type(const Setting *flags, ks_report *report)
{
    const SplineType *type =
        flags[OPT_SPLINE].given ? ks_spline_find(flags[OPT_SPLINE].text) : NULL;
    FOR_EACH_OPTION (id)
        if (type && flags[id].given && ks_option(id)->stage == STAGE_TRACK &&
            !ks_spline_takes(type, id == OPT_ROTATION, id, &flags[id]))
            return ks_refuse_option(type, id, &flags[id], KS_ERROR_USAGE, report);
    return ks_check_track_options(flags, KS_ERROR_USAGE, report) &&
           (!type || !type->is_chain ||
            forbid(flags, OPTIONS(OPT_SORT), OPT_SPLINE, type->name, report));
}

static bool check_no_times(const Setting *flags, ks_report *report)
{
    FOR_EACH_OPTION (id) {
        const bool needs_times = ks_option(id)->needs_times ||
                                 (id == OPT_PARAM && ks_setting_is(&flags[id], PARAM_TIME));
        if (flags[id].given && needs_times)
            return refuse_pair(id, OPT_TIME, "none", report);
    }
    return true;
}

static bool check_input_format(const Setting *flags, ks_report *report)
{
    const Setting *format = &flags[OPT_INPUT_FORMAT];
    return !format->given ||
           forbid(flags, OPTIONS(format->words[0] >= INPUT_JSON ? OPT_DELIMITER : OPT_SELECT),
                  OPT_INPUT_FORMAT, format->text, report);
}

bool ks_check_curve_flags(const Setting *flags, ks_report *report)
{
    return check_type(flags, report) &&
           (!ks_is_word(flags[OPT_TIME].text, "none") || check_no_times(flags, report)) &&
           check_input_format(flags, report);
}

/* What the rows of the table of options say of each other. */
static bool check_rows(const Setting *flags, ks_report *report)
{
    OptionId grid = OPT_NONE;
    FOR_EACH_OPTION (id) {
        const Option *option = ks_option(id);
        if (!flags[id].given)
            continue;
        if (option->grid != GRID_DEFAULT && grid != OPT_NONE)
            return refuse_pair(grid, id, NULL, report);
        if (option->grid != GRID_DEFAULT)
            grid = id;
        if (option->depends_on != OPT_NONE && !flags[option->depends_on].given) {
            const Option *other = ks_option(option->depends_on);
            return MISUSE(report, "--%s means nothing without --%s; add --%s %s", option->name,
                          other->name, other->name, other->value);
        }
        if (!forbid(flags, option->excludes, id, NULL, report))
            return false;
    }
    return true;
}

static bool check_range(const Setting *flags, ks_report *report)
{
    if (flags[OPT_FROM].given && flags[OPT_TO].given &&
        flags[OPT_FROM].number > flags[OPT_TO].number)
        return MISUSE(report, "--from %s is after --to %s; swap them", flags[OPT_FROM].text,
                      flags[OPT_TO].text);
    if (flags[OPT_AT].list.count == 0)
        return true;
    /* A picture has a range, whatever rows it marks. */
    const bool is_picture = ks_output_format(flags) == FORMAT_SVG;
    return (is_picture || forbid(flags, OPTIONS(OPT_FROM, OPT_TO), OPT_AT, "LIST", report)) &&
           forbid(flags, OPTIONS(OPT_ENDPOINT), OPT_AT, "LIST", report);
}

static bool check_emit(const Setting *flags, ks_report *report)
{
    static const uint64_t texts = BIT(FORMAT_F32) - 1, all = BIT(FORMAT_SVG) - 1;
    static const struct {
        uint64_t formats, unwanted;
    } kinds[] = {
        [EMIT_POINTS] = {all | BIT(FORMAT_SVG), OUTPUT_BREAKS},
        [EMIT_TANGENTS] = {all | BIT(FORMAT_SVG), OUTPUT_BREAKS},
        [EMIT_ACCEL] = {all, OUTPUT_BREAKS},
        [EMIT_DIRECTION] = {all, OUTPUT_BREAKS},
        [EMIT_SPEED] = {all, OUTPUT_BREAKS},
        [EMIT_CURVATURE] = {all, OUTPUT_BREAKS},
        [EMIT_LENGTH] = {all, OUTPUT_BREAKS},
        [EMIT_BEZIER] = {all | BIT(FORMAT_SVG), 0},
        [EMIT_COEFFICIENTS] = {all, OUTPUT_SPARE_TIME},
        [EMIT_BSPLINE] = {BIT(FORMAT_JSON), OUTPUT_SPARE_TIME | OUTPUT_FILE_COLUMN},
        [EMIT_KEYS] = {texts, OUTPUT_SPARE_TIME | OUTPUT_FILE_COLUMN | OUTPUT_SPARE_HEADER},
        [EMIT_JOINTS] = {texts, OUTPUT_SPARE_TIME | OUTPUT_TOLERANCE},
        [EMIT_INFO] = {texts, OUTPUT_SPARE_TIME | OUTPUT_TOLERANCE | OUTPUT_BREAKS},
    };
    const Format format = ks_output_format(flags);
    for (Emit emit = 0; emit <= EMIT_INFO; emit++) {
        const char *word = ks_option_word(ks_option(OPT_EMIT), emit);
        if (!ks_emits(flags, emit))
            continue;
        if (emit >= QUANTITY_COUNT && flags[OPT_EMIT].word_count > 1)
            return MISUSE(report, "--emit %s goes with no other; give it alone", word);
        Listing formats = {""};
        for (Format other = 0; other <= FORMAT_SVG; other++)
            if (kinds[emit].formats & BIT(other))
                ks_listing_add(&formats, ks_option_word(ks_option(OPT_FORMAT), other));
        if (!(kinds[emit].formats & BIT(format)))
            return MISUSE(report, "--emit %s does not go with --format %s; give %s", word,
                          ks_option_word(ks_option(OPT_FORMAT), format), formats.text);
        const uint64_t sampling = emit >= QUANTITY_COUNT ? OUTPUT_GRID : 0;
        if (!forbid_needs(flags, (unsigned)(kinds[emit].unwanted | sampling), OPT_EMIT, word,
                          report))
            return false;
    }
    return true;
}

static bool check_format(const Setting *flags, ks_report *report)
{
    const Format format = ks_output_format(flags);
    uint64_t unwanted = format == FORMAT_SVG ? OUTPUT_SPARE_TIME : OUTPUT_PICTURE;
    unwanted |= format >= FORMAT_JSON ? OUTPUT_SPARE_HEADER : 0;
    unwanted |= format >= FORMAT_F32 ? OUTPUT_DIGITS | OUTPUT_FILE_COLUMN : 0;
    return forbid_needs(flags, (unsigned)unwanted, OPT_FORMAT,
                        ks_option_word(ks_option(OPT_FORMAT), format), report);
}

bool ks_check_flags(const Setting *flags, ks_report *report)
{
    return ks_check_curve_flags(flags, report) && check_rows(flags, report) &&
           check_range(flags, report) && check_emit(flags, report) && check_format(flags, report);
}

ks_status ks_options_check(const ks_options *options, ks_report *report)
{
    ks_report spare;
    report = ks_report_begin(report, &spare);
    return ks_report_end(report, ks_check_flags(ks_flags(options), report));
}
