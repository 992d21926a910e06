/* The files of keys that options name. */
#include <string.h>
#include <unistd.h>

#include "flags/read_options.h"
#include "read/reader.h"
#include "steps/steps.h"

ks_document *ks_read_named(Pool *scratch, const Setting *option, const Setting *flags,
                           bool wants_only_times, ks_report *report)
{
    const char *spec = option->file;
    const char *mark = strrchr(spec, '#');
    Setting own[OPTION_COUNT];
    ReadRequest request = {.path = spec};
    ReadPurpose purpose = {.any_clip = true, .wants_only_times = wants_only_times};
    memcpy(own, flags, sizeof own);
    own[OPT_KEEP] = (Setting){0};
    if (mark && access(spec, F_OK) != 0) {
        if (!(request.path = ks_copy_span(scratch, (Span){spec, (size_t)(mark - spec)})))
            return NULL;
        purpose.any_clip = false;
        own[OPT_CLIP] = (Setting){.given = true, .text = mark + 1};
    }
    request.name = ks_input_name(request.path);
    if (!ks_input_once(option->once, request.path, &request.bytes, report))
        return NULL;
    if (request.bytes.at)
        request.path = NULL;
    return ks_read_with_flags(&request, own, &purpose, report);
}
