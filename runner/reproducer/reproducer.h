/* A small program that shows a finding's simplest example without numcert. It prints what it got,
 * and exits with 1 unless that is right. */
#ifndef RUNNER_REPRODUCER_REPRODUCER_H
#define RUNNER_REPRODUCER_REPRODUCER_H

#include "runner/util/json.h"

struct reproducer {
  const char *language; /* "c", "cpp" or "rust" */
  char *program;        /* null if numcert cannot tell how to call the function */
  char *command;        /* builds and runs it, saved as repro.c, repro.cpp or repro.rs */
  bool may_not_show;    /* the fault depends on how the compiler treats the code around the call */
};

struct reproducer reproducer_of(const json_t *document, const json_t *suite, const json_t *finding);
void reproducer_free(struct reproducer *reproducer);

#endif
