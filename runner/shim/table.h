/* A shim's table while it is being read: what offer.c and offer_forms.c share. */
#ifndef RUNNER_SHIM_TABLE_H
#define RUNNER_SHIM_TABLE_H

#include "runner/shim/tested_suites.h"

struct table {
  const struct project *project;
  struct connection connection;
  int messages;
  struct description description;
  struct words names; /* of each entry's suite, in the canonical spelling */
};

_Noreturn void table_lost(struct table *table);
_Noreturn void table_malformed(const struct table *table, uint32_t entry, const char *fault);

/* Gives an offer the forms of its suite's entries. False if there was no room for some. */
bool table_add_forms(struct tested_suite *tested, struct table *table);

#endif
