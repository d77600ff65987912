/* The saturating absolute value. */
#define SPELLING(name) OF_ONE(name)

SPELLING(select) { return a == MIN ? MAX : a < 0 ? (T)-a : a; }
SPELLING(min) {
  U magnitude = a < 0 ? (U)(0 - (U)a) : (U)a;
  return (T)(magnitude < (U)MAX ? magnitude : (U)MAX);
}
SPELLING(sign_mask) {
  U sign = (U)(a >> (BITS - 1));
  U magnitude = (U)(((U)a ^ sign) - sign);
  return (T)(magnitude - (magnitude >> (BITS - 1)));
}
SPELLING(builtin) {
  T negated;
  if (__builtin_sub_overflow((T)0, a, &negated)) negated = MAX;
  return a > negated ? a : negated;
}
