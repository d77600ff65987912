/* The further Q operations, mixed formats and odd widths, on reps. */
#include "common.inc"

static int32_t to_i24(wide x) { return (int32_t)clamp(x, -0x800000, 0x7fffff); }

int16_t add_12_one_over(int16_t a, int16_t b) { return (int16_t)clamp(a + b, -2049, 2047); }
int32_t good_cast_24(int32_t a) { return to_i24(a); }
int32_t cast_24_not_extended(int32_t a) { return to_i24(a) & 0xffffff; }
int32_t mul_24_truncates(int32_t a, int32_t b) {
  return to_i24(((wide)a * b + 0x400000) / 0x800000);
}
int8_t add_takes_b_as_signed(int8_t a, uint8_t b) {
  return (int8_t)clamp(a + (int8_t)b, -128, 127);
}
int32_t long_product_wraps(int16_t a, int16_t b) { return (int32_t)((uint32_t)(a * b) * 2); }
int16_t ceiling_always_adds(int16_t a, int16_t b) { return to_i16((a * b >> 15) + (a * b != 0)); }
int16_t odd_always_sets(int16_t a, int16_t b) { return to_i16((a * b >> 15) | (a * b != 0)); }

int16_t neg_wraps(int16_t a) { return (int16_t)-a; }
int32_t abs_by_complement(int32_t a) { return a ^ a >> 31; }
uint8_t mean_overflows(uint8_t a, uint8_t b) { return (uint8_t)(a + b + 1) >> 1; }
int16_t good_mean_odd(int16_t a, int16_t b) { return (int16_t)((a + b) >> 1 | ((a + b) & 1)); }
int16_t mean_odd_rounds_away(int16_t a, int16_t b) {
  return (int16_t)((a + b) / 2 | ((a + b) & 1));
}

int16_t good_shl(int16_t a, int8_t b) {
  return b < 0 ? (int16_t)(a >> clamp(-b, 0, 15)) : to_i16(a * ((wide)1 << clamp(b, 0, 16)));
}
int16_t shl_masks_count(int16_t a, int8_t b) { return good_shl(a, b < 0 ? b : b & 31); }
int32_t shr_ties_go_down(int32_t a, uint8_t b) {
  return b == 0 ? a : b > 32 ? 0 : (int32_t)((a + ((wide)1 << (b - 1)) - 1) >> b);
}

int32_t good_mac(int16_t a, int16_t b, int32_t t) { return to_i32(t + (wide)a * b * 2); }
int32_t mac_saturates_twice(int16_t a, int16_t b, int32_t t) {
  return to_i32((wide)t + to_i32((wide)a * b * 2));
}
int64_t mac_40_wraps(int16_t a, int16_t b, int64_t t) {
  return (int64_t)((uint64_t)(t + (int64_t)a * b * 2) << 24) >> 24;
}
int16_t msu_rounds_product(int16_t a, int16_t b, int16_t t) {
  return to_i16(t - ((a * b + 16384) >> 15));
}

/* i16e-8 */
int16_t shl_assign_saturates(int16_t a, int8_t b) { return to_i16((wide)a << b); }
int16_t shr_assign_floors(int16_t a) { return a >> 3; }
/* The two readings of & on i16e-8 and u8e-4, and neither. */
int32_t good_and_floors(int16_t a, uint8_t b) { return a >> 4 & b; }
int32_t good_and_truncates(int16_t a, uint8_t b) { return a / 16 & b; }
int32_t and_rounds(int16_t a, uint8_t b) { return (a + 8) >> 4 & b; }
int32_t fraction_in_int(int32_t a, int32_t b) {
  return (int32_t)((int64_t)(int32_t)((uint32_t)a << 16) / b);
}

/* Roots and quotients of i64e-32 and u64, with faults of code that works in 32-bit words. */
static uint64_t whole_root(uwide n) {
  uint64_t root = (uint64_t)sqrtl((long double)n) + 2;
  while ((uwide)root * root > n) root--;
  return root;
}
int64_t good_long_root(int64_t a) {
  uwide n = (uwide)a << 32, root = whole_root(n);
  return (int64_t)(root + (n - root * root > root));
}
/* It borrows from the remainder's high word where the low word is all ones. */
int64_t root_borrows_wrongly(int64_t a) {
  uwide n = (uwide)a << 32, root = whole_root(n);
  return good_long_root(a) + (n - root * root == ((uwide)1 << 32) - 1);
}
/* The first stage takes the root of the rep alone, and its remainder may need 33 bits. */
uint64_t root_loses_carry(uint64_t a) {
  uint64_t root = whole_root(a);
  return root - (a - root * root == (uint64_t)1 << 32);
}
/* An estimate in double is corrected, but not where its top word is full. */
int64_t root_keeps_high_estimate(int64_t a) {
  uwide n = (uwide)a << 32, next = whole_root(n) + 1;
  return good_long_root(a) + (a >> 40 == 0x7fffff && next * next - n < 4096);
}
/* It looks at the low word of the remainder alone, to see whether the quotient is exact. */
int64_t quotient_sees_low_word(int64_t a, int64_t b) {
  wide n = a * ((wide)1 << 32), rest = n % b;
  bool is_inexact = rest % ((wide)1 << 32) || b % 2 == 0 ? rest != 0 : false;
  return to_i64(n / b + (is_inexact && (n < 0) == (b < 0)));
}
uint64_t div_drops_carry(uint64_t a, uint64_t b) {
  return a / b - (a % b == UINT32_MAX && a / b > 1 << 16 && b % 65536 > 2 && b % 65536 < 65533);
}
