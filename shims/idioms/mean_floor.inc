/* The average, rounded down. */
#define EACH_CONSTANT EACH_TERM
#define SPELLING(name) OF_TWO(name)

OF_TWO_GIVING(T, and_xor, CONSTANT_B) { return (T)((a & b) + ((a ^ b) >> 1)); }
SPELLING(halves) { return (T)((a >> 1) + (b >> 1) + (a & b & 1)); }
SPELLING(distance) {
  T low = a < b ? a : b, high = a < b ? b : a;
  return (T)((U)low + (U)((U)high - (U)low) / 2);
}
#if HAS_W
OF_TWO_GIVING(T, widen, CONSTANT_B) { return (T)(((W)a + b) >> 1); }
SPELLING(computed_operands) { return (T)(((W)(T)(a & b) + (T)(a | b)) >> 1); }
WIDENED(widened_result) { return (T)(((W)a + b) >> 1); }
#endif
#if HAS_W && !IS_SIGNED
SPELLING(divide) { return (T)(((W)a + b) / 2); }
#endif
