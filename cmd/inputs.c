#include "inputs.h"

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
    const FileId *a = left, *b = right;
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
