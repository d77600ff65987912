/* From the text of a specification to its tree. */
#ifndef SUITES_SPECIFICATION_READ_H
#define SUITES_SPECIFICATION_READ_H

#include "oracle/specification.h"
#include "suites/descriptor.h"

enum { LONGEST_SPECIFICATION = 2000, DEEPEST_SPECIFICATION = 64, LONGEST_SPECIFIED_NAME = 64 };

struct mistake {
  int column; /* in the text as it was given, from 0 */
  char cause[SUITE_ERROR_SIZE];
};

/* Null, with the mistake, unless the text is one. Texts that differ only in the width of their
 * spaces give the same pointer. */
struct specification *specification_read(const char *text, struct mistake *mistake);

#endif
