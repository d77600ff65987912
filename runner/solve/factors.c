#include "runner/solve/factors.h"

enum {
  MOST_PRIMES = 256,
  SMALL_PRIMES = 1000,
  MOST_RHO_STEPS = 1 << 18,
  RHO_BATCH = 128,
  MOST_DIVISORS = 4096
};

struct factoring {
  const struct loose_product *product;
  struct model *model;
  term goal;
  mpz_t wanted,
      prime[MOST_PRIMES]; /* equal primes are adjacent; one that would not split counts as one */
  int primes, divisors;
};

static void advance(mpz_t x, const mpz_t n, unsigned long constant) {
  mpz_mul(x, x, x);
  mpz_add_ui(x, x, constant);
  mpz_mod(x, x, n);
}

/* Pollard's rho method. False if it finds no proper factor in time. */
static bool split(mpz_t factor, const mpz_t n, unsigned long constant) {
  INTEGER(slow);
  INTEGER(fast);
  INTEGER(differences);
  mpz_set_ui(slow, 2);
  mpz_set_ui(fast, 2);
  mpz_set_ui(differences, 1);
  for (int step = 1; step <= MOST_RHO_STEPS; step++) {
    advance(slow, n, constant);
    advance(fast, n, constant);
    advance(fast, n, constant);
    mpz_sub(factor, slow, fast);
    mpz_mul(differences, differences, factor);
    mpz_mod(differences, differences, n);
    if (step > RHO_BATCH && step % RHO_BATCH) continue;
    mpz_gcd(factor, differences, n);
    if (mpz_cmp(factor, n) == 0) return constant < RHO_BATCH && split(factor, n, constant + 1);
    if (mpz_cmp_ui(factor, 1) > 0) return true;
  }
  return false;
}

static void add_primes(struct factoring *f, const mpz_t n) {
  enum { PRIME_TESTS = 15 };
  if (mpz_cmp_ui(n, 1) <= 0 || f->primes == MOST_PRIMES) return;
  mpz_t factor;
  mpz_init(factor);
  unsigned long small = 2;
  while (small < SMALL_PRIMES && !mpz_divisible_ui_p(n, small)) small++;
  mpz_set_ui(factor, small);
  if (!mpz_probab_prime_p(n, PRIME_TESTS) && (small < SMALL_PRIMES || split(factor, n, 1))) {
    add_primes(f, factor);
    mpz_divexact(factor, n, factor);
    add_primes(f, factor);
  } else {
    mpz_init_set(f->prime[f->primes++], n);
  }
  mpz_clear(factor);
}

static struct type factor_type(const struct loose_product *product, int k) {
  return type_integer(product->is_signed[k], product->factor[k]->width);
}

/* Gives factor `k` this value, and the other one the quotient and then some steps. */
static bool try_factor(struct factoring *f, int k, const mpz_t value, long steps) {
  INTEGER(other);
  if (!mpz_sgn(value)) return false;
  mpz_fdiv_q(other, f->wanted, value);
  mpz_add_ui(other, other, (unsigned long)steps);
  if (!integer_fits(value, factor_type(f->product, k)) ||
      !integer_fits(other, factor_type(f->product, !k)))
    return false;
  model_set(f->model, f->product->factor[k], value);
  model_set(f->model, f->product->factor[!k], other);
  model_evaluate(f->model);
  return model_holds(f->model, f->goal);
}

/* Goes through the multiples of `divisor` by the primes from number `next` on. */
static bool try_divisors(struct factoring *f, const mpz_t divisor, int next) {
  mpz_t multiple;
  mpz_init(multiple);
  mpz_neg(multiple, divisor);
  bool found = try_factor(f, 0, divisor, 0) || try_factor(f, 0, multiple, 0);
  for (int i = next; i < f->primes && !found && f->divisors < MOST_DIVISORS; i++) {
    if (i > next && mpz_cmp(f->prime[i], f->prime[i - 1]) == 0) continue;
    f->divisors++;
    mpz_mul(multiple, divisor, f->prime[i]);
    found = try_divisors(f, multiple, i + 1);
  }
  mpz_clear(multiple);
  return found;
}

bool find_factors(const struct loose_product *product, const mpz_t wanted, struct model *model,
                  term goal) {
  struct factoring f = {.product = product, .model = model, .goal = goal};
  const bits chosen[2] = {model_bits(model, product->factor[0]),
                          model_bits(model, product->factor[1])};
  mpz_t number;
  mpz_init(number);
  mpz_init_set(f.wanted, wanted);
  bool found = false;
  for (int k = 0; k < 2 && !found; k++) {
    integer_set(number, factor_type(product, k), chosen[k]);
    found = try_factor(&f, k, number, 0) || try_factor(&f, k, number, 1);
  }
  mpz_abs(number, wanted);
  if (!found) add_primes(&f, number);
  mpz_set_ui(number, 1);
  found = found || try_divisors(&f, number, 0);
  for (int i = 0; i < f.primes; i++) mpz_clear(f.prime[i]);
  mpz_clears(number, f.wanted, NULL);
  return found;
}
