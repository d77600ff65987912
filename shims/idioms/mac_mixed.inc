/* A saturating sum whose operand is a widening product. */
#define SPELLING(name) OF_THREE(name)

SPELLING(widen_clamp) {
  int64_t sum = (int64_t)t + (T)(a * b);
  return (T)(sum > MAX ? MAX : sum < MIN ? MIN : sum);
}
SPELLING(builtin) {
  T product = (T)(a * b), sum;
  return __builtin_add_overflow(t, product, &sum) ? (product > 0 ? MAX : MIN) : sum;
}
#if IS_SIGNED
SPELLING(sign_tests) {
  T product = (T)(a * b), sum = (T)((U)t + (U)product);
  return (t ^ product) < 0 ? sum : (sum ^ t) >= 0 ? sum : t < 0 ? MIN : MAX;
}
#else
SPELLING(mask) {
  T sum = (T)(t + a * b);
  return (T)(sum | -(T)(sum < t));
}
#endif
