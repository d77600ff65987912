/* One --bind option, read. */
#ifndef RUNNER_BUILD_BINDING_H
#define RUNNER_BUILD_BINDING_H

#include "suites/suite.h"

#include <stdio.h>

struct binding {
  struct suite suite;
  const char *function; /* its name, or an expression */
  bool is_named;
  bool takes_pointers;
  int arity; /* of the function */
};

/* Exits with the cause unless the text is SUITE=FUNCTION. The text must outlive the result. */
struct binding binding_read(const char *text);

/* The same for one that has been read before. */
struct binding binding_of(const struct suite *suite, const char *function);
/* The next operand in an expression, from `at` on; or null. */
const char *binding_next_operand(const char *expression, const char *at);
const char *binding_c_type(struct type type);
/* The kit's set of constants for an operand, or null. */
const char *binding_constant_set(struct type type);
/* Whether the function chooses the 16-bit type that carries its floats, such as uint16_t. */
bool binding_has_own_half(const struct binding *binding);

#endif
