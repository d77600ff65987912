/* The unsigned saturating difference. */
#define EACH_CONSTANT EACH_TERM
#define SPELLING(name) OF_TWO_GIVING(T, name, CONSTANT_EITHER)

SPELLING(mask) { return (T)((a - b) & -(T)(a >= b)); }
SPELLING(multiply) { return (T)((T)(a - b) * (T)(a > b)); }
SPELLING(select) { return a > b ? (T)(a - b) : 0; }
SPELLING(select_reversed) { return a < b ? 0 : (T)(a - b); }
SPELLING(wrapped) {
  T difference = (T)(a - b);
  return difference > a ? 0 : difference;
}
SPELLING(max) { return (T)((a > b ? a : b) - b); }
SPELLING(min) { return (T)(a - (a < b ? a : b)); }
SPELLING(builtin_select) {
  T difference;
  return __builtin_sub_overflow(a, b, &difference) ? 0 : difference;
}
SPELLING(builtin_mask) {
  T difference;
  T overflow = __builtin_sub_overflow(a, b, &difference);
  return (T)(difference & (T)(overflow - 1));
}
OF_TWO(builtin_multiply) {
  T difference;
  T fits = !__builtin_sub_overflow(a, b, &difference);
  return (T)(difference * fits);
}
OF_TWO(computed_operands) {
  T left = (T)(a & ~b), right = (T)(b & ~a);
  return left > right ? (T)(left - right) : 0;
}
#if BITS < 64
SPELLING(widen_clamp) {
  int64_t difference = (int64_t)a - b;
  return (T)(difference < 0 ? 0 : difference);
}
#endif
#if HAS_W
WIDENED(widened_result) { return a > b ? (T)(a - b) : 0; }
#endif
