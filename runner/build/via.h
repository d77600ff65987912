/* The functions of a program that --via names, as its protocol has them; docs/any-language.md
 * describes that. */
#ifndef RUNNER_BUILD_VIA_H
#define RUNNER_BUILD_VIA_H

#include "runner/build/project.h"

struct via_function {
  const char *name, *types; /* what a request's line has before and after its count */
  int arguments;
  int operand[3]; /* of the suite, for each argument */
  struct operation op;
};

struct via {
  const char *command;
  size_t count;
  struct via_function *function; /* for each of the project's bindings */
  /* A call that the program is known to answer, once it has been tried; or null. */
  const struct via_function *answered;
  bits x[3];
  /* Where the work may be used again: the files that identify the program. Otherwise null. */
  const struct words *files;
};

struct via *via_of(const struct project *project);
/* It may be null. */
void via_free(struct via *via);

#endif
