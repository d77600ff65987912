/* NEON's element types, as lists that repeat a macro. */
#ifndef NUMCERT_INTRINSICS_NEON_TYPES_H
#define NUMCERT_INTRINSICS_NEON_TYPES_H

#include "../common/integers.h"
#include "../common/lanes.h"
#include <arm_neon.h>

// clang-format off
/* X(T, the suffix of its intrinsics, its bits) */
#define EACH_TO_32(X) X(i8, s8, 8) X(u8, u8, 8) X(i16, s16, 16) X(u16, u16, 16) X(i32, s32, 32) X(u32, u32, 32)
#define EACH_TO_64(X) EACH_TO_32(X) X(i64, s64, 64) X(u64, u64, 64)
/* X(the bits of a narrow element, those of a wide one) */
#define EACH_NARROWING(X) X(8, 16) X(16, 32) X(32, 64)
// clang-format on

/* As LANES, on as many lanes as 128 bits hold of the type Widest. */
#define NEON(suite, Widest, R, A, B, ...) \
  LANES(NUMCERT_PLAIN(suite), 16 / sizeof(Widest), R, A, B, __VA_ARGS__)

#endif
