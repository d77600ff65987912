/* Judges rows by the oracle, and gathers them into the same outcomes as `check` does. */
#ifndef RUNNER_VERIFY_VERIFIER_H
#define RUNNER_VERIFY_VERIFIER_H

#include "runner/result/outcome.h"
#include "runner/util/contracts.h"
#include "runner/verify/rows.h"

/* Memory grows with the suites, never with the rows. */
enum { MOST_VERIFIED_SUITES = 65536 };

struct verified;

struct verifier {
  enum mode mode;
  struct contract_options contracts;
  const char *file; /* being read; it must outlast the verifier */

  json_t *index; /* from a suite's name to its place */
  size_t count;
  struct verified **suite;
  struct verified *last; /* the suite of the row before, if that is in the same file */
  struct example previous;
};

void verifier_start_file(struct verifier *verifier, const char *file);
/* A `take` function for struct rows. */
void verifier_take(void *verifier, const struct row *row);
/* Adds the suites to a document, each example with its "source", and frees the verifier. */
void verifier_finish(struct verifier *verifier, json_t *document);

#endif
