/* Calls through the pipe to a program of --via. */
#ifndef RUNNER_SHIM_VIA_PIPE_H
#define RUNNER_SHIM_VIA_PIPE_H

#include "runner/shim/connection.h"

enum answer_state {
  ANSWER_AWAITED, /* or late, if the connection's deadline has passed */
  ANSWER_WHOLE,
  ANSWER_SURPLUS, /* more came than was asked for */
  ANSWER_CUT      /* the program's output ended */
};

struct answer {
  enum answer_state state;
  const char *request; /* its line; valid until the next request */
  size_t wanted, got;  /* bytes */
  const char *bytes;   /* valid until the next request */
};

/* Sends a request for n cases, at most CALL_CASES. `in` has an array for each operand. */
struct answer via_ask(struct connection *program, const struct via_function *function,
                      const void *const in[3], size_t n);
/* The same for a few copies of one case. */
struct answer via_ask_about(struct connection *program, const struct via_function *function,
                            const bits x[3]);
/* Reads once more, and waits for that until the deadline, if there is one. False if it was late. */
bool via_read(struct connection *program, struct answer *answer);
/* Reads until the answer is no longer awaited, or the deadline has passed. */
void via_await(struct connection *program, struct answer *answer);
/* Ends the program's input, and reads until its output ends too or the deadline has passed. */
void via_finish(struct connection *program, struct answer *answer);
/* What is wrong with an answer that has a surplus, with any text that is in it; kept. */
const char *via_surplus_text(const struct answer *answer);

#endif
