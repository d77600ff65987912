/* Running compilers, several at once, with their output kept. No shell is involved. */
#ifndef RUNNER_BUILD_PROCESS_H
#define RUNNER_BUILD_PROCESS_H

#include "runner/util/text.h"

#include <sys/types.h>

struct task {
  struct words command;    /* an empty one is skipped, and counts as done */
  const char *stdout_path; /* null to keep standard output with the messages */
  bool done;               /* it exited with 0 */
  int status;              /* as `wait` gives it */
  char *messages;
};

/* Exits if interrupted. */
void tasks_run(struct task *tasks, size_t count, int jobs);
void task_free(struct task *task);

/* Exits if a task that was run established nothing: it was killed, broke down, or failed without
 * reporting an error. */
void task_require_answer(const struct task *task);
/* The same for a compiler, whose error must be at some line of the source. */
void task_require_diagnosis(const struct task *task);

/* The file that a command name stands for, for the caller to free; or null. */
char *program_path(const char *name);
/* "was ended by SIGFPE (Floating point exception)" or "exited with status 3", for the caller to
 * free. */
char *status_text(int wait_status);
/* A file with no name, for a child's messages, and its content. */
int scratch_open(void);
char *scratch_read(int fd);

#endif
