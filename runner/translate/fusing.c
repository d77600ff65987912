/* A compiler may compute a product and a sum with one rounding. Clang says where it may, with
 * fmuladd. GCC may wherever a product reaches a sum, but only if the target has the instruction. */
#include "runner/translate/machine.h"

enum { MOST_SELECTIONS = 4 };

/* Where `matters` holds, a term is x * y, and its rounding may have changed it. */
struct product {
  term matters, x, y;
};

static bool is_power_below_one(struct type format, term x) {
  if (!term_is_constant(x)) return false;
  bits value = (bits)term_int(term_resize(x, 64, false));
  return format.width <= 64 && !float_fraction(format, value) && value && value < float_one(format);
}

/* Scaling down by a power of two is exact unless the result is subnormal. */
static term may_be_inexact(struct type format, term x, term y) {
  if (is_power_below_one(format, x) && !term_is_constant(y)) return may_be_inexact(format, y, x);
  if (!is_power_below_one(format, y)) return term_truth(true);
  int shift = float_bias(format) - float_field(format, (bits)term_int(y));
  term size = term_float(TERM_FLOAT_MAGNITUDE, format, x, NULL, NULL);
  return term_float_less(format, size, term_float_power(format, 1 - float_bias(format) + shift));
}

static term negated(struct type format, term x) {
  return term_float(TERM_FLOAT_NEGATE, format, x, NULL, NULL);
}

static struct product product_in(struct type format, term x, int selections) {
  term a = x->operand[0], b = x->operand[1];
  if (x->kind == TERM_FLOAT_MULTIPLY) return (struct product){may_be_inexact(format, a, b), a, b};
  if (x->kind == TERM_FLOAT_NEGATE) {
    struct product inner = product_in(format, a, selections);
    return (struct product){inner.matters, negated(format, inner.x), inner.y};
  }
  if (x->kind != TERM_SELECT || !selections) return (struct product){term_truth(false), x, x};
  struct product then = product_in(format, b, selections - 1),
                 otherwise = product_in(format, x->operand[2], selections - 1);
  if (term_is_zero(then.matters)) then = (struct product){then.matters, otherwise.x, otherwise.y};
  if (term_is_zero(otherwise.matters))
    otherwise = (struct product){otherwise.matters, then.x, then.y};
  return (struct product){term_select(a, then.matters, otherwise.matters),
                          term_select(a, then.x, otherwise.x), term_select(a, then.y, otherwise.y)};
}

static term or_fused(struct machine *m, struct type format, struct product product, term addend,
                     term apart) {
  if (term_is_zero(product.matters)) return apart;
  term fused = term_float(TERM_FLOAT_FUSED, format, product.x, product.y, addend);
  return term_select(term_and(machine_variable(m, ORIGIN_CHOICE, 1), product.matters), fused,
                     apart);
}

static bool fuses_freely(const struct machine *m) {
  return m->build.fuses_freely && m->build.has_fused_instruction;
}

term float_sum(struct machine *m, struct type format, enum term_kind kind, term x, term y) {
  term sum = term_float(kind, format, x, y, NULL);
  if (!fuses_freely(m)) return sum;
  term addend = kind == TERM_FLOAT_SUBTRACT ? negated(format, y) : y;
  sum = or_fused(m, format, product_in(format, x, MOST_SELECTIONS), addend, sum);
  return or_fused(m, format, product_in(format, addend, MOST_SELECTIONS), x, sum);
}

term float_multiply_add(struct machine *m, struct type format, term x, term y, term addend) {
  term apart = term_float(TERM_FLOAT_MULTIPLY, format, x, y, NULL);
  term sum = term_float(TERM_FLOAT_ADD, format, apart, addend, NULL);
  bool may_be_folded = !m->build.is_by_other_compiler || term_is_constant(sum);
  if (!m->build.has_fused_instruction && !may_be_folded) return sum;
  if (fuses_freely(m))
    sum = or_fused(m, format, product_in(format, addend, MOST_SELECTIONS), apart, sum);
  return or_fused(m, format, (struct product){may_be_inexact(format, x, y), x, y}, addend, sum);
}
