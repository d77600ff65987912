#include "suites/condition/number.h"

static const struct type single = {.kind = TYPE_FLOAT, .width = 32, .precision = 24};
static const struct type double_type = {.kind = TYPE_FLOAT, .width = 64, .precision = 53};
static const struct number refused = {0};

static struct number truth(term holds, term is_defined) {
  return (struct number){type_integer(true, 32), whole_of_truth(holds), is_defined};
}

static term wrapped(term x, struct type type) {
  return whole_of(whole_wrap(x, type), type_is_signed(type));
}

/* Only unsigned results wrap. */
static struct number integer(struct type type, term x, term is_defined) {
  return (struct number){type, type_is_signed(type) ? x : wrapped(x, type), is_defined};
}

struct number number_of(struct type type, term pattern) {
  term always = term_truth(true);
  if (type_is_float(type) && type.width < single.width)
    return (struct number){single, term_float_convert(single, type, pattern), always};
  if (type_is_float(type)) return (struct number){type, pattern, always};
  struct type carrier = type_integer(type_is_signed(type), type_carrier(type).width);
  return (struct number){fixed_promoted(carrier), whole_of(pattern, type_is_signed(type)), always};
}

/* It keeps an integer's value where it can. */
static struct number converted(struct type to, struct number x) {
  if (type_equal(to, x.type)) return x;
  if (!type_is_float(to)) return integer(to, x.value, x.is_defined);
  term value = type_is_float(x.type) ? term_float_convert(to, x.type, x.value)
                                     : term_float_from_signed(to, x.value);
  return (struct number){to, value, x.is_defined};
}

struct number number_cast(struct type to, struct number x) {
  if (type_is_float(to)) return converted(to, x);
  if (type_is_float(x.type)) return refused;
  return (struct number){fixed_promoted(to), wrapped(x.value, to), x.is_defined};
}

/* The usual arithmetic conversions. */
static void convert_both(struct number *x, struct number *y) {
  struct type common = x->type.precision > y->type.precision ? x->type : y->type;
  if (!type_is_float(common)) common = fixed_common_type(x->type, y->type);
  *x = converted(common, *x);
  *y = converted(common, *y);
}

term number_is_true(struct number x) {
  if (!type_is_float(x.type)) return term_not(whole_is_zero(x.value));
  return term_not(term_float_equal(x.type, x.value, term_of_int(x.type.width, 0)));
}

static struct number on_float(enum term_kind kind, struct number x) {
  return (struct number){x.type, term_float(kind, x.type, x.value, NULL, NULL), x.is_defined};
}

struct number number_negate(struct number x) {
  if (type_is_float(x.type)) return on_float(TERM_FLOAT_NEGATE, x);
  return integer(x.type, whole_negate(x.value), x.is_defined);
}

struct number number_magnitude(struct number x) {
  if (type_is_float(x.type)) return on_float(TERM_FLOAT_MAGNITUDE, x);
  return integer(x.type, whole_magnitude(x.value), x.is_defined);
}

struct number number_double_magnitude(struct number x) {
  return converted(double_type, number_magnitude(x));
}

struct number number_float_magnitude(struct number x) {
  return converted(single, number_magnitude(x));
}

struct number number_complement(struct number x) {
  return type_is_float(x.type) ? refused : integer(x.type, term_not(x.value), x.is_defined);
}

struct number number_not(struct number x) {
  return truth(term_not(number_is_true(x)), x.is_defined);
}

struct number number_is_nan(struct number x) {
  return truth(type_is_float(x.type) ? term_float_is_nan(x.type, x.value) : term_truth(false),
               x.is_defined);
}

struct number number_is_finite(struct number x) {
  return truth(type_is_float(x.type) ? term_float_is_finite(x.type, x.value) : term_truth(true),
               x.is_defined);
}

struct number number_is_infinite(struct number x) {
  return number_not(number_logic(OP_OR, number_is_nan(x), number_is_finite(x)));
}

static term on_floats(enum opcode opcode, struct type type, term x, term y) {
  switch (opcode) {
  case OP_ADD: return term_float(TERM_FLOAT_ADD, type, x, y, NULL);
  case OP_SUB: return term_float(TERM_FLOAT_SUBTRACT, type, x, y, NULL);
  case OP_MUL: return term_float(TERM_FLOAT_MULTIPLY, type, x, y, NULL);
  case OP_DIV: return term_float(TERM_FLOAT_DIVIDE, type, x, y, NULL);
  default: return NULL;
  }
}

static term bitwise(term (*apply)(term, term), term x, term y) {
  int width = x->width > y->width ? x->width : y->width;
  return whole_of(apply(term_resize(x, width, true), term_resize(y, width, true)), true);
}

static term on_integers(enum opcode opcode, term x, term y) {
  switch (opcode) {
  case OP_ADD: return whole_add(x, y);
  case OP_SUB: return whole_subtract(x, y);
  case OP_MUL: return whole_multiply(x, y);
  case OP_DIV: return whole_quotient(x, y);
  case OP_MOD: return whole_remainder(x, y);
  case OP_AND: return bitwise(term_and, x, y);
  case OP_OR: return bitwise(term_or, x, y);
  default: return bitwise(term_xor, x, y);
  }
}

struct number number_arithmetic(enum opcode opcode, struct number x, struct number y) {
  convert_both(&x, &y);
  term is_defined = term_and(x.is_defined, y.is_defined);
  if (type_is_float(x.type))
    return (struct number){x.type, on_floats(opcode, x.type, x.value, y.value), is_defined};
  if (opcode == OP_DIV || opcode == OP_MOD) is_defined = term_and(is_defined, number_is_true(y));
  return integer(x.type, on_integers(opcode, x.value, y.value), is_defined);
}

/* A count stops at a bound, where a value that is shifted up is beyond every operand. */
struct number number_shift(enum opcode opcode, struct number x, struct number y) {
  enum { MOST_COUNT = 2 * MOST_WIDTH };
  if (type_is_float(x.type) || type_is_float(y.type)) return refused;
  term is_defined = term_and(term_and(x.is_defined, y.is_defined), term_not(term_sign(y.value)));
  int most = opcode == OP_SHR ? x.value->width : MOST_COUNT;
  term bound = whole_of_int(most);
  term count = whole_select(whole_less(y.value, bound), y.value, bound);
  if (term_is_constant(count) && term_int(count) >= 0) {
    int places = (int)term_int(count);
    return integer(x.type, whole_scale(x.value, opcode == OP_SHL ? places : -places), is_defined);
  }
  if (opcode == OP_SHL) return integer(x.type, whole_shift_left(x.value, count, most), is_defined);
  int width = x.value->width > count->width ? x.value->width : count->width;
  term shifted = term_shift(TERM_SHIFT_SIGNED, term_resize(x.value, width, true),
                            term_resize(count, width, true));
  return integer(x.type, shifted, is_defined);
}

struct number number_compare(enum opcode opcode, struct number x, struct number y) {
  if (opcode == OP_GT) return number_compare(OP_LT, y, x);
  if (opcode == OP_GE) return number_compare(OP_LE, y, x);
  if (opcode == OP_NE) return number_not(number_compare(OP_EQ, x, y));
  convert_both(&x, &y);
  term a = x.value, b = y.value, is_defined = term_and(x.is_defined, y.is_defined);
  bool are_floats = type_is_float(x.type);
  if (opcode == OP_EQ)
    return truth(are_floats ? term_float_equal(x.type, a, b) : whole_equal(a, b), is_defined);
  if (opcode == OP_LT)
    return truth(are_floats ? term_float_less(x.type, a, b) : whole_less(a, b), is_defined);
  return truth(are_floats ? term_float_at_most(x.type, a, b) : term_not(whole_less(b, a)),
               is_defined);
}

struct number number_logic(enum opcode opcode, struct number x, struct number y) {
  term first = number_is_true(x), second = number_is_true(y);
  term is_settled = opcode == OP_OR ? first : term_not(first);
  return truth(opcode == OP_OR ? term_or(first, second) : term_and(first, second),
               term_and(x.is_defined, term_or(is_settled, y.is_defined)));
}

struct number number_select(struct number test, struct number then, struct number otherwise) {
  convert_both(&then, &otherwise);
  term holds = number_is_true(test);
  term value = type_is_float(then.type) ? term_select(holds, then.value, otherwise.value)
                                        : whole_select(holds, then.value, otherwise.value);
  term is_defined = term_select(holds, then.is_defined, otherwise.is_defined);
  return (struct number){then.type, value, term_and(test.is_defined, is_defined)};
}
