/* How a program calls the function behind a suite, for bound functions and the bundled shims. */
#ifndef RUNNER_REPRODUCER_CALLS_H
#define RUNNER_REPRODUCER_CALLS_H

#include "runner/util/json.h"
#include "suites/suite.h"

/* Source text, all of it the caller's to free. */
struct call {
  char *preamble;
  char *type[4]; /* the result's, then each operand's; for pointers, type[0] is the element's */
  char *body;    /* statements in a, b and t that return the result */
};

/* False if there is no way to call this variant; "" is the plain one. */
bool call_find(const json_t *implementation, const struct suite *suite, const char *variant,
               struct call *call);
void call_free(struct call *call);

/* The C type of a value, or of a fixed-point value's rep. */
const char *call_type(const json_t *implementation, struct type type);
/* The body for one of numref's fixed-point or Q suites. */
char *numref_fixed_body(const json_t *implementation, const struct suite *suite);
/* Word `index` of a suite's name, for the caller to free; "" past the end. */
char *name_word(const struct suite *suite, int index);

#endif
