#include "suites/generate/near_ties.h"

#include "oracle/exact.h"
#include "suites/generate/integers.h"

/* A small residue of either sign, of any bit length up to MISS_BITS. */
static long draw_miss(struct draw *d) {
  enum { MISS_BITS = 10 };
  int length = draw_between(d, 1, MISS_BITS);
  long miss = (long)draw_bits(d, length);
  return draw_coin(d) ? miss : -miss;
}

/* Where the exact result is x p/q, sets x so that x p is just beside a multiple of q, or of q/2. */
static void solve_congruence(struct draw *d, struct type type, mpz_t p, mpz_t q, bits *x) {
  INTEGER(z);
  INTEGER(residue);
  if (mpz_sgn(p) == 0 || mpz_sgn(q) == 0) return;
  mpz_gcd(z, p, q);
  mpz_divexact(p, p, z);
  mpz_divexact(q, q, z);
  mpz_abs(q, q);
  if (!mpz_invert(p, p, q)) return;
  mpz_set_si(residue, draw_coin(d) ? draw_between(d, -1, 1) : draw_miss(d));
  mpz_fdiv_q_2exp(z, q, 1);
  if (!draw_one_in(d, 3)) mpz_add(residue, residue, z);
  mpz_mul(residue, residue, p);
  integer_set(z, type, *x); /* the solution nearest to the drawn operand, toward zero */
  mpz_sub(residue, z, residue);
  if (mpz_sgn(z) < 0)
    mpz_cdiv_r(residue, residue, q);
  else
    mpz_fdiv_r(residue, residue, q);
  mpz_sub(z, z, residue);
  if (integer_fits(z, type)) *x = integer_wrap(z, type);
}

/* A root is just beside k + 1/2 where k^2 + k is just beside a multiple of 2^places. Each bit of k
 * follows from those below it. */
static void solve_root(struct draw *d, const struct operation *op, bits *x) {
  enum { MOST_ROOT_BITS = 63 }; /* so that k^2 + k fits */
  struct type type = op->operand[0];
  int places = type.exponent - 2 * op->result.exponent;
  int length = (type.width + places) / 2;
  if (type.radix != 2 || places < 1 || places > MOST_ROOT_BITS || length > MOST_ROOT_BITS) return;
  i128 miss = 2 * (i128)draw_miss(d);
  length -= draw_below(d, 3);
  if (length < 0) return;
  i128 k = (i128)draw_bits(d, length);
  for (int bit = 1; bit < places; bit++) k ^= (k * k + k - miss) & (i128)1 << bit;
  i128 operand = (k * k + k - miss) >> places;
  if (operand >= 0 && (u128)operand <= integer_max(type)) *x = (bits)operand;
}

void sample_near_ties(const struct operation *op, const struct segment *segment, struct draw *d,
                      bits x[3]) {
  INTEGER(p);
  INTEGER(q);
  INTEGER(n);
  INTEGER(den);
  (void)segment;
  /* Long dense operands come nearest, and leave a wider intermediate format the least to spare. */
  for (int k = 0; k < op->arity; k++) {
    struct type type = op->operand[k];
    int digits = type.width - type_is_signed(type);
    int unused = draw_below(d, k == 0 ? 2 : type.width / 2);
    bits dense = draw_bits(d, digits - unused);
    if (type_is_signed(type) && draw_coin(d)) dense = -dense & low_bits(type.width);
    x[k] = draw_one_in(d, 4) ? draw_integer(d, type) : dense;
  }
  if (op->opcode == OP_SQRT) {
    solve_root(d, op, x);
    return;
  }
  fraction_set_in(p, q, op->operand[0], 1, op->result);
  if (op->arity > 1) {
    bool multiplies = op->opcode == OP_MUL || opcode_accumulates(op->opcode);
    fraction_set(n, den, op->operand[1], x[1]);
    mpz_mul(p, p, multiplies ? n : den);
    mpz_mul(q, q, multiplies ? den : n);
  }
  solve_congruence(d, op->operand[0], p, q, x);
}

bool has_near_ties(const struct operation *op) {
  if (type_is_float(op->result) || op->constant_side != CONSTANT_NONE) return false;
  if (type_is_float(op->operand[0]) || type_is_float(op->operand[1])) return false;
  switch (op->opcode) {
  case OP_DIV:
  case OP_SQRT:
  case OP_FRACTION:
  case OP_MAC:
  case OP_MSU:
  case OP_CONVERT: return true;
  case OP_MUL: return op->is_q || op->assigns; /* any other product is exact */
  default: return false;
  }
}
