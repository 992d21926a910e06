#include "options/other_options.h"

#include <string.h>

#include "options/other_words.h"

const char *ks_likely_option(Span name)
{
    /* The first names are folded. Most are those of SciPy, GNU spline, three.js or pandas. */
    static const char *const jobs[][2] = {
        {"bc", "boundary"},
        {"bctype", "boundary"},
        {"ends", "boundary"},
        {"endcondition", "boundary"},
        {"arclength", "constant-speed"},
        {"uniformspeed", "constant-speed"},
        {"type", "spline"},
        {"kind", "spline"},
        {"method", "spline"},
        {"interp", "spline"},
        {"interpolation", "spline"},
        {"curve", "spline"},
        {"alpha", "param"},
        {"parameterization", "param"},
        {"periodic", "closed"},
        {"cyclic", "closed"},
        {"easing", "ease"},
        {"rate", "fps"},
        {"framerate", "fps"},
        {"hz", "fps"},
        {"dt", "step"},
        {"interval", "step"},
        {"count", "samples"},
        {"num", "samples"},
        {"points", "samples"},
        {"derivative", "emit"},
        {"precision", "digits"},
        {"simplify", "reduce"},
        {"decimate", "reduce"},
        {"sep", "delimiter"},
        {"separator", "delimiter"},
        {"usecols", "columns"},
        {"cols", "columns"},
        {"navalues", "missing"},
        {"nodata", "missing"},
        {"animation", "clip"},
        {"threads", "jobs"},
        {"slerp", "rotation slerp"},
        {"reverse", "speed -1"},
        {"end", "to"},
    };
    const Folded folded = ks_fold(name);
    for (size_t i = 0; i < sizeof jobs / sizeof *jobs; i++)
        if (strcmp(folded.text, jobs[i][0]) == 0)
            return jobs[i][1];
    Nearest nearest = {name};
    FOR_EACH_OPTION (id)
        ks_consider_word(&nearest, ks_option(id)->name);
    return nearest.word;
}
