#include "flags/write_options.h"

#include <math.h>
#include <string.h>

#include "options/bounds.h"

enum { DEFAULT_DIGITS = 12, DEFAULT_WIDTH = 80 };

/* The export that a word of -e names; NULL if it names a quantity, or nothing. */
static const ExportKind *export_for(size_t word)
{
    size_t quantities = 0;
    while (ks_quantity_at(quantities))
        quantities++;
    return word < quantities ? NULL : ks_export_at(word - quantities);
}

const char *ks_emit_name(size_t index)
{
    if (ks_quantity_at(index))
        return ks_quantity_at(index)->name;
    return export_for(index) ? export_for(index)->name : NULL;
}

static void take_emit(const Setting *emit, WriteOptions *options)
{
    SampleOptions *samples = &options->samples;
    if (!emit->given)
        samples->quantities[samples->quantity_count++] = ks_quantity_at(0);
    for (size_t i = 0; i < emit->word_count; i++) {
        if (ks_quantity_at(emit->words[i]))
            samples->quantities[samples->quantity_count++] = ks_quantity_at(emit->words[i]);
        else if (!options->export)
            options->export = export_for(emit->words[i]);
    }
}

/* By default it is the first format that holds what is to be written. */
static const Format *choose_format(const Setting *flag, const ExportKind *export)
{
    if (flag->given)
        return ks_format_at(flag->words[0]);
    const unsigned needed = export && export->is_document ? HOLDS_DOCUMENT : HOLDS_TEXT_ROWS;
    size_t index = 0;
    while (!(ks_format_at(index)->holds & needed))
        index++;
    return ks_format_at(index);
}

static Moments moments_of(const Setting *flag)
{
    return (Moments){flag->moments, flag->moment_count};
}

static GridOptions grid_options(const Setting *flags)
{
    GridOptions grid = {
        .from = flags[OPT_FROM].moments, .to = flags[OPT_TO].moments, .endpoint = ENDPOINT_GRID};
    const Setting *chosen = &flags[OPT_NONE];
    FOR_EACH_OPTION (id)
        if (flags[id].given && ks_option(id)->grid != GRID_DEFAULT) {
            grid.kind = ks_option(id)->grid;
            chosen = &flags[id];
        }
    if (grid.kind == GRID_LIST && chosen->word_count > 0)
        grid.kind = (GridKind)chosen->number;
    if (grid.kind == GRID_STEP)
        grid.step = chosen->moments;
    if (grid.kind == GRID_SAMPLES || grid.kind == GRID_PER_SEGMENT)
        grid.count = (size_t)chosen->number;
    grid.times = grid.kind == GRID_FPS ? chosen->second : chosen->number;
    grid.over = grid.kind == GRID_FPS ? chosen->number : 1;
    grid.distance = grid.level = chosen->number;
    grid.along = flags[OPT_ALONG].text;
    grid.equation = chosen->text;
    grid.list = moments_of(chosen);
    grid.is_list_a_table = chosen->is_table;
    if (flags[OPT_ENDPOINT].given)
        grid.endpoint = (Endpoint)flags[OPT_ENDPOINT].words[0];
    return grid;
}

static NumberFormat number_format(const Setting *flags)
{
    const Setting *digits = &flags[OPT_DIGITS];
    if (flags[OPT_DECIMALS].given)
        return (NumberFormat){STYLE_DECIMALS, (int)flags[OPT_DECIMALS].number};
    if (digits->word_count > 0)
        return (NumberFormat){STYLE_EXACT, 0};
    return (NumberFormat){STYLE_DIGITS, digits->given ? (int)digits->number : DEFAULT_DIGITS};
}

/* A share becomes a bound only once there are curves. */
static double bound_of(const Setting *flag)
{
    if (!flag->given || ks_is_share(flag))
        return INFINITY;
    return flag->second > 0 ? ks_min(flag->number, flag->second) : flag->number;
}

/* By default, times go out as they came in once a flag speaks of them in words. */
static TimeOut choose_time_out(const Setting *flags, const WriteOptions *options)
{
    if (flags[OPT_TIME_OUT].given)
        return (TimeOut)flags[OPT_TIME_OUT].words[0];
    const unsigned lacks = options->format->lacks | (options->export ? options->export->lacks : 0);
    FOR_EACH_OPTION (id)
        if (flags[id].has_words_of_time && !(lacks & OUTPUT_TEXT))
            return TIME_OUT_INPUT;
    return TIME_OUT_SECONDS;
}

static ShowOptions show_options(const Setting *flags)
{
    const Setting *asked = &flags[OPT_ROTATION_OUT];
    ShowOptions show = {asked->given, {(RotationKind)asked->number, .turn = ks_turn(flags)}};
    if (asked->given && show.form.kind == ROTATION_AS_EULER)
        (void)ks_parse_euler_order(ks_span(strchr(asked->text, ':') + 1), show.form.order);
    return show;
}

WriteOptions ks_write_options(const Setting *flags)
{
    WriteOptions options = {
        .samples = {grid_options(flags), .show = show_options(flags),
                    .has_time = !flags[OPT_NO_TIME].given, .is_smoothed = flags[OPT_SMOOTH].given},
        .numbers = number_format(flags),
        .are_digits_given = flags[OPT_DIGITS].given || flags[OPT_DECIMALS].given,
        .is_long = flags[OPT_LONG].given,
        .has_header = !flags[OPT_NO_HEADER].given,
        .has_file_column = flags[OPT_FILE_COLUMN].given,
        .inserts = moments_of(&flags[OPT_INSERT]),
        .tolerance = flags[OPT_TOLERANCE].number,
        .is_tolerance_a_share = ks_is_share(&flags[OPT_TOLERANCE]),
        .bound = ks_min(bound_of(&flags[OPT_REDUCE]), bound_of(&flags[OPT_TOLERANCE])),
        .asks_even_speed = flags[OPT_CONSTANT_SPEED].given,
        .packs_keys = flags[OPT_MESHOPT].given,
        .has_plot = flags[OPT_PLOT].given,
        .plot = (PlotKind)flags[OPT_PLOT].words[0],
        .width = flags[OPT_WIDTH].given ? (size_t)flags[OPT_WIDTH].number : DEFAULT_WIDTH,
        .is_strict = flags[OPT_STRICT].given,
        .jobs = ks_jobs(flags),
        .may_vectorize = !flags[OPT_NO_VECTOR].given,
    };
    take_emit(&flags[OPT_EMIT], &options);
    options.format = choose_format(&flags[OPT_FORMAT], options.export);
    /* A clip for an engine keeps its length, even where that ends between two rows. */
    const GridKind grid = options.samples.grid.kind;
    const bool is_even = grid == GRID_FPS || grid == GRID_STEP;
    if (options.format->holds & HOLDS_ANIMATION && is_even && !flags[OPT_ENDPOINT].given)
        options.samples.grid.endpoint = ENDPOINT_INCLUDE;
    options.time_out = choose_time_out(flags, &options);
    options.samples.names_time_as_keys = options.time_out != TIME_OUT_SECONDS;
    options.samples.are_labels_numbers = options.format->raw_bytes > 0;
    return options;
}
