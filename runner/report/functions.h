/* A result by its functions, which are what a maintainer looks for. Every text is kept. */
#ifndef RUNNER_REPORT_FUNCTIONS_H
#define RUNNER_REPORT_FUNCTIONS_H

#include "runner/report/phrases.h"

/* The forms of a check that call one function. */
struct function {
  const struct outcome *outcome;
  /* Its section's name, its binding, or what its shim's calls or its variant name it; or null. */
  const char *name;
  form_mask forms;
};

/* An outcome has at least one. Returns how many. */
size_t functions_of(const struct result *result, const struct outcome *outcome,
                    struct function functions[MOST_FORMS]);
/* The one that a fault's examples come from. */
struct function fault_function(const struct fault *fault);
bool function_has_fault(const struct function *function, const struct fault *fault);
/* Its check's, but for a function that does not have the check's faults. */
enum verdict function_verdict(const struct function *function);
/* "fix16_sadd (q.add.i32e-16.half-away.sat)", or the suite alone if it has no name. */
const char *function_title(const struct function *function);
const char *fault_title(const struct fault *fault);
/* That of its one function, or else the check's name. */
const char *outcome_title(const struct result *result, const struct outcome *outcome);

/* Whether the user named each function, by --bind or in a contract file. */
bool functions_are_bound(const struct result *result);

#endif
