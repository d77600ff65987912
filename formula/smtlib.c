/* SMT-LIB has separate sorts for truth values, bit vectors and floats, so a term has a name in each
 * that it is needed in: t12 for the first two, and f12 as a float. */
#include "formula/smtlib.h"
#include "formula/store.h"

#include <stdlib.h>

struct need {
  bool bits;
  int precision; /* of the float that it is needed as, or 0 */
};

struct writer {
  FILE *out;
  struct walk walk;
  struct need *need;
  size_t open_lets;
};

static const char *const bit_names[TERM_KINDS] = {
    [TERM_NOT] = "bvnot",          [TERM_AND] = "bvand",        [TERM_OR] = "bvor",
    [TERM_XOR] = "bvxor",          [TERM_CONCAT] = "concat",    [TERM_EQUAL] = "=",
    [TERM_BELOW] = "bvult",        [TERM_LESS] = "bvslt",       [TERM_ADD] = "bvadd",
    [TERM_SUBTRACT] = "bvsub",     [TERM_MULTIPLY] = "bvmul",   [TERM_QUOTIENT] = "bvudiv",
    [TERM_REMAINDER] = "bvurem",   [TERM_SHIFT_LEFT] = "bvshl", [TERM_SHIFT_RIGHT] = "bvlshr",
    [TERM_SHIFT_SIGNED] = "bvashr"};
static const char *const truth_names[TERM_KINDS] = {[TERM_NOT] = "not",
                                                    [TERM_AND] = "and",
                                                    [TERM_OR] = "or",
                                                    [TERM_XOR] = "xor",
                                                    [TERM_SELECT] = "ite"};
static const char *const float_names[TERM_KINDS] = {
    [TERM_FLOAT_ADD] = "fp.add RNE",      [TERM_FLOAT_SUBTRACT] = "fp.sub RNE",
    [TERM_FLOAT_MULTIPLY] = "fp.mul RNE", [TERM_FLOAT_DIVIDE] = "fp.div RNE",
    [TERM_FLOAT_FUSED] = "fp.fma RNE",    [TERM_FLOAT_ROOT] = "fp.sqrt RNE",
    [TERM_FLOAT_NEGATE] = "fp.neg",       [TERM_FLOAT_MAGNITUDE] = "fp.abs",
    [TERM_FLOAT_EQUAL] = "fp.eq",         [TERM_FLOAT_LESS] = "fp.lt",
    [TERM_FLOAT_IS_NAN] = "fp.isNaN"};
static const char *const integral_names[INTEGRALS] = {[INTEGRAL_EVEN] = "RNE",
                                                      [INTEGRAL_AWAY] = "RNA",
                                                      [INTEGRAL_UP] = "RTP",
                                                      [INTEGRAL_DOWN] = "RTN",
                                                      [INTEGRAL_ZERO] = "RTZ"};

static bool is_truth(term x) {
  if (x->width != 1) return false;
  if (x->operand_precision) return x->kind != TERM_FLOAT_TO_SIGNED;
  return truth_names[x->kind] || x->kind == TERM_EQUAL || x->kind == TERM_BELOW ||
         x->kind == TERM_LESS;
}

/* The solver chooses these, within a constraint. Nothing gives the bits of a float, since a NaN has
 * many. */
static bool is_declared(const struct writer *w, size_t i) {
  term x = w->walk.term[i];
  return x->kind == TERM_VARIABLE || x->kind == TERM_ROOT || (x->precision && w->need[i].bits);
}

static void need_as_float(struct writer *w, size_t i, int precision) {
  if (!w->need[i].precision) w->need[i].precision = precision;
  if (w->need[i].precision != precision) w->need[i].bits = true;
}

static void find_needs(struct writer *w) {
  for (size_t i = 0; i < w->walk.count; i++) w->need[i].precision = w->walk.term[i]->precision;
  w->need[w->walk.count - 1].bits = true;
  for (size_t i = w->walk.count; i-- > 0;) {
    term x = w->walk.term[i];
    struct need *need = &w->need[i];
    if (need->precision && !x->precision && x->kind != TERM_SELECT) need->bits = true;
    for (int k = 0; k < term_arity(x); k++) {
      size_t operand = w->walk.operand[i][k];
      bool is_arm = x->kind == TERM_SELECT && k > 0;
      if (x->operand_precision) need_as_float(w, operand, x->operand_precision);
      if (is_arm && need->precision) need_as_float(w, operand, need->precision);
      if (is_arm ? need->bits : !x->operand_precision) w->need[operand].bits = true;
    }
  }
}

static void put_bits(const struct writer *w, term x) {
  if (term_is_constant(x))
    gmp_fprintf(w->out, " (_ bv%Zd %d)", x->value, x->width);
  else
    fprintf(w->out, is_truth(x) ? " (ite t%zu #b1 #b0)" : " t%zu", x->number);
}

static void put_truth(const struct writer *w, term x) {
  if (term_is_constant(x))
    fputs(term_is_zero(x) ? " false" : " true", w->out);
  else
    fprintf(w->out, is_truth(x) ? " t%zu" : " (= t%zu #b1)", x->number);
}

static void put_bits_as_float(const struct writer *w, term x, int precision) {
  fprintf(w->out, " ((_ to_fp %d %d)", x->width - precision, precision);
  put_bits(w, x);
  fputc(')', w->out);
}

static void put_float(const struct writer *w, term x, int precision) {
  if (w->need[walk_place(&w->walk, x)].precision == precision)
    fprintf(w->out, " f%zu", x->number);
  else
    put_bits_as_float(w, x, precision);
}

/* The standard leaves a value that does not fit open. A format that cannot hold 2^(width - 1)
 * rounds that limit to infinity, which serves as well. */
static void put_truncation(const struct writer *w, term x) {
  int precision = x->operand_precision;
  struct type format = float_format(x->operand[0]->width, precision);
  bool has_limit = x->width - 1 <= float_bias(format);
  term limit = has_limit ? term_float_power(format, x->width - 1)
                         : term_of_bits(format.width, float_infinity(format));
  fputs(" (let ((x", w->out);
  put_float(w, x->operand[0], precision);
  fputs(") (limit", w->out);
  put_bits_as_float(w, limit, precision);
  fprintf(w->out, ")) (ite (and (fp.lt x limit) (%s (fp.roundToIntegral RTZ x) (fp.neg limit)))",
          has_limit ? "fp.geq" : "fp.gt");
  fprintf(w->out, " ((_ fp.to_sbv %d) RTZ x) (_ bv0 %d)))", x->width, x->width);
}

static void put_operator(const struct writer *w, term x) {
  switch (x->kind) {
  case TERM_EXTRACT:
    fprintf(w->out, "(_ extract %d %d)", x->detail + x->width - 1, x->detail);
    break;
  case TERM_SIGN_EXTEND:
    fprintf(w->out, "(_ sign_extend %d)", x->width - x->operand[0]->width);
    break;
  case TERM_SELECT: fputs("ite", w->out); break;
  case TERM_FLOAT_INTEGRAL:
    fprintf(w->out, "fp.roundToIntegral %s", integral_names[x->detail]);
    break;
  case TERM_FLOAT_CONVERT:
  case TERM_FLOAT_FROM_SIGNED:
    fprintf(w->out, "(_ to_fp %d %d) RNE", x->width - x->precision, x->precision);
    break;
  default: {
    bool is_logic = is_truth(x) && truth_names[x->kind];
    fputs((x->operand_precision ? float_names
           : is_logic           ? truth_names
                                : bit_names)[x->kind],
          w->out);
  }
  }
}

/* `precision` is that of the operands, if they are floats. */
static void put_application(const struct writer *w, term x, int precision) {
  fputs(" (", w->out);
  put_operator(w, x);
  for (int k = 0; k < term_arity(x); k++) {
    if ((x->kind == TERM_SELECT && !k) || (is_truth(x) && truth_names[x->kind]))
      put_truth(w, x->operand[k]);
    else if (precision)
      put_float(w, x->operand[k], precision);
    else
      put_bits(w, x->operand[k]);
  }
  fputc(')', w->out);
}

static void put_quotient(const struct writer *w, term x) {
  fputs(" (ite (=", w->out);
  put_bits(w, x->operand[1]);
  fprintf(w->out, " (_ bv0 %d)) (_ bv0 %d)", x->width, x->width);
  put_application(w, x, 0);
  fputc(')', w->out);
}

static void put_bits_definition(struct writer *w, term x) {
  fprintf(w->out, "(let ((t%zu", x->number);
  if (x->kind == TERM_FLOAT_TO_SIGNED)
    put_truncation(w, x);
  else if (x->kind == TERM_QUOTIENT)
    put_quotient(w, x);
  else
    put_application(w, x, x->operand_precision);
  fputs("))\n", w->out);
  w->open_lets++;
}

static void put_float_definition(struct writer *w, term x, int precision) {
  fprintf(w->out, "(let ((f%zu", x->number);
  if (x->precision || x->kind == TERM_SELECT)
    put_application(w, x, x->precision ? x->operand_precision : precision);
  else
    put_bits_as_float(w, x, precision);
  fputs("))\n", w->out);
  w->open_lets++;
}

/* r is the root of n if r^2 <= n <= r^2 + 2r. */
static void put_root_constraint(const struct writer *w, term x) {
  fprintf(w->out, "\n(let ((r ((_ zero_extend 2) t%zu)) (n ((_ zero_extend 2)", x->number);
  put_bits(w, x->operand[0]);
  fprintf(w->out, "))) (and (= (bvlshr r (_ bv%d %d)) (_ bv0 %d))", x->unsigned_bits, x->width + 2,
          x->width + 2);
  fputs(" (bvule (bvmul r r) n) (bvule (bvsub n (bvmul r r)) (bvadd r r))))", w->out);
}

static void put_constraints(const struct writer *w) {
  for (size_t i = 0; i < w->walk.count; i++) {
    term x = w->walk.term[i];
    if (x->kind == TERM_ROOT) put_root_constraint(w, x);
    if (!x->precision || !is_declared(w, i)) continue;
    fprintf(w->out, "\n(= f%zu", x->number);
    put_bits_as_float(w, x, x->precision);
    fputc(')', w->out);
  }
}

void smtlib_write(FILE *out, term formula) {
  struct writer w = {.out = out, .walk = walk_of(&formula, 1)};
  w.need = formula_allocate(w.walk.count, sizeof *w.need);
  find_needs(&w);
  bool has_floats = false;
  for (size_t i = 0; i < w.walk.count; i++) has_floats |= w.need[i].precision != 0;
  fprintf(out, "(set-logic %s)\n", has_floats ? "QF_BVFP" : "QF_BV");
  for (size_t i = 0; i < w.walk.count; i++)
    if (is_declared(&w, i))
      fprintf(out, "(declare-const t%zu (_ BitVec %d))\n", w.walk.term[i]->number,
              w.walk.term[i]->width);
  fputs("(assert\n", out);
  for (size_t i = 0; i < w.walk.count; i++) {
    term x = w.walk.term[i];
    if (w.need[i].bits && !term_is_constant(x) && !is_declared(&w, i)) put_bits_definition(&w, x);
    if (w.need[i].precision) put_float_definition(&w, x, w.need[i].precision);
  }
  fputs("(and true", out);
  put_truth(&w, formula);
  put_constraints(&w);
  for (size_t i = 0; i < w.open_lets + 2; i++) fputc(')', out);
  fputs("\n(check-sat)\n", out);
  free(w.need);
  walk_free(&w.walk);
}

/* After its sort comes #x1f, #b101, 31 or true. Anything else gives 0. */
static void read_value(mpz_t value, const char *definition) {
  const char *sort = definition + strspn(definition, "() \n");
  const char *literal = sort + (*sort == '_' ? strcspn(sort, ")") + 1 : strcspn(sort, " \n"));
  literal += strspn(literal, " \n");
  int base = *literal != '#' ? 10 : literal[1] == 'x' ? 16 : 2;
  if (base != 10 && literal[1]) literal += 2;
  char *digits = strndup(literal, strspn(literal, "0123456789abcdef"));
  if (!digits || mpz_set_str(value, digits, base) != 0) mpz_set_ui(value, *literal == 't');
  free(digits);
}

void smtlib_read_model(const char *answer, struct model *model) {
  INTEGER(value);
  for (size_t i = 0; i < model->walk.count; i++) {
    term x = model->walk.term[i];
    if (x->kind != TERM_VARIABLE) continue;
    char heading[48];
    snprintf(heading, sizeof heading, "(define-fun t%zu ", x->number);
    const char *definition = strstr(answer, heading);
    mpz_set_ui(value, 0);
    if (definition) read_value(value, definition + strlen(heading));
    model_set(model, x, value);
  }
}
