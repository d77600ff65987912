/* The source text of a reproducer. */
#ifndef RUNNER_REPRODUCER_PROGRAM_H
#define RUNNER_REPRODUCER_PROGRAM_H

#include "runner/report/phrases.h"
#include "runner/reproducer/calls.h"

struct program {
  const json_t *implementation, *finding, *example;
  struct suite suite;
  struct type got_type; /* the suite's result type, or a bound function's wider integer */
  struct call call;
  const char *pattern; /* the form of call that failed: "loop", "tail", "constant-a" */
  bool in_loop;
};

/* For the caller to free; null if the example's values are not of the suite's types. */
char *program_write(const struct program *program);

/* A value as a C expression, for the caller to free. The text must be one that value_parse takes.
 */
char *literal_of(const json_t *implementation, struct type type, const char *text);
/* The same for a float's bit pattern, as an unsigned integer of its width. */
char *literal_of_bits(struct type type, const char *text);
/* Appends the statements that print `got` and return whether it is wrong. */
void program_conclude(char **code, const struct program *program);

#endif
