/* Who may read and write a file. */
#ifndef CMD_ACCESS_H
#define CMD_ACCESS_H

#include <sys/stat.h>

/* Gives an open file the owner, group, access control list and mode of the file at `path`, as far
 * as the user may. Returns an errno, or 0. */
int copy_access(int file, const char *path, const struct stat *old);

#endif
