/* SPDX-License-Identifier: MIT */
/* The everyday layer: a named binary format with ordinary functions, in plain C11 and C++11.
 *
 *   NUMREF_DEFINE_Q(q15, int16_t, -15, NUMREF_ROUND_HALF_UP, NUMREF_OVERFLOW_SAT)
 *
 * Each function is one call of the plain layer, with the type's own rounding and overflow. */
#ifndef NUMREF_FIXED_NAMED_H
#define NUMREF_FIXED_NAMED_H

/* Defines the type Q, whose member `rep` stands for rep * 2^exponent, and the functions Q_add and
 * so on. */
#define NUMREF_DEFINE_Q(Q, Rep, exponent, rounding, overflow) \
  NUMREF_Q_TYPE_(Q, Rep, exponent, rounding, overflow)        \
  NUMREF_Q_ARITHMETIC_(Q)                                     \
  NUMREF_Q_COMPARISONS_(Q)                                    \
  NUMREF_Q_CONVERSIONS_(Q)

/* Defines To_from_From(x). */
#define NUMREF_DEFINE_Q_CONVERT(To, From)                                                     \
  NUMREF_Q_FUNCTION_ To To##_from_##From(From x) {                                            \
    return To##_of_(                                                                          \
        (numref_scaled_q_convert)(To##_format_(), From##_scaled_(x), NUMREF_Q_PROFILE_(To))); \
  }

/* Defines To_mul_A_B(a, b), and To_mac_A_B(t, a, b) and To_msu_A_B(t, a, b), where t is a To. */
#define NUMREF_DEFINE_Q_PRODUCT(To, A, B)                                                    \
  NUMREF_Q_FUNCTION_ To To##_mul_##A##_##B(A a, B b) {                                       \
    return To##_of_((numref_scaled_q_mul_to)(To##_format_(), A##_scaled_(a), B##_scaled_(b), \
                                             NUMREF_Q_PROFILE_(To)));                        \
  }                                                                                          \
  NUMREF_Q_ACCUMULATE_(To##_mac_##A##_##B, numref_scaled_q_mac, To, A, B)                    \
  NUMREF_Q_ACCUMULATE_(To##_msu_##A##_##B, numref_scaled_q_msu, To, A, B)

/* An initialiser, which may stand at file scope. It rounds the constant as the type does, and
 * clamps it. */
#define NUMREF_Q_CONSTANT(Q, value) \
  { NUMREF_Q_CLAMPED_(Q, ((value) < 0), ((NUMREF_WIDEST_)(value)*NUMREF_Q_ONE_(Q))) }

/* Clang warns of an unused inline function unless it is defined in a header. */
#if defined(__GNUC__) || defined(__clang__)
#define NUMREF_UNUSED_ __attribute__((unused))
#else
#define NUMREF_UNUSED_
#endif
#define NUMREF_Q_FUNCTION_ NUMREF_UNUSED_ static inline
#define NUMREF_Q_STEP_ NUMREF_UNUSED_ NUMREF_FOLD_

#ifdef __cplusplus
#define NUMREF_Q_REQUIRE_PROFILE_(rounding, overflow) \
  static_assert(sizeof(numref_is_profile_(rounding, overflow)), "");
char numref_is_profile_(enum numref_rounding, enum numref_overflow);
#else
#define NUMREF_Q_REQUIRE_PROFILE_(rounding, overflow)                              \
  _Static_assert(!NUMREF_IS_OVERFLOW_(rounding) && !NUMREF_IS_ROUNDING_(overflow), \
                 NUMREF_MISPLACED_);
#endif

#define NUMREF_Q_ROUNDING_(Q) ((enum numref_rounding)Q##_rounding_)
#define NUMREF_Q_OVERFLOW_(Q) ((enum numref_overflow)Q##_overflow_)
#define NUMREF_Q_PROFILE_(Q) NUMREF_Q_ROUNDING_(Q), NUMREF_Q_OVERFLOW_(Q)

/* A constant may call no function, so it goes by these enumerators: the shifts that make
 * 2^-exponent, that of the greatest rep, and for each sign a bit for each way to lie between two
 * steps. */
#define NUMREF_Q_FOR_CONSTANTS_(Q, exponent, rounding)                                    \
  enum {                                                                                  \
    Q##_up_ = (exponent) < 0 ? -(exponent) / 2 : 0,                                       \
    Q##_up_again_ = (exponent) < 0 ? (1 - (exponent)) / 2 : 0,                            \
    Q##_down_ = (exponent) > 0 ? (exponent) : 0,                                          \
    Q##_is_signed_ = (Q##_rep) - 1 < 1,                                                   \
    Q##_spare_ = 64 - (int)sizeof(Q##_rep) * CHAR_BIT + Q##_is_signed_,                   \
    Q##_positive_ = NUMREF_Q_WAYS_(rounding, 0, 0) | NUMREF_Q_WAYS_(rounding, 0, 1) << 4, \
    Q##_negative_ = NUMREF_Q_WAYS_(rounding, 1, 0) | NUMREF_Q_WAYS_(rounding, 1, 1) << 4  \
  };
#define NUMREF_Q_WAYS_(rounding, negative, odd)              \
  (NUMREF_ROUNDS_AWAY_(rounding, negative, odd, 0, 1) << 1 | \
   NUMREF_ROUNDS_AWAY_(rounding, negative, odd, 1, 0) << 2 | \
   NUMREF_ROUNDS_AWAY_(rounding, negative, odd, 1, 1) << 3)

#define NUMREF_Q_ONE_(Q) (1ULL << Q##_up_) * (1ULL << Q##_up_again_) / (1ULL << Q##_down_)
#define NUMREF_Q_MAX_(Q) (~0ULL >> Q##_spare_)
#define NUMREF_Q_MIN_(Q) (-(long long)(NUMREF_Q_MAX_(Q) * Q##_is_signed_) - Q##_is_signed_)
#define NUMREF_Q_CLAMPED_(Q, negative, steps)                                       \
  (Q##_rep)(steps >= (NUMREF_WIDEST_)NUMREF_Q_MAX_(Q)   ? (Q##_rep)NUMREF_Q_MAX_(Q) \
            : steps <= (NUMREF_WIDEST_)NUMREF_Q_MIN_(Q) ? (Q##_rep)NUMREF_Q_MIN_(Q) \
            : negative ? (Q##_rep) - NUMREF_Q_ROUNDED_(Q##_negative_, -steps)       \
                       : (Q##_rep)NUMREF_Q_ROUNDED_(Q##_positive_, steps))
/* A float, since GCC takes the narrowing of a negative integer sum for an overflow. */
#define NUMREF_Q_ROUNDED_(ways, size)                                                \
  (NUMREF_WIDEST_)((unsigned long long)(size) +                                      \
                   NUMREF_Q_IS_AWAY_((unsigned)ways, ((unsigned long long)(size)&1), \
                                     ((size) - (NUMREF_WIDEST_)(unsigned long long)(size))))
#define NUMREF_Q_IS_AWAY_(ways, odd, cut) \
  (ways >> (4 * odd + (cut > 0) + (cut >= 0.5F) + (cut > 0.5F)) & 1)

#define NUMREF_Q_TYPE_(Q, Rep, exponent, rounding, overflow)                                \
  typedef Rep Q##_rep;                                                                      \
  NUMREF_ASSERT_((Q##_rep)3 / 2 == 1 && sizeof(Q##_rep) <= sizeof(int64_t),                 \
                 "numref: a rep is an integer type of up to 64 bits, not bool");            \
  NUMREF_ASSERT_((exponent) >= -126 && (exponent) <= 63,                                    \
                 "numref: a named format has an exponent from -126 to 63");                 \
  NUMREF_Q_REQUIRE_PROFILE_(rounding, overflow)                                             \
  typedef struct Q {                                                                        \
    Q##_rep rep;                                                                            \
  } Q;                                                                                      \
  enum { Q##_rounding_ = (rounding), Q##_overflow_ = (overflow) };                          \
  NUMREF_Q_FOR_CONSTANTS_(Q, exponent, rounding)                                            \
  NUMREF_Q_STEP_ struct numref_format Q##_format_(void) {                                   \
    return numref_format_make(sizeof(Q##_rep) * CHAR_BIT, (Q##_rep) - 1 < 1, exponent, 2);  \
  }                                                                                         \
  NUMREF_Q_FUNCTION_ Q Q##_from_rep(Q##_rep rep) {                                          \
    Q x = {rep};                                                                            \
    return x;                                                                               \
  }                                                                                         \
  NUMREF_Q_STEP_ Q Q##_of_(struct numref_scaled x) { return Q##_from_rep((Q##_rep)x.rep); } \
  NUMREF_Q_STEP_ struct numref_scaled Q##_scaled_(Q x) {                                    \
    return numref_scaled_make((numref_rep)x.rep, Q##_format_());                            \
  }

#define NUMREF_Q_UNARY_(Q, op, ...)                                     \
  NUMREF_Q_FUNCTION_ Q Q##op(Q x) {                                     \
    return Q##_of_((numref_scaled_q##op)(Q##_scaled_(x), __VA_ARGS__)); \
  }
#define NUMREF_Q_BINARY_(Q, op, ...)                                                    \
  NUMREF_Q_FUNCTION_ Q Q##op(Q a, Q b) {                                                \
    return Q##_of_((numref_scaled_q##op)(Q##_scaled_(a), Q##_scaled_(b), __VA_ARGS__)); \
  }
#define NUMREF_Q_SHIFT_(Q, op)                                                          \
  NUMREF_Q_FUNCTION_ Q Q##op(Q x, int count) {                                          \
    return Q##_of_((numref_scaled_q##op)(Q##_scaled_(x), count, NUMREF_Q_PROFILE_(Q))); \
  }
#define NUMREF_Q_ACCUMULATE_(name, plain, Q, A, B)                                                 \
  NUMREF_Q_FUNCTION_ Q name(Q t, A a, B b) {                                                       \
    return Q##_of_((plain)(Q##_scaled_(t), A##_scaled_(a), B##_scaled_(b), NUMREF_Q_PROFILE_(Q))); \
  }

#define NUMREF_Q_ARITHMETIC_(Q)                               \
  NUMREF_Q_BINARY_(Q, _add, NUMREF_Q_OVERFLOW_(Q))            \
  NUMREF_Q_BINARY_(Q, _sub, NUMREF_Q_OVERFLOW_(Q))            \
  NUMREF_Q_BINARY_(Q, _mul, NUMREF_Q_PROFILE_(Q))             \
  NUMREF_Q_BINARY_(Q, _div, NUMREF_Q_PROFILE_(Q))             \
  NUMREF_Q_BINARY_(Q, _mean, NUMREF_Q_ROUNDING_(Q))           \
  NUMREF_Q_UNARY_(Q, _neg, NUMREF_Q_OVERFLOW_(Q))             \
  NUMREF_Q_UNARY_(Q, _abs, NUMREF_Q_OVERFLOW_(Q))             \
  NUMREF_Q_UNARY_(Q, _sqrt, NUMREF_Q_PROFILE_(Q))             \
  NUMREF_Q_SHIFT_(Q, _shl)                                    \
  NUMREF_Q_SHIFT_(Q, _shr)                                    \
  NUMREF_Q_ACCUMULATE_(Q##_mac, numref_scaled_q_mac, Q, Q, Q) \
  NUMREF_Q_ACCUMULATE_(Q##_msu, numref_scaled_q_msu, Q, Q, Q)

#define NUMREF_Q_COMPARISONS_(Q)                                      \
  NUMREF_Q_FUNCTION_ bool Q##_eq(Q a, Q b) { return a.rep == b.rep; } \
  NUMREF_Q_FUNCTION_ bool Q##_ne(Q a, Q b) { return a.rep != b.rep; } \
  NUMREF_Q_FUNCTION_ bool Q##_lt(Q a, Q b) { return a.rep < b.rep; }  \
  NUMREF_Q_FUNCTION_ bool Q##_le(Q a, Q b) { return a.rep <= b.rep; } \
  NUMREF_Q_FUNCTION_ bool Q##_gt(Q a, Q b) { return a.rep > b.rep; }  \
  NUMREF_Q_FUNCTION_ bool Q##_ge(Q a, Q b) { return a.rep >= b.rep; } \
  NUMREF_Q_FUNCTION_ int Q##_cmp(Q a, Q b) { return (a.rep > b.rep) - (a.rep < b.rep); }

#define NUMREF_Q_REAL_(Q, F)                                                            \
  NUMREF_Q_FUNCTION_ Q Q##_from_##F(F x) {                                              \
    return Q##_of_((numref_scaled_q_from_##F)(Q##_format_(), x, NUMREF_Q_PROFILE_(Q))); \
  }                                                                                     \
  NUMREF_Q_FUNCTION_ F Q##_to_##F(Q x) { return numref_scaled_to_##F(Q##_scaled_(x)); }

#define NUMREF_Q_CONVERSIONS_(Q)                                                                   \
  NUMREF_Q_REAL_(Q, float)                                                                         \
  NUMREF_Q_REAL_(Q, double)                                                                        \
  NUMREF_Q_FUNCTION_ Q Q##_from_int(int64_t n) {                                                   \
    return Q##_of_(numref_from_integer_(Q##_format_(), n, NUMREF_Q_PROFILE_(Q)));                  \
  }                                                                                                \
  NUMREF_Q_FUNCTION_ int64_t Q##_to_int(Q x) {                                                     \
    return numref_to_integer_(Q##_scaled_(x), NUMREF_Q_PROFILE_(Q));                               \
  }                                                                                                \
  NUMREF_Q_FUNCTION_ size_t Q##_print(char *out, size_t size, Q x) {                               \
    return numref_scaled_print(out, size, Q##_scaled_(x));                                         \
  }                                                                                                \
  NUMREF_Q_FUNCTION_ size_t Q##_print_places(char *out, size_t size, Q x, int places) {            \
    return (numref_scaled_print_places)(out, size, Q##_scaled_(x), places, NUMREF_Q_ROUNDING_(Q)); \
  }                                                                                                \
  NUMREF_Q_FUNCTION_ enum numref_parse_status Q##_parse(struct Q *x, const char *text) {           \
    struct numref_scaled parsed = numref_scaled_make(0, Q##_format_());                            \
    enum numref_parse_status status = (numref_scaled_parse)(&parsed, text, NUMREF_Q_ROUNDING_(Q)); \
    if (status != NUMREF_PARSE_SYNTAX) *x = Q##_of_(parsed);                                       \
    return status;                                                                                 \
  }

NUMREF_FOLD_ struct numref_scaled numref_from_integer_(struct numref_format to, int64_t n,
                                                       enum numref_rounding rounding,
                                                       enum numref_overflow overflow) {
  return numref_scaled_q_convert(
      to, numref_scaled_make((numref_rep)n, numref_format_make(64, true, 0, 2)), rounding,
      overflow);
}

NUMREF_FOLD_ int64_t numref_to_integer_(struct numref_scaled x, enum numref_rounding rounding,
                                        enum numref_overflow overflow) {
  return (int64_t)numref_scaled_q_convert(numref_format_make(64, true, 0, 2), x, rounding, overflow)
      .rep;
}

#endif
