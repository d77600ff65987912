/* numref's floating functions on bit patterns, so that one driver serves every format. */
#ifndef TESTS_REFERENCE_FORMATS_H
#define TESTS_REFERENCE_FORMATS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

struct bits {
  uint64_t high, low;
};

struct format {
  const char *name;
  int digits, exponent_bits;
  bool explicit_one; /* the leading bit is stored, as on x87 */
  struct bits (*lerp)(const struct bits *operands);
  struct bits (*lerp_fast)(const struct bits *operands);
  struct bits (*midpoint)(const struct bits *operands);
};

/* The formats that this compiler and target have. */
extern const struct format formats[];
extern const size_t format_count;
/* Null if there is none of that name. */
const struct format *find_format(const char *name);

enum { MODE_COUNT = 4 };
/* Sets the rounding mode: to nearest, toward zero, upward, downward. */
void set_mode(int mode);

/* Equal bits, or both NaN. */
bool same_result(const struct format *format, struct bits x, struct bits y);

#endif
