/* A suite by name, for the unit tests here. */
#ifndef TESTS_VECTORS_NAMED_H
#define TESTS_VECTORS_NAMED_H

#include "suites/suite.h"
#include "tests/unit.h"

static inline struct suite suite_named(const char *name) {
  struct suite suite;
  char error[SUITE_ERROR_SIZE];
  if (suite_parse(name, &suite, error) != PARSE_OK) fail_msg("%s: %s", name, error);
  return suite;
}

#endif
