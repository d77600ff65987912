/* The user's part of what a compiler prints under -E -fdirectives-only -dI: all but the headers of
 * the compiler, the standard libraries and numcert's kit. Each #if in it is already decided. */
#ifndef RUNNER_BUILD_USERS_TEXT_H
#define RUNNER_BUILD_USERS_TEXT_H

#include <stdbool.h>

/* The caller frees both. */
struct users_text {
  /* To be compared. Two compilers spell the same standard macro in different ways, so those are not
   * defined here. The ones that start with two underscores are, since code can tell compilers apart
   * by them. */
  char *alone;
  char *with_includes; /* of the other headers, so that another compiler can compile it */
};
/* It overwrites its argument. */
struct users_text users_text_in(char *output);

/* A line such as: # 12 "add.c" 1 3 */
struct marker {
  unsigned long line;
  const char *file, *flags;
};
bool marker_read(const char *line, struct marker *marker);

#endif
