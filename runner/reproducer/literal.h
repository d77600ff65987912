/* Types and values as a reproducer's C source spells them. */
#ifndef RUNNER_REPRODUCER_LITERAL_H
#define RUNNER_REPRODUCER_LITERAL_H

#include "runner/result/implementation.h"

/* The C type of a value, or of a fixed-point value's rep, on the implementation's machine. */
const char *c_type_of(const struct implementation *implementation, struct type type);
/* A value as a C expression. */
const char *literal_of(const struct implementation *implementation, struct type type, bits value);
/* The same for a bit pattern, as an unsigned integer. */
const char *literal_of_pattern(bits value);

#endif
