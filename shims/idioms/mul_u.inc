/* The unsigned saturating product. `1u *` keeps a narrow product out of signed int. */
#define EACH_CONSTANT EACH_TERM
#define SPELLING(name) OF_TWO(name)

OF_TWO_GIVING(T, builtin_select, CONSTANT_B) {
  T product;
  return __builtin_mul_overflow(a, b, &product) ? MAX : product;
}
SPELLING(builtin_mask) {
  T product;
  T overflow = __builtin_mul_overflow(a, b, &product);
  return (T)(product | -overflow);
}
OF_TWO_GIVING(T, divide_limit, CONSTANT_B) { return b != 0 && a > MAX / b ? MAX : (T)(1u * a * b); }
SPELLING(divide_back) {
  T product = (T)(1u * a * b);
  return a != 0 && product / a != b ? MAX : product;
}
#if HAS_W
OF_TWO_GIVING(T, widen_clamp, CONSTANT_B) {
  W product = (W)((W)a * b);
  return product > (W)MAX ? MAX : (T)product;
}
SPELLING(widen_min) {
  W product = (W)((W)a * b);
  return (T)(product < MAX ? product : MAX);
}
SPELLING(high_half_mask) {
  W product = (W)((W)a * b);
  T high = (T)(product >> BITS), low = (T)product;
  return (T)(low | -(T)(high != 0));
}
WIDENED(widened_result) {
  W product = (W)((W)a * b);
  return product < MAX ? product : MAX;
}
#endif
