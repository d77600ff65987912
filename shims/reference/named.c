/* The everyday layer, as the variant "named". */
#include "../common/names.h"
#include "named_formats.h"
#include <numcert/kit.h>

#define NAMED(suite) NUMCERT_VARIANT(suite, "named")
#define UNARY(Q, op, rest) \
  NUMCERT_UNARY_AS(NAMED("q." #op rest), Q##_rep, Q##_rep, Q##_##op(Q##_from_rep(a)).rep)
#define BINARY(Q, op, rest)                                          \
  NUMCERT_BINARY_AS(NAMED("q." #op rest), Q##_rep, Q##_rep, Q##_rep, \
                    Q##_##op(Q##_from_rep(a), Q##_from_rep(b)).rep)
#define SHIFT(Q, op, rest) \
  NUMCERT_BINARY_AS(NAMED("q." #op rest), Q##_rep, Q##_rep, i16, Q##_##op(Q##_from_rep(a), b).rep)
#define ACCUMULATE(suite, function, Q, A, B)                           \
  NUMCERT_TERNARY_AS(NAMED(suite), Q##_rep, A##_rep, B##_rep, Q##_rep, \
                     function(Q##_from_rep(t), A##_from_rep(a), B##_from_rep(b)).rep)

// clang-format off
#define OF_TWO(Q, format, profile) \
  BINARY(Q, add, format profile) BINARY(Q, sub, format profile) BINARY(Q, mul, format profile) \
  BINARY(Q, div, format profile) BINARY(Q, mean, format profile) \
  SHIFT(Q, shl, format ".i16" profile) SHIFT(Q, shr, format ".i16" profile) \
  ACCUMULATE("q.mac" format profile, Q##_mac, Q, Q, Q) ACCUMULATE("q.msu" format profile, Q##_msu, Q, Q, Q)
#define OF_ONE(Q, format, profile) \
  UNARY(Q, neg, format profile) UNARY(Q, abs, format profile) UNARY(Q, sqrt, format profile) \
  NUMCERT_UNARY_AS(NAMED("q.convert" format ".f64" profile), Q##_rep, double, Q##_from_double(a).rep) \
  NUMCERT_UNARY_AS(NAMED("q.convert" format ".i64" profile), Q##_rep, i64, Q##_from_int(a).rep) \
  NUMCERT_UNARY_AS(NAMED("q.convert.i64" format profile), i64, Q##_rep, Q##_to_int(Q##_from_rep(a)))
// clang-format on

OF_TWO(q7, ".i8e-7", ".half-even.wrap")
OF_TWO(q16, ".i32e-16", ".half-away.sat")
OF_ONE(q7, ".i8e-7", ".half-even.wrap")
OF_ONE(q15, ".i16e-15", ".half-up.sat")
BINARY(q15, mul, ".i16e-15.half-up.sat")
ACCUMULATE("q.mac.i32e-31.i16e-15.i16e-15.floor.sat", q31_mac_q15_q15, q31, q15, q15)
ACCUMULATE("q.msu.i32e-31.i16e-15.i16e-15.floor.sat", q31_msu_q15_q15, q31, q15, q15)
NUMCERT_BINARY_AS(NAMED("q.mul.i32e-16.i32e-31.i16e-15.half-away.sat"), i32, i32, i16,
                  q16_mul_q31_q15(q31_from_rep(a), q15_from_rep(b)).rep)
NUMCERT_UNARY_AS(NAMED("q.convert.i8e-7.i16e-15.half-even.wrap"), i8, i16,
                 q7_from_q15(q15_from_rep(a)).rep)
