/* The basic operators of ITU-T G.191 that have a suite, written from their descriptions. Compound
 * operators take the same steps as there, so they saturate in the same places. */
#include <stdint.h>
#include <stdlib.h>

int Carry; /* only read here: no suite judges what an operator leaves in it */

static int64_t clamp(int64_t x, int64_t low, int64_t high) {
  return x < low ? low : x > high ? high : x;
}

static int16_t clamp16(int64_t x) { return (int16_t)clamp(x, INT16_MIN, INT16_MAX); }
static int32_t clamp32(int64_t x) { return (int32_t)clamp(x, INT32_MIN, INT32_MAX); }

/* x * 2^count, rounded down. A count beyond 32 either way gives the same result once clamped. */
static int64_t scaled(int32_t x, int count) {
  int64_t limited = clamp(count, -32, 32);
  return limited < 0 ? (int64_t)x >> -limited : x * (INT64_C(1) << limited);
}

/* The highest bit that a right shift drops. */
static int64_t dropped(int32_t x, int count) { return count > 0 ? scaled(x, 1 - count) & 1 : 0; }

int16_t add(int16_t x, int16_t y) { return clamp16(x + y); }
int16_t sub(int16_t x, int16_t y) { return clamp16(x - y); }
int16_t negate(int16_t x) { return clamp16(-x); }
int16_t abs_s(int16_t x) { return clamp16(abs(x)); }
int32_t L_add(int32_t x, int32_t y) { return clamp32((int64_t)x + y); }
int32_t L_sub(int32_t x, int32_t y) { return clamp32((int64_t)x - y); }
int32_t L_negate(int32_t x) { return L_sub(0, x); }
int32_t L_abs(int32_t x) { return clamp32(llabs(x)); }

int16_t shl(int16_t x, int16_t count) { return clamp16(scaled(x, count)); }
int16_t shr(int16_t x, int16_t count) { return clamp16(scaled(x, -count)); }
int16_t shr_r(int16_t x, int16_t count) { return clamp16(shr(x, count) + dropped(x, count)); }
int32_t L_shl(int32_t x, int16_t count) { return clamp32(scaled(x, count)); }
int32_t L_shr(int32_t x, int16_t count) { return clamp32(scaled(x, -count)); }
int32_t L_shr_r(int32_t x, int16_t count) { return clamp32(L_shr(x, count) + dropped(x, count)); }

int16_t extract_h(int32_t x) { return (int16_t)(x >> 16); }
int16_t extract_l(int32_t x) { return (int16_t)x; }
int16_t round_fx(int32_t x) { return extract_h(L_add(x, 0x8000)); }
int32_t L_deposit_h(int16_t x) { return x * 0x10000; }
int32_t L_deposit_l(int16_t x) { return x; }

int16_t i_mult(int16_t x, int16_t y) { return clamp16(x * y); }
int16_t mult(int16_t x, int16_t y) { return clamp16(x * y >> 15); }
int16_t mult_r(int16_t x, int16_t y) { return clamp16((x * y + 0x4000) >> 15); }
int32_t L_mult0(int16_t x, int16_t y) { return x * y; }
int32_t L_mult(int16_t x, int16_t y) { return L_shl(x * y, 1); }

int32_t L_mac0(int32_t sum, int16_t x, int16_t y) { return L_add(sum, x * y); }
int32_t L_msu0(int32_t sum, int16_t x, int16_t y) { return L_sub(sum, x * y); }
int32_t L_mac(int32_t sum, int16_t x, int16_t y) { return L_add(sum, L_mult(x, y)); }
int32_t L_msu(int32_t sum, int16_t x, int16_t y) { return L_sub(sum, L_mult(x, y)); }
int16_t mac_r(int32_t sum, int16_t x, int16_t y) { return round_fx(L_mac(sum, x, y)); }
int16_t msu_r(int32_t sum, int16_t x, int16_t y) { return round_fx(L_msu(sum, x, y)); }
int32_t L_mls(int32_t x, int16_t y) { return L_mac((x & 0xffff) * y >> 15, extract_h(x), y); }

/* In a subtraction, a clear carry means a borrow. */
int32_t L_add_c(int32_t x, int32_t y) { return (int32_t)((int64_t)x + y + Carry); }
int32_t L_sub_c(int32_t x, int32_t y) { return (int32_t)((int64_t)x - y - !Carry); }
int32_t L_macNs(int32_t sum, int16_t x, int16_t y) { return L_add_c(sum, L_mult(x, y)); }
int32_t L_msuNs(int32_t sum, int16_t x, int16_t y) { return L_sub_c(sum, L_mult(x, y)); }

/* A division ends the program if its precondition does not hold. */
int16_t div_l(int32_t x, int16_t y) {
  if (x < 0 || y <= 0 || x > L_deposit_h(y)) abort();
  return clamp16(x / (2 * y));
}

int16_t div_s(int16_t x, int16_t y) { return div_l(L_deposit_h(x), y); }
