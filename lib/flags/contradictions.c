#include "flags/contradictions.h"

#include <math.h>

#include "flags/spline_options.h"
#include "flags/write_options.h"
#include "options/bounds.h"
#include "read/reader.h"
#include "time/moment.h"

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
    const SplineType *type = ks_spline_type(ks_setting_type(&flags[OPT_SPLINE]));
    FOR_EACH_OPTION (id)
        if (type && flags[id].given && ks_option(id)->stage == STAGE_TRACK &&
            !ks_spline_takes(type, id == OPT_ROTATION, id, &flags[id]))
            return ks_refuse_option(type, id, &flags[id], KS_ERROR_USAGE, report);
    return ks_check_track_options(flags, KS_ERROR_USAGE, report) &&
           ks_check_tension(type, flags, KS_ERROR_USAGE, report) &&
           (!type || !type->is_chain ||
            forbid(flags, OPTIONS(OPT_SORT), OPT_SPLINE, ks_spline_name(type), report));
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
    return !format->given || forbid(flags, ks_input_format_excludes(format->words[0]),
                                    OPT_INPUT_FORMAT, format->text, report);
}

static bool check_moments(const Setting *flags, ks_report *report)
{
    FOR_EACH_OPTION (id)
        for (size_t i = 0; flags[id].has_words_of_time && i < flags[id].moment_count; i++)
            if (!ks_moment_is_readable(&flags[id].moments[i], flags[OPT_TIME_IN].text))
                return MISUSE(report,
                              "'%.60s' in --%s is no time; give one such as 2024-03-01T12:30, or "
                              "its form with --time-in",
                              flags[id].moments[i].text, ks_option(id)->name);
    return !flags[OPT_DURATION].given || !flags[OPT_SPEED].given ||
           fabs(flags[OPT_SPEED].number) == 1 ||
           MISUSE(report,
                  "--speed %s does not go with --duration; drop one of them, or give --speed -1 to "
                  "play backwards",
                  flags[OPT_SPEED].text);
}

bool ks_check_cuts(const Setting *flags, ks_report *report)
{
    const Setting *first = ks_first_use(flags, OPT_CUT);
    for (const Setting *cut = first; cut && first->next; cut = cut->next) {
        const Span name = ks_before_equals(cut->text);
        if (name.size == 0)
            return MISUSE(report,
                          "several cuts make several clips, which need names; give each one, as "
                          "in --cut Walk=%s",
                          cut->text);
        for (const Setting *other = first; other != cut; other = other->next)
            if (ks_same_span(name, ks_before_equals(other->text)))
                return MISUSE(report, "--cut %s and --cut %s have one name; give each its own",
                              other->text, cut->text);
    }
    return true;
}

bool ks_check_curve_flags(const Setting *flags, ks_report *report)
{
    return check_type(flags, report) && check_moments(flags, report) &&
           ks_check_cuts(flags, report) &&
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

static bool check_range(const Setting *flags, const Format *format, ks_report *report)
{
    const Moment *from = flags[OPT_FROM].moments;
    const Moment *to = flags[OPT_TO].moments;
    if (from && to && !from->is_spelled && !to->is_spelled &&
        (from->value - to->value) + (from->residue - to->residue) > 0)
        return MISUSE(report, "--from %s is after --to %s; swap them", flags[OPT_FROM].text,
                      flags[OPT_TO].text);
    if (flags[OPT_AT].moment_count == 0)
        return true;
    /* A picture has a range, whatever rows it marks. */
    const bool is_picture = format->holds & HOLDS_PICTURE;
    return (is_picture || forbid(flags, OPTIONS(OPT_FROM, OPT_TO), OPT_AT, "LIST", report)) &&
           forbid(flags, OPTIONS(OPT_ENDPOINT), OPT_AT, "LIST", report);
}

/* One word of -e: the formats that hold it, and the features that it lacks. */
static bool check_word(const Setting *flags, const Format *format, const char *word,
                       unsigned formats, unsigned lacks, ks_report *report)
{
    if (format->holds & formats)
        return forbid_needs(flags, lacks, OPT_EMIT, word, report);
    Listing names = {""};
    for (size_t i = 0; ks_format_at(i); i++)
        if (ks_format_at(i)->holds & formats)
            ks_listing_add(&names, ks_format_name(i));
    return MISUSE(report, "--emit %s does not go with --format %s; give %s", word, format->name,
                  names.text);
}

static bool check_emit(const Setting *flags, const WriteOptions *options, ks_report *report)
{
    for (size_t i = 0; i < options->samples.quantity_count; i++) {
        const Quantity *quantity = options->samples.quantities[i];
        if (quantity->needs_rate && !flags[OPT_FPS].given)
            return MISUSE(report, "--emit %s needs a frame rate; add --fps, as in --fps 24",
                          quantity->name);
        const unsigned formats =
            HOLDS_TEXT_ROWS | HOLDS_RAW_ROWS |
            (quantity == ks_quantity_at(0) ? HOLDS_ANIMATION | HOLDS_OUTLINE : 0) |
            (quantity->measure ? HOLDS_PICTURE : 0);
        if (!check_word(flags, options->format, quantity->name, formats, OUTPUT_BREAKS, report))
            return false;
    }
    if (options->time_out == TIME_OUT_TIMECODE && !flags[OPT_FPS].given &&
        !flags[OPT_TIME_UNIT].given)
        return MISUSE(report, "--time-out timecode needs a frame rate; add --fps, as in --fps 24");
    const ExportKind *export = options->export;
    if (export && flags[OPT_EMIT].word_count > 1)
        return MISUSE(report, "--emit %s goes with no other; give it alone", export->name);
    return !export ||
           check_word(flags, options->format, export->name, export->formats, export->lacks, report);
}

/* The flag whose value needs the whole curve; OPT_NONE if there is none. */
static OptionId find_whole_value(const Setting *flags, const WriteOptions *options)
{
    const SplineType *type = ks_spline_type(ks_setting_type(&flags[OPT_SPLINE]));
    if (type && type->lookahead == 0)
        return OPT_SPLINE;
    for (size_t side = 0; side < 2; side++) {
        const size_t outside = flags[OPT_EXTRAPOLATE].words[side];
        const size_t boundary = flags[OPT_BOUNDARY].words[side];
        if (outside == OUTSIDE_CYCLE || outside == OUTSIDE_CYCLE_OFFSET ||
            outside == OUTSIDE_PING_PONG)
            return OPT_EXTRAPOLATE;
        if (boundary == BOUNDARY_PERIODIC || boundary == BOUNDARY_TRIM)
            return OPT_BOUNDARY;
    }
    if (flags[OPT_SPEED].number < 0)
        return OPT_SPEED;
    if (!(options->format->holds & (HOLDS_TEXT_ROWS | HOLDS_RAW_ROWS)) ||
        options->format->needs_count)
        return OPT_FORMAT;
    for (size_t i = 0; i < options->samples.quantity_count; i++)
        if (options->samples.quantities[i]->prepare) /* a table of the whole curve */
            return OPT_EMIT;
    return options->export ? OPT_EMIT : OPT_NONE;
}

bool ks_check_stream_flags(const Setting *flags, ks_report *report)
{
    const WriteOptions options = ks_write_options(flags);
    FOR_EACH_OPTION (id) {
        const bool is_other_grid =
            ks_option(id)->grid != GRID_DEFAULT && id != OPT_STEP && id != OPT_FPS;
        if (flags[id].given && (ks_option(id)->needs_whole_curve || is_other_grid))
            return refuse_pair(id, OPT_STREAM, NULL, report);
    }
    const OptionId whole = find_whole_value(flags, &options);
    if (whole != OPT_NONE)
        return MISUSE(
            report,
            "--%s %s needs the whole curve, so it does not go with --stream; drop one of them",
            ks_option(whole)->name, flags[whole].text);
    return flags[OPT_STEP].given || flags[OPT_FPS].given ||
           MISUSE(report, "--stream needs even rows; add --step or --fps");
}

static bool check_compare(const Setting *flags, const Format *format, ks_report *report)
{
    enum {
        LACKS =
            OUTPUT_GRID | OUTPUT_BREAKS | OUTPUT_SAMPLES | OUTPUT_SPARE_TIME | OUTPUT_ROTATION_FORMS
    };
    if (!flags[OPT_COMPARE].given)
        return !ks_is_share(&flags[OPT_TOLERANCE]) ||
               MISUSE(
                   report,
                   "--tolerance takes a share only with --compare; give a number, or --reduce %s",
                   flags[OPT_TOLERANCE].text);
    if (!(format->holds & HOLDS_TEXT_ROWS))
        return refuse_pair(OPT_COMPARE, OPT_FORMAT, format->name, report);
    return forbid_needs(flags, LACKS, OPT_COMPARE, NULL, report);
}

bool ks_check_flags(const Setting *flags, ks_report *report)
{
    const WriteOptions options = ks_write_options(flags);
    const Format *format = options.format;
    if (flags[OPT_ALONG].given && !flags[OPT_CONSTANT_SPEED].given && !flags[OPT_SPACING].given)
        return MISUSE(
            report, "--along means nothing without --constant-speed or --spacing; add one of them");
    if (flags[OPT_MESHOPT].given && !(format->holds & HOLDS_MODEL))
        return MISUSE(
            report,
            "--meshopt packs the keys of a glTF; add -f glb, or -o with a name that ends in .glb");
    return check_compare(flags, format, report) &&
           (!flags[OPT_STREAM].given || ks_check_stream_flags(flags, report)) &&
           ks_check_curve_flags(flags, report) && check_rows(flags, report) &&
           check_range(flags, format, report) && check_emit(flags, &options, report) &&
           forbid_needs(flags, format->lacks, OPT_FORMAT, format->name, report);
}
