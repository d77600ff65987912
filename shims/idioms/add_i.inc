/* The signed saturating sum. */
#define EACH_CONSTANT EACH_TERM
#define SPELLING(name) OF_TWO_GIVING(T, name, CONSTANT_B)

SPELLING(sign_tests) {
  T sum = (T)((U)a + (U)b);
  return (a ^ b) < 0 ? sum : (sum ^ a) >= 0 ? sum : a < 0 ? MIN : MAX;
}
SPELLING(sign_and) {
  T sum = (T)((U)a + (U)b);
  return ((a ^ sum) & (b ^ sum)) < 0 ? (a < 0 ? MIN : MAX) : sum;
}
SPELLING(sign_branch) {
  T sum = (T)((U)a + (U)b);
  if ((a ^ b) < 0 || (sum ^ a) >= 0) return sum;
  return (T)(-(T)(a < 0) ^ MAX);
}
SPELLING(sign_mask) {
  T sum = (T)((U)a + (U)b);
  T overflow = (T)((T)((a ^ sum) & ~(a ^ b)) >> (BITS - 1));
  T limit = (T)(a >> (BITS - 1) ^ MAX);
  return (T)((sum & ~overflow) | (limit & overflow));
}
SPELLING(headroom) {
  if (b > 0 && a > MAX - b) return MAX;
  if (b < 0 && a < MIN - b) return MIN;
  return (T)(a + b);
}
SPELLING(min_max) {
  T low = (T)(MIN - (b < 0 ? b : 0)), high = (T)(MAX - (b > 0 ? b : 0));
  T raised = a > low ? a : low;
  return (T)((raised < high ? raised : high) + b);
}
SPELLING(builtin_sign_of_a) {
  T sum;
  return __builtin_add_overflow(a, b, &sum) ? (a < 0 ? MIN : MAX) : sum;
}
SPELLING(builtin_sign_of_b) {
  T sum;
  return !__builtin_add_overflow(a, b, &sum) ? sum : b >= 0 ? MAX : MIN;
}
OF_TWO(builtin_sign_of_sum) {
  T sum;
  return __builtin_add_overflow(a, b, &sum) ? (sum < 0 ? MAX : MIN) : sum;
}
OF_TWO(builtin_shift_of_a) {
  T sum;
  return __builtin_add_overflow(a, b, &sum) ? (T)(a >> (BITS - 1) ^ MAX) : sum;
}
OF_TWO(builtin_shift_of_sum) {
  T sum;
  return __builtin_add_overflow(a, b, &sum) ? (T)(sum >> (BITS - 1) ^ MIN) : sum;
}
OF_TWO(builtin_carry_into_limit) {
  T sum;
  return __builtin_add_overflow(a, b, &sum) ? (T)((U)MAX + ((U)a >> (BITS - 1))) : sum;
}
OF_TWO(computed_operands) {
  T both = a & b, either = a | b, sum;
  return __builtin_add_overflow(both, either, &sum) ? (both < 0 ? MIN : MAX) : sum;
}
#if HAS_W
SPELLING(widen_clamp) {
  W sum = (W)((W)a + b);
  return (T)(sum > MAX ? MAX : sum < MIN ? MIN : sum);
}
SPELLING(widen_min_max) {
  W sum = (W)((W)a + b);
  sum = sum < MAX ? sum : MAX;
  return (T)(sum > MIN ? sum : MIN);
}
OF_TWO(widen_compare) {
  W sum = (W)((W)a + b);
  return sum == (T)sum ? (T)sum : sum < 0 ? MIN : MAX;
}
WIDENED(widened_result) {
  W sum = (W)((W)a + b);
  sum = sum > MIN ? sum : MIN;
  return sum < MAX ? sum : MAX;
}
#endif
