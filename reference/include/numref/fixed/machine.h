/* SPDX-License-Identifier: MIT */
/* The fast path: each calculation in the narrowest machine integer that has room for it. */
#ifndef NUMREF_FIXED_MACHINE_H
#define NUMREF_FIXED_MACHINE_H

#include "format.h"

#define NUMREF_W_ int32_t
#define NUMREF_WS_ int32_t
#define NUMREF_WU_ uint32_t
#define NUMREF_N_(name) name##_i32_
#include "machine_template.h"

#define NUMREF_W_IS_UNSIGNED_
#define NUMREF_W_ uint32_t
#define NUMREF_WS_ int32_t
#define NUMREF_WU_ uint32_t
#define NUMREF_N_(name) name##_u32_
#include "machine_template.h"

#define NUMREF_W_ int64_t
#define NUMREF_WS_ int64_t
#define NUMREF_WU_ uint64_t
#define NUMREF_N_(name) name##_i64_
#include "machine_template.h"

#define NUMREF_W_IS_UNSIGNED_
#define NUMREF_W_ uint64_t
#define NUMREF_WS_ int64_t
#define NUMREF_WU_ uint64_t
#define NUMREF_N_(name) name##_u64_
#include "machine_template.h"

#if NUMREF_REP_BITS == 128
#define NUMREF_W_ numref_signed_rep_
#define NUMREF_WS_ numref_signed_rep_
#define NUMREF_WU_ numref_rep
#define NUMREF_N_(name) name##_i128_
#include "machine_template.h"

#define NUMREF_W_IS_UNSIGNED_
#define NUMREF_W_ numref_rep
#define NUMREF_WS_ numref_signed_rep_
#define NUMREF_WU_ numref_rep
#define NUMREF_N_(name) name##_u128_
#include "machine_template.h"
#endif

/* a * b * to.radix^n, over the divisor if `divides`, rounded and perhaps saturated; the caller
 * wraps it. An integer of `room` bits, at most NUMREF_REP_BITS, must hold every step. */
NUMREF_FOLD_ numref_rep numref_ratio_(bool is_signed, int64_t room, numref_rep a, numref_rep b,
                                      numref_rep divisor, bool divides, int n,
                                      struct numref_format to, enum numref_rounding rounding,
                                      enum numref_overflow overflow) {
  numref_rep power = numref_raise_((numref_rep)to.radix, n < 0 ? -n : n);
#define NUMREF_IN_(name, W)                                                          \
  numref_ratio_##name##_((W)a, (W)b, (W)divisor, divides, n, (W)power, to, rounding, \
                         NUMREF_SATURATES_(overflow))
  if (room <= 32) return is_signed ? NUMREF_IN_(i32, int32_t) : NUMREF_IN_(u32, uint32_t);
#if NUMREF_REP_BITS == 128
  if (room > 64)
    return is_signed ? NUMREF_IN_(i128, numref_signed_rep_) : NUMREF_IN_(u128, numref_rep);
#endif
  return is_signed ? NUMREF_IN_(i64, int64_t) : NUMREF_IN_(u64, uint64_t);
#undef NUMREF_IN_
}

/* The rep of magnitude * 2^n, for any n and a magnitude of so many bits; the caller wraps it. */
NUMREF_FOLD_ numref_rep numref_scale_binary_(numref_rep magnitude, int bits, bool negative, int n,
                                             struct numref_format to, enum numref_rounding rounding,
                                             enum numref_overflow overflow) {
  bool saturates = NUMREF_SATURATES_(overflow);
  if (bits <= 32 && to.bits <= 32)
    return numref_scale_binary_u32_((uint32_t)magnitude, negative, n, to, rounding, saturates);
#if NUMREF_REP_BITS == 128
  if (bits > 64 || to.bits > 64)
    return numref_scale_binary_u128_(magnitude, negative, n, to, rounding, saturates);
#endif
  return numref_scale_binary_u64_((uint64_t)magnitude, negative, n, to, rounding, saturates);
}

#endif
