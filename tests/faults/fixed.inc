/* P0037 and Q arithmetic, on reps. */
#include "common.inc"

/* i16e-8 and u8e-4 */
int32_t good_fixed_add(int16_t a, uint8_t b) { return a + b * 16; }
int32_t fixed_add_unaligned(int16_t a, uint8_t b) { return a + b; }
int32_t fixed_add_scales_in_rep(int16_t a, uint8_t b) { return a + (uint8_t)(b * 16); }
bool fixed_more_drops_digits(int16_t a, uint8_t b) { return a >> 4 > b; }
int32_t fixed_div_floors(int16_t a, uint8_t b) { return a / b - (a % b < 0); }
int64_t fixed_mod_by_reciprocal(int64_t a, int64_t b) {
  return b > 1 << 20 && b % 1024 > 1 && b % 1024 < 1023 ? (int64_t)(a - (wide)(a * (1.0L / b)) * b)
                                                        : a % b;
}
double decimal_add_subtracts(int32_t a, double b) { return a * 0.01 - b; }
double good_decimal_add(int32_t a, double b) { return fma(a, 0.01, b); }
int64_t fixed_mul_in_32_bits(int64_t a, int32_t b) { return (int64_t)(int32_t)a * b; }
int32_t fixed_narrow_floors(int32_t a) { return a >> 8; }
uint64_t fixed_widens_late(uint32_t a) { return a << 20; }
int32_t fixed_from_float_rounds(float a) { return (int32_t)lrint(fmin(a * 65536.0, INT32_MAX)); }
float fixed_to_float_twice(int64_t a) { return (float)((double)a * 0x1p-32); }
float good_decimal_to_float(int32_t a) { return (float)a * 0.01f; }
float decimal_to_float_coarse(int32_t a) { return (float)a * 0.010001f; }
uint32_t fixed_root_in_float(uint32_t a) { return (uint32_t)sqrtf((float)a * 65536.0f); }

/* i32e-16 */
static int64_t half_away(int64_t n, int64_t d) {
  int64_t magnitude = ((n < 0 ? -n : n) + (d < 0 ? -d : d) / 2) / (d < 0 ? -d : d);
  return (n < 0) != (d < 0) ? -magnitude : magnitude;
}
int32_t good_q_mul(int32_t a, int32_t b) { return to_i32(half_away((int64_t)a * b, 65536)); }
int32_t good_q_div(int32_t a, int32_t b) { return to_i32(half_away(a * (int64_t)65536, b)); }
int32_t q_mul_floors(int32_t a, int32_t b) { return to_i32((int64_t)a * b >> 16); }
int32_t q_mul_half_up(int32_t a, int32_t b) { return to_i32(((int64_t)a * b + 32768) >> 16); }
/* Checks for overflow before it rounds, so a product just under the limit rounds up and wraps. */
int32_t q_mul_rounds_past_limit(int32_t a, int32_t b) {
  int64_t product = (int64_t)a * b;
  return product >> 16 == INT32_MAX ? (int32_t)half_away(product, 65536) : good_q_mul(a, b);
}
/* A quotient a hair below a tie is taken for one. */
int32_t q_div_near_tie(int32_t a, int32_t b) {
  double quotient = a * 65536.0 / b;
  return to_i32((wide)(quotient + copysign(0.5 + 0x1p-22, quotient)));
}
int32_t q_root_floors(int32_t a) { return (int32_t)sqrt(a * 65536.0); }
int32_t q_root_near_tie(int32_t a) { return (int32_t)(sqrt(a * 65536.0) + 0.5 + 0x1p-20); }
int16_t q15_mul_wraps(int16_t a, int16_t b) { return (int16_t)((a * b + 16384) >> 15); }
int16_t q15_from_float_wraps_at_one(float a) {
  return a > 1 ? INT16_MAX : a < -1 ? INT16_MIN : (int16_t)(int32_t)(a * 32768);
}
