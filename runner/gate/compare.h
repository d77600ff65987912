/* Whether the cases that break a rule now are among those that broke it in the baseline, and no
 * worse. A baseline cannot list a billion cases, so it holds sums over them. Each test on those
 * either proves its answer, but for the chance that two hashes collide, or gives none. */
#ifndef RUNNER_GATE_COMPARE_H
#define RUNNER_GATE_COMPARE_H

#include "runner/gate/baseline.h"

enum likeness {
  LIKENESS_UNDECIDED,
  LIKENESS_SAME,   /* the same cases */
  LIKENESS_MENDED, /* some are mended or better, and none is new or worse */
  LIKENESS_NEW,    /* some case is new or worse */
  LIKENESS_LATER   /* it fails only in forms that the baseline's cases do not have */
};

enum { NO_FORM = -1 };

/* A failure as two baselines with the same settings have it. The caller sets the first three
 * members. */
struct comparison {
  const struct baseline *baseline;
  const struct known *was, *is; /* `was` is empty if the baseline has no such failure */

  int old_form[MOST_FORMS]; /* the number that each form has in the baseline, or NO_FORM */
  form_mask later_forms;    /* the failing forms that the baseline's cases do not have */
  const char *cause;        /* for LIKENESS_NEW: the evidence */
};

static inline bool comparison_form_is_later(const struct comparison *comparison, size_t form) {
  return comparison->later_forms >> form & 1;
}

static inline u128 failures_in(const struct form_counts *forms, form_mask left_out) {
  u128 sum = 0;
  for (size_t i = 0; i < forms->count; i++)
    if (!(left_out >> i & 1)) sum += forms->failures[i];
  return sum;
}

/* Whether every form fails in as many cases as it did, once it is known that none fails in more. */
static inline bool comparison_has_same_counts(const struct comparison *c) {
  return failures_in(&c->is->forms, c->later_forms) == failures_in(&c->was->forms, 0);
}

static inline enum likeness comparison_shows(struct comparison *comparison, const char *cause) {
  comparison->cause = cause;
  return LIKENESS_NEW;
}

enum likeness compare_known(struct comparison *comparison);

/* The parts of that: for two that both have pins, and for any others. */
enum likeness compare_pins(struct comparison *comparison, const struct pins *was,
                           const struct pins *is);
enum likeness compare_unpinned(struct comparison *comparison);
#endif
