#include <signal.h>
#include <stdlib.h>
#include <string.h>

#include "batch.h"
#include "destination.h"
#include "json_memory.h"
#include "together.h"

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
    else if (command->streams)
        status = command_set_threads(command, command->jobs) ? write_stream(command, output)
                                                             : out_of_memory();
    else
        status = command->folder ? run_batch(command, &inputs) : run_together(command, output);
    progress_stop();
    inputs_free(&inputs);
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
