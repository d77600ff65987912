/* Operands that reach ties, cancellation, the ends of the range and every gap between exponents. */
#include "exact.h"
#include "random.h"

/* A value near 2^exponent: a few bits, a power of two give or take a bit, or any bits at all. */
static struct bits near_power(const struct format *format, uint64_t *seed, int exponent) {
  MPFR_DECL_INIT(x, 128);
  MPFR_DECL_INIT(part, 128);
  int kind = random_in(seed, 0, 4);
  mpfr_set_ui(x, 1, MPFR_RNDN);
  for (int i = 0; i < 2 && kind; i++) {
    if (kind == 1)
      mpfr_set_si_2exp(part, random_in(seed, -1, 1), -random_in(seed, 1, format->digits),
                       MPFR_RNDN);
    if (kind == 2) mpfr_set_si_2exp(part, random_in(seed, -2, 2), -format->digits, MPFR_RNDN);
    if (kind > 2) mpfr_set_ui_2exp(part, random_word(seed), -64 - 64 * i, MPFR_RNDN);
    mpfr_add(x, x, part, MPFR_RNDN);
  }
  if (kind == 3) {
    int digits = random_in(seed, 2, format->digits); /* the macro reads it twice */
    MPFR_DECL_INIT(shortened, digits);
    mpfr_set(shortened, x, MPFR_RNDN);
    mpfr_set(x, shortened, MPFR_RNDN);
  }
  mpfr_mul_2si(x, x, exponent, MPFR_RNDN);
  mpfr_setsign(x, x, random_in(seed, 0, 1), MPFR_RNDN);
  return encode(format, x, 1);
}

static struct bits operand(const struct format *format, uint64_t *seed, int usual) {
  static const double specials[] = {0, -0.0, 0, 1, 1, 0.5, -1, 2, 1.0 / 0.0, -1.0 / 0.0, 0.0 / 0.0};
  int bias = bias_of(format), digits = format->digits;
  MPFR_DECL_INIT(x, 64);
  switch (random_in(seed, 0, 9)) {
  case 0: mpfr_set_d(x, specials[random_in(seed, 0, 10)], MPFR_RNDN); return encode(format, x, 0);
  case 1: return near_power(format, seed, random_in(seed, 1 - bias - digits, 3 - bias));
  case 2: return near_power(format, seed, random_in(seed, bias - 2, bias + 1));
  case 3: return near_power(format, seed, random_in(seed, -bias, bias));
  case 4:
  case 5: return near_power(format, seed, usual + random_in(seed, -3 * digits, 3 * digits));
  case 6:
    return near_power(format, seed,
                      usual + digits * random_in(seed, -2, 2) + random_in(seed, -2, 2));
  default: return near_power(format, seed, usual + random_in(seed, -2, 1));
  }
}

/* Solves for t or b so that the result lands by a value or a tie near `goal`, which may be zero. */
static void aim(const struct format *format, uint64_t *seed, struct bits *operands,
                struct bits goal) {
  mpfr_t a, b, t, x, y;
  mpfr_inits2(512, a, b, t, x, y, (mpfr_ptr)0);
  decode(format, a, operands[0]);
  decode(format, b, operands[1]);
  decode(format, t, operands[2]);
  decode(format, x, goal);
  decode(format, y, random_in(seed, 0, 1) ? neighbour(format, goal, 1) : goal);
  mpfr_add(x, x, y, MPFR_RNDN);
  mpfr_div_2ui(x, x, 1, MPFR_RNDN);
  mpfr_sub(x, x, a, MPFR_RNDN);
  int unknown = random_in(seed, 1, 2);
  mpfr_sub(y, b, a, MPFR_RNDN);
  mpfr_div(x, x, unknown == 2 ? y : t, MPFR_RNDN);
  if (unknown == 1) mpfr_add(x, x, a, MPFR_RNDN);
  if (mpfr_number_p(x)) operands[unknown] = encode(format, x, random_in(seed, 0, 3));
  mpfr_clears(a, b, t, x, y, (mpfr_ptr)0);
}

void hard_case(const struct format *format, uint64_t *seed, struct bits *operands) {
  int bias = bias_of(format), usual = random_in(seed, 0, 1) ? 0 : random_in(seed, -bias, bias);
  operands[0] = operand(format, seed, usual);
  operands[1] = operand(format, seed, usual);
  operands[2] = operand(format, seed, 0);
  struct bits results[MODE_COUNT], zero = {0, 0};
  switch (random_in(seed, 0, 9)) {
  case 0: operands[1] = operands[0]; break;
  case 1: operands[1] = neighbour(format, operands[0], random_in(seed, 0, 1) ? 1 : -1); break;
  case 2: aim(format, seed, operands, zero); break;
  case 3: aim(format, seed, operands, operands[0]); break;
  case 4: aim(format, seed, operands, operand(format, seed, usual)); break;
  case 5:
    exact_lerp(format, operands, results);
    aim(format, seed, operands, results[0]);
    break;
  default: break;
  }
}
