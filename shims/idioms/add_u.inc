/* The unsigned saturating sum. */
#define EACH_CONSTANT EACH_TERM
#define SPELLING(name) OF_TWO_GIVING(T, name, CONSTANT_B)

SPELLING(mask) {
  T sum = (T)(a + b);
  return (T)(sum | -(T)(sum < a));
}
SPELLING(select) {
  T sum = (T)(a + b);
  return sum >= a ? sum : MAX;
}
SPELLING(select_reversed) {
  T sum = (T)(a + b);
  return b > sum ? MAX : sum;
}
SPELLING(headroom) { return a > MAX - b ? MAX : (T)(a + b); }
SPELLING(complement) { return (T)~a < b ? MAX : (T)(a + b); }
SPELLING(min) {
  T room = (T)~b;
  return (T)((a < room ? a : room) + b);
}
SPELLING(carry_bits) {
  T sum = (T)(a + b);
  T carry = (T)((T)((a & b) | ((a | b) & ~sum)) >> (BITS - 1));
  return (T)(sum | -carry);
}
SPELLING(builtin_select) {
  T sum;
  return __builtin_add_overflow(a, b, &sum) ? MAX : sum;
}
SPELLING(builtin_mask) {
  T sum;
  T overflow = __builtin_add_overflow(a, b, &sum);
  return (T)(sum | -overflow);
}
SPELLING(builtin_branch) {
  T sum;
  if (__builtin_add_overflow(a, b, &sum) == 0) return sum;
  return MAX;
}
OF_TWO(computed_operands) {
  T both = a & b, either = a | b;
  T sum = (T)(both + either);
  return sum < either ? MAX : sum;
}
#if HAS_W
SPELLING(widen_clamp) {
  W sum = (W)((W)a + b);
  return (T)(sum > MAX ? MAX : sum);
}
SPELLING(widen_carry) {
  W sum = (W)((W)a + b);
  return (T)(sum | -(sum >> BITS));
}
WIDENED(widened_result) {
  T sum = (T)(a + b);
  return sum < a ? MAX : sum;
}
#endif
