/* The arithmetic functions that LLVM and the C library define. */
#include "formula/whole.h"
#include "runner/translate/machine.h"

enum { SIGNED = 1, ADDS = 2, SUBTRACTS = 4, MULTIPLIES = 8, GREATER = 16, UPWARD = 32 };

static term exact_result(const struct lane *lane) {
  bool is_signed = lane->operation & SIGNED;
  term a = whole_of(lane->x[0], is_signed), b = whole_of(lane->x[1], is_signed);
  return (lane->operation & ADDS        ? whole_add
          : lane->operation & SUBTRACTS ? whole_subtract
                                        : whole_multiply)(a, b);
}

static struct type integer_type(const struct lane *lane) {
  return type_integer(lane->operation & SIGNED, lane->x[0]->width);
}

static term clamping(struct machine *m, const struct lane *lane) {
  (void)m;
  return whole_clamp(exact_result(lane), integer_type(lane));
}

/* The result is a structure of the wrapped value and a bit. */
static term with_overflow(struct machine *m, const struct lane *lane) {
  size_t offset;
  if (type_lanes(type_member(m, lane->to, 1, &offset)) > 1)
    machine_refuse(m, "it checks a vector for overflow");
  term exact = exact_result(lane);
  term wrapped = whole_wrap(exact, integer_type(lane));
  if (!(lane->operation & MULTIPLIES))
    wrapped = (lane->operation & ADDS ? term_add : term_subtract)(lane->x[0], lane->x[1]);
  term result = term_resize(wrapped, lane->width, false);
  return term_with_bits(result, 8 * (int)offset, term_not(whole_fits(exact, integer_type(lane))));
}

static term extreme(struct machine *m, const struct lane *lane) {
  (void)m;
  term a = lane->x[0], b = lane->x[1], is_less = term_less(a, b, lane->operation & SIGNED);
  return lane->operation & GREATER ? term_select(is_less, b, a) : term_select(is_less, a, b);
}

/* LLVM's own takes a second operand, which says whether the least value is undefined. */
static term absolute(struct machine *m, const struct lane *lane) {
  term magnitude = term_magnitude(lane->x[0]);
  machine_event(m, EVENT_UNDEFINED,
                term_and(lane->x[1] ? lane->x[1] : term_truth(true), term_sign(magnitude)),
                "an absolute value overflows");
  return magnitude;
}

/* The second operand says that the count for 0 is left open. A sanitiser marks where that is
 * undefined. */
static term count_zeros(struct machine *m, const struct lane *lane) {
  term x = lane->x[0];
  term count = term_is_zero(lane->x[1]) ? term_of_int(x->width, x->width)
                                        : machine_variable(m, ORIGIN_UNKNOWN, x->width);
  return term_count_zeros(x, lane->operation & UPWARD, count);
}

static term count_ones(struct machine *m, const struct lane *lane) {
  (void)m;
  return term_count_ones(lane->x[0]);
}

/* The operation is the width of the parts whose order is reversed. */
static term reversed(struct machine *m, const struct lane *lane) {
  (void)m;
  return term_reverse(lane->x[0], (int)lane->operation);
}

static term funnel_shift(struct machine *m, const struct lane *lane) {
  (void)m;
  int width = lane->width;
  bool upward = lane->operation & UPWARD;
  term count =
      term_resize(term_remainder(lane->x[2], term_of_int(width, width), false), 2 * width, false);
  term shifted = term_shift(upward ? TERM_SHIFT_LEFT : TERM_SHIFT_RIGHT,
                            term_concat(lane->x[0], lane->x[1]), count);
  return term_extract(shifted, upward ? width : 0, width);
}

static term first_operand(struct machine *m, const struct lane *lane) {
  (void)m;
  return lane->x[0];
}

static term any_choice(struct machine *m, const struct lane *lane) {
  return machine_variable(m, ORIGIN_CHOICE, lane->width);
}

static term on_floats(struct machine *m, const struct lane *lane) {
  return term_float((enum term_kind)lane->operation, type_format(m, lane->to), lane->x[0],
                    lane->x[1], lane->x[2]);
}

static term maybe_fused(struct machine *m, const struct lane *lane) {
  return float_multiply_add(m, type_format(m, lane->to), lane->x[0], lane->x[1], lane->x[2]);
}

static term scaled(struct machine *m, const struct lane *lane) {
  struct type format = type_format(m, lane->to);
  int64_t exponent = machine_constant(m, lane->x[1], "the exponent of ldexp");
  if (exponent <= -float_bias(format) || exponent > float_bias(format))
    machine_refuse(m, "ldexp scales by more than a normal value");
  return term_float(TERM_FLOAT_MULTIPLY, format, lane->x[0],
                    term_float_power(format, (int)exponent), NULL);
}

static term with_sign_of(struct machine *m, const struct lane *lane) {
  return term_with_bits(lane->x[0], type_format(m, lane->to).width - 1, term_sign(lane->x[1]));
}

static term integral(struct machine *m, const struct lane *lane) {
  return term_float_integral(type_format(m, lane->from), lane->x[0],
                             (enum integral)lane->operation);
}

/* The result is unspecified, but not undefined, if it does not fit. */
static term rounded_to_integer(struct machine *m, const struct lane *lane) {
  term fits, result = term_float_to_integer(type_format(m, lane->from), integral(m, lane),
                                            type_integer(true, lane->width), &fits);
  return term_select(fits, result, machine_variable(m, ORIGIN_UNKNOWN, lane->width));
}

static term is_quiet(struct type format, term x) {
  return term_extract(x, format.precision - 2, 1);
}

/* Either of two zeros may come back, and so may a NaN in the place of a signalling one's partner.
 */
static term float_extreme(struct machine *m, const struct lane *lane) {
  struct type format = type_format(m, lane->to);
  term a = lane->x[0], b = lane->x[1], choice = machine_variable(m, ORIGIN_CHOICE, 1);
  term a_wins =
      lane->operation & GREATER ? term_float_less(format, b, a) : term_float_less(format, a, b);
  a_wins = term_or(a_wins, term_or(term_float_is_nan(format, b),
                                   term_and(choice, term_float_equal(format, a, b))));
  term a_signals = term_and(term_float_is_nan(format, a), term_not(is_quiet(format, a)));
  term b_signals = term_and(term_float_is_nan(format, b), term_not(is_quiet(format, b)));
  term some_nan = term_float(TERM_FLOAT_NEGATE, format,
                             term_of_bits(format.width, float_nan(format)), NULL, NULL);
  term gives_nan = term_and(machine_variable(m, ORIGIN_CHOICE, 1), term_or(a_signals, b_signals));
  return term_select(gives_nan, some_nan, term_select(a_wins, a, b));
}

static term either_or_both(term is_first, bool takes_first, bool takes_second) {
  return term_select(is_first, term_truth(takes_first), term_truth(takes_second));
}

/* The mask's bits are: signalling NaN, quiet NaN, four negative classes from infinity to zero, and
 * the positive ones in the other order. */
static term is_in_class(struct machine *m, const struct lane *lane) {
  enum { SIGNALLING, QUIET, NEGATIVE_INFINITY, POSITIVE_INFINITY = 9, SIZES = 4 };
  struct type format = type_format(m, lane->from);
  int64_t mask = machine_constant(m, lane->x[1], "a class of floats");
  term x = lane->x[0], size = term_float(TERM_FLOAT_MAGNITUDE, format, x, NULL, NULL);
  term is_tiny = term_float_less(format, size, term_float_power(format, 1 - float_bias(format)));
  term is_zero = term_float_equal(format, x, term_of_int(format.width, 0));
  const term has_size[SIZES] = {
      term_float_equal(format, size, term_of_bits(format.width, float_infinity(format))),
      term_and(term_float_is_finite(format, x), term_not(is_tiny)),
      term_and(is_tiny, term_not(is_zero)), is_zero};
  term holds =
      term_and(term_float_is_nan(format, x),
               either_or_both(is_quiet(format, x), mask >> QUIET & 1, mask >> SIGNALLING & 1));
  for (int i = 0; i < SIZES; i++) {
    term has_sign = either_or_both(term_sign(x), mask >> (NEGATIVE_INFINITY + i) & 1,
                                   mask >> (POSITIVE_INFINITY - i) & 1);
    holds = term_or(holds, term_and(has_size[i], has_sign));
  }
  return holds;
}

static const struct known_function {
  const char *in_llvm; /* after "llvm.", and before the types */
  const char *in_c;    /* for double or int */
  lane_operation *operate;
  unsigned operands, operation;
} known_functions[] = {
    {"sadd.sat", NULL, clamping, 2, SIGNED | ADDS},
    {"uadd.sat", NULL, clamping, 2, ADDS},
    {"ssub.sat", NULL, clamping, 2, SIGNED | SUBTRACTS},
    {"usub.sat", NULL, clamping, 2, SUBTRACTS},
    {"sadd.with.overflow", NULL, with_overflow, 2, SIGNED | ADDS},
    {"uadd.with.overflow", NULL, with_overflow, 2, ADDS},
    {"ssub.with.overflow", NULL, with_overflow, 2, SIGNED | SUBTRACTS},
    {"usub.with.overflow", NULL, with_overflow, 2, SUBTRACTS},
    {"smul.with.overflow", NULL, with_overflow, 2, SIGNED | MULTIPLIES},
    {"umul.with.overflow", NULL, with_overflow, 2, MULTIPLIES},
    {"smin", NULL, extreme, 2, SIGNED},
    {"umin", NULL, extreme, 2, 0},
    {"smax", NULL, extreme, 2, SIGNED | GREATER},
    {"umax", NULL, extreme, 2, GREATER},
    {"abs", NULL, absolute, 2, 0},
    {NULL, "abs", absolute, 1, 0},
    {NULL, "labs", absolute, 1, 0},
    {NULL, "llabs", absolute, 1, 0},
    {NULL, "imaxabs", absolute, 1, 0},
    {"ctlz", NULL, count_zeros, 2, 0},
    {"cttz", NULL, count_zeros, 2, UPWARD},
    {"ctpop", NULL, count_ones, 1, 0},
    {"bswap", NULL, reversed, 1, 8},
    {"bitreverse", NULL, reversed, 1, 1},
    {"fshl", NULL, funnel_shift, 3, UPWARD},
    {"fshr", NULL, funnel_shift, 3, 0},
    {"expect", NULL, first_operand, 1, 0},
    {"threadlocal.address", NULL, first_operand, 1, 0},
    {"is.constant", NULL, any_choice, 0, 0},
    {"is.fpclass", NULL, is_in_class, 2, 0},
    {"fabs", "fabs", on_floats, 1, TERM_FLOAT_MAGNITUDE},
    {"sqrt", "sqrt", on_floats, 1, TERM_FLOAT_ROOT},
    {"fma", "fma", on_floats, 3, TERM_FLOAT_FUSED},
    {"fmuladd", NULL, maybe_fused, 3, 0},
    {"ldexp", "ldexp", scaled, 2, 0},
    {NULL, "scalbn", scaled, 2, 0},
    {"copysign", "copysign", with_sign_of, 2, 0},
    {"minnum", "fmin", float_extreme, 2, 0},
    {"maxnum", "fmax", float_extreme, 2, GREATER},
    {"floor", "floor", integral, 1, INTEGRAL_DOWN},
    {"ceil", "ceil", integral, 1, INTEGRAL_UP},
    {"trunc", "trunc", integral, 1, INTEGRAL_ZERO},
    {"round", "round", integral, 1, INTEGRAL_AWAY},
    {"rint", "rint", integral, 1, INTEGRAL_EVEN},
    {"nearbyint", "nearbyint", integral, 1, INTEGRAL_EVEN},
    {"lrint", "lrint", rounded_to_integer, 1, INTEGRAL_EVEN},
    {"llrint", "llrint", rounded_to_integer, 1, INTEGRAL_EVEN},
    {"lround", "lround", rounded_to_integer, 1, INTEGRAL_AWAY},
    {"llround", "llround", rounded_to_integer, 1, INTEGRAL_AWAY},
};

/* What follows the name in LLVM is a type, such as ".i32" or ".v4f32", and no further word. */
static bool is_named(const struct known_function *known, const char *name, bool is_llvms) {
  const char *own = is_llvms ? known->in_llvm : known->in_c;
  if (is_llvms) name += strlen("llvm.");
  if (!own || !text_starts(name, own)) return false;
  const char *rest = name + strlen(own);
  if (!is_llvms) return !*rest || strcmp(rest, "f") == 0;
  return *rest == '.' && strcspn(rest, "0123456789") < 1 + strcspn(rest + 1, ".");
}

/* A program may declare a function of its own under one of the C library's names. */
static bool has_one_type(ir_value call, const struct known_function *known) {
  ir_type first = llvm.TypeOf(llvm.GetOperand(call, 0));
  if (llvm.GetNumArgOperands(call) != known->operands) return false;
  for (unsigned k = 1; k < known->operands; k++)
    if ((llvm.TypeOf(llvm.GetOperand(call, k)) == first) == (known->operate == scaled))
      return false;
  bool gives_integer = llvm.GetTypeKind(llvm.TypeOf(call)) == IR_IntegerTypeKind;
  if (known->operate == rounded_to_integer) return gives_integer;
  return llvm.TypeOf(call) == first && gives_integer == (known->operate == absolute);
}

term compute_function(struct machine *m, const char *name, ir_value call) {
  bool is_llvms = text_starts(name, "llvm.");
  for (size_t i = 0; i < sizeof known_functions / sizeof *known_functions; i++) {
    const struct known_function *known = &known_functions[i];
    if (is_named(known, name, is_llvms) && (is_llvms || has_one_type(call, known)))
      return on_each_lane(m, call, known->operands, known->operate, known->operation);
  }
  return NULL;
}
