/* Widths that no integer type has, through the plain layer. */
#include "odd_widths.h"
#include "../common/names.h"
#include <numcert/kit.h>
#include <numref/midpoint.h>

/* T carries the format. */
#define INTEGERS(name, T, format)                                                        \
  NUMCERT_BINARY("add_sat." name, T, T, T,                                               \
                 (T)numref_scaled_q_add(IN(format, a), IN(format, b), SAT).rep)          \
  NUMCERT_BINARY("sub_sat." name, T, T, T,                                               \
                 (T)numref_scaled_q_sub(IN(format, a), IN(format, b), SAT).rep)          \
  NUMCERT_BINARY(                                                                        \
      "mul_sat." name, T, T, T,                                                          \
      (T)numref_scaled_q_mul(IN(format, a), IN(format, b), NUMREF_ROUND_TRUNC, SAT).rep) \
  NUMCERT_BINARY(                                                                        \
      "div_sat." name, T, T, T,                                                          \
      (T)numref_scaled_q_div(IN(format, a), IN(format, b), NUMREF_ROUND_TRUNC, SAT).rep) \
  NUMCERT_BINARY("midpoint." name, T, T, T, numref_midpoint_##T(a, b))                   \
  NUMCERT_UNARY(                                                                         \
      "saturate_cast." name ".i64", T, i64,                                              \
      (T)numref_scaled_q_convert(format, IN(SIGNED(64, 0), a), NUMREF_ROUND_TRUNC, SAT).rep)
INTEGERS("u5", u8, U5)
INTEGERS("i24", i32, I24)
INTEGERS("i40", i64, I40)

NUMCERT_BINARY("q.mul.i24e-23.half-up.sat", i32, i32, i32,
               (i32)numref_scaled_q_mul(Q23(a), Q23(b), NUMREF_ROUND_HALF_UP, SAT).rep)
NUMCERT_TERNARY(
    "q.mac.i40e-31.i16e-15.i16e-15.floor.sat", i64, i16, i16, i64,
    (i64)numref_scaled_q_mac(IN(SIGNED(40, -31), t), Q15(a), Q15(b), NUMREF_ROUND_FLOOR, SAT).rep)
