/* The screen for the other fixed-point and Q suites: one case at a time, in 128-bit integers. */
#include "oracle/value.h"
#include "suites/screens/scale.h"

#include <math.h>

enum place { ON_FLOOR, BELOW_HALF, ON_HALF, ABOVE_HALF };

/* An exact result as its floor and the place of its fraction. A huge one, of 2^66 or more, keeps
 * only its sign and, unless it is inexact, its low bits. */
struct split {
  i128 floor;
  enum place place;
  int huge;
  bool lost;
};

struct context {
  const struct operation *op;
  struct alignment alignment;
  struct scale scale;
  struct fitting fit;
};

static inline i128 divide(i128 n, i128 d) {
  if (!(d & (d - 1))) return n >> (bit_length((u128)d) - 1);
  if (n != (int64_t)n || d != (int64_t)d) return n / d - (n % d < 0);
  return (int64_t)n / (int64_t)d - ((int64_t)n % (int64_t)d < 0);
}

/* n/d times the scale and 2^shift, for d > 0. False where 128 bits do not suffice. */
static inline bool split_of(i128 n, i128 d, struct scale s, int shift, struct split *out) {
  *out = (struct split){0};
  if (n == 0) return true;
  int n_bits = bit_length((u128)(n < 0 ? -n : n)) + bit_length(s.up - 1);
  int d_bits = bit_length((u128)d) + bit_length(s.down - 1);
  if (n_bits > 124 || d_bits > 124) return false;
  n *= s.up;
  d *= s.down;
  shift += s.shift;
  if (shift > 0 && n_bits + shift > 126) {
    if (n_bits + shift - d_bits < 69) return false;
    *out = (struct split){shift > 127 ? 0 : (i128)((u128)n << shift), ON_FLOOR, n < 0 ? -1 : 1,
                          d != 1};
    return true;
  }
  if (shift < 0 && d_bits - shift > 126) {
    if (d_bits - shift - n_bits < 4) return false;
    *out = (struct split){.floor = -(n < 0), .place = n < 0 ? ABOVE_HALF : BELOW_HALF};
    return true;
  }
  if (shift > 0) n = (i128)((u128)n << shift);
  if (shift < 0) d <<= -shift;
  out->floor = divide(n, d);
  u128 twice = 2 * ((u128)n - (u128)out->floor * (u128)d);
  out->place = (twice > 0) + (twice >= (u128)d) + (twice > (u128)d);
  return true;
}

static inline enum status fit(const struct fitting *f, struct type to, struct split x,
                              i128 *result) {
  static const int least_place[][2][2] = {
      /* to round up, by negative and by odd */
      [ROUND_TRUNC] = {{4, 4}, {1, 1}},     [ROUND_FLOOR] = {{4, 4}, {4, 4}},
      [ROUND_HALF_UP] = {{2, 2}, {2, 2}},   [ROUND_HALF_AWAY] = {{2, 2}, {3, 3}},
      [ROUND_HALF_EVEN] = {{3, 2}, {3, 2}}, [ROUND_FAITHFUL] = {{4, 4}, {4, 4}},
      [ROUND_CEILING] = {{1, 1}, {1, 1}}};
  if (x.huge && (to.width > 64 || (x.lost && f->wraps_all))) return STATUS_UNDECIDED;
  *result = x.floor + ((int)x.place >= least_place[f->rounding][x.floor < 0][x.floor & 1]);
  int beyond = x.huge ? x.huge : (*result > f->high) - (*result < f->low);
  if (!beyond || f->wraps_all) return STATUS_ANSWERED;
  *result = beyond < 0 ? f->low : f->high;
  return f->saturates ? STATUS_ANSWERED : STATUS_OUTSIDE;
}

static inline enum status scale_and_fit(const struct context *c, i128 n, i128 d, int shift,
                                        i128 *result) {
  struct split x;
  if (d == 0) return STATUS_OUTSIDE;
  if (!split_of(d < 0 ? -n : n, d < 0 ? -d : d, c->scale, shift, &x)) return STATUS_UNDECIDED;
  return fit(&c->fit, c->op->result, x, result);
}

static enum status from_float(const struct context *c, bits x, i128 *result) {
  struct type from = c->op->operand[0];
  if (!float_is_finite(from, x)) {
    *result = (i128)(x & sign_bit(from) ? integer_min(c->op->result) : integer_max(c->op->result));
    return c->fit.saturates && !float_is_nan(from, x) ? STATUS_ANSWERED : STATUS_OUTSIDE;
  }
  int field = float_field(from, x);
  i128 n = (i128)(float_fraction(from, x) | (bits)(field != 0) << (from.precision - 1));
  int shift = MAX(field, 1) - float_bias(from) - from.precision + 1;
  return scale_and_fit(c, x & sign_bit(from) ? -n : n, 1, shift, result);
}

/* Scales the value to `precision` bits, or to the subnormals' place, and rounds it as an integer.
 */
static enum status to_float(const struct context *c, i128 rep, i128 *result) {
  struct type to = c->op->result;
  i128 n = rep < 0 ? -rep : rep;
  *result = 0;
  if (n == 0) return STATUS_ANSWERED;
  int least = 2 - float_bias(to) - to.precision;
  /* The leading bit's place, or one above it. */
  int top = bit_length((u128)n * c->scale.up) - bit_length(c->scale.down) + c->scale.shift;
  int last = MAX(top - to.precision + 1, least);
  struct split x;
  for (;; last--) {
    if (!split_of(n, 1, c->scale, -last, &x) || x.huge) return STATUS_UNDECIDED;
    if (last == least || x.floor >> (to.precision - 1)) break;
  }
  bits rounded = (bits)x.floor + (x.place == ABOVE_HALF || (x.place == ON_HALF && (x.floor & 1)));
  int field = MIN(last - least, 2 * float_bias(to)); /* the leading bit adds one more */
  bits magnitude = MIN(((bits)field << (to.precision - 1)) + rounded, float_infinity(to));
  *result = (i128)value_encode(to, magnitude | (rep < 0 ? sign_bit(to) : 0));
  return STATUS_ANSWERED;
}

static enum status root(const struct context *c, i128 a, i128 *result) {
  struct split x;
  if (a < 0) return STATUS_OUTSIDE;
  if (!split_of(a, 1, c->scale, 2, &x) || x.huge || x.floor >> 100) return STATUS_UNDECIDED;
  i128 twice = (int64_t)sqrt((double)x.floor); /* below 2^50, so off by one at most */
  twice += ((twice + 1) * (twice + 1) <= x.floor) - (twice * twice > x.floor);
  bool exact = x.place == ON_FLOOR && twice * twice == x.floor;
  x = (struct split){.floor = twice / 2, .place = 2 * (twice & 1) + !exact};
  return fit(&c->fit, c->op->result, x, result);
}

/* The result of an operation in a C integer type, where only unsigned arithmetic wraps. */
static inline enum status in_type(struct type type, i128 *r) {
  if (!type_is_signed(type)) *r = (i128)((u128)*r & low_bits(type.width));
  return *r >= least_of(type) && *r <= most_of(type) ? STATUS_ANSWERED : STATUS_OUTSIDE;
}

static enum status on_reps(const struct context *c, i128 a, i128 b, i128 *r) {
  const struct alignment *to = &c->alignment;
  if (a < to->low[0] || a > to->high[0] || b < to->low[1] || b > to->high[1]) return STATUS_OUTSIDE;
  a *= to->factor[0];
  b *= to->factor[1];
  in_type(to->common, &a);
  in_type(to->common, &b);
  switch (c->op->opcode) {
  case OP_ADD: *r = a + b; break;
  case OP_SUB: *r = a - b; break;
  case OP_MUL: *r = (i128)((u128)a * (u128)b); break;
  case OP_DIV:
  case OP_MOD:
    if (b == 0) return STATUS_OUTSIDE;
    *r = (uint64_t)(a < 0 ? -a : a) / (uint64_t)(b < 0 ? -b : b);
    if ((a < 0) != (b < 0)) *r = -*r;
    if (c->op->opcode == OP_MOD && *r <= most_of(to->common)) *r = a - *r * b;
    break;
  case OP_AND: *r = (a & b) >> to->gap; break;
  case OP_OR: *r = a | b; break;
  case OP_XOR: *r = a ^ b; break;
  default: *r = orders_of(c->op->opcode) >> ((a >= b) + (a > b)) & 1;
  }
  if (in_type(to->common, r) != STATUS_ANSWERED) return STATUS_OUTSIDE;
  return c->op->assigns ? scale_and_fit(c, *r, 1, 0, r) : STATUS_ANSWERED;
}

static enum status order(const struct context *c, i128 a, i128 b, i128 *r) {
  struct split x;
  if (!split_of(a, 1, c->scale, 0, &x)) return STATUS_UNDECIDED;
  *r = x.huge ? x.huge : x.floor < b ? -1 : x.floor > b || x.place != ON_FLOOR;
  return STATUS_ANSWERED;
}

static enum status shift(const struct operation *op, i128 a, i128 count, i128 *r) {
  *r = a;
  if (op->constant_side != CONSTANT_NONE) return STATUS_ANSWERED;
  if (count < 0 || count >= op->result.width || (op->opcode == OP_SHL && a < 0))
    return STATUS_OUTSIDE;
  *r = op->opcode == OP_SHL ? a << (int)count : a >> (int)count; /* below 2^127 */
  return in_type(op->result, r);
}

static inline enum status one_case(const struct context *c, bits x, bits y, i128 *r) {
  const struct operation *op = c->op;
  if (type_is_float(op->operand[0])) return from_float(c, x, r);
  i128 a = integer_value(op->operand[0], x), b = integer_value(op->operand[op->arity - 1], y);
  if (!op->is_q && op->opcode <= OP_CMP) {
    if (op->constant_side == CONSTANT_LEFT) a = integer_value(op->side[0], op->constant);
    if (op->constant_side == CONSTANT_RIGHT) b = integer_value(op->side[1], op->constant);
    return (op->opcode == OP_CMP ? order : on_reps)(c, a, b, r);
  }
  switch (op->opcode) {
  case OP_ADD: return scale_and_fit(c, a + b, 1, 0, r);
  case OP_SUB: return scale_and_fit(c, a - b, 1, 0, r);
  case OP_MUL:
    if (bit_length((u128)MAX(a, -a)) + bit_length((u128)MAX(b, -b)) > 124) return STATUS_UNDECIDED;
    return scale_and_fit(c, a * b, 1, 0, r);
  case OP_DIV:
  case OP_FRACTION: return scale_and_fit(c, a, b, 0, r);
  case OP_SQRT: return root(c, a, r);
  case OP_CONVERT:
    return type_is_float(op->result) ? to_float(c, a, r) : scale_and_fit(c, a, 1, 0, r);
  case OP_SHL:
  case OP_SHR: return shift(op, a, b, r);
  default:
    *r = op->opcode == OP_NEG ? -a : op->opcode == OP_NOT ? ~a : op->opcode == OP_LNOT ? !a : a;
    return in_type(op->result, r);
  }
}

static struct context context_of(const struct operation *op) {
  struct context c = {.op = op, .scale = scale_one(), .alignment.usable = true};
  struct type from = {0}, unit = {0}; /* only P0037's conversions look at the source's range */
  if (op->opcode == OP_CONVERT) {
    from = op->operand[0];
    c.scale = scale_between(from, op->result);
  } else if (op->opcode == OP_CMP) {
    c.scale = scale_between(op->side[0], op->side[1]);
  } else if (!op->is_q && op->opcode < OP_CMP) {
    struct operation plain = *op;
    plain.assigns = false;
    from = fixed_result_type(&plain);
    c.alignment = alignment_of(op);
    if (op->assigns) c.scale = scale_between(from, op->result);
  } else if (op->opcode == OP_MUL) {
    c.scale = scale_between(op->result, unit);
  } else if (op->opcode == OP_DIV || op->opcode == OP_FRACTION || op->opcode == OP_SQRT) {
    c.scale = scale_between(unit, op->result);
  }
  c.fit = fitting_of(op, from);
  return c;
}

ANSWER_KERNEL(answer) {
  struct context c = context_of(op);
  struct type first = op->operand[0], last = op->operand[op->arity - 1];
  size_t size = type_size(op->result);
  unsigned any = 0;
  for (size_t i = 0; i < BLOCK; i++) {
    i128 r = 0;
    enum status status = one_case(&c, value_load(first, block->in[0], i),
                                  value_load(last, block->in[op->arity - 1], i), &r);
    put(*block, size, i, (uint64_t)r, (uint64_t)(r >> 64));
    any |= block->status[i] = (uint8_t)status;
  }
  return any;
}

void ISA(choose_general)(const struct operation *op, struct screen *screen) {
  if (type_is_float(op->side[0]) || type_is_float(op->side[1])) return;
  struct context c = context_of(op);
  if (c.scale.usable && c.alignment.usable)
    *screen = (struct screen){"fixed-general", answer, NULL};
}
