/* Whether the cases that break a rule now are among those that broke it in the baseline. */
#ifndef RUNNER_GATE_COMPARE_H
#define RUNNER_GATE_COMPARE_H

#include "runner/util/json.h"

enum likeness {
  LIKENESS_SAME,     /* the same cases */
  LIKENESS_SUBSET,   /* fewer, and each of them is listed in the baseline */
  LIKENESS_PRESUMED, /* no more, and nothing shows a new one */
  LIKENESS_NEW
};

/* `was` and `is` are entries of two baselines with the same settings. For LIKENESS_NEW, *cause is
 * the evidence, for the caller to free. */
enum likeness compare_entries(const char *suite, const char *level, const json_t *was,
                              const json_t *is, char **cause);

#endif
