#include "options/settings.h"

#include <math.h>
#include <string.h>

#include "base/limits.h"
#include "maths/maths.h"

size_t ks_jobs(const Setting *flags)
{
    return flags[OPT_JOBS].given ? (size_t)fmin(flags[OPT_JOBS].number, MAX_JOBS) : 1;
}

double ks_turn(const Setting *flags)
{
    return ks_setting_is(&flags[OPT_ANGLE_UNIT], ANGLE_RADIANS) ? 2 * PI : 360;
}

SplineKind ks_spline_kind(const char *word)
{
    const char *const *names = ks_option(OPT_SPLINE)->words;
    const Folded folded = ks_fold(ks_span(word ? word : ""));
    SplineKind kind = 0;
    while (kind < SPLINE_NONE && strcmp(folded.text, ks_fold(ks_span(names[kind])).text) != 0)
        kind++;
    return kind;
}
