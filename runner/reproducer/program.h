/* The source text of a reproducer. */
#ifndef RUNNER_REPRODUCER_PROGRAM_H
#define RUNNER_REPRODUCER_PROGRAM_H

#include "runner/reproducer/call_text.h"

struct program {
  const struct implementation *implementation;
  const struct fault *fault;
  const struct example *example;
  struct suite suite;
  struct type got_type; /* the suite's result type, or a bound function's wider integer */
  bits answer;          /* of the example */
  struct call_text call;
  const char *pattern; /* the form of call that failed: "loop", "tail", "constant-a" */
  bool in_loop;
};

/* Null if there is no way to write it. */
const char *program_write(const struct program *program);

/* The condition that `result` is one that conforms. */
const char *program_test(const struct program *program);
/* Writes the function is_right, which holds that condition. */
void program_define_test(FILE *out, const struct program *program);

/* Writes the statements that print `got` and return whether it is wrong. */
void program_conclude(FILE *out, const struct program *program);
/* program_flag.c: the same for the rule `flag`, with the calls. */
void program_try_flag(FILE *out, const struct program *program);

#endif
