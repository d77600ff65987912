/* The source text of a reproducer. */
#ifndef RUNNER_REPRODUCER_PROGRAM_H
#define RUNNER_REPRODUCER_PROGRAM_H

#include "runner/reproducer/call_text.h"

struct program {
  const json_t *implementation, *finding, *example;
  struct suite suite;
  struct type got_type; /* the suite's result type, or a bound function's wider integer */
  struct call_text call;
  const char *pattern; /* the form of call that failed: "loop", "tail", "constant-a" */
  bool in_loop;
};

/* For the caller to free; null if the example's values are not of the suite's types. */
char *program_write(const struct program *program);

/* Writes the statements that print `got` and return whether it is wrong. */
void program_conclude(FILE *out, const struct program *program);

#endif
