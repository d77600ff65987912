/* P0037's operators and conversions, where all sides have one radix, and that is 2 beside a float.
 * Each function gives the answer's bits, and narrows the domain to where there is one. */
#include "suites/rule_formulas.h"
#include "suites/specify/ratio.h"

enum { QUAD_WIDTH = 128, QUAD_PRECISION = 113 };

static void require(term *domain, term condition) { *domain = term_and(*domain, condition); }
static term rep_of(struct type type, term x) { return whole_of(x, type_is_signed(type)); }

/* Only unsigned arithmetic wraps. */
static term finish(term x, struct type type, term *domain) {
  if (type_is_signed(type)) require(domain, whole_fits(x, type));
  return whole_wrap(x, type);
}

/* A value that is scaled by a power of two is rounded once, unless it leaves the normal range.
 * There it goes through a format that holds it exactly. Null if none does. */
static term to_float(struct type from, term value, struct type to) {
  struct type format = to;
  int bias = float_bias(to);
  if (from.exponent <= -bias || from.width >= bias || from.exponent + from.width >= bias)
    format = (struct type){.kind = TYPE_FLOAT, .width = QUAD_WIDTH, .precision = QUAD_PRECISION};
  bool is_own = type_equal(format, to);
  if (!is_own && from.width > format.precision) return NULL;
  term rep = term_float_from_signed(format, rep_of(from, value));
  term scaled =
      term_float(TERM_FLOAT_MULTIPLY, format, rep, term_float_power(format, from.exponent), NULL);
  return is_own ? scaled : term_float_convert(to, format, scaled);
}

static term truncated(struct type from, term value, struct type to) {
  return ratio_round(ratio_in_steps(from, value, to), ROUND_TRUNC);
}

/* A value that is too wide for the target wraps, unless scaling overflowed first. */
static term to_rep(struct type from, term value, struct type to, term *domain) {
  term rep = truncated(from, value, to);
  if (type_is_float(from))
    require(domain, term_and(term_float_is_finite(from, value), whole_fits(rep, to)));
  else
    require(domain, term_or(whole_fits(rep, to), whole_fits(rep, fixed_promoted(from))));
  return whole_wrap(rep, to);
}

static term comparison(enum opcode opcode, term less, term equal, term greater) {
  term holds = opcode == OP_NE ? term_not(equal) : opcode == OP_EQ ? equal : term_truth(false);
  if (opcode == OP_LT || opcode == OP_LE) holds = less;
  if (opcode == OP_GT || opcode == OP_GE) holds = greater;
  if (opcode == OP_LE || opcode == OP_GE) holds = term_or(holds, equal);
  return term_resize(holds, type_bool().width, false);
}

/* Restates a rep at a finer resolution, in its own promoted type, which must hold the factor too.
 */
static term aligned(term rep, struct type type, int exponent, term *domain) {
  if (type.exponent == exponent) return rep;
  term factor =
      ratio_scale(ratio_of_whole(whole_of_int(1)), type.radix, type.exponent - exponent).numerator;
  rep = whole_multiply(rep, factor);
  require(domain, term_and(whole_fits(factor, fixed_promoted(type)),
                           whole_fits(rep, fixed_promoted(type))));
  return rep;
}

static term divided(enum opcode opcode, term a, term b, struct type type, term *domain) {
  term quotient = whole_quotient(a, b);
  require(domain, term_and(term_not(whole_is_zero(b)), whole_fits(quotient, type)));
  return whole_wrap(opcode == OP_DIV ? quotient : whole_remainder(a, b), type);
}

static term on_reps(const struct operation *op, const term x[2], term *domain) {
  const struct type *side = op->side;
  struct type common = fixed_common_type(side[0], side[1]);
  int lesser = side[0].exponent < side[1].exponent ? side[0].exponent : side[1].exponent;
  int gap = side[0].exponent + side[1].exponent - 2 * lesser;
  term in_common[2];
  for (int i = 0; i < 2; i++) {
    term rep = rep_of(side[i], x[i]);
    in_common[i] =
        whole_wrap(opcode_aligns(op->opcode) ? aligned(rep, side[i], lesser, domain) : rep, common);
  }
  term a = rep_of(common, in_common[0]), b = rep_of(common, in_common[1]);
  switch (op->opcode) {
  case OP_ADD: return finish(whole_add(a, b), common, domain);
  case OP_SUB: return finish(whole_subtract(a, b), common, domain);
  case OP_MUL: return finish(whole_multiply(a, b), common, domain);
  case OP_DIV:
  case OP_MOD: return divided(op->opcode, a, b, common, domain);
  case OP_AND:
    return whole_wrap(whole_scale(rep_of(common, term_and(in_common[0], in_common[1])), -gap),
                      common);
  case OP_OR: return term_or(in_common[0], in_common[1]);
  case OP_XOR: return term_xor(in_common[0], in_common[1]);
  default: return comparison(op->opcode, whole_less(a, b), whole_equal(a, b), whole_less(b, a));
  }
}

static term on_floats(const struct operation *op, const term x[2], term *domain) {
  int fixed = type_is_float(op->side[0]);
  struct type format = op->side[!fixed];
  term converted = to_float(op->side[fixed], x[fixed], format);
  if (!converted) return NULL;
  term a = fixed ? x[0] : converted, b = fixed ? converted : x[1];
  switch (op->opcode) {
  case OP_ADD: return term_float(TERM_FLOAT_ADD, format, a, b, NULL);
  case OP_SUB: return term_float(TERM_FLOAT_SUBTRACT, format, a, b, NULL);
  case OP_MUL: return term_float(TERM_FLOAT_MULTIPLY, format, a, b, NULL);
  case OP_DIV:
    require(domain, term_not(term_float_equal(format, b, term_of_int(format.width, 0))));
    return term_float(TERM_FLOAT_DIVIDE, format, a, b, NULL);
  default:
    return comparison(op->opcode, term_float_less(format, a, b), term_float_equal(format, a, b),
                      term_float_less(format, b, a));
  }
}

static term exact_order(const struct operation *op, const term x[2]) {
  struct ratio a = ratio_in_steps(op->side[0], x[0], op->side[1]);
  term b = whole_multiply(rep_of(op->side[1], x[1]), a.denominator);
  term order = whole_subtract(whole_of_truth(whole_less(b, a.numerator)),
                              whole_of_truth(whole_less(a.numerator, b)));
  return whole_wrap(order, op->result);
}

static term side_of(const struct operation *op, const term x[3], int k) {
  if (op->constant_side == (k ? CONSTANT_RIGHT : CONSTANT_LEFT))
    return term_of_bits(op->side[k].width, op->constant);
  return x[k ? op->arity - 1 : 0];
}

static term binary(const struct operation *op, const term sides[2], term *domain) {
  if (op->opcode == OP_CMP) return exact_order(op, sides);
  bool has_float = type_is_float(op->side[0]) || type_is_float(op->side[1]);
  if (!has_float && op->side[0].radix != op->side[1].radix) return NULL;
  term answer = has_float ? on_floats(op, sides, domain) : on_reps(op, sides, domain);
  if (!answer || !op->assigns || type_is_float(op->result)) return answer;
  struct operation plain = *op;
  plain.assigns = false;
  return to_rep(fixed_result_type(&plain), answer, op->result, domain);
}

/* The other reading of & truncates the finer side toward zero first. */
static term second_reading(const struct operation *op, const term x[3]) {
  term sides[2] = {side_of(op, x, 0), side_of(op, x, 1)}, domain = term_truth(true);
  int finer = op->side[1].exponent < op->side[0].exponent;
  int gap = op->side[!finer].exponent - op->side[finer].exponent;
  term coarse = truncated(op->side[finer], sides[finer], op->side[!finer]);
  sides[finer] = whole_wrap(whole_scale(coarse, gap), op->side[finer]);
  return binary(op, sides, &domain);
}

static term shift_by_constant(const struct operation *op, term x, term *domain) {
  struct operation plain = *op;
  plain.assigns = false;
  return op->assigns ? to_rep(fixed_result_type(&plain), x, op->result, domain) : x;
}

/* In the promoted type. */
static term shift(const struct operation *op, const term x[3], term *domain) {
  struct type type = fixed_promoted(op->operand[0]);
  term a = rep_of(op->operand[0], x[0]), count = rep_of(op->operand[1], x[1]);
  require(domain,
          term_and(term_not(term_sign(count)), whole_less(count, whole_of_int(type.width))));
  if (op->opcode == OP_SHR)
    return term_shift(type_is_signed(type) ? TERM_SHIFT_SIGNED : TERM_SHIFT_RIGHT,
                      whole_wrap(a, type), whole_wrap(count, type));
  require(domain, term_not(term_sign(a)));
  return finish(whole_shift_left(a, count, type.width), type, domain);
}

/* Both truncate, and must fit. */
static term root_or_fraction(const struct operation *op, const term x[3], term *domain) {
  bool is_root = op->opcode == OP_SQRT;
  struct ratio exact = {rep_of(op->operand[0], x[0]),
                        is_root ? whole_of_int(1) : rep_of(op->operand[1], x[1])};
  require(domain,
          term_not(is_root ? term_sign(exact.numerator) : whole_is_zero(exact.denominator)));
  term rep = ratio_round(ratio_scale(exact, op->result.radix, -op->result.exponent), ROUND_TRUNC);
  if (is_root) rep = whole_root(rep);
  require(domain, whole_fits(rep, op->result));
  return whole_wrap(rep, op->result);
}

static term answer_of(const struct operation *op, const term x[3], term *domain) {
  struct type from = op->operand[0], to = op->result;
  switch (op->opcode) {
  case OP_CONVERT:
    return type_is_float(to) ? to_float(from, x[0], to) : to_rep(from, x[0], to, domain);
  case OP_POS: return finish(rep_of(from, x[0]), to, domain);
  case OP_NEG: return finish(whole_negate(rep_of(from, x[0])), to, domain);
  case OP_NOT: return finish(term_not(rep_of(from, x[0])), to, domain);
  case OP_LNOT: return term_resize(whole_is_zero(x[0]), to.width, false);
  case OP_SHL:
  case OP_SHR:
    if (op->constant_side != CONSTANT_NONE) return shift_by_constant(op, x[0], domain);
    return term_resize(shift(op, x, domain), to.width, false);
  case OP_SQRT:
  case OP_FRACTION: return root_or_fraction(op, x, domain);
  default: return binary(op, (term[]){side_of(op, x, 0), side_of(op, x, 1)}, domain);
  }
}

/* Whether a fraction can be worked out in its operands' types. */
static term divides_in_place(const struct operation *op, const term x[3]) {
  struct ratio scaled =
      ratio_scale((struct ratio){rep_of(op->operand[0], x[0]), rep_of(op->operand[1], x[1])},
                  op->result.radix, -op->result.exponent);
  term fits = term_and(whole_fits(scaled.numerator, fixed_promoted(op->operand[0])),
                       whole_fits(scaled.denominator, fixed_promoted(op->operand[1])));
  term negates =
      term_and(whole_equal(scaled.denominator, whole_of_int(-1)), term_sign(scaled.numerator));
  struct type common = fixed_common_type(op->operand[0], op->operand[1]);
  return term_and(fits, term_implies(negates, whole_fits(whole_negate(scaled.numerator), common)));
}

/* Beside a float, another radix has rules with a tolerance. */
static bool has_formulas(const struct operation *op) {
  const struct type types[] = {op->operand[0], op->operand[1], op->result};
  bool has_float = false, has_other_radix = false;
  for (size_t i = 0; i < sizeof types / sizeof *types; i++) {
    if (type_is_f80(types[i])) return false;
    has_float |= type_is_float(types[i]);
    has_other_radix |= types[i].radix > 2;
  }
  return !has_float || !has_other_radix;
}

static term is_same_result(const struct operation *op, term got, term answer) {
  struct type type = op->result;
  if (got == answer || !type_is_float(type)) return term_equal(got, answer);
  if (op->opcode == OP_CONVERT) return term_float_equal(type, got, answer);
  return term_or(term_equal(got, answer),
                 term_and(term_float_is_nan(type, got), term_float_is_nan(type, answer)));
}

bool fixed_specify(const struct operation *op, const term x[3], term got,
                   struct rule_formulas *rules) {
  rules->domain = term_truth(true);
  term answer = has_formulas(op) ? answer_of(op, x, &rules->domain) : NULL;
  if (!answer) return false;
  term is_wrong = term_not(is_same_result(op, got, answer));
  rules->answer = answer;
  if (op->opcode == OP_AND && op->side[0].exponent != op->side[1].exponent) {
    rules->second_answer = second_reading(op, x);
    is_wrong = term_and(is_wrong, term_not(term_equal(got, rules->second_answer)));
  }
  struct type from = op->operand[0];
  term scales = op->is_asked_type ? divides_in_place(op, x) : NULL;
  if (op->opcode == OP_CONVERT && !type_is_float(from) && !type_is_float(op->result))
    scales = whole_fits(truncated(from, x[0], op->result), fixed_promoted(from));
  if (scales) {
    rules->broken[RULE_KEEPS_DIGITS][0] = term_and(is_wrong, term_not(scales));
    is_wrong = term_and(is_wrong, scales);
  }
  rules->broken[RULE_VALUE][0] = is_wrong;
  return true;
}
