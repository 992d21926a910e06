#include "flags/hints.h"

#include "flags/write_options.h"

void ks_hint_at_output(const ks_document *document, const Setting *flags, ks_report *report)
{
    const WriteOptions output = ks_write_options(flags);
    const bool writes_samples = !output.export && output.format->holds & HOLDS_TEXT_ROWS;
    if (!writes_samples || flags[OPT_CHECK].given || document->clip_count == 0)
        return;
    const bool has_dates = document->clips->axis.spelling.kind == TIME_DATE;
    const bool writes_seconds = output.samples.has_time && output.time_out == TIME_OUT_SECONDS;
    if (has_dates && writes_seconds && !flags[OPT_TIME_OUT].given)
        ks_hint(report, "the dates are written as seconds; --time-out input writes them as dates");
    if (flags[OPT_REDUCE].given && output.samples.grid.kind != GRID_KEYS)
        ks_hint(report, "these rows are samples of the reduced curve; -e keys writes its keys");
}
