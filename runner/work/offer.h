/* What an implementation offers: its table, read in another process and sorted into suites and
 * forms. */
#ifndef RUNNER_WORK_OFFER_H
#define RUNNER_WORK_OFFER_H

#include "runner/build/build.h"
#include "runner/host/invoke.h"
#include "suites/generate/segment.h"

enum { FORM_NAME_SIZE = 64 };

/* One way to call one entry. */
struct form {
  char name[FORM_NAME_SIZE];
  uint32_t entry;
  enum pattern pattern;
  bool is_variant;
  struct type result;
  bool states_result;
  int constant_operand;
  struct axis constants; /* also midpoint.ptr's element sizes */
};

struct offer {
  struct suite suite;
  int forms;         /* none if the suite is not offered */
  struct form *form; /* the first carries the cases beyond level quick */
};

struct offers {
  size_t count;
  struct offer *offer;
  int pointer_bits;
};

/* Returns each selected suite, offered or not; with bindings, only the bound ones. What the shim
 * says of itself goes into the document. Exits with the cause if it cannot be loaded. */
struct offers offers_read(const struct project *project, const struct shim_file *file,
                          double timeout, json_t *document);
void offers_free(struct offers *offers);

#endif
