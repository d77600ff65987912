/* Tolerances and conditions, from the command line and from elsewhere. */
#ifndef RUNNER_UTIL_CONTRACTS_H
#define RUNNER_UTIL_CONTRACTS_H

#include "runner/util/json.h"
#include "suites/suite.h"

/* Each returns null, or the cause of refusal for the caller to free. A tolerance replaces the
 * suite's own, and a condition narrows it. */
char *suite_set_tolerance(struct suite *suite, const char *steps);
char *suite_add_condition(struct suite *suite, const char *text);
/* "" if it has none. */
const char *suite_condition(const struct suite *suite);

/* The uses of one option, each aimed at some suites. contracts_check fills in the last two. */
struct aims {
  struct words given;
  struct aimed *option;
  json_t *by_suite;
};

struct contract_options {
  struct aims tolerances, conditions;
};

// clang-format off
#define CONTRACT_OPTIONS(o) \
  {"--tolerance", "[GLOB=]STEPS", "an integer or fixed-point result may be this far off; may be repeated", .list = &(o)->tolerances.given}, \
  {"--where", "'[GLOB: ]CONDITION'", "judge only where this C expression in a, b and t holds; may be repeated", .list = &(o)->conditions.given}
// clang-format on

/* Each of these exits with the cause of a mistake. */
void contracts_check(struct contract_options *options);
void contracts_apply(struct contract_options *options, struct suite *suite);
/* Counts the options that match a suite as used, though that suite is not judged. */
void contracts_note_use(struct contract_options *options, const struct suite *suite);
/* Refuses an option that no suite has matched; with `but_globs`, only one that has no glob. */
void contracts_require_use(const struct contract_options *options, bool but_globs);

/* Adds the options that were given to a document's "run". */
void contracts_record(const struct contract_options *options, json_t *run);
void contracts_free(struct contract_options *options);

#endif
