#include "batch.h"

#include <errno.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "destination.h"
#include "threads.h"

typedef struct {
    Batch batch;
    pthread_mutex_t lock;
    size_t started, printed; /* messages come in input order, however the jobs finish */
} Queue;

/* With `is_last`, the job's document is freed as soon as it has served. */
static int write_clip(const Batch *batch, Job *job, size_t index, bool is_last, ks_report *report,
                      Log *log)
{
    const char *output = job->outputs[index];
    const char *input = job->output_count > 1 ? inputs_find(batch->inputs, output) : NULL;
    if (input) {
        log_error(log, "%s: its output %s would replace the input %s; give -O another folder",
                  job->path, output, input);
        return EXIT_DATA;
    }
    size_t count = 1;
    while (batch->command->takes_all_clips && ks_document_clip(job->document, count))
        count++;
    ks_clip **clips = calloc(count, sizeof(ks_clip *));
    int status = clips ? 0 : out_of_memory();
    for (size_t i = 0; status == 0 && i < count; i++)
        status = log_report(
            log, report,
            ks_clip_new(&clips[i], job->document, index + i, batch->command->options, report));
    if (is_last) {
        ks_document_free(job->document);
        job->document = NULL;
    }
    if (status == 0)
        status = write_clips(batch->command, clips, count, output, report, log);
    while (clips && count)
        ks_clip_free(clips[--count]);
    free(clips);
    return status;
}

/* Marks `finished` done, if there is one, and takes the next job. */
static Job *next_job(Queue *queue, Job *finished)
{
    const size_t count = queue->batch.command->file_count;
    Job *jobs = queue->batch.jobs;
    pthread_mutex_lock(&queue->lock);
    if (finished)
        finished->is_done = true;
    while (queue->printed < count && jobs[queue->printed].is_done)
        log_close(&jobs[queue->printed++].log, true);
    progress_set("writing files", (double)queue->printed / (double)count);
    Job *next = queue->started < count ? &jobs[queue->started++] : NULL;
    pthread_mutex_unlock(&queue->lock);
    return next;
}

static void count_clip(Job *job, int status)
{
    if (status == 0)
        job->written++;
    else
        job->status = EXIT_DATA;
}

/* What came of writing one clip. It waits so that messages come in the clips' order. */
typedef struct {
    int status;
    Log log;
    Digest notes;
} Outcome;

typedef struct {
    const Batch *batch;
    Job *job;
    Outcome *outcomes;
    atomic_size_t next;
} ClipQueue;

static void work_on_clips(ClipQueue *queue, ks_report *report)
{
    for (size_t i; (i = atomic_fetch_add(&queue->next, 1)) < queue->job->output_count;) {
        Outcome *outcome = &queue->outcomes[i];
        outcome->log.digest = &outcome->notes;
        outcome->status = write_clip(queue->batch, queue->job, i, false, report, &outcome->log);
    }
}

static void *help_with_clips(void *queue)
{
    ks_report *report = ks_report_new();
    if (report)
        work_on_clips(queue, report);
    ks_report_free(report);
    return NULL;
}

static void gather_outcomes(Job *job, Outcome *outcomes)
{
    log_close(&job->log, true);
    for (Outcome *outcome = outcomes; outcome < outcomes + job->output_count; outcome++) {
        count_clip(job, outcome->status);
        log_close(&outcome->log, true);
        if (!digest_merge(&job->notes, &outcome->notes))
            print_digest(&outcome->notes);
        digest_free(&outcome->notes);
    }
    /* Merging counted each clip as a file. */
    for (size_t i = 0; i < job->notes.count; i++)
        job->notes.entries[i].files = 1;
}

/* Shares the clips of a batch's only file among threads. False if they are too few for that, or
 * memory is short; then nothing is written. */
static bool write_side_by_side(const Batch *batch, Job *job, ks_report *report)
{
    const Command *command = batch->command;
    /* Each worker has several clips, or a long one would keep the others waiting. */
    const size_t most = job->output_count / 3;
    const size_t workers = command->jobs < most ? command->jobs : most;
    if (command->file_count > 1 || workers < 2)
        return false;
    ClipQueue queue = {batch, job, calloc(job->output_count, sizeof(Outcome)), 0};
    pthread_t *threads = calloc(workers, sizeof *threads);
    const bool ok =
        queue.outcomes && threads && command_set_threads(command, command->jobs / workers);
    if (ok) {
        size_t started = start_helpers(threads, workers, help_with_clips, &queue);
        work_on_clips(&queue, report);
        while (started)
            pthread_join(threads[--started], NULL);
        gather_outcomes(job, queue.outcomes);
    }
    free(threads);
    free(queue.outcomes);
    return ok;
}

static void work(Queue *queue, ks_report *report)
{
    const Batch *batch = &queue->batch;
    for (Job *job = NULL; (job = next_job(queue, job)) != NULL;) {
        if (!read_job(batch, job, report) || write_side_by_side(batch, job, report))
            continue;
        for (size_t i = 0; i < job->output_count; i++)
            count_clip(job,
                       write_clip(batch, job, i, i + 1 == job->output_count, report, &job->log));
    }
}

static void *help_with_work(void *queue)
{
    ks_report *report = ks_report_new();
    if (report)
        work(queue, report);
    ks_report_free(report);
    return NULL;
}

/* As mkdir -p does. */
static int make_folder(const char *folder)
{
    char *path = strdup(folder);
    if (!path)
        return out_of_memory();
    for (char *slash = path; (slash = strchr(slash + 1, '/')) != NULL; *slash = '/') {
        *slash = '\0';
        (void)mkdir(path, 0777);
    }
    free(path);
    struct stat status;
    const int error = mkdir(folder, 0777) == 0 || errno == EEXIST ? ENOTDIR : errno;
    if (stat(folder, &status) == 0 && S_ISDIR(status.st_mode))
        return 0;
    print_write_error(folder, error);
    return EXIT_DATA;
}

static int run_jobs(Queue *queue)
{
    const Command *command = queue->batch.command;
    const size_t workers =
        command->jobs < command->file_count ? command->jobs : command->file_count;
    pthread_t *threads = calloc(workers, sizeof *threads);
    if (!threads || !command_set_threads(command, command->jobs / workers)) {
        free(threads);
        return out_of_memory();
    }
    size_t started = start_helpers(threads, workers, help_with_work, queue);
    work(queue, command->report);
    while (started)
        pthread_join(threads[--started], NULL);
    free(threads);
    return 0;
}

/* Errors are printed as they come. The notes wait for the end, so that like ones can be given once.
 * Returns whether there were any. */
static bool print_notes(const Batch *batch)
{
    Digest all = {0};
    for (size_t i = 0; i < batch->command->file_count; i++)
        if (!digest_merge(&all, &batch->jobs[i].notes))
            print_digest(&batch->jobs[i].notes);
    print_digest(&all);
    const bool has_notes = all.count > 0;
    digest_free(&all);
    return has_notes;
}

/* The closing line. A batch with nothing else to say gives it only to a terminal. */
static void print_summary(const Batch *batch, bool has_notes)
{
    char names[8000] = "";
    size_t written = 0;
    size_t failed = 0;
    size_t unnamed = 0;
    for (const Job *job = batch->jobs; job < batch->jobs + batch->command->file_count; job++) {
        written += job->written;
        if (job->status == 0)
            continue;
        const size_t used = strlen(names);
        failed++;
        if (used + strlen(job->path) + sizeof ", " > sizeof names)
            unnamed++;
        else
            (void)snprintf(names + used, sizeof names - used, "%s%s", used ? ", " : "", job->path);
    }
    char count[64];
    (void)snprintf(count, sizeof count, "%zu %s written", written,
                   written == 1 ? "file was" : "files were");
    if (failed > 0)
        print_error("%s, and %zu failed: %s%s", count, failed, names, unnamed ? ", and more" : "");
    else if (has_notes)
        print_note(count);
    else
        print_hint(count);
}

int run_batch(const Command *command, Inputs *inputs)
{
    Queue queue = {{command, inputs, calloc(command->file_count, sizeof(Job))},
                   PTHREAD_MUTEX_INITIALIZER,
                   0,
                   0};
    if (!queue.batch.jobs)
        return out_of_memory();
    int status = plan_batch(&queue.batch);
    if (status == 0)
        status = make_folder(command->folder);
    if (status == 0)
        status = run_jobs(&queue);
    if (status == 0) {
        const bool has_notes = print_notes(&queue.batch);
        print_summary(&queue.batch, has_notes);
    }
    for (Job *job = queue.batch.jobs; job < queue.batch.jobs + command->file_count; job++) {
        if (status == 0)
            status = job->status;
        digest_free(&job->notes);
        log_close(&job->log, false);
        ks_document_free(job->document);
        free_outputs(job);
        free(job->stem);
    }
    free(queue.batch.jobs);
    return status;
}
