/* Each intrinsic is a variant under its own name, so that a finding names it. */
#ifndef NUMCERT_SIMDE_OFFER_H
#define NUMCERT_SIMDE_OFFER_H

#include "../common/names.h"
#include <numcert/kit.h>

#define OF_ONE(suite, R, A, V, name) \
  NUMCERT_VECTORS(NUMCERT_VARIANT(suite, #name), 1, R, A, V, simde_##name(a))
#define OF_TWO(suite, R, A, V, name) \
  NUMCERT_VECTORS(NUMCERT_VARIANT(suite, #name), 2, R, A, V, simde_##name(a, b))

/* X(T, the suffix of its NEON intrinsics, its vector of 64 bits, that of 128) */
#define EACH_SIGNED_TO_32(X)                 \
  X(i8, s8, simde_int8x8_t, simde_int8x16_t) \
  X(i16, s16, simde_int16x4_t, simde_int16x8_t) X(i32, s32, simde_int32x2_t, simde_int32x4_t)
#define EACH_TO_32(X)                          \
  EACH_SIGNED_TO_32(X)                         \
  X(u8, u8, simde_uint8x8_t, simde_uint8x16_t) \
  X(u16, u16, simde_uint16x4_t, simde_uint16x8_t) X(u32, u32, simde_uint32x2_t, simde_uint32x4_t)
#define EACH_TO_64(X) \
  EACH_TO_32(X)       \
  X(i64, s64, simde_int64x1_t, simde_int64x2_t) X(u64, u64, simde_uint64x1_t, simde_uint64x2_t)

/* An intrinsic on vectors of both sizes. */
#define BOTH(OFFER, suite, T, Short, Long, name, suffix) \
  OFFER(suite, T, T, Short, name##_##suffix) OFFER(suite, T, T, Long, name##q_##suffix)

#endif
