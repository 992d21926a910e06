#include "core/settings.h"

#include <math.h>

#include "core/limits.h"

bool ks_emits(const Setting *settings, Emit emit)
{
    const Setting *setting = &settings[OPT_EMIT];
    for (size_t i = 0; i < setting->word_count; i++)
        if (setting->words[i] == (int)emit)
            return true;
    return !setting->given && emit == EMIT_POINTS;
}

Format ks_output_format(const Setting *settings)
{
    if (settings[OPT_FORMAT].given)
        return (Format)settings[OPT_FORMAT].words[0];
    return ks_emits(settings, EMIT_KEYS) || ks_emits(settings, EMIT_BSPLINE) ? FORMAT_JSON
                                                                             : FORMAT_CSV;
}

size_t ks_jobs(const Setting *flags)
{
    return flags[OPT_JOBS].given ? (size_t)fmin(flags[OPT_JOBS].number, MAX_JOBS) : 1;
}
