#include "core/settings.h"

#include <math.h>

#include "core/limits.h"

size_t ks_jobs(const Setting *flags)
{
    return flags[OPT_JOBS].given ? (size_t)fmin(flags[OPT_JOBS].number, MAX_JOBS) : 1;
}
