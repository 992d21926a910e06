#include "clip_crew.h"

#include <pthread.h>
#include <stdatomic.h>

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
    size_t started = 0;
    while (started + 1 < command->jobs && started + 1 < crew.count &&
           pthread_create(&threads[started], NULL, build_some, &crew) == 0)
        started++;
    (void)build_some(&crew);
    while (started > 0)
        pthread_join(threads[--started], NULL);
    return crew.count;
}
