/* The files that a program reads, as strace shows them. A script's modules and a runtime's classes
 * are as much its code as what the command names, and nothing else tells which they are. */
#ifndef RUNNER_SHIM_FILES_READ_H
#define RUNNER_SHIM_FILES_READ_H

#include "runner/util/text.h"

/* A shell command that runs another and writes a log; kept. */
const char *traced_command(const char *command, const char *log);
/* Adds the true paths of the files in a log, sorted. Returns why they are not all that decides the
 * program's results, or null. */
const char *files_read(const char *log, struct words *paths);

#endif
