/* How a program calls the function behind a suite: a bound one, or one that a shim's calls
 * describe. */
#ifndef RUNNER_REPRODUCER_CALL_TEXT_H
#define RUNNER_REPRODUCER_CALL_TEXT_H

#include "runner/result/result.h"

/* Source text. Here and throughout this folder it is kept. */
struct call_text {
  const char *preamble;
  const char
      *type[4];      /* the result's, then each operand's; for pointers, type[0] is the element's */
  const char *value; /* an expression in a, b and t; null where it takes statements */
  const char *body;  /* statements in a, b and t that return the result */
  bool is_quoted;    /* the body is the shim's own source, so the fault is the optimiser's */
  bool takes_arrays; /* `value` is a call on pointers instead, with `out` and `n` */
};

/* False if there is no way to call this form's variant. */
bool call_text_find(const struct implementation *implementation, const char *check,
                    const struct suite *suite, const char *form, struct call_text *call);
/* What a shim's calls name the function behind a suite and a variant; or null. */
const char *call_function_name(const struct implementation *implementation,
                               const struct suite *suite, const char *variant);

#endif
