/* Compiled to assembly by instructions.sh. Operands are in memory, as with the paper's references:
 * in registers, Clang has the caller widen a narrow integer but the callee widen a narrow struct.
 */
#include "formulas.h"

EACH_FORMULA(__attribute__((always_inline)) static inline)

#define FROM_MEMORY(T, Operand, way)                              \
  Operand magnitude_##T##_##way(const Operand *v) {               \
    return T##_magnitude_##way(v[0], v[1], v[2]);                 \
  }                                                               \
  bool circles_##T##_##way(const Operand *v) {                    \
    return T##_circles_##way(v[0], v[1], v[2], v[3], v[4], v[5]); \
  }
#define BOTH_WAYS(T) FROM_MEMORY(T, T, numref) FROM_MEMORY(T, NUMREF_REP_OF(T), hand)

BOTH_WAYS(s3_4)
BOTH_WAYS(s7_8)
BOTH_WAYS(s15_16)
BOTH_WAYS(s31_32)
