/* The checks of a run. A check holds some entries of a shim to a suite and a contract. Results,
 * baselines and shards go by its name, while its cases follow from the suite alone. */
#ifndef RUNNER_SHIM_CHECKS_H
#define RUNNER_SHIM_CHECKS_H

#include "runner/host/serve.h"
#include "runner/tally/forms.h"
#include "suites/generate/segment.h"

/* One way to call one entry. */
struct form {
  char name[FORM_NAME_SIZE];
  uint32_t entry;
  const char *variant;      /* of that entry, as the table spells it */
  struct wire_entry listed; /* what the table says of that entry */
  enum pattern pattern;
  struct type result; /* of the elements of its output */
  struct type stated; /* the result's type, if the entry states one */
  bool is_main;       /* it gets the cases beyond level quick, as the first form does */
  unsigned scalars;   /* a bit for each operand that a function on arrays takes as one value */
  int constant_operand;
  struct axis constants; /* for a function on pointers, its element sizes */
};

struct check {
  const char *name;
  const char *variant;   /* for a section: that of its entries, which its forms' names leave out */
  struct suite suite;    /* with the contract */
  int forms;             /* none if the suite is not offered */
  struct form *form;     /* the first carries the cases beyond level quick */
  struct form reference; /* what gives the answers, if the suite is of agreement */
  const char *absence;   /* why it is not offered, if the shim says */
  bool is_lacking;       /* it is not, and its paper requires it */
  char *doubt;           /* what in the entry's C types may be a slip; or null */
};

struct checks {
  size_t count;
  struct check *check;
  int pointer_bits;
  bool has_own_environment; /* loading it changes the floating-point environment */
};
void checks_free(struct checks *checks);

#endif
