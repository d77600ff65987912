/* The saturating left shift, by a count that C defines. */
#define EACH_CONSTANT EACH_COUNT
#define SPELLING(name) OF_TWO_GIVING(T, name, CONSTANT_B)
NUMCERT_WHERE(TEXT(SUITE), "b < " TEXT(BITS))

SPELLING(shift_back) {
  T shifted = (T)((U)a << b);
  return shifted >> b == a ? shifted : a > 0 ? MAX : MIN;
}
#if IS_SIGNED
SPELLING(headroom_both_ways) { return a > MAX >> b ? MAX : a < MIN >> b ? MIN : (T)((U)a << b); }
#else
SPELLING(headroom) { return a > MAX >> b ? MAX : (T)(a << b); }
#endif
#if HAS_W && IS_SIGNED
SPELLING(widen_multiply) {
  W shifted = (W)(a * ((W)1 << b));
  return (T)(shifted > MAX ? MAX : shifted < MIN ? MIN : shifted);
}
#elif HAS_W
SPELLING(widen_clamp) {
  W shifted = (W)((W)a << b);
  return (T)(shifted > MAX ? MAX : shifted);
}
#endif
