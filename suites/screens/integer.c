/* Screens for saturation and integer midpoint, in lanes of up to 64 bits. */
#include "suites/screens/kernel.h"

/* For each type: Wide holds any product, and Quotient divides exactly. With operands below 2^16, a
 * quotient that is no integer lies 2^-16 of itself from one, and float errs by 2^-24; so too for
 * double. */
#define TYPES(X)                                         \
  X(i8, int8_t, INT8_MIN, INT8_MAX, int16_t, float)      \
  X(u8, uint8_t, 0, UINT8_MAX, uint16_t, float)          \
  X(i16, int16_t, INT16_MIN, INT16_MAX, int32_t, float)  \
  X(u16, uint16_t, 0, UINT16_MAX, uint32_t, float)       \
  X(i32, int32_t, INT32_MIN, INT32_MAX, int64_t, double) \
  X(u32, uint32_t, 0, UINT32_MAX, uint64_t, double)      \
  X(i64, int64_t, INT64_MIN, INT64_MAX, i128, int64_t)   \
  X(u64, uint64_t, 0, UINT64_MAX, u128, uint64_t)

#define DECLARE(name, Type, least, most, Wide, Quotient) \
  typedef Type name##_t;                                 \
  typedef Wide name##_wide;                              \
  typedef Quotient name##_quotient;                      \
  static const Type name##_least = least, name##_most = most;
TYPES(DECLARE)

#define NAME i8
#include "suites/screens/integer.inc"
#define NAME u8
#include "suites/screens/integer.inc"
#define NAME i16
#include "suites/screens/integer.inc"
#define NAME u16
#include "suites/screens/integer.inc"
#define NAME i32
#include "suites/screens/integer.inc"
#define NAME u32
#include "suites/screens/integer.inc"
#define NAME i64
#include "suites/screens/integer.inc"
#define NAME u64
#include "suites/screens/integer.inc"

void ISA(choose_integer)(const struct operation *op, struct screen *screen) {
  struct type type = op->operand[0];
  bool casts = op->opcode == OP_CONVERT;
#define CHOOSE(type_name, T, least, ...)                                    \
  if (type_size(type) == sizeof(T) && type_is_signed(type) == (least != 0)) \
    *screen =                                                               \
        (struct screen){.name = "integer", .answer = casts ? type_name##_cast : type_name##_pair};
  TYPES(CHOOSE)
  screen->course = casts || opcode_is_additive(op->opcode) ? COURSE_STEPS
                   : op->opcode == OP_MIDPOINT             ? COURSE_HALF_STEPS
                                                           : COURSE_MONOTONIC;
  if (type.width > 64) ISA(choose_wide)(op, screen);
}
