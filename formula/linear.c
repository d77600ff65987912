/* A term of one bit is a truth value. Any other is some integer that is congruent to it, between
 * known bounds. It is brought into its type's range only where that matters. */
#include "formula/linear.h"
#include "formula/store.h"
#include "formula/walk.h"

#include <stdlib.h>

/* All its bits are the same. */
static bool is_mask(term x) { return x->kind == TERM_SIGN_EXTEND && x->operand[0]->width == 1; }

static bool is_linear(term x) {
  term first = x->operand[0], second = x->operand[1];
  switch (x->kind) {
  case TERM_AND:
  case TERM_OR:
  case TERM_XOR:
    return x->width == 1 || is_mask(first) || is_mask(second) || term_is_constant(first) ||
           term_is_constant(second);
  case TERM_ADD:
  case TERM_SUBTRACT: return x->width > 1;
  case TERM_MULTIPLY: return x->width > 1 && (term_is_constant(first) || term_is_constant(second));
  case TERM_QUOTIENT:
  case TERM_REMAINDER: return x->width > 1 && term_is_constant(second) && !term_is_zero(second);
  default: return x->kind <= TERM_LESS;
  }
}

enum linearity formula_linearity(term formula) {
  struct walk walk = walk_of(&formula, 1);
  enum linearity linearity = LINEAR_SUMS;
  for (size_t i = 0; i < walk.count && linearity; i++)
    if (!is_linear(walk.term[i]))
      linearity = LINEAR_NOT;
    else if (walk.term[i]->kind >= TERM_MULTIPLY)
      linearity = LINEAR_SCALED;
  walk_free(&walk);
  return linearity;
}

struct bounds {
  mpz_t low, high;
};

struct writer {
  FILE *out;
  struct walk walk;
  struct bounds *bounds;
};

static struct bounds *bounds_of(const struct writer *w, term x) {
  return &w->bounds[walk_place(&w->walk, x)];
}

static void set_power(mpz_t power, int exponent) { mpz_ui_pow_ui(power, 2, (unsigned)exponent); }

static void put_number(const struct writer *w, const mpz_t number) {
  INTEGER(magnitude);
  mpz_abs(magnitude, number);
  gmp_fprintf(w->out, mpz_sgn(number) < 0 ? " (- %Zd)" : " %Zd", magnitude);
}

static void put_power(const struct writer *w, int exponent) {
  INTEGER(power);
  set_power(power, exponent);
  put_number(w, power);
}

static void put_truth(const struct writer *w, term x) { fprintf(w->out, " t%zu", x->number); }

static void put_integer(const struct writer *w, term x) {
  if (term_is_constant(x))
    put_number(w, bounds_of(w, x)->low);
  else
    fprintf(w->out, x->width == 1 ? " (ite t%zu 1 0)" : " t%zu", x->number);
}

static void set_range(struct bounds *range, int width, bool is_signed) {
  set_power(range->high, width - is_signed);
  mpz_mul_si(range->low, range->high, is_signed ? -1 : 0);
  mpz_sub_ui(range->high, range->high, 1);
}

static void copy_bounds(struct bounds *to, const struct bounds *from) {
  mpz_set(to->low, from->low);
  mpz_set(to->high, from->high);
}

static bool lies_within(const struct bounds *inner, const struct bounds *outer) {
  return mpz_cmp(inner->low, outer->low) >= 0 && mpz_cmp(inner->high, outer->high) <= 0;
}

/* The value that the bits stand for. It also gives bounds for that. */
static void put_value(const struct writer *w, term x, bool is_signed, struct bounds *range) {
  set_range(range, x->width, is_signed);
  if (lies_within(bounds_of(w, x), range)) {
    copy_bounds(range, bounds_of(w, x));
    put_integer(w, x);
    return;
  }
  fputs(" (+ (mod (-", w->out);
  put_integer(w, x);
  put_number(w, range->low);
  fputc(')', w->out);
  put_power(w, x->width);
  fputc(')', w->out);
  put_number(w, range->low);
  fputc(')', w->out);
}

static bool is_in_range(const struct writer *w, term x, bool is_signed, struct bounds *range) {
  set_range(range, x->width, is_signed);
  return lies_within(bounds_of(w, x), range);
}

/* `scratch` is free to be overwritten. */
static void put_comparison(const struct writer *w, term x, struct bounds *scratch) {
  term first = x->operand[0], second = x->operand[1];
  bool is_signed = x->kind == TERM_LESS;
  if (x->kind == TERM_EQUAL)
    is_signed = is_in_range(w, term_is_constant(first) ? second : first, true, scratch);
  fputs(x->kind == TERM_EQUAL ? " (=" : " (<", w->out);
  put_value(w, first, is_signed, scratch);
  put_value(w, second, is_signed, scratch);
  fputc(')', w->out);
}

static void put_shifted_down(const struct writer *w, term x, int count) {
  fputs(" (div", w->out);
  put_integer(w, x);
  put_power(w, count);
  fputc(')', w->out);
}

static void put_bit(const struct writer *w, term whole, int place, struct bounds *scratch) {
  if (place == whole->width - 1) {
    fputs(" (<", w->out);
    put_value(w, whole, true, scratch);
    fputs(" 0)", w->out);
    return;
  }
  fputs(" (= 1 (mod", w->out);
  put_shifted_down(w, whole, place);
  fputs(" 2))", w->out);
}

static void define_truth(const struct writer *w, term x, struct bounds *own) {
  static const char *const names[TERM_KINDS] = {[TERM_NOT] = "not",
                                                [TERM_AND] = "and",
                                                [TERM_OR] = "or",
                                                [TERM_XOR] = "xor",
                                                [TERM_SELECT] = "ite"};
  if (term_is_constant(x)) {
    fputs(term_is_zero(x) ? " false" : " true", w->out);
  } else if (x->kind == TERM_EXTRACT) {
    put_bit(w, x->operand[0], x->detail, own);
  } else if (names[x->kind]) {
    fprintf(w->out, " (%s", names[x->kind]);
    for (int k = 0; k < term_arity(x); k++) put_truth(w, x->operand[k]);
    fputc(')', w->out);
  } else {
    put_comparison(w, x, own);
  }
}

static void put_two(const struct writer *w, const char *operator, term first, term second) {
  fprintf(w->out, " (%s", operator);
  put_integer(w, first);
  put_integer(w, second);
  fputc(')', w->out);
}

static void widen(struct bounds *own, const struct bounds *other) {
  if (mpz_cmp(other->low, own->low) < 0) mpz_set(own->low, other->low);
  if (mpz_cmp(other->high, own->high) > 0) mpz_set(own->high, other->high);
}

static void define_with_mask(const struct writer *w, term x, term mask, term other,
                             struct bounds *own) {
  fputs(" (ite", w->out);
  put_truth(w, mask->operand[0]);
  if (x->kind == TERM_OR) fputs(" (- 1)", w->out);
  if (x->kind == TERM_XOR) fputs(" (- (- 1)", w->out);
  if (x->kind != TERM_OR) put_integer(w, other);
  if (x->kind == TERM_XOR) fputc(')', w->out);
  if (x->kind == TERM_AND) fputs(" 0", w->out);
  if (x->kind != TERM_AND) put_integer(w, other);
  fputc(')', w->out);
  mpz_com(own->low, bounds_of(w, other)->high);
  mpz_com(own->high, bounds_of(w, other)->low);
  widen(own, bounds_of(w, other));
}

/* x | c is x + c - (x & c), and x ^ c is that less (x & c) again. */
static void define_with_constant(const struct writer *w, term x, term constant, term other,
                                 struct bounds *own) {
  if (x->kind != TERM_AND) {
    gmp_fprintf(w->out, " (+ %Zd", constant->value);
    put_value(w, other, false, own);
    fprintf(w->out, " (* (- %d)", x->kind == TERM_OR ? 1 : 2);
  }
  fputs(" (+ 0 0", w->out);
  for (mp_bitcnt_t low = 0, end; (low = mpz_scan1(constant->value, low)) < (mp_bitcnt_t)x->width;
       low = end) {
    end = mpz_scan0(constant->value, low);
    fputs(" (*", w->out);
    put_power(w, (int)low);
    fputs(" (mod", w->out);
    put_shifted_down(w, other, (int)low);
    put_power(w, (int)(end - low));
    fputs("))", w->out);
  }
  fputs(x->kind == TERM_AND ? ")" : ")))", w->out);
  set_range(own, x->width, false);
}

static void define_bitwise(const struct writer *w, term x, struct bounds *own) {
  int k = is_mask(x->operand[0]) ? 0 : is_mask(x->operand[1]) ? 1 : term_is_constant(x->operand[1]);
  (is_mask(x->operand[k]) ? define_with_mask : define_with_constant)(w, x, x->operand[k],
                                                                     x->operand[!k], own);
}

static void define_concatenation(const struct writer *w, term x, struct bounds *own) {
  INTEGER(weight);
  set_power(weight, x->operand[1]->width);
  gmp_fprintf(w->out, " (+ (* %Zd", weight);
  put_integer(w, x->operand[0]);
  fputc(')', w->out);
  put_value(w, x->operand[1], false, own);
  fputc(')', w->out);
  mpz_addmul(own->low, weight, bounds_of(w, x->operand[0])->low);
  mpz_addmul(own->high, weight, bounds_of(w, x->operand[0])->high);
}

static void define_product(const struct writer *w, term x, struct bounds *own) {
  int k = term_is_constant(x->operand[1]);
  mpz_srcptr factor = bounds_of(w, x->operand[k])->low;
  put_two(w, "*", x->operand[k], x->operand[!k]);
  mpz_mul(own->low, factor, bounds_of(w, x->operand[!k])->low);
  mpz_mul(own->high, factor, bounds_of(w, x->operand[!k])->high);
  if (mpz_sgn(factor) < 0) mpz_swap(own->low, own->high);
}

static void define_division(const struct writer *w, term x, struct bounds *own) {
  mpz_srcptr divisor = x->operand[1]->value;
  fputs(x->kind == TERM_QUOTIENT ? " (div" : " (mod", w->out);
  put_value(w, x->operand[0], false, own);
  gmp_fprintf(w->out, " %Zd)", divisor);
  mpz_set_ui(own->low, 0);
  if (x->kind == TERM_QUOTIENT)
    mpz_fdiv_q(own->high, own->high, divisor);
  else
    mpz_sub_ui(own->high, divisor, 1);
}

static void define_integer(const struct writer *w, term x, struct bounds *own) {
  bool is_unary = x->kind == TERM_NOT || x->kind == TERM_EXTRACT || x->kind == TERM_SIGN_EXTEND;
  const struct bounds *first = bounds_of(w, x->operand[0]),
                      *second = is_unary ? first : bounds_of(w, x->operand[1]);
  switch (x->kind) {
  case TERM_NOT:
    fputs(" (- (- 1)", w->out);
    put_integer(w, x->operand[0]);
    fputc(')', w->out);
    mpz_com(own->low, first->high);
    mpz_com(own->high, first->low);
    break;
  case TERM_EXTRACT:
    put_shifted_down(w, x->operand[0], x->detail);
    mpz_fdiv_q_2exp(own->low, first->low, (mp_bitcnt_t)x->detail);
    mpz_fdiv_q_2exp(own->high, first->high, (mp_bitcnt_t)x->detail);
    break;
  case TERM_SIGN_EXTEND:
    if (is_mask(x)) fprintf(w->out, " (ite t%zu (- 1) 0)", x->operand[0]->number);
    if (is_mask(x)) set_range(own, 1, true);
    if (!is_mask(x)) put_value(w, x->operand[0], true, own);
    break;
  case TERM_SELECT:
    fprintf(w->out, " (ite t%zu", x->operand[0]->number);
    put_integer(w, x->operand[1]);
    put_integer(w, x->operand[2]);
    fputc(')', w->out);
    copy_bounds(own, second);
    widen(own, bounds_of(w, x->operand[2]));
    break;
  case TERM_ADD:
    put_two(w, "+", x->operand[0], x->operand[1]);
    mpz_add(own->low, first->low, second->low);
    mpz_add(own->high, first->high, second->high);
    break;
  case TERM_SUBTRACT:
    put_two(w, "-", x->operand[0], x->operand[1]);
    mpz_sub(own->low, first->low, second->high);
    mpz_sub(own->high, first->high, second->low);
    break;
  case TERM_CONCAT: define_concatenation(w, x, own); break;
  case TERM_MULTIPLY: define_product(w, x, own); break;
  case TERM_QUOTIENT:
  case TERM_REMAINDER: define_division(w, x, own); break;
  default: define_bitwise(w, x, own);
  }
}

/* Returns whether it opened a `let`. */
static bool define(const struct writer *w, term x) {
  struct bounds *own = bounds_of(w, x);
  bool is_named = x->kind != TERM_VARIABLE && (x->width == 1 || !term_is_constant(x));
  if (is_named) {
    fprintf(w->out, "(let ((t%zu", x->number);
    (x->width == 1 ? define_truth : define_integer)(w, x, own);
    fputs("))\n", w->out);
  }
  if (x->width == 1 || x->kind == TERM_VARIABLE) set_range(own, x->width, false);
  if (term_is_constant(x)) {
    integer_as_signed(own->low, x->value, x->width);
    mpz_set(own->high, own->low);
  }
  return is_named;
}

static void declare(const struct writer *w, term x) {
  fprintf(w->out, "(declare-const t%zu %s)\n", x->number, x->width == 1 ? "Bool" : "Int");
  if (x->width == 1) return;
  fprintf(w->out, "(assert (and (<= 0 t%zu) (< t%zu", x->number, x->number);
  put_power(w, x->width);
  fputs(")))\n", w->out);
}

void smtlib_write_linear(FILE *out, term formula) {
  struct writer w = {out, walk_of(&formula, 1), NULL};
  size_t open_lets = 0;
  w.bounds = formula_allocate(w.walk.count, sizeof *w.bounds);
  fputs("(set-logic ALL)\n", out);
  for (size_t i = 0; i < w.walk.count; i++) {
    mpz_inits(w.bounds[i].low, w.bounds[i].high, NULL);
    if (w.walk.term[i]->kind == TERM_VARIABLE) declare(&w, w.walk.term[i]);
  }
  fputs("(assert\n", out);
  for (size_t i = 0; i < w.walk.count; i++) open_lets += define(&w, w.walk.term[i]);
  put_truth(&w, formula);
  for (size_t i = 0; i <= open_lets; i++) fputc(')', out);
  fputs("\n(check-sat)\n", out);
  for (size_t i = 0; i < w.walk.count; i++) mpz_clears(w.bounds[i].low, w.bounds[i].high, NULL);
  free(w.bounds);
  walk_free(&w.walk);
}
