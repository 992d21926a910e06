#include "together.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "clip_crew.h"
#include "destination.h"

typedef struct {
    const Command *command;
    ks_clip **clips;
    size_t count;
    Log notes;  /* they wait until it is known that no error will be the run's one message */
    int status; /* of the first fault */
} Run;

/* Logs what a call left in the report, and says whether it succeeded. */
static bool take_report(Run *run, const ks_report *report, ks_status status)
{
    const bool is_kept = status == KS_OK || run->command->surveys;
    const int exit_status = log_report(is_kept ? &run->notes : NULL, report, status);
    run->status = run->status ? run->status : exit_status;
    return status == KS_OK;
}

static bool may_go_on(const Run *run)
{
    return run->status == 0 || (run->command->surveys && run->status == EXIT_DATA);
}

static int discard(void *user, const void *bytes, size_t size, double done)
{
    (void)user, (void)bytes, (void)size, (void)done;
    return 0;
}

/* Takes a clip that is made, or the error that kept it from being made. */
static void keep_clip(Run *run, ks_clip *clip, const ks_report *report, ks_status status)
{
    const Command *command = run->command;
    if (!take_report(run, report, status))
        return;
    ks_clip **clips =
        command->only_checks ? NULL : realloc(run->clips, (run->count + 1) * sizeof(ks_clip *));
    if (!clips) {
        ks_clip_free(clip);
        if (!command->only_checks)
            run->status = out_of_memory();
        return;
    }
    run->clips = clips;
    clips[run->count++] = clip;
}

static void add_only_clip(Run *run, const ks_document *document)
{
    const Command *command = run->command;
    ks_clip *clip;
    const ks_status status =
        ks_clip_new(&clip, document, KS_ONLY_CLIP, command->options, command->report);
    keep_clip(run, clip, command->report, status);
}

static void add_all_clips(Run *run, const ks_document *document)
{
    for (size_t first = 0, count; may_go_on(run) && ks_document_clip(document, first);
         first += count) {
        BuiltClip built[CREW_CLIPS];
        count = build_clips(run->command, document, first, built);
        if (count == 0) {
            run->status = out_of_memory();
            return;
        }
        for (size_t i = 0; i < count; i++) {
            if (may_go_on(run))
                keep_clip(run, built[i].clip, built[i].report, built[i].status);
            else
                ks_clip_free(built[i].clip);
            ks_report_free(built[i].report);
        }
    }
}

static void add_file(Run *run, const char *path)
{
    const Command *command = run->command;
    ks_document *document;
    (void)command_set_type(command, 0,
                           &run->status); /* the keys are read once, for the first type */
    progress_set(strcmp(path, "-") == 0 && isatty(STDIN_FILENO) ? NULL : "reading", -1);
    if (!take_report(run, command->report,
                     ks_document_read(&document, path, command->options, command->report)))
        return;
    progress_set("building curves", -1);
    const bool takes_all = command->surveys || command->takes_all_clips;
    if (!takes_all && !command->types) {
        ks_clip *clip;
        const ks_status status =
            ks_clip_take(&clip, document, KS_ONLY_CLIP, command->options, command->report);
        keep_clip(run, clip, run->command->report, status);
        return;
    }
    for (size_t i = 0; !takes_all && may_go_on(run) && command_set_type(command, i, &run->status);
         i++)
        add_only_clip(run, document);
    if (takes_all)
        add_all_clips(run, document);
    ks_document_free(document);
}

/* Keeps the clips that can be written alone, and says whether any others were dropped. */
static bool drop_unwritable(Run *run)
{
    const Command *command = run->command;
    const size_t count = run->count;
    run->count = 0;
    for (size_t i = 0; i < count; i++) {
        const ks_status status =
            ks_write(&run->clips[i], 1, command->options, discard, NULL, command->report);
        if (status == KS_OK || take_report(run, command->report, status))
            run->clips[run->count++] = run->clips[i];
        else
            ks_clip_free(run->clips[i]);
    }
    return run->count < count;
}

static int write_run(Run *run, const char *output)
{
    const Command *command = run->command;
    if (!command->surveys || run->count < 2)
        return write_clips(command, run->clips, run->count, output, command->report, &run->notes);
    /* One clip that cannot be measured must not hide the others, so a first failure is held back.
     */
    Log held = {0};
    log_close(&run->notes, true);
    const int status = write_clips(command, run->clips, run->count, output, command->report, &held);
    const bool is_mended = status == EXIT_DATA && drop_unwritable(run);
    log_close(&held, !is_mended);
    log_close(&run->notes, true);
    if (is_mended && run->count > 0)
        return write_clips(command, run->clips, run->count, output, command->report, &run->notes);
    return status;
}

int run_together(const Command *command, const char *output)
{
    Run run = {command,
               .status = command_set_threads(command, command->jobs) ? 0 : out_of_memory()};
    for (size_t i = 0; may_go_on(&run) && i < command->file_count; i++)
        add_file(&run, command->files[i]);
    const bool is_built = may_go_on(&run);
    if (run.status != 0 && is_built)
        log_close(&run.notes, true);
    const int status = is_built && run.count > 0 ? write_run(&run, output) : 0;
    log_close(&run.notes, is_built);
    while (run.count)
        ks_clip_free(run.clips[--run.count]);
    free(run.clips);
    return run.status ? run.status : status;
}
