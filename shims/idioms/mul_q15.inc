/* The rounded product of two Q15 values, which only -1 times -1 overflows. */
#define SPELLING(name) OF_TWO(name)

SPELLING(add_half) {
  W product = ((W)a * b + 0x4000) >> 15;
  return (T)(product > MAX ? MAX : product);
}
SPELLING(shift_twice) {
  T product = (T)((((W)a * b >> 14) + 1) >> 1);
  return product == MIN ? MAX : product;
}
SPELLING(doubled) {
  int64_t product = (2 * (int64_t)a * b + 0x8000) >> 16;
  return (T)(product > MAX ? MAX : product < MIN ? MIN : product);
}
