/* Where output goes. A regular file is replaced whole or not at all; anything else is written to.
 */
#ifndef CMD_DESTINATION_H
#define CMD_DESTINATION_H

#include "messages.h"
#include "options.h"

/* From here on, a signal that ends the run first removes its unfinished files. Call it before any
 * thread is started. */
void guard_unfinished_files(void);

/* Writes clips to a path, or to stdout if that is NULL. Returns the status to exit with. Outside a
 * batch, the notes in the log are printed with the first byte, or dropped for an error. */
int write_clips(const Command *command, ks_clip *const *clips, size_t count, const char *path,
                ks_report *report, Log *log);
/* The same for the command's one input, under --stream. */
int write_stream(const Command *command, const char *path);

#endif
