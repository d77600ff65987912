/* The signed saturating product. */
#define EACH_CONSTANT EACH_TERM
#define SPELLING(name) OF_TWO(name)

OF_TWO_GIVING(T, builtin_sign_of_xor, CONSTANT_B) {
  T product;
  return __builtin_mul_overflow(a, b, &product) ? ((a ^ b) < 0 ? MIN : MAX) : product;
}
SPELLING(builtin_signs) {
  T product;
  return !__builtin_mul_overflow(a, b, &product) ? product : (a < 0) == (b < 0) ? MAX : MIN;
}
SPELLING(builtin_shift) {
  T product;
  return __builtin_mul_overflow(a, b, &product) ? (T)((a ^ b) >> (BITS - 1) ^ MAX) : product;
}
#if HAS_W
OF_TWO_GIVING(T, widen_clamp, CONSTANT_B) {
  W product = (W)((W)a * b);
  return (T)(product > MAX ? MAX : product < MIN ? MIN : product);
}
SPELLING(high_half) {
  W product = (W)((W)a * b);
  T high = (T)(product >> BITS), low = (T)product;
  return high == low >> (BITS - 1) ? low : high < 0 ? MIN : MAX;
}
WIDENED(widened_result) {
  W product = (W)((W)a * b);
  product = product > MIN ? product : MIN;
  return product < MAX ? product : MAX;
}
#endif
