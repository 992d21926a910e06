#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "batch.h"
#include "destination.h"
#include "json_memory.h"

typedef struct {
    ks_clip **items;
    size_t count;
} Clips;

/* Notes wait in `notes` until it is known that no error will be the run's one message. */
static int take_report(const Command *command, ks_status status, Log *notes)
{
    return log_report(status == KS_OK ? notes : NULL, command->report, status);
}

static int add_clips(const Command *command, const char *path, Clips *clips, Log *notes)
{
    ks_document *document;
    progress_set(strcmp(path, "-") == 0 && isatty(STDIN_FILENO) ? NULL : "reading", -1);
    int status = take_report(
        command, ks_document_read(&document, path, command->options, command->report), notes);
    progress_set("building curves", -1);
    for (size_t i = 0;
         status == 0 && (i == 0 || (command->lists_all_clips && ks_document_clip(document, i)));
         i++) {
        ks_clip **items = realloc(clips->items, (clips->count + 1) * sizeof(ks_clip *));
        if (!items) {
            status = out_of_memory();
            break;
        }
        clips->items = items;
        status = take_report(command,
                             ks_clip_new(&items[clips->count++], document,
                                         command->lists_all_clips ? i : KS_ONLY_CLIP,
                                         command->options, command->report),
                             notes);
    }
    ks_document_free(document);
    return status;
}

/* All the FILEs into one output. */
static int run_together(const Command *command, const char *output)
{
    Clips clips = {0};
    Log notes = {0};
    int status = command_set_threads(command, command->jobs) ? 0 : out_of_memory();
    for (size_t i = 0; status == 0 && i < command->file_count; i++)
        status = add_clips(command, command->files[i], &clips, &notes);
    const bool is_built = status == 0;
    if (is_built)
        status = write_clips(command, clips.items, clips.count, output, command->report, &notes);
    log_close(&notes, is_built);
    while (clips.count)
        ks_clip_free(clips.items[--clips.count]);
    free(clips.items);
    return status;
}

static int run(const Command *command)
{
    const char *output =
        command->output && strcmp(command->output, "-") != 0 ? command->output : NULL;
    Inputs inputs = {0};
    if (output || command->folder) {
        if (!inputs_identify(command, &inputs))
            return out_of_memory();
        guard_unfinished_files();
    }
    const char *replaced = output ? inputs_find(&inputs, output) : NULL;
    int status = EXIT_USAGE;
    progress_start();
    if (replaced)
        print_error("the output %s would replace the input %s; give -o another name", output,
                    replaced);
    else
        status = command->folder ? run_batch(command, &inputs) : run_together(command, output);
    progress_stop();
    free(inputs.ids);
    return status;
}

int main(int argc, char **argv)
{
    Command command;
    (void)signal(SIGXFSZ, SIG_IGN); /* so that it is an error, with a message and no litter */
    speed_up_cjson();
    int status = command_parse(&command, argc, argv);
    if (status == KEEP_GOING)
        status = run(&command);
    command_free(&command);
    return status;
}
