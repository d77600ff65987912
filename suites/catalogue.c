/* The list of named suites. */
#include "suites/suite.h"

#include <string.h>

#define INTEGERS(prefix)                                                                          \
  prefix "i8", prefix "u8", prefix "i16", prefix "u16", prefix "i32", prefix "u32", prefix "i64", \
      prefix "u64", prefix "i128", prefix "u128"
#define FLOATS(prefix) \
  prefix "f16", prefix "bf16", prefix "f32", prefix "f64", prefix "f80", prefix "f128"
#define CASTS_TO(width) \
  INTEGERS("saturate_cast.i" #width "."), INTEGERS("saturate_cast.u" #width ".")

// NOLINTBEGIN(bugprone-suspicious-missing-comma): the macros join literals
static const char *const names[] = {
    INTEGERS("add_sat."), INTEGERS("sub_sat."),  INTEGERS("mul_sat."), INTEGERS("div_sat."),
    CASTS_TO(8),          CASTS_TO(16),          CASTS_TO(32),         CASTS_TO(64),
    CASTS_TO(128),        INTEGERS("midpoint."), "midpoint.ptr",       FLOATS("midpoint."),
    FLOATS("lerp."),
};
// NOLINTEND(bugprone-suspicious-missing-comma)
enum { NAMES = sizeof names / sizeof *names };

const char *const parametric_examples[] = {
    "fixed.add.i16e-8.u8e-4",
    "fixed.mul.i16e-8.u8e-4",
    "fixed.div.i32e-2r10.i32",
    "fixed.sub.i32e-16.c100",
    "fixed.lt.i32e-16.f64",
    "fixed.cmp.u8e0.u8e128",
    "fixed.mul_assign.i16e-8.i16e-8",
    "fixed.neg.i16e-8",
    "fixed.sqrt.u32e-16",
    "fixed.shl.i16e-8.i32",
    "fixed.shr.i16e-8.c3",
    "fixed.convert.i16e-4.f32",
    "fixed.convert.f32.i32e-31",
    "fixed.fraction.i32e-16.i32.i32",
    "fixed.fraction.i32.i32",
    "q.add.i32e-16.trunc.sat",
    "q.mul.i32e-16.half-away.sat",
    "q.div.i16e-15.floor.sat",
    "q.sqrt.i32e-16.half-even.undef",
    "q.convert.i32e-16.f32.floor.sat",
    NULL,
};

size_t catalogue_size(void) { return NAMES; }
const char *catalogue_name(size_t index) { return names[index]; }

static int position(const char *name) {
  if (*name == 'f' || *name == 'q') return NAMES;
  int index = name_index(name, names, NAMES);
  return index < 0 ? NAMES + 1 : index;
}

int suite_name_order(const char *a, const char *b) {
  int order = position(a) - position(b);
  return order ? order : strverscmp(a, b);
}
