/* Types and values as a reproducer's C source spells them. */
#ifndef RUNNER_REPRODUCER_LITERAL_H
#define RUNNER_REPRODUCER_LITERAL_H

#include "runner/util/json.h"

/* The C type of a value, or of a fixed-point value's rep, on the implementation's machine. */
const char *c_type_of(const json_t *implementation, struct type type);
/* The text must be one that value_parse takes. */
bits value_of(struct type type, const char *text);
/* A value as a C expression, for the caller to free. */
char *literal_of(const json_t *implementation, struct type type, const char *text);
/* The same for a bit pattern, as an unsigned integer. */
char *literal_of_pattern(bits value);

#endif
