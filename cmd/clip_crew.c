#include "clip_crew.h"

#include <stdatomic.h>

#include "threads.h"

typedef struct {
    const Command *command;
    const ks_document *document;
    size_t first, count;
    BuiltClip *built;
    atomic_size_t next;
} Crew;

static void *build_some(void *context)
{
    Crew *crew = context;
    for (size_t i = crew->next++; i < crew->count; i = crew->next++) {
        BuiltClip *own = &crew->built[i];
        own->status = ks_clip_new(&own->clip, crew->document, crew->first + i,
                                  crew->command->options, own->report);
    }
    return NULL;
}

size_t build_clips(const Command *command, const ks_document *document, size_t first,
                   BuiltClip built[CREW_CLIPS])
{
    Crew crew = {command, document, first, 0, built};
    for (; crew.count < CREW_CLIPS && ks_document_clip(document, first + crew.count);
         crew.count++) {
        built[crew.count] = (BuiltClip){.report = ks_report_new()};
        if (!built[crew.count].report)
            break;
    }
    /* The caller works too, so a thread that the system refuses only makes it slower. */
    pthread_t threads[CREW_CLIPS];
    const size_t workers = command->jobs < crew.count ? command->jobs : crew.count;
    size_t started = start_helpers(threads, workers, build_some, &crew);
    (void)build_some(&crew);
    while (started > 0)
        pthread_join(threads[--started], NULL);
    return crew.count;
}
