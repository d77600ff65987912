/* A run of one suite within the test's own process, in the forms `loop` and `tail`. */
#ifndef TESTS_UNITS_SMALL_RUN_H
#define TESTS_UNITS_SMALL_RUN_H

#include "runner/judge/unit.h"

enum { LOOP, TAIL, SMALL_RUN_FORMS };

/* It points into itself, so it must not be moved. */
struct small_run {
  struct form form[SMALL_RUN_FORMS];
  struct check check;
  struct checks checks;
  struct settings settings;
  struct plan plan;
};

void small_run_plan(struct small_run *run, const char *suite, struct settings settings);
/* Judges one unit on a batch function. The tally lasts until the next call. */
const struct tally *small_run_unit(const struct small_run *run, numcert_batch *batch, uint64_t unit,
                                   struct skips skips);
void small_run_free(struct small_run *run);

#endif
