#include "inputs.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

bool identify_file(const char *path, FileId *id)
{
    struct stat status;
    if ((strcmp(path, "-") == 0 ? fstat(STDIN_FILENO, &status) : stat(path, &status)) != 0)
        return false;
    *id = (FileId){status.st_dev, status.st_ino, path};
    return S_ISREG(status.st_mode);
}

int compare_file_ids(const void *left, const void *right)
{
    const FileId *a = left;
    const FileId *b = right;
    if (a->device != b->device)
        return a->device < b->device ? -1 : 1;
    return (a->inode > b->inode) - (a->inode < b->inode);
}

bool inputs_identify(const Command *command, Inputs *inputs)
{
    *inputs = (Inputs){calloc(command->input_count, sizeof(FileId)), 0};
    if (!inputs->ids)
        return false;
    for (size_t i = 0; i < command->input_count; i++)
        inputs->count += identify_file(command->files[i], &inputs->ids[inputs->count]);
    qsort(inputs->ids, inputs->count, sizeof(FileId), compare_file_ids);
    return true;
}

const char *inputs_find(const Inputs *inputs, const char *path)
{
    FileId id;
    const FileId *found = identify_file(path, &id) ? bsearch(&id, inputs->ids, inputs->count,
                                                             sizeof id, compare_file_ids)
                                                   : NULL;
    return found ? found->path : NULL;
}

bool inputs_add(Inputs *inputs, const ks_document *document)
{
    const char *file;
    for (size_t i = 0; (file = ks_document_file(document, i)) != NULL; i++) {
        FileId *ids = realloc(inputs->ids, (inputs->count + 1) * sizeof *ids);
        if (!ids)
            return false;
        inputs->ids = ids;
        char **names = realloc(inputs->names, (inputs->name_count + 1) * sizeof *names);
        if (!names)
            return false;
        inputs->names = names;
        if (!(names[inputs->name_count] = strdup(file)))
            return false;
        inputs->count += identify_file(names[inputs->name_count++], &ids[inputs->count]);
        qsort(ids, inputs->count, sizeof *ids, compare_file_ids);
    }
    return true;
}

void inputs_free(Inputs *inputs)
{
    while (inputs->name_count)
        free(inputs->names[--inputs->name_count]);
    free(inputs->names);
    free(inputs->ids);
}

bool may_name_files(const char *path)
{
    enum { OVERLAP = 8 };
    char block[1 << 14] = "";
    FileId id;
    FILE *file = strcmp(path, "-") != 0 && identify_file(path, &id) ? fopen(path, "rb") : NULL;
    bool found = false;
    for (size_t size;
         file && !found && (size = fread(block + OVERLAP, 1, sizeof block - OVERLAP, file)) > 0;) {
        found = memmem(block, OVERLAP + size, "\"uri\"", 5) ||
                memmem(block, OVERLAP + size, "u\0r\0i", 5);
        memmove(block, block + size, OVERLAP);
    }
    if (file)
        (void)fclose(file);
    return found;
}

const char *clip_input_at(const ks_clip *clip, const char *path)
{
    const char *file;
    for (size_t i = 0; (file = ks_clip_file(clip, i)) != NULL; i++) {
        FileId input;
        FileId output;
        if (identify_file(file, &input) && identify_file(path, &output) &&
            compare_file_ids(&input, &output) == 0)
            return file;
    }
    return NULL;
}
