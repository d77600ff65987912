/* Some of a suite's cases, and whether formulas give for them what the built shim does. That guards
 * each proof against a slip in a front end, and against a program that was not the one built. */
#ifndef RUNNER_PROVE_SAMPLES_H
#define RUNNER_PROVE_SAMPLES_H

#include "runner/prove/claims.h"

/* Their operands are as arrays hold them. The caller frees the inputs. */
struct samples samples_of(const struct suite *suite, const struct claims *claims);

/* Calls each entry on a spread of the samples. Returns the first difference in words, or null. */
const char *samples_difference(const struct suite *suite, const struct claims *claims,
                               const struct samples *samples, struct connection *shim);

/* Whether the formulas of some entry go wrong on an example just as the built shim did. */
bool formulas_fail_alike(const struct suite *suite, const struct claims *claims, enum rule rule,
                         const struct example *example);

#endif
