/* Specifications as suites. */
#ifndef SUITES_SPECIFICATION_SUITE_H
#define SUITES_SPECIFICATION_SUITE_H

#include "oracle/specification.h"
#include "suites/suite.h"

struct suite specification_suite(struct specification *specification);

/* Lets suite_parse know it by its name, in place of any earlier one. */
void specification_define(struct specification *specification);
/* Null if none is defined. */
struct specification *specification_named(const char *name);
/* The one that was defined as number `index`, or null. */
struct specification *specification_defined(size_t index);

/* A suite on the same operands, whose answer is 1 if the case saturates and otherwise 0. Returns
 * why there is none, or null. */
const char *suite_of_flag(const struct suite *suite, struct suite *saturation);

/* By the oracle, for a case in the domain of a suite that has such a one. */
bool case_raises_flag(const struct suite *suite, const bits x[3]);

/* cases.c */
void specified_recipe(const struct suite *suite, struct recipe *recipe);

#endif
