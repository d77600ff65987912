/* One --bind option, read. */
#ifndef RUNNER_BUILD_BINDING_H
#define RUNNER_BUILD_BINDING_H

#include "runner/build/c_text.h"
#include "suites/suite.h"

#include <stdio.h>

enum { VARIANT_SIZE = 40 };

struct binding {
  struct suite suite;
  const char *function; /* its name, or an expression */
  bool is_named;
  bool takes_pointers;
  int arity;         /* of the function */
  bool takes_arrays; /* the expression names `out` and `n`, and its operands are pointers */
  unsigned scalars;  /* of those, a bit for each of which it reads one element, as in *b */
  char variant[VARIANT_SIZE]; /* "" unless its suite is bound more than once */
};

/* Exits with the cause unless the text is SUITE=FUNCTION. The text must outlive the result. */
struct binding binding_read(const char *text);

/* The same for one that has been read before. */
struct binding binding_of(const struct suite *suite, const char *function);
/* Whether a name in the expression is an operand, or in a call on arrays `out` or `n`. */
bool binding_owns_name(const struct binding *binding, const char *name, size_t length);
const char *binding_c_type(struct type type);
/* The kit's set of constants for an operand, or null. */
const char *binding_constant_set(struct type type);
/* Whether the function chooses the 16-bit type that carries its floats, such as uint16_t. */
bool binding_has_own_half(const struct binding *binding);

#endif
