/* A binding that is one call and no more, so that it can be made without the function's source. */
#ifndef RUNNER_BUILD_PLAIN_CALL_H
#define RUNNER_BUILD_PLAIN_CALL_H

#include "runner/build/binding.h"
#include "runner/util/text.h"

/* Adds its arguments, without their spaces. False if the binding is some other expression. */
bool plain_call_arguments(const struct binding *binding, struct words *arguments);
/* The declaration that its suite implies for the function, under the given name: "int8_t f(int8_t,
 * int8_t)". It is null unless each argument is an operand, `out`, `n` or a small whole number. */
const char *plain_call_prototype(const struct binding *binding, const char *name);

#endif
