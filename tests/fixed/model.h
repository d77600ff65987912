/* Seeded random values of the plain layer, and their meaning as GMP rationals. */
#ifndef FIXED_MODEL_H
#define FIXED_MODEL_H

#include "check.h"
#include <gmp.h>

static inline uint64_t random_bits(void) {
  static uint64_t seed = 37;
  uint64_t z = seed += 0x9e3779b97f4a7c15;
  z = (z ^ z >> 30) * 0xbf58476d1ce4e5b9;
  z = (z ^ z >> 27) * 0x94d049bb133111eb;
  return z ^ z >> 31;
}

static inline int below(int n) { return (int)(random_bits() % (uint64_t)n); }

/* Mostly near the borders between the machine paths, and sometimes far beyond them. */
static inline struct numref_format random_format(void) {
  static const int radixes[] = {2, 2, 2, 2, 2, 2, 10, 10, 10, 3, 4, 12, 255, 256, 1000};
  static const int reaches[] = {1, 4, 10, 35, 70, 135, 300};
  int reach = reaches[below(7)];
  return numref_format_make(8 << below(NUMREF_REP_BITS == 128 ? 5 : 4), below(2),
                            below(3) ? -below(reach) : below(reach), radixes[below(15)]);
}

/* Half of these have a width that no integer type has. */
static inline struct numref_format random_q_format(void) {
  struct numref_format format = random_format();
  if (below(2)) format.bits = 2 + below(format.bits - 1);
  return format;
}

static inline struct numref_scaled random_value(struct numref_format f) {
  numref_rep rep = (numref_rep)random_bits() << (NUMREF_REP_BITS - 64) ^ random_bits();
  int kind = below(6);
  if (kind == 0) rep = ((numref_rep)1 << below(f.bits)) + (numref_rep)(below(3) - 1);
  if (kind == 1) rep = (below(2) ? numref_scaled_max(f) : numref_scaled_min(f)).rep;
  if (kind == 2) rep = (numref_rep)below(16) << below(f.bits);
  if (kind == 3) rep >>= NUMREF_REP_BITS - 1 - below(f.bits);
  return numref_scaled_make(below(4) ? rep : 0 - rep, f);
}

static inline void rep_of(mpz_t z, struct numref_scaled x) {
  bool negative = x.format.is_signed && x.rep >> (NUMREF_REP_BITS - 1);
  numref_rep magnitude = negative ? 0 - x.rep : x.rep;
  mpz_import(z, 1, 1, sizeof magnitude, 0, 0, &magnitude);
  if (negative) mpz_neg(z, z);
}

static inline void scale(mpq_t q, int radix, int exponent) {
  mpq_t power;
  mpq_init(power);
  mpz_ui_pow_ui(mpq_numref(power), (unsigned)radix,
                (unsigned)(exponent < 0 ? -exponent : exponent));
  (exponent < 0 ? mpq_div : mpq_mul)(q, q, power);
  mpq_clear(power);
}

static inline void value_of(mpq_t q, struct numref_scaled x) {
  rep_of(mpq_numref(q), x);
  mpz_set_ui(mpq_denref(q), 1);
  scale(q, x.format.radix, x.format.exponent);
}

static inline void round_to_integer(mpz_t z, const mpq_t q, enum numref_rounding rounding) {
  mpz_t rest;
  mpz_init(rest);
  mpz_fdiv_qr(z, rest, mpq_numref(q), mpq_denref(q));
  mpz_mul_2exp(rest, rest, 1);
  int side = mpz_cmp(rest, mpq_denref(q));
  const bool up[] = {[NUMREF_ROUND_TRUNC] = mpq_sgn(q) < 0 && mpz_sgn(rest) != 0,
                     [NUMREF_ROUND_FLOOR] = false,
                     [NUMREF_ROUND_CEIL] = mpz_sgn(rest) != 0,
                     [NUMREF_ROUND_ODD] = mpz_sgn(rest) != 0 && mpz_even_p(z),
                     [NUMREF_ROUND_HALF_UP] = side >= 0,
                     [NUMREF_ROUND_HALF_DOWN] = side > 0,
                     [NUMREF_ROUND_HALF_AWAY] = side > 0 || (side == 0 && mpq_sgn(q) > 0),
                     [NUMREF_ROUND_HALF_EVEN] = side > 0 || (side == 0 && mpz_odd_p(z))};
  mpz_add_ui(z, z, up[rounding]);
  mpz_clear(rest);
}

/* Checks a result against the exact value `q`, and says whether that fitted. Overwrites q. */
static inline bool assert_rounded(struct numref_scaled got, mpq_t q, enum numref_rounding rounding,
                                  enum numref_overflow overflow) {
  struct numref_format f = got.format;
  mpz_t want, least, greatest, rep;
  mpz_inits(want, least, greatest, rep, NULL);
  scale(q, f.radix, -f.exponent);
  round_to_integer(want, q, rounding);
  mpz_setbit(greatest, (unsigned)(f.bits - f.is_signed));
  if (f.is_signed) mpz_neg(least, greatest);
  mpz_sub_ui(greatest, greatest, 1);
  bool fits = mpz_cmp(want, least) >= 0 && mpz_cmp(want, greatest) <= 0;
  if (!fits && (overflow == NUMREF_OVERFLOW_SAT || overflow == NUMREF_OVERFLOW_SAT_NAN0))
    mpz_set(want, mpz_sgn(want) < 0 ? least : greatest);
  mpz_sub(want, want, least);
  mpz_fdiv_r_2exp(want, want, (unsigned)f.bits);
  mpz_add(want, want, least);
  rep_of(rep, got);
  if (mpz_cmp(rep, want) != 0) {
    gmp_printf("%d bits, signed %d, %d^%d, rounding %d, overflow %d: %Qd gave %Zd, not %Zd\n",
               f.bits, f.is_signed, f.radix, f.exponent, rounding, overflow, q, rep, want);
    fail();
  }
  mpz_clears(want, least, greatest, rep, NULL);
  return fits;
}

static inline enum numref_rounding random_rounding(void) {
  return (enum numref_rounding)below(NUMREF_ROUND_HALF_DOWN + 1);
}
static inline enum numref_overflow random_overflow(void) { return (enum numref_overflow)below(2); }

#ifndef ROUNDS
#define ROUNDS 60000
#endif

#endif
