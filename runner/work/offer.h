/* What an implementation offers: its table, read in another process and sorted into suites and
 * forms. */
#ifndef RUNNER_WORK_OFFER_H
#define RUNNER_WORK_OFFER_H

#include "runner/result/forms.h"
#include "runner/work/identity.h"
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

struct offer {
  struct suite suite;
  int forms;         /* none if the suite is not offered */
  struct form *form; /* the first carries the cases beyond level quick */
  char *absence;     /* why it is not offered, if the shim says */
  bool is_lacking;   /* it is not, and its paper requires it */
  char *doubt;       /* what in the entry's C types may be a slip; or null */
};

struct offers {
  size_t count;
  struct offer *offer;
  int pointer_bits;
  bool has_own_environment; /* loading it changes the floating-point environment */
  struct identified files;
};

/* Returns each selected suite, offered or not. Where nothing is selected, those are the suites that
 * the shim lists, and for a manifest with "catalogue" all of P0543 and P0811 too. What the shim
 * says of itself, and its identity, go into the document. Exits with the cause if it cannot be
 * loaded. */
struct offers offers_read(const struct project *project, const struct shim_file *file,
                          double timeout, json_t *document);
void offers_free(struct offers *offers);

#endif
