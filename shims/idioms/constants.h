/* The constant forms, with a loop for each constant, so that it stands inside the vectorised code.
 * A file of spellings lists them as EACH_CONSTANT(X, ...), which gives X(constant, ...) for each.
 */
#ifndef NUMCERT_IDIOMS_CONSTANTS_H
#define NUMCERT_IDIOMS_CONSTANTS_H

#define TOP_BIT ((U)1 << (BITS - 1))
// clang-format off
#define EACH_TERM(X, ...) \
  X((T)1, __VA_ARGS__) X((T)9, __VA_ARGS__) X((T)-1, __VA_ARGS__) X((T)-100, __VA_ARGS__) \
  X((T)TOP_BIT, __VA_ARGS__) X((T)(TOP_BIT - 1), __VA_ARGS__)
#define EACH_COUNT(X, ...) X(1, __VA_ARGS__) X(3, __VA_ARGS__) X(BITS - 1, __VA_ARGS__)
// clang-format on

#define NO_CONSTANTS(name)
#define CONSTANT_B(name) CONSTANT(name, b, 1, B)
#define CONSTANT_EITHER(name) CONSTANT(name, a, 0, A) CONSTANT_B(name)

#define LISTED(constant, unused) constant,
#define CALL_WITH_a(name, constant) spelt_##name(constant, b[i])
#define CALL_WITH_b(name, constant) spelt_##name(a[i], constant)
#define LOOP_WITH(constant, name, operand)                                              \
  if (*operand == (constant)) {                                                         \
    for (size_t i = 0; i < n; i++) ((T *)out)[i] = CALL_WITH_##operand(name, constant); \
    return;                                                                             \
  }

/* A proof is of the source, which is the same for every constant. */
#ifdef NUMCERT_PROVING_
#define LOOPS(name, operand) \
  for (size_t i = 0; i < n; i++) ((T *)out)[i] = spelt_##name(a[i], b[i]);
#else
#define LOOPS(name, operand) EACH_CONSTANT(LOOP_WITH, name, operand)
#endif

#define CONSTANT(name, operand, number, Type)                                                     \
  static const Type name##_##operand##_values[] = {EACH_CONSTANT(LISTED, ~)};                     \
  __attribute__((flatten)) static void name##_##operand(                                          \
      void *out, const void *as, const void *bs, const void *ts, size_t n, const void *context) { \
    (void)ts, (void)context;                                                                      \
    const A *a = as;                                                                              \
    const B *b = bs;                                                                              \
    LOOPS(name, operand)                                                                          \
  }                                                                                               \
  NUMCERT_ENTRY_(name##_##operand, HEADING(name), name##_##operand, NUMCERT_CONSTANT, number,     \
                 name##_##operand##_values, sizeof name##_##operand##_values / sizeof(Type), NULL)

#endif
