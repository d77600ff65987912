#include "oracle/specification.h"

#include <setjmp.h>
#include <stdlib.h>

struct evaluator {
  const bits *x;
  struct evaluation result;
  jmp_buf end;
};

static _Noreturn void stop(struct evaluator *e, const struct node *node,
                           enum conclusion conclusion) {
  e->result.conclusion = conclusion;
  e->result.node = node;
  longjmp(e->end, 1);
}

static void require_domain(struct evaluator *e, const struct node *node, bool is_inside) {
  if (!is_inside) stop(e, node, CONCLUSION_OUTSIDE);
}

static int sign_of(const struct exact *x) { return mpq_sgn(x->number); }

static void set_copy(struct exact *to, const struct exact *from) {
  mpq_set(to->number, from->number);
  to->is_infinite = from->is_infinite;
  to->is_nan = from->is_nan;
}

static void set_infinite(struct exact *to, int sign) {
  mpq_set_si(to->number, sign, 1);
  to->is_infinite = true;
}

static void set_value(struct exact *to, struct type type, bits value) {
  if (fraction_set(mpq_numref(to->number), mpq_denref(to->number), type, value)) {
    if (type_is_float(type)) mpq_canonicalize(to->number);
    return;
  }
  set_infinite(to, value & sign_bit(type) ? -1 : 1);
  to->is_nan = float_is_nan(type, value);
}

/* Neither is NaN. */
static int order_of(const struct exact *x, const struct exact *y) {
  if (!x->is_infinite && !y->is_infinite) return mpq_cmp(x->number, y->number);
  return x->is_infinite * sign_of(x) - y->is_infinite * sign_of(y);
}

static const struct exact *evaluate(struct evaluator *e, struct node *node);

/* Child number `k`, as an operand of arithmetic. */
static const struct exact *number(struct evaluator *e, struct node *node, int k) {
  const struct exact *x = evaluate(e, node->child[k]);
  require_domain(e, node, !x->is_nan);
  return x;
}

static mpz_srcptr integer(struct evaluator *e, struct node *node, int k) {
  const struct exact *x = number(e, node, k);
  require_domain(e, node, !x->is_infinite);
  if (!exact_is_integer(x)) stop(e, node->child[k], CONCLUSION_NO_INTEGER);
  return mpq_numref(x->number);
}

/* Sets the node to an integer, which is then written there. */
static mpz_ptr integer_result(struct node *node) {
  mpz_set_ui(mpq_denref(node->value.number), 1);
  return mpq_numref(node->value.number);
}

static void set_truth(struct node *node, bool truth) { mpz_set_ui(integer_result(node), truth); }

static void add(struct evaluator *e, struct node *node) {
  const struct exact *x = number(e, node, 0), *y = number(e, node, 1);
  bool subtracts = node->kind == NODE_SUBTRACT;
  if (!x->is_infinite && !y->is_infinite) {
    (subtracts ? mpq_sub : mpq_add)(node->value.number, x->number, y->number);
    return;
  }
  int pull = x->is_infinite * sign_of(x) + y->is_infinite * (subtracts ? -sign_of(y) : sign_of(y));
  require_domain(e, node, pull);
  set_infinite(&node->value, pull < 0 ? -1 : 1);
}

static void multiply(struct evaluator *e, struct node *node) {
  const struct exact *x = number(e, node, 0), *y = number(e, node, 1);
  mpq_mul(node->value.number, x->number, y->number);
  if (!x->is_infinite && !y->is_infinite) return;
  require_domain(e, node, sign_of(&node->value));
  set_infinite(&node->value, sign_of(&node->value));
}

static void divide(struct evaluator *e, struct node *node) {
  const struct exact *x = number(e, node, 0), *y = number(e, node, 1);
  require_domain(e, node, sign_of(y) && !(x->is_infinite && y->is_infinite));
  mpq_div(node->value.number, x->number, y->number);
  if (x->is_infinite) set_infinite(&node->value, sign_of(&node->value));
  if (y->is_infinite) set_truth(node, false);
}

static size_t length_of(const mpz_t x) { return mpz_sgn(x) ? mpz_sizeinbase(x, 2) : 0; }

static void shift(struct evaluator *e, struct node *node) {
  mpz_srcptr x = integer(e, node, 0), count = integer(e, node, 1);
  require_domain(e, node, mpz_sgn(count) >= 0);
  bool is_far = mpz_cmp_ui(count, MOST_NUMBER_BITS) > 0;
  mp_bitcnt_t places = is_far ? MOST_NUMBER_BITS + 1 : mpz_get_ui(count);
  (node->kind == NODE_SHIFT_LEFT ? mpz_mul_2exp : mpz_fdiv_q_2exp)(integer_result(node), x, places);
}

static void on_integers(struct evaluator *e, struct node *node,
                        void (*apply)(mpz_ptr, mpz_srcptr, mpz_srcptr)) {
  mpz_srcptr x = integer(e, node, 0), y = integer(e, node, 1);
  require_domain(e, node, node->kind != NODE_REMAINDER || mpz_sgn(y));
  apply(integer_result(node), x, y);
}

static void power(struct evaluator *e, struct node *node) {
  INTEGER(times);
  const struct exact *base = number(e, node, 0);
  mpz_srcptr exponent = integer(e, node, 1);
  mpq_ptr result = node->value.number;
  require_domain(e, node, !base->is_infinite && (sign_of(base) || mpz_sgn(exponent) >= 0));
  size_t above = length_of(mpq_numref(base->number)), below = length_of(mpq_denref(base->number));
  size_t growth = (above > below ? above : below) - 1; /* in bits for each factor, at least */
  mpz_abs(times, exponent);
  if (growth && mpz_cmp_ui(times, MOST_NUMBER_BITS / growth) > 0)
    stop(e, node, CONCLUSION_TOO_LARGE);
  if (!growth && mpz_sgn(times)) mpz_set_ui(times, mpz_odd_p(times) ? 1 : 2);
  mpz_pow_ui(mpq_numref(result), mpq_numref(base->number), mpz_get_ui(times));
  mpz_pow_ui(mpq_denref(result), mpq_denref(base->number), mpz_get_ui(times));
  if (mpz_sgn(exponent) < 0) mpq_inv(result, result);
}

static void compare(struct evaluator *e, struct node *node) {
  const struct exact *x = evaluate(e, node->child[0]), *y = evaluate(e, node->child[1]);
  bool are_ordered = !x->is_nan && !y->is_nan;
  int order = are_ordered ? order_of(x, y) : 0;
  switch (node->kind) {
  case NODE_EQUAL: set_truth(node, are_ordered && order == 0); break;
  case NODE_UNEQUAL: set_truth(node, !are_ordered || order != 0); break;
  case NODE_LESS: set_truth(node, are_ordered && order < 0); break;
  case NODE_AT_MOST: set_truth(node, are_ordered && order <= 0); break;
  case NODE_GREATER: set_truth(node, are_ordered && order > 0); break;
  default: set_truth(node, are_ordered && order >= 0);
  }
}

static bool test(struct evaluator *e, struct node *node, int k) {
  return exact_is_true(evaluate(e, node->child[k]));
}

static const struct exact *lesser(const struct exact *x, const struct exact *y) {
  return order_of(x, y) <= 0 ? x : y;
}

static const struct exact *greater(const struct exact *x, const struct exact *y) {
  return order_of(x, y) >= 0 ? x : y;
}

static void choose(struct evaluator *e, struct node *node) {
  const struct exact *x = number(e, node, 0), *y = number(e, node, 1);
  const struct exact *chosen = node->kind == NODE_MIN ? lesser(x, y) : greater(x, y);
  if (node->kind == NODE_CLAMP) chosen = lesser(chosen, number(e, node, 2));
  set_copy(&node->value, chosen);
}

static void round_to_integer(struct evaluator *e, struct node *node) {
  const struct exact *x = number(e, node, 0);
  if (x->is_infinite)
    set_copy(&node->value, x);
  else
    fraction_round(integer_result(node), mpq_numref(x->number), mpq_denref(x->number),
                   node->rounding);
}

/* -1 under the type's range, 1 above it, and 0 within. */
static int side_of(const struct exact *x, struct type type) {
  INTEGER(limit);
  int sign = sign_of(x);
  if (x->is_infinite || !sign) return sign;
  integer_set(limit, type, sign < 0 ? integer_min(type) : integer_max(type));
  int order = mpq_cmp_z(x->number, limit);
  return (sign < 0 ? order < 0 : order > 0) ? sign : 0;
}

static void make_fit(struct evaluator *e, struct node *node) {
  const struct exact *x = number(e, node, 0);
  int side = side_of(x, node->type);
  require_domain(e, node, node->kind == NODE_SAT || !side);
  e->result.saturated |= side != 0;
  if (side)
    set_value(&node->value, node->type, (side < 0 ? integer_min : integer_max)(node->type));
  else
    set_copy(&node->value, x);
}

static void round_to_float(struct evaluator *e, struct node *node) {
  const struct exact *x = number(e, node, 0);
  REAL(real, node->type.precision);
  if (x->is_infinite) {
    set_copy(&node->value, x);
    return;
  }
  int inexact = mpfr_set_q(real, x->number, MPFR_RNDN);
  set_value(&node->value, node->type, real_round(node->type, real, inexact, MODE_NEAREST));
}

static void on_sign(struct evaluator *e, struct node *node) {
  set_copy(&node->value, number(e, node, 0));
  if (node->kind == NODE_NEGATE) mpq_neg(node->value.number, node->value.number);
  if (node->kind == NODE_ABS) mpq_abs(node->value.number, node->value.number);
}

static void classify(struct evaluator *e, struct node *node) {
  const struct exact *x = evaluate(e, node->child[0]);
  switch (node->kind) {
  case NODE_IS_NAN: set_truth(node, x->is_nan); break;
  case NODE_IS_FINITE: set_truth(node, !x->is_nan && !x->is_infinite); break;
  default: set_truth(node, !x->is_nan && !side_of(x, node->type));
  }
}

static void work_out(struct evaluator *e, struct node *node) {
  struct exact *value = &node->value;
  switch (node->kind) {
  case NODE_CONSTANT: break;
  case NODE_OPERAND: set_value(value, node->type, e->x[node->operand]); break;
  case NODE_PLUS:
  case NODE_NEGATE:
  case NODE_ABS: on_sign(e, node); break;
  case NODE_ADD:
  case NODE_SUBTRACT: add(e, node); break;
  case NODE_MULTIPLY: multiply(e, node); break;
  case NODE_DIVIDE: divide(e, node); break;
  case NODE_POWER: power(e, node); break;
  case NODE_REMAINDER: on_integers(e, node, mpz_tdiv_r); break;
  case NODE_AND: on_integers(e, node, mpz_and); break;
  case NODE_OR: on_integers(e, node, mpz_ior); break;
  case NODE_XOR: on_integers(e, node, mpz_xor); break;
  case NODE_COMPLEMENT: mpz_com(integer_result(node), integer(e, node, 0)); break;
  case NODE_BIT_LENGTH: mpz_set_ui(integer_result(node), length_of(integer(e, node, 0))); break;
  case NODE_SHIFT_LEFT:
  case NODE_SHIFT_RIGHT: shift(e, node); break;
  case NODE_NOT: set_truth(node, !test(e, node, 0)); break;
  case NODE_BOTH: set_truth(node, test(e, node, 0) && test(e, node, 1)); break;
  case NODE_EITHER: set_truth(node, test(e, node, 0) || test(e, node, 1)); break;
  case NODE_SELECT: set_copy(value, evaluate(e, node->child[test(e, node, 0) ? 1 : 2])); break;
  case NODE_ROUND: round_to_integer(e, node); break;
  case NODE_SAT:
  case NODE_UNDEF: make_fit(e, node); break;
  case NODE_WRAP:
    set_value(value, node->type, integer_wrap(integer(e, node, 0), node->type));
    break;
  case NODE_FLOAT: round_to_float(e, node); break;
  case NODE_MIN:
  case NODE_MAX:
  case NODE_CLAMP: choose(e, node); break;
  case NODE_FITS:
  case NODE_IS_NAN:
  case NODE_IS_FINITE: classify(e, node); break;
  default: compare(e, node);
  }
}

static const struct exact *evaluate(struct evaluator *e, struct node *node) {
  struct exact *value = &node->value;
  value->is_infinite = value->is_nan = false;
  work_out(e, node);
  if (length_of(mpq_numref(value->number)) > MOST_NUMBER_BITS ||
      length_of(mpq_denref(value->number)) > MOST_NUMBER_BITS)
    stop(e, node, CONCLUSION_TOO_LARGE);
  node->has_value = true;
  return value;
}

static struct evaluation evaluate_from(struct node *node, const bits x[3]) {
  static struct evaluator e; /* a local one would be lost in the jump */
  e.x = x;
  e.result = (struct evaluation){0};
  if (!setjmp(e.end)) evaluate(&e, node);
  return e.result;
}

struct evaluation node_evaluate(struct node *node) {
  static const bits none[3];
  return evaluate_from(node, none);
}

struct evaluation specification_evaluate(const struct specification *s, const bits x[3]) {
  for (struct node *node = s->body.first; node; node = node->next) node->has_value = false;
  return evaluate_from(s->body.root, x);
}

void (*specification_error)(const struct specification *, const bits x[3], struct evaluation);

static enum conclusion conclusion_as_result(const struct exact *x, struct type type,
                                            enum goal goal) {
  if (x->is_nan) return CONCLUSION_OUTSIDE;
  if (side_of(x, type)) return CONCLUSION_MISFIT;
  return goal == GOAL_EXACT && !exact_is_integer(x) ? CONCLUSION_NO_INTEGER : CONCLUSION_VALUE;
}

static bool answer_for(const struct specification *s, enum goal goal, const bits x[3],
                       bits *answer) {
  INTEGER(rounded);
  const struct node *root = s->body.root;
  *answer = 0;
  if (!root) return true;
  struct evaluation evaluation = specification_evaluate(s, x);
  if (evaluation.conclusion == CONCLUSION_VALUE && goal != GOAL_SATURATION) {
    evaluation.conclusion = conclusion_as_result(&root->value, s->result, goal);
    evaluation.node = root;
  }
  if (evaluation.conclusion == CONCLUSION_OUTSIDE) return false;
  if (evaluation.conclusion != CONCLUSION_VALUE) {
    if (specification_error) specification_error(s, x, evaluation);
    abort();
  }
  (goal == GOAL_CEILING ? mpz_cdiv_q : mpz_fdiv_q)(rounded, mpq_numref(root->value.number),
                                                   mpq_denref(root->value.number));
  *answer = goal == GOAL_SATURATION ? evaluation.saturated : integer_wrap(rounded, s->result);
  return true;
}

bool specification_answer(const struct operation *op, const bits x[3], enum mode mode,
                          bits *answer) {
  (void)mode;
  return answer_for(op->specification, op->goal, x, answer);
}

bool specification_second_answer(const struct operation *op, const bits x[3], enum mode mode,
                                 bits *answer) {
  (void)mode;
  return answer_for(op->specification, GOAL_CEILING, x, answer);
}
