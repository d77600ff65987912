/* Runs numcert's C vectors on numref. A suite is checked if both this file and vectors.h have it.
 */
#include "board.h"
#include <numref/numref.h>
#include <numref/q.h>

NUMREF_DEFINE_Q(q15, int16_t, -15, NUMREF_ROUND_HALF_UP, NUMREF_OVERFLOW_SAT)
NUMREF_DEFINE_Q(q16, int32_t, -16, NUMREF_ROUND_HALF_AWAY, NUMREF_OVERFLOW_SAT)
NUMREF_DEFINE_Q(q31, int32_t, -31, NUMREF_ROUND_FLOOR, NUMREF_OVERFLOW_SAT)
NUMREF_DEFINE_Q(q32, int64_t, -32, NUMREF_ROUND_HALF_EVEN, NUMREF_OVERFLOW_SAT)
NUMREF_DEFINE_Q_PRODUCT(q31, q15, q15)
NUMREF_DEFINE_Q_CONVERT(q15, q32)

#define UNARY(Q, op, a) Q##_##op(Q##_from_rep(a)).rep
#define BINARY(Q, op, a, b) Q##_##op(Q##_from_rep(a), Q##_from_rep(b)).rep

#ifdef FAULTY
#define NUMCERT_add_sat_i16(a, b) (int16_t)((uint16_t)(a) + (uint16_t)(b))
#else
#define NUMCERT_add_sat_i16 numref_add_sat_i16
#endif
#define NUMCERT_add_sat_u8 numref_add_sat_u8
#define NUMCERT_add_sat_i32 numref_add_sat_i32
#define NUMCERT_sub_sat_i8 numref_sub_sat_i8
#define NUMCERT_sub_sat_u16 numref_sub_sat_u16
#define NUMCERT_sub_sat_i32 numref_sub_sat_i32
#define NUMCERT_mul_sat_i16 numref_mul_sat_i16
#define NUMCERT_mul_sat_u16 numref_mul_sat_u16
#define NUMCERT_mul_sat_i64 numref_mul_sat_i64
#define NUMCERT_div_sat_i16 numref_div_sat_i16
#define NUMCERT_div_sat_i32 numref_div_sat_i32
#define NUMCERT_saturate_cast_u8_i32 numref_saturate_cast_u8_i32
#define NUMCERT_saturate_cast_i8_i16 numref_saturate_cast_i8_i16
#define NUMCERT_saturate_cast_i16_u32 numref_saturate_cast_i16_u32
#define NUMCERT_midpoint_u16 numref_midpoint_u16
#define NUMCERT_midpoint_i32 numref_midpoint_i32
#define NUMCERT_q_add_i16em15_half_up_sat(a, b) BINARY(q15, add, a, b)
#define NUMCERT_q_mul_i16em15_half_up_sat(a, b) BINARY(q15, mul, a, b)
#define NUMCERT_q_div_i16em15_half_up_sat(a, b) BINARY(q15, div, a, b)
#define NUMCERT_q_mean_i16em15_half_up_sat(a, b) BINARY(q15, mean, a, b)
#define NUMCERT_q_abs_i16em15_half_up_sat(a) UNARY(q15, abs, a)
#define NUMCERT_q_shl_i16em15_i16_half_up_sat(a, b) q15_shl(q15_from_rep(a), b).rep
#define NUMCERT_q_sub_i32em16_half_away_sat(a, b) BINARY(q16, sub, a, b)
#define NUMCERT_q_mul_i32em16_half_away_sat(a, b) BINARY(q16, mul, a, b)
#define NUMCERT_q_div_i32em16_half_away_sat(a, b) BINARY(q16, div, a, b)
#define NUMCERT_q_sqrt_i32em16_half_away_sat(a) UNARY(q16, sqrt, a)
#define NUMCERT_q_mul_i64em32_half_even_sat(a, b) BINARY(q32, mul, a, b)
#define NUMCERT_q_sqrt_i64em32_half_even_sat(a) UNARY(q32, sqrt, a)
#define NUMCERT_q_mac_i32em31_i16em15_i16em15_floor_sat(a, b, t) \
  q31_mac_q15_q15(q31_from_rep(t), q15_from_rep(a), q15_from_rep(b)).rep
#define NUMCERT_q_convert_i16em15_i64em32_half_up_sat(a) q15_from_q32(q32_from_rep(a)).rep
#define NUMCERT_q_convert_i16em15_f32_half_up_sat(a) q15_from_float(a).rep
#define NUMCERT_q_convert_i32em16_i32_half_away_sat(a) q16_from_int(a).rep
#define NUMCERT_fixed_convert_f32_i32em16(a) q16_to_float(q16_from_rep(a))

#if __has_include("vectors.h")
#include "vectors.h"

static void report(const char *suite, unsigned long row, const uint32_t *words) {
  (void)words;
  board_print(suite);
  board_print(" fails in row ");
  board_print_number(row);
  board_print("\n");
}

static bool reads_what_it_prints(void) {
  char text[40];
  q32 x = NUMREF_Q_CONSTANT(q32, -1234.5), back = {0};
  x.rep--;
  return q32_print(text, sizeof text, x) == 38 && q32_parse(&back, text) == NUMREF_PARSE_EXACT &&
         q32_eq(x, back);
}

int main(void) {
  struct numcert_totals totals = numcert_check(report);
  totals.failed += !reads_what_it_prints();
  board_print("checked ");
  board_print_number(totals.checked);
  board_print(totals.failed ? " and FAILED\n" : " and passed\n");
  return totals.failed != 0;
}
#endif
