/* The signed saturating difference. */
#define EACH_CONSTANT EACH_TERM
#define SPELLING(name) OF_TWO_GIVING(T, name, CONSTANT_EITHER)

SPELLING(sign_tests) {
  T difference = (T)((U)a - (U)b);
  return (a ^ b) >= 0 ? difference : (difference ^ a) >= 0 ? difference : a < 0 ? MIN : MAX;
}
SPELLING(sign_and) {
  T difference = (T)((U)a - (U)b);
  return ((a ^ b) & (a ^ difference)) < 0 ? (a < 0 ? MIN : MAX) : difference;
}
OF_TWO(sign_mask) {
  T difference = (T)((U)a - (U)b);
  T overflow = (T)((T)((a ^ b) & (a ^ difference)) >> (BITS - 1));
  T limit = (T)(a >> (BITS - 1) ^ MAX);
  return (T)((difference & ~overflow) | (limit & overflow));
}
SPELLING(headroom) {
  if (b < 0 && a > MAX + b) return MAX;
  if (b > 0 && a < MIN + b) return MIN;
  return (T)(a - b);
}
OF_TWO(min_max) {
  T low = (T)(MIN + (b > 0 ? b : 0)), high = (T)(MAX + (b < 0 ? b : 0));
  T raised = a > low ? a : low;
  return (T)((raised < high ? raised : high) - b);
}
SPELLING(builtin_sign_of_a) {
  T difference;
  return __builtin_sub_overflow(a, b, &difference) ? (a < 0 ? MIN : MAX) : difference;
}
SPELLING(builtin_sign_of_b) {
  T difference;
  return !__builtin_sub_overflow(a, b, &difference) ? difference : b < 0 ? MAX : MIN;
}
OF_TWO(builtin_order) {
  T difference;
  return __builtin_sub_overflow(a, b, &difference) ? (a < b ? MIN : MAX) : difference;
}
OF_TWO(builtin_sign_of_difference) {
  T difference;
  return __builtin_sub_overflow(a, b, &difference) ? (difference < 0 ? MAX : MIN) : difference;
}
OF_TWO(builtin_shift_of_a) {
  T difference;
  return __builtin_sub_overflow(a, b, &difference) ? (T)(a >> (BITS - 1) ^ MAX) : difference;
}
OF_TWO(builtin_shift_of_difference) {
  T difference;
  if (!__builtin_sub_overflow(a, b, &difference)) return difference;
  return (T)(difference >> (BITS - 1) ^ MIN);
}
OF_TWO(computed_operands) {
  T left = (T)~b, right = (T)~a, difference;
  return __builtin_sub_overflow(left, right, &difference) ? (left < 0 ? MIN : MAX) : difference;
}
#if HAS_W
SPELLING(widen_clamp) {
  W difference = (W)((W)a - b);
  return (T)(difference > MAX ? MAX : difference < MIN ? MIN : difference);
}
OF_TWO(widen_min_max) {
  W difference = (W)((W)a - b);
  difference = difference < MAX ? difference : MAX;
  return (T)(difference > MIN ? difference : MIN);
}
WIDENED(widened_result) {
  W difference = (W)((W)a - b);
  difference = difference > MIN ? difference : MIN;
  return difference < MAX ? difference : MAX;
}
#endif
