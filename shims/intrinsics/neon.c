/* Arm's NEON instructions, on 128-bit vectors. */
#ifdef __ARM_NEON
#include "../common/integers.h"
#include "../common/lanes.h"
#include <arm_neon.h>

#define SATURATING(T, set, V, suffix)                                         \
  VECTOR_PAIR(NUMCERT_PLAIN("add_sat." #T), set, T, V, vqaddq_##suffix(a, b)) \
  VECTOR_PAIR(NUMCERT_PLAIN("sub_sat." #T), set, T, V, vqsubq_##suffix(a, b))
SATURATING(i8, BYTES, int8x16_t, s8)
SATURATING(u8, BYTES, uint8x16_t, u8)
SATURATING(i16, EDGES, int16x8_t, s16)
SATURATING(u16, EDGES, uint16x8_t, u16)
SATURATING(i32, EDGES, int32x4_t, s32)
SATURATING(u32, EDGES, uint32x4_t, u32)
SATURATING(i64, EDGES, int64x2_t, s64)
SATURATING(u64, EDGES, uint64x2_t, u64)

#define CAST(To, From, V, name) \
  NUMCERT_VECTORS(NUMCERT_PLAIN("saturate_cast." #To "." #From), 1, To, From, V, name(a))
#define NARROW(to, from, lanes)                                  \
  CAST(i##to, i##from, int##from##x##lanes##_t, vqmovn_s##from)  \
  CAST(u##to, i##from, int##from##x##lanes##_t, vqmovun_s##from) \
  CAST(u##to, u##from, uint##from##x##lanes##_t, vqmovn_u##from)
NARROW(8, 16, 8)
NARROW(16, 32, 4)
NARROW(32, 64, 2)

#define MULTIPLY(format, T, V, suffix)                                                           \
  VECTOR_PAIR(NUMCERT_PLAIN("q.mul." format ".floor.sat"), EDGES, T, V, vqdmulhq_##suffix(a, b)) \
  VECTOR_PAIR(NUMCERT_PLAIN("q.mul." format ".half-up.sat"), EDGES, T, V, vqrdmulhq_##suffix(a, b))
MULTIPLY("i16e-15", i16, int16x8_t, s16)
MULTIPLY("i32e-31", i32, int32x4_t, s32)
#endif
