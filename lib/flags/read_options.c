#include "flags/read_options.h"

#include <math.h>
#include <string.h>

#include "flags/hints.h"
#include "flags/write_options.h"
#include "options/values.h"
#include "write/output.h"

/* Splits a use of an option into its subject, and what it says of that. */
static bool split_use(Pool *pool, OptionId id, const Setting *use, Listed *listed)
{
    *listed = (Listed){use->text, use->text};
    if (id == OPT_EULER) {
        (void)ks_parse_euler_order((Span){use->text, 3}, listed->order);
        listed->subject += strlen("XYZ:");
    }
    if (id == OPT_ROLE)
        listed->role = (Role)use->words[0];
    if (id == OPT_EASE_WORD)
        (void)ks_style_parse(ks_trim(ks_span(strrchr(use->text, '=') + 1)), &listed->style);
    if (id == OPT_ROLE || id == OPT_EASE_WORD)
        listed->subject = ks_copy_span(pool, ks_before_equals(use->text));
    return listed->subject != NULL;
}

static bool take_lists(Pool *pool, const Setting *flags, ReadOptions *options)
{
    const struct {
        OptionId id;
        const Listed **first;
    } lists[] = {{OPT_COLUMNS, &options->columns},        {OPT_ROLE, &options->roles},
                 {OPT_EASE_WORD, &options->ease_words},   {OPT_TANGENTS, &options->tangents},
                 {OPT_ACCELS, &options->accels},          {OPT_KEEP, &options->kept},
                 {OPT_QUATERNION, &options->quaternions}, {OPT_EULER, &options->eulers},
                 {OPT_MATRIX, &options->matrices},        {OPT_MISSING, &options->missing}};
    for (size_t i = 0; i < sizeof lists / sizeof *lists; i++) {
        const Listed **link = lists[i].first;
        for (const Setting *use = ks_first_use(flags, lists[i].id); use; use = use->next) {
            Listed *listed = ks_alloc(pool, 1, sizeof *listed);
            if (!listed || !split_use(pool, lists[i].id, use, listed))
                return false;
            *link = listed;
            link = &listed->next;
        }
    }
    return true;
}

static bool has_words_of_time(const Setting *flags)
{
    FOR_EACH_OPTION (id)
        if (flags[id].has_words_of_time)
            return true;
    return false;
}

static bool needs_seconds(const Setting *flags, const Format *format)
{
    const Setting *time_out = &flags[OPT_TIME_OUT];
    const bool spells_seconds = time_out->given && !ks_setting_is(time_out, TIME_OUT_INPUT);
    return has_words_of_time(flags) || flags[OPT_FPS].given || spells_seconds ||
           format->holds & HOLDS_ANIMATION;
}

static double rows_per_unit(const Setting *flags)
{
    const Setting *fps = &flags[OPT_FPS];
    if (!fps->given || flags[OPT_DURATION].given)
        return 0;
    const double speed = flags[OPT_SPEED].given ? fabs(flags[OPT_SPEED].number) : 1;
    return fps->number / fps->second / speed;
}

static ReadOptions plain_options(const Setting *flags, const ReadPurpose *purpose)
{
    const Setting *unit = &flags[OPT_TIME_UNIT];
    const Format *format = ks_write_options(flags).format;
    return (ReadOptions){
        .format_name = flags[OPT_INPUT_FORMAT].text,
        .format = flags[OPT_INPUT_FORMAT].words[0],
        .select = flags[OPT_SELECT].text,
        .clip = flags[OPT_CLIP].text,
        .picks_tracks = flags[OPT_TRACK].given,
        .delimiter = (char)flags[OPT_DELIMITER].number,
        .transposes = flags[OPT_TRANSPOSE].given,
        .has_full_names = flags[OPT_FULL_NAMES].given,
        .group = flags[OPT_GROUP].text,
        .turn = ks_turn(flags),
        .time = flags[OPT_TIME].text,
        .time_format = flags[OPT_TIME_IN].text,
        .drops_times = ks_is_word(flags[OPT_TIME].text, "none"),
        .time_unit = {unit->number, unit->second, unit->given && unit->word_count == 0, unit->text},
        .rows_per_unit = purpose->any_clip ? 0 : rows_per_unit(flags),
        .has_words_of_time = has_words_of_time(flags),
        .may_sort = flags[OPT_SORT].given,
        .has_duplicates_rule = flags[OPT_DUPLICATES].given,
        .has_type = flags[OPT_SPLINE].given,
        .type = ks_setting_type(&flags[OPT_SPLINE]),
        .has_param = flags[OPT_PARAM].given,
        .is_by_time = ks_setting_is(&flags[OPT_PARAM], PARAM_TIME),
        .exponent = flags[OPT_PARAM].number,
        .is_closed = flags[OPT_CLOSED].given,
        .has_knots = flags[OPT_KNOTS].given,
        .has_rotation_method = flags[OPT_ROTATION].given,
        .any_clip = purpose->any_clip,
        .wants_only_times = purpose->wants_only_times,
        .wants_rows = flags[OPT_AT].word_count > 0,
        .keeps_model = !purpose->any_clip && format->holds & HOLDS_MODEL,
        .needs_lines = purpose->needs_lines,
        .needs_seconds = needs_seconds(flags, format),
        .settled = purpose->settled ? *purpose->settled : (TableChoices){0},
        .is_check = flags[OPT_CHECK].given,
        .is_strict = flags[OPT_STRICT].given,
        .shuns_shortcuts = flags[OPT_NO_VECTOR].given,
        .jobs = ks_jobs(flags),
    };
}

ks_document *ks_read_with_flags(const ReadRequest *request, const Setting *flags,
                                const ReadPurpose *purpose, ks_report *report)
{
    Pool pool = {0};
    ReadOptions options = plain_options(flags, purpose);
    FOR_EACH_OPTION (id)
        options.given.has[id] = flags[id].given;
    report->source = request->name;
    ks_document *document =
        take_lists(&pool, flags, &options) ? ks_read(request, &options, report) : NULL;
    ks_pool_free(&pool);
    if (document && !purpose->any_clip)
        ks_hint_at_output(document, flags, report);
    return document;
}
