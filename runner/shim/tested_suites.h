/* What an implementation offers: its table, read in another process and sorted into suites and
 * forms. */
#ifndef RUNNER_SHIM_TESTED_SUITES_H
#define RUNNER_SHIM_TESTED_SUITES_H

#include "runner/shim/identity.h"
#include "runner/tally/forms.h"
#include "suites/generate/segment.h"

/* One way to call one entry. */
struct form {
  char name[FORM_NAME_SIZE];
  uint32_t entry;
  enum pattern pattern;
  struct type result;
  bool states_result;
  int constant_operand;
  struct axis constants; /* also midpoint.ptr's element sizes */
};

struct tested_suite {
  struct suite suite;
  int forms;         /* none if the suite is not offered */
  struct form *form; /* the first carries the cases beyond level quick */
  char *absence;     /* why it is not offered, if the shim says */
  bool is_lacking;   /* it is not, and its paper requires it */
  char *doubt;       /* what in the entry's C types may be a slip; or null */
};

struct tested_suites {
  size_t count;
  struct tested_suite *suite;
  int pointer_bits;
  bool has_own_environment; /* loading it changes the floating-point environment */
  struct identified files;
};

/* Returns each selected suite, offered or not. Where nothing is selected, those are the suites that
 * the shim lists, and for a manifest with "catalogue" all of P0543 and P0811 too. What the shim
 * says of itself, and its identity, go into the document. Exits with the cause if it cannot be
 * loaded. */
struct tested_suites tested_suites_read(const struct project *project, const struct shim_file *file,
                                        double timeout, json_t *document);
void tested_suites_free(struct tested_suites *suites);

#endif
