/* Writing a file so that a failure never damages an earlier one: it is written under another name
 * and then renamed. "-" is standard output, and a device or a pipe is written in place. */
#ifndef RUNNER_UTIL_OUTPUT_H
#define RUNNER_UTIL_OUTPUT_H

#include <stdbool.h>
#include <stdio.h>

/* Whether a path is "-", or names the file or pipe that standard output goes to. Null is not. */
bool output_is_standard(const char *path);

/* Why a path could not be written later, for the caller to free; or null. */
char *output_obstacle(const char *path);
/* Exits with that obstacle. A null path is allowed. */
void output_check(const char *path);
/* A kind of file that numcert writes: how it starts, and what it holds near its start. */
struct file_mark {
  const char *start, *part;
};
/* Whether a path holds something that would be lost: a file that is neither blank nor of one of
 * these kinds. Their list ends with an empty one. */
bool output_would_destroy(const char *path, const struct file_mark *marks);

/* Writes a whole text. On failure it says why, and returns false. */
bool output_put(const char *path, const char *text);

/* Exits with a status, which is not 0 if some of standard output was lost. */
_Noreturn void exit_after_output(int status);

/* For a file that is written piece by piece. Both exit with the cause on failure. */
struct output {
  FILE *stream;
  char *path, *temporary;
  bool is_nameless; /* until it is whole */
};
struct output output_open(const char *path);
void output_commit(struct output *output);

#endif
