/* A small program that shows a fault's simplest example without numcert. It prints what it got,
 * and exits with 1 unless that is right. */
#ifndef RUNNER_REPRODUCER_REPRODUCER_H
#define RUNNER_REPRODUCER_REPRODUCER_H

#include "runner/result/result.h"

struct reproducer {
  const char *language; /* "c", "cpp" or "rust" */
  const char *program;  /* null if numcert cannot tell how to call the function */
  const char *command;  /* builds and runs it, saved as repro.c, repro.cpp or repro.rs */
  bool may_not_show;    /* the fault depends on how the compiler treats the code around the call */
};

struct reproducer reproducer_of(const struct fault *fault);

#endif
