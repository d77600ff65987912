/* The average, rounded up. */
#define EACH_CONSTANT EACH_TERM
#define SPELLING(name) OF_TWO(name)

OF_TWO_GIVING(T, or_xor, CONSTANT_B) { return (T)((a | b) - ((a ^ b) >> 1)); }
SPELLING(halves) { return (T)((a >> 1) + (b >> 1) + ((a | b) & 1)); }
#if HAS_W
OF_TWO_GIVING(T, widen, CONSTANT_B) { return (T)(((W)a + b + 1) >> 1); }
SPELLING(subtract_complement) { return (T)((W)((W)a - (W) ~(W)b) >> 1); }
SPELLING(computed_operands) { return (T)(((W)(T)(a & b) + (T)(a | b) + 1) >> 1); }
WIDENED(widened_result) { return (T)(((W)a + b + 1) >> 1); }
#endif
