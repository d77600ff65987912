/* SIMDe's NEON products, means, negations and absolute values. */
#include "offer.h"
#include <simde/arm/neon/hadd.h>
#include <simde/arm/neon/hsub.h>
#include <simde/arm/neon/qabs.h>
#include <simde/arm/neon/qdmulh.h>
#include <simde/arm/neon/qdmull.h>
#include <simde/arm/neon/qneg.h>
#include <simde/arm/neon/qrdmulh.h>
#include <simde/arm/neon/rhadd.h>

#define HALVING(T, suffix, Short, Long)                                  \
  BOTH(OF_TWO, "q.mean." #T ".floor.sat", T, Short, Long, vhadd, suffix) \
  BOTH(OF_TWO, "q.mean." #T ".ceil.sat", T, Short, Long, vrhadd, suffix) \
  BOTH(OF_TWO, "q.sub." #T "e1." #T "." #T ".floor.wrap", T, Short, Long, vhsub, suffix)
EACH_TO_32(HALVING)

#define SIGNS(T, suffix, Short, Long)                                   \
  BOTH(OF_ONE, "q.neg." #T ".floor.sat", T, Short, Long, vqneg, suffix) \
  BOTH(OF_ONE, "q.abs." #T ".floor.sat", T, Short, Long, vqabs, suffix)
EACH_SIGNED_TO_32(SIGNS)
SIGNS(i64, s64, simde_int64x1_t, simde_int64x2_t)

#define PRODUCTS(format, wide_format, Wide, T, suffix, Short, Long)              \
  BOTH(OF_TWO, "q.mul." format ".floor.sat", T, Short, Long, vqdmulh, suffix)    \
  BOTH(OF_TWO, "q.mul." format ".half-up.sat", T, Short, Long, vqrdmulh, suffix) \
  OF_TWO("q.mul." wide_format "." format "." format ".floor.sat", Wide, T, Short, vqdmull_##suffix)
PRODUCTS("i16e-15", "i32e-31", i32, i16, s16, simde_int16x4_t, simde_int16x8_t)
PRODUCTS("i32e-31", "i64e-63", i64, i32, s32, simde_int32x2_t, simde_int32x4_t)
