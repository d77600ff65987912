/* Saturation to a narrower type. */
#define SPELLING(name) OF_ONE(name)

SPELLING(builtin) {
  T narrow;
  return !__builtin_add_overflow(a, 0, &narrow) ? narrow : a > 0 ? MAX : MIN;
}
SPELLING(round_trip) { return (A)(T)a == a ? (T)a : a > 0 ? MAX : MIN; }

#if FIRST_IS_SIGNED
SPELLING(select) { return (T)(a > (A)MAX ? (A)MAX : a < (A)MIN ? (A)MIN : a); }
SPELLING(min_max) {
  A lowered = a < (A)MAX ? a : (A)MAX;
  return (T)(lowered > (A)MIN ? lowered : (A)MIN);
}
SPELLING(max_min) {
  A raised = a > (A)MIN ? a : (A)MIN;
  return (T)(raised < (A)MAX ? raised : (A)MAX);
}
#endif

#if FIRST_IS_SIGNED && IS_SIGNED
SPELLING(range_test) {
  T narrow = (T)a;
  return (A)MIN <= a && a <= (A)MAX ? narrow : a < 0 ? MIN : MAX;
}
SPELLING(biased_range_test) {
  T limit = (T)(-(T)(a < 0) ^ MAX);
  return (uint64_t)a - (uint64_t)MIN > (U)-1 ? limit : (T)a;
}
#elif FIRST_IS_SIGNED
SPELLING(high_bits) { return a & ~(A)MAX ? (T)(~a >> (sizeof a * 8 - 1)) : (T)a; }
#else
SPELLING(min) { return (T)(a < (A)MAX ? a : (A)MAX); }
SPELLING(compare) { return a > (A)MAX ? MAX : (T)a; }
SPELLING(mask) { return (T)((T)a | -(T)(a > (A)MAX)); }
SPELLING(shift) { return a >> BITS ? MAX : (T)a; }
#endif
