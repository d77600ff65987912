/* SPDX-License-Identifier: MIT */
/* Everything in saturate.h for one type: a template for each_integer.h. */
#if NUMREF_SIGNED_
#include <numref/detail/saturate_signed.h>
#else
#include <numref/detail/saturate_unsigned.h>
#endif

/* x clamped to the range of a type of `size` bytes. Both bounds are applied in x's own type, and
 * only where they are tighter than its own, so that they always fit. */
static inline NUMREF_T_ NUMREF_OWN_(numref_clamp)(NUMREF_T_ x, size_t size, bool is_signed) {
#if NUMREF_ARM_SAT_ && NUMREF_SIGNED_ && NUMREF_BITS_ <= 32
  if (size < sizeof x) return (NUMREF_T_)numref_arm_clamp_(x, (int)size * CHAR_BIT, is_signed);
#endif
#if NUMREF_SIGNED_ && NUMREF_BITS_ == 128
  if (size == sizeof(uint64_t) && !is_signed) { /* the high word alone decides */
    int64_t high_word = (int64_t)(x >> 64);
    uint64_t limit = ~(uint64_t)(high_word >> 63);
    return NUMREF_UNPREDICTABLE_(high_word != 0) ? limit : (uint64_t)x;
  }
#endif
  int spare_bits = NUMREF_BITS_ - NUMREF_SIGNED_ - ((int)size * CHAR_BIT - is_signed);
  NUMREF_T_ high = (NUMREF_T_)(NUMREF_MAX_ >> (spare_bits > 0 ? spare_bits : 0));
#if NUMREF_SIGNED_
  NUMREF_T_ low = (NUMREF_T_)(is_signed ? ~high : 0);
  x = (NUMREF_T_)(x > low ? x : low);
#endif
  return (NUMREF_T_)(x < high ? x : high);
}

/* The casts from this type, numref_saturate_cast_TO_FROM. */
#define NUMREF_CAST_(stem, To, is_signed)                           \
  static inline To NUMREF_FN_(stem)(NUMREF_T_ x) {                  \
    return (To)NUMREF_OWN_(numref_clamp)(x, sizeof(To), is_signed); \
  }
NUMREF_CAST_(numref_saturate_cast_i8, int8_t, true)
NUMREF_CAST_(numref_saturate_cast_u8, uint8_t, false)
NUMREF_CAST_(numref_saturate_cast_i16, int16_t, true)
NUMREF_CAST_(numref_saturate_cast_u16, uint16_t, false)
NUMREF_CAST_(numref_saturate_cast_i32, int32_t, true)
NUMREF_CAST_(numref_saturate_cast_u32, uint32_t, false)
NUMREF_CAST_(numref_saturate_cast_i64, int64_t, true)
NUMREF_CAST_(numref_saturate_cast_u64, uint64_t, false)
#if NUMREF_HAS_INT128
NUMREF_CAST_(numref_saturate_cast_i128, numref_i128, true)
NUMREF_CAST_(numref_saturate_cast_u128, numref_u128, false)
#endif
#undef NUMREF_CAST_
