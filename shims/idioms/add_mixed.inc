/* The saturating sum of operands that differ in width or in sign. */
#define SPELLING(name) OF_TWO(name)

SPELLING(widen_clamp) {
  int64_t sum = (int64_t)a + b;
  return (T)(sum > MAX ? MAX : sum < MIN ? MIN : sum);
}
SPELLING(builtin) {
  T sum;
  return __builtin_add_overflow(a, b, &sum) ? (b > 0 ? MAX : MIN) : sum;
}
#if SECOND_BITS < BITS && IS_SIGNED
SPELLING(sign_tests) {
  T sum = (T)((U)a + (U)b);
  return (a ^ b) < 0 ? sum : (sum ^ a) >= 0 ? sum : a < 0 ? MIN : MAX;
}
#elif SECOND_BITS < BITS
SPELLING(mask) {
  T sum = (T)(a + b);
  return (T)(sum | -(T)(sum < b));
}
#elif SECOND_BITS > BITS
SPELLING(narrow_first) {
  T narrow = (T)(b < MAX ? b : MAX), sum = (T)(a + narrow);
  return sum < a ? MAX : sum;
}
#else
SPELLING(wrapped) {
  T sum = (T)((U)a + (U)b);
  return (sum < a) == (b > 0) && b != 0 ? (b > 0 ? MAX : MIN) : sum;
}
#endif
