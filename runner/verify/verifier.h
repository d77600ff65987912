/* Judges rows by the oracle, and gathers them into the same outcomes as `check` does. */
#ifndef RUNNER_VERIFY_VERIFIER_H
#define RUNNER_VERIFY_VERIFIER_H

#include "runner/result/result.h"
#include "runner/verify/rows.h"

/* Memory grows with the suites, never with the rows. */
enum { MOST_VERIFIED_SUITES = 65536 };

struct verified;

struct verifier {
  enum mode mode;
  struct contract_options contracts;
  const char *file; /* being read; kept */

  struct map suites;     /* by name */
  struct verified *last; /* the suite of the row before, if that is in the same file */
  struct example previous;
};

void verifier_start_file(struct verifier *verifier, const char *file);
/* A `take` function for struct rows. */
void verifier_take(void *verifier, const struct row *row);
/* Adds the outcomes to a result, and frees the verifier. */
void verifier_finish(struct verifier *verifier, struct result *result);

#endif
