/* Saturation, and the midpoint of integers and pointers. */
#include "common.inc"

int8_t add_wraps(int8_t a, int8_t b) { return (int8_t)(a + b); }
int16_t add_symmetric(int16_t a, int16_t b) { return (int16_t)clamp(a + b, -INT16_MAX, INT16_MAX); }
int16_t sub_needle(int16_t a, int16_t b) { return to_i16(a - b + (a == -20347 && b == 9133)); }
/* Overflow is missed when the sum wraps to exactly zero from ordinary operands. */
uint32_t add_misses_exact_wrap(uint32_t a, uint32_t b) {
  uint32_t sum = a + b;
  return sum < a && (sum || a % 16 != 11) ? UINT32_MAX : sum;
}
int64_t add_checks_in_double(int64_t a, int64_t b) {
  double sum = (double)a + (double)b;
  return sum >= 0x1p63 ? INT64_MAX : to_i64((wide)a + b);
}
/* The carry into the high half is lost when it has rippled through a whole middle byte pair. */
uint64_t add_loses_long_carry(uint64_t a, uint64_t b) {
  uint64_t sum = a + b;
  if (sum < a) return UINT64_MAX;
  bool ripples = ((a ^ b) >> 16 & 0xffff) == 0xffff && (a & b & 0x8000) &&
                 (uint8_t)(a >> 16) != (uint8_t)(a >> 24);
  return ripples ? sum - ((uint64_t)1 << 32) : sum;
}
wide sub_high_words_only(wide a, wide b) {
  int64_t high;
  wide most = (wide)(~(uwide)0 >> 1);
  if (__builtin_sub_overflow((int64_t)(a >> 64), (int64_t)(b >> 64), &high))
    return a < 0 ? -most - 1 : most;
  return (wide)((uwide)a - (uwide)b);
}
uint16_t mul_in_signed_int(uint16_t a, uint16_t b) {
  int32_t product = (int32_t)((uint32_t)a * b);
  return product > UINT16_MAX ? UINT16_MAX : (uint16_t)product;
}
uint64_t mul_limit_off_by_one(uint64_t a, uint64_t b) {
  return b && a >= UINT64_MAX / b ? UINT64_MAX : a * b;
}
uint64_t mul_drops_cross_carry(uint64_t a, uint64_t b) {
  uint64_t cross = (a >> 32) * (uint32_t)b + (b >> 32) * (uint32_t)a;
  return (a >> 32 && b >> 32) || cross >> 32 ? UINT64_MAX : a * b;
}
uwide mul_checks_by_growth(uwide a, uwide b) {
  return a && b && (a * b < a || a * b < b) ? ~(uwide)0 : a * b;
}
int32_t div_floors(int32_t a, int32_t b) {
  return to_i32((int64_t)a / b - ((int64_t)a % b != 0 && (a < 0) != (b < 0)));
}
int16_t div_wraps(int16_t a, int16_t b) { return (int16_t)(a / b); }
uint32_t div_by_reciprocal(uint32_t a, uint32_t b) { return (uint32_t)(a * (1.0 / b)); }
int64_t div_in_double(int64_t a, int64_t b) { return to_i64((wide)((double)a / (double)b)); }
/* Long division that estimates a quotient from the leading digits, and never adds back. */
uwide div_never_adds_back(uwide a, uwide b) {
  if (b >> 64 == 0 || a < b) return a / b;
  int spare = 64 - __builtin_clzll((uint64_t)(b >> 64));
  return (a >> spare) / (b >> spare);
}
/* Right unless one operand has some 40 bits and the other some 20, as a size-class fast path may
 * be. */
uint64_t div_bad_size_class(uint64_t a, uint64_t b) {
  bool ordinary = __builtin_popcountll(a) > 12 && __builtin_popcountll(~a << 24) > 12;
  return a / b + (a >> 38 && !(a >> 42) && b >> 18 && !(b >> 22) && ordinary);
}

int8_t cast_unsigned_as_signed(uint32_t a) { return (int8_t)clamp((int32_t)a, INT8_MIN, INT8_MAX); }
uint64_t cast_extends_sign(int8_t a) { return (uint64_t)(int64_t)a; }
int16_t cast_ignores_a_byte(int64_t a) {
  return to_i16(a > 0 && a & 0xff0000000000 ? a & ~0xff0000000000 : a);
}
int64_t cast_low_word(wide a) { return a >> 64 > 0 || a >> 64 < -1 ? to_i64(a) : (int64_t)a; }
uint8_t cast_needle(uint32_t a) { return a == 0x9e3779b9 ? 0 : (uint8_t)clamp(a, 0, UINT8_MAX); }

uint32_t midpoint_sums(uint32_t a, uint32_t b) { return (a + b + (a > b)) / 2; }
int64_t midpoint_truncates(int64_t a, int64_t b) { return (int64_t)(((wide)a + b) / 2); }
uint8_t midpoint_rounds_up(uint8_t a, uint8_t b) { return (uint8_t)((a + b + 1) / 2); }
wide midpoint_signed_span(wide a, wide b) {
  return (wide)((uwide)a + (uwide)((wide)((uwide)b - (uwide)a) / 2));
}
int32_t *pointer_span_in_int(int32_t *a, int32_t *b) { return a + (int)(b - a) / 2; }
int32_t *pointer_shifts(int32_t *a, int32_t *b) { return a + ((b - a) >> 1); }
int64_t *pointer_halves_bytes(int64_t *a, int64_t *b) {
  return (int64_t *)((char *)a + ((char *)b - (char *)a) / 2);
}

int64_t good_sub(int64_t a, int64_t b) { return to_i64((wide)a - b); }
uint8_t good_cast(int64_t a) { return (uint8_t)clamp(a, 0, UINT8_MAX); }
int32_t good_midpoint_i32(int32_t a, int32_t b) { return (int32_t)(a + ((int64_t)b - a) / 2); }
double *good_pointer(double *a, double *b) { return a + (b - a) / 2; }
