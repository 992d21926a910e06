/* The names of a batch's outputs. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "batch.h"

enum { LONGEST_CLIP_NAME = 100 };

static char *join(const char *a, const char *b, const char *c, const char *d)
{
    const size_t size = strlen(a) + strlen(b) + strlen(c) + strlen(d) + 1;
    char *text = malloc(size);
    if (text)
        (void)snprintf(text, size, "%s%s%s%s", a, b, c, d);
    return text;
}

/* DIR/NAME, without the name's ending. The caller frees it. */
static char *stem_of(const char *folder, const char *path)
{
    const char *slash = strrchr(path, '/');
    const char *name = slash ? slash + 1 : path;
    if (strcmp(path, "-") == 0)
        name = "stdin";
    const char *dot = strrchr(name, '.');
    char *stem = join(folder, folder[strlen(folder) - 1] == '/' ? "" : "/", name, "");
    if (stem && dot && dot > name)
        stem[strlen(stem) - strlen(dot)] = '\0';
    return stem;
}

/* ".CLIP", where the clip's name is cut short and can lead to no other folder. */
static void write_clip_part(const char *name, size_t index, char *part, size_t room)
{
    size_t size = strlen(name);
    if (size > LONGEST_CLIP_NAME)
        for (size = LONGEST_CLIP_NAME; size > 0 && ((unsigned char)name[size] & 0xC0) == 0x80;)
            size--;
    if (size)
        (void)snprintf(part, room, ".%.*s", (int)size, name);
    else
        (void)snprintf(part, room, ".%zu", index);
    for (; *part; part++)
        if (*part == '/' || *part == '\\' || (unsigned char)*part < 0x20 || *part == 0x7F)
            *part = '_';
}

void free_outputs(Job *job)
{
    for (size_t i = 0; i < job->output_count; i++)
        free(job->outputs[i]);
    free(job->outputs);
    job->output_count = 0;
    job->outputs = NULL;
}

static bool is_listed(char *const *names, const char *name)
{
    for (; *names; names++)
        if (strcmp(*names, name) == 0)
            return true;
    return false;
}

/* Names an output for each clip. Clips whose names collide get #NUMBER. */
static bool name_outputs(const Batch *batch, Job *job)
{
    size_t count = 1;
    while (job->document && !batch->command->takes_all_clips &&
           ks_document_clip(job->document, count))
        count++;
    free_outputs(job);
    if (!(job->outputs = calloc(count + 1, sizeof(char *))))
        return false;
    const char *ending = ks_options_format(batch->command->options);
    for (size_t i = 0; i < count; i++) {
        char part[LONGEST_CLIP_NAME + 64] = "";
        if (count > 1)
            write_clip_part(ks_document_clip(job->document, i), i, part, sizeof part);
        char *output = join(job->stem, part, ".", ending);
        for (size_t size = strlen(part), number = i; output && is_listed(job->outputs, output);
             number += count) {
            (void)snprintf(part + size, sizeof part - size, "#%zu", number);
            free(output);
            output = join(job->stem, part, ".", ending);
        }
        if (!output)
            return false;
        job->outputs[job->output_count++] = output;
    }
    return true;
}

bool read_job(const Batch *batch, Job *job, ks_report *report)
{
    if (!job->is_read) {
        job->is_read = true;
        job->status = log_report(
            &job->log, report,
            ks_document_read(&job->document, job->path, batch->command->options, report));
        if (job->status == 0 && ks_document_clip(job->document, 1) && !name_outputs(batch, job))
            job->status = out_of_memory();
    }
    return job->status == 0;
}

/* A name, and the job that it belongs to. */
typedef struct {
    const char *name;
    Job *job;
} Claim;

/* The end of a name comes first, then the dot, and then every other character. */
static int rank_of(char c)
{
    if (c == '\0')
        return 0;
    return c == '.' ? 1 : 1 + (unsigned char)c;
}

/* By name, with the dot first, so that "a.b" comes straight after "a". Then in input order. */
static int compare_claims(const void *left, const void *right)
{
    const Claim *a = left;
    const Claim *b = right;
    size_t i = 0;
    while (a->name[i] && a->name[i] == b->name[i])
        i++;
    if (a->name[i] != b->name[i])
        return rank_of(a->name[i]) - rank_of(b->name[i]);
    return (a->job > b->job) - (a->job < b->job);
}

/* Only its clips' names tell whether fox.glb will write fox.Run.csv, as fox.Run.json does. So a
 * file is read ahead if its stem leads another's, or its output seems to replace an input. */
static bool read_suspects(const Batch *batch)
{
    const size_t count = batch->command->file_count;
    Claim *stems = calloc(count, sizeof *stems);
    if (!stems)
        return false;
    for (size_t i = 0; i < count; i++)
        stems[i] = (Claim){batch->jobs[i].stem, &batch->jobs[i]};
    qsort(stems, count, sizeof *stems, compare_claims);
    for (size_t i = 0; i < count; i++) {
        const size_t size = strlen(stems[i].name);
        const bool leads = i + 1 < count && strncmp(stems[i + 1].name, stems[i].name, size) == 0 &&
                           strchr(".", stems[i + 1].name[size]);
        if (leads || (i > 0 && strcmp(stems[i - 1].name, stems[i].name) == 0) ||
            inputs_find(batch->inputs, stems[i].job->outputs[0]))
            (void)read_job(batch, stems[i].job, batch->command->report);
    }
    free(stems);
    return true;
}

/* A model's buffers are inputs too, and only reading it tells which files they are. That is worth
 * doing ahead only if some output may be there to be replaced. */
static bool find_buffers(const Batch *batch)
{
    const Command *command = batch->command;
    struct stat folder;
    if (stat(command->folder, &folder) != 0)
        return true;
    for (const Job *job = batch->jobs; job < batch->jobs + command->file_count; job++) {
        ks_document *document = NULL;
        if (!may_name_files(job->path) ||
            ks_document_read(&document, job->path, command->options, NULL) != KS_OK)
            continue;
        const bool ok = inputs_add(batch->inputs, document);
        ks_document_free(document);
        if (!ok)
            return false;
    }
    return true;
}

static bool is_link(const char *path)
{
    struct stat status;
    return lstat(path, &status) == 0 && S_ISLNK(status.st_mode);
}

/* Refuses outputs that are one file, or an input. `existing` is scratch, of `count` entries. */
static int refuse_collisions(const Batch *batch, Claim *claims, FileId *existing, size_t count)
{
    size_t existing_count = 0;
    qsort(claims, count, sizeof *claims, compare_claims);
    for (size_t i = 0; i < count; i++) {
        if (i > 0 && strcmp(claims[i - 1].name, claims[i].name) == 0) {
            print_error(
                "%s and %s would both be written to %s; rename one, or run them with different -O",
                claims[i - 1].job->path, claims[i].job->path, claims[i].name);
            return EXIT_USAGE;
        }
        if (!identify_file(claims[i].name, &existing[existing_count]))
            continue;
        existing_count++;
        const char *input = inputs_find(batch->inputs, claims[i].name);
        if (input) {
            print_error("the output %s would replace the input %s; give -O another folder, or -f "
                        "another format",
                        claims[i].name, input);
            return EXIT_USAGE;
        }
    }
    qsort(existing, existing_count, sizeof *existing, compare_file_ids);
    for (size_t i = 1; i < existing_count; i++)
        if (compare_file_ids(&existing[i - 1], &existing[i]) == 0 &&
            (is_link(existing[i - 1].path) || is_link(existing[i].path))) {
            print_error("the outputs %s and %s are one file, through a link; remove the link",
                        existing[i - 1].path, existing[i].path);
            return EXIT_USAGE;
        }
    return 0;
}

int plan_batch(const Batch *batch)
{
    const Command *command = batch->command;
    Job *const end = batch->jobs + command->file_count;
    for (Job *job = batch->jobs; job < end; job++) {
        job->path = command->files[job - batch->jobs];
        job->log.digest = &job->notes;
        if (!(job->stem = stem_of(command->folder, job->path)) || !name_outputs(batch, job))
            return out_of_memory();
    }
    if (!find_buffers(batch) || !read_suspects(batch))
        return out_of_memory();
    size_t room = 1;
    size_t count = 0;
    for (const Job *job = batch->jobs; job < end; job++)
        room += job->output_count;
    Claim *claims = calloc(room, sizeof *claims);
    FileId *existing = calloc(room, sizeof *existing);
    for (Job *job = batch->jobs; claims && job < end; job++)
        for (size_t i = 0; i < job->output_count; i++)
            claims[count++] = (Claim){job->outputs[i], job};
    const int status =
        claims && existing ? refuse_collisions(batch, claims, existing, count) : out_of_memory();
    free(claims);
    free(existing);
    return status;
}
