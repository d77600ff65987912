/* Values travel as i128 or long double, which hold every operand and result of the corpus. */
#include "tests/vectors/corpus.h"

#include "oracle/value.h"
#include "tests/faults/faults.c"

#include <stdlib.h>

static i128 integer(const struct row *row, int k) {
  return integer_value(row->suite->op.operand[k], row->x[k]);
}

static long double real(const struct row *row, int k) {
  char text[VALUE_TEXT_SIZE];
  return strtold(value_text(row->suite->op.operand[k], row->x[k], text), NULL);
}

static bool give_integer(struct row *row, i128 result) {
  row->got = (bits)result & low_bits(row_result_type(row).width);
  return true;
}

static bool give_real(struct row *row, long double result) {
  char text[VALUE_TEXT_SIZE];
  snprintf(text, sizeof text, "%La", result);
  if (value_parse(row->suite->op.result, text, &row->got)) abort();
  return true;
}

/* Never read or written, so it needs no memory. */
#define ARRAY ((uintptr_t)1 << 44)

static void *element(const struct row *row, int k) {
  return (void *)(ARRAY + (uintptr_t)(row->x[k] * row->x[2])); // NOLINT(performance-no-int-to-ptr)
}

#define GIVE(call)                  \
  _Generic(call, float              \
           : give_real, double      \
           : give_real, long double \
           : give_real, default     \
           : give_integer)(row, call)
#define INTEGER(f) GIVE(f(integer(row, 0)))
#define INTEGERS(f) GIVE(f(integer(row, 0), integer(row, 1)))
#define THREE_INTEGERS(f) GIVE(f(integer(row, 0), integer(row, 1), integer(row, 2)))
#define INTEGER_REAL(f) GIVE(f(integer(row, 0), real(row, 1)))
#define REAL(f) GIVE(f(real(row, 0)))
#define REALS(f) GIVE(f(real(row, 0), real(row, 1)))
#define THREE_REALS(f) GIVE(f(real(row, 0), real(row, 1), real(row, 2)))
#define POINTERS(f)                      \
  (row->x[2] == sizeof *f(NULL, NULL) && \
   give_integer(row, (uintptr_t)f(element(row, 0), element(row, 1)) - ARRAY))

#define FAULT(number, function, shape, suite, rule) \
  static bool call_##number(struct row *row) { return shape(function); }
#include "corpus.inc"
#undef FAULT

#define FAULT(number, function, shape, suite, rule) {#function, suite, rule, call_##number},
const struct planted corpus[] = {
#include "corpus.inc"
};
const size_t corpus_size = sizeof corpus / sizeof *corpus;
