#include "flags.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

ks_status set_flags(ks_options *options, const char *flags, ks_report *report)
{
    const size_t size = strlen(flags) + 1;
    char *copy = malloc(size);
    char *rest = NULL;
    ks_status status = copy && options ? KS_OK : KS_ERROR_MEMORY;
    for (char *word = copy ? strtok_r(memcpy(copy, flags, size), " ", &rest) : NULL;
         word && status == KS_OK; word = strtok_r(NULL, " ", &rest)) {
        char *value = strchr(word, '=');
        if (value)
            *value++ = '\0';
        status = ks_options_set(options, word, value, report);
    }
    free(copy);
    return status;
}

static ks_status keep_notes(ks_status status, const ks_report *report, char *notes, size_t room)
{
    for (size_t i = 0; notes && ks_report_note(report, i); i++)
        (void)snprintf(notes + strlen(notes), room - strlen(notes), "%s\n",
                       ks_report_note(report, i));
    return status;
}

ks_status process(const void *bytes, size_t size, const char *flags, ks_sink *sink, void *user,
                  ks_report *report, char *notes, size_t room)
{
    ks_options *options = ks_options_new();
    ks_document *document = NULL;
    ks_clip *clip = NULL;
    ks_status status = set_flags(options, flags, report);
    if (status == KS_OK)
        status = ks_options_check(options, report);
    if (status == KS_OK)
        status = keep_notes(ks_document_parse(&document, bytes, size, "in", options, report),
                            report, notes, room);
    if (status == KS_OK)
        status = keep_notes(ks_clip_new(&clip, document, KS_ONLY_CLIP, options, report), report,
                            notes, room);
    ks_document_free(document);
    if (status == KS_OK)
        status = keep_notes(ks_write(&clip, 1, options, sink, user, report), report, notes, room);
    ks_clip_free(clip);
    ks_options_free(options);
    return status;
}

const char *job_at(size_t index)
{
    static const char *const jobs[] = {
        "samples=9",
        "samples=9 emit=points,tangents,accel format=json digits=exact from=-3 to=7",
        "emit=keys",
        "emit=bezier tolerance=0.1 format=plain",
        "emit=info",
        ("samples=5 emit=speed,direction,curvature,length extrapolate=extend,cycle-offset from=-1 "
         "to=5"),
        "format=svg emit=tangents",
        "reduce=0.3 emit=keys",
        "tolerance=0.3 decimals=3",
        "spline=nurbs emit=bspline insert=0.5",
        "spline=bezier degree=all closed emit=coefficients",
        "spline=akima param=chord sort constant-speed per-segment=2 format=f32",
        "spline=lagrange emit=joints time-unit=30000/1001fps",
        "spline=linear ease=back-in angle=* emit=keys from=0.25 to=3 extrapolate=ping-pong",
        "world samples=3 emit=points,tangents",
        "format=glb reduce=0.3 start=0",
        "format=three samples=3",
        "format=bvh fps=3 to=2",
    };
    return index < sizeof jobs / sizeof *jobs ? jobs[index] : NULL;
}
