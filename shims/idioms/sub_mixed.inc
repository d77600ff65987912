/* The saturating difference of operands that differ in width or in sign, or are wider than it. */
#define SPELLING(name) OF_TWO(name)

SPELLING(widen_clamp) {
  int64_t difference = (int64_t)a - b;
  return (T)(difference > MAX ? MAX : difference < MIN ? MIN : difference);
}
SPELLING(builtin) {
  T difference;
  return __builtin_sub_overflow(a, b, &difference) ? ((int64_t)a > b ? MAX : MIN) : difference;
}
#if FIRST_BITS > BITS
SPELLING(then_narrow) {
  A difference = a >= b ? a - b : 0;
  return (T)(difference < MAX ? difference : MAX);
}
#elif !IS_SIGNED && !SECOND_IS_SIGNED
SPELLING(select) { return (T)(a >= b ? a - b : 0); }
SPELLING(min) { return (T)(a - (a < b ? a : b)); }
#endif
