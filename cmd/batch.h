/* -O: an output for each input and clip. */
#ifndef CMD_BATCH_H
#define CMD_BATCH_H

#include "inputs.h"
#include "messages.h"

typedef struct {
    const char *path;
    char *stem;     /* DIR/STEM */
    char **outputs; /* one for each clip; until the file is read, one as if it had one clip */
    size_t output_count;
    ks_document *document;
    bool is_read, is_done;
    int status;
    size_t written; /* of its outputs */
    Log log;
    Digest notes;
} Job;

typedef struct {
    const Command *command;
    Inputs *inputs;
    Job *jobs;
} Batch;

/* Returns the status to exit with. */
int run_batch(const Command *command, Inputs *inputs);

/* Names every job's outputs, and refuses names that collide. Returns 0, or the status to exit with.
 */
int plan_batch(const Batch *batch);
/* Reads a job's file, once, and names its clips' outputs. False if the job has failed. */
bool read_job(const Batch *batch, Job *job, ks_report *report);
void free_outputs(Job *job);

#endif
