/* The corpus of faults and controls, each behind one signature. */
#ifndef TESTS_VECTORS_CORPUS_H
#define TESTS_VECTORS_CORPUS_H

#include "runner/verify/rows.h"

struct planted {
  const char *function, *suite, *rule; /* the rule is "-" for a control */
  /* Sets the row's result; false for a row that the function does not take. */
  bool (*call)(struct row *row);
};

extern const struct planted corpus[];
extern const size_t corpus_size;

#endif
