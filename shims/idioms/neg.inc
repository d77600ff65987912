/* Saturating negation. */
#define SPELLING(name) OF_ONE(name)

SPELLING(select) { return a == MIN ? MAX : (T)-a; }
SPELLING(max) { return (T)(0 - (a > -MAX ? a : -MAX)); }
SPELLING(mask) { return (T)((T)(0 - (U)a) ^ -(T)(a == MIN)); }
SPELLING(builtin) {
  T negated;
  return __builtin_sub_overflow((T)0, a, &negated) ? MAX : negated;
}
#if HAS_W
SPELLING(widen_clamp) {
  W negated = (W)(0 - (W)a);
  return (T)(negated > MAX ? MAX : negated);
}
#endif
