#include "suites/condition/condition.h"

#include "formula/store.h"
#include "oracle/value.h"
#include "suites/condition/expression.h"
#include "suites/language/tokens.h"

#include <float.h>

/* The list keeps each one reachable. */
static struct condition *condition_new(void) {
  static struct kept {
    struct condition condition;
    struct model model;
    struct kept *earlier;
  } * last;
  struct kept *kept = formula_allocate(1, sizeof *kept);
  kept->earlier = last;
  kept->condition.model = &kept->model;
  last = kept;
  return &kept->condition;
}

static struct condition *parse_in(const struct dialect *dialect, const char *text,
                                  const struct operation *op, char error[SUITE_ERROR_SIZE]) {
  term operand[3] = {0};
  for (int k = 0; k < op->arity; k++)
    operand[k] = term_variable(ORIGIN_OPERAND, k, op->operand[k].width);
  term holds = expression_parse(text, op, operand, dialect, error);
  if (!holds) return NULL;
  struct condition *condition = condition_new();
  condition->text = with_single_spaces(text);
  condition->op = *op;
  memcpy(condition->operand, operand, sizeof operand);
  condition->holds = holds;
  *condition->model = model_of(&holds, 1);
  condition->program = lane_program_of(&condition->model->walk, op);
  return condition;
}

static struct type long_double_of(const struct operation *op, int digits) {
  static const char *const formats[] = {"f64", "f80", "f128"};
  for (int k = 0; k < op->arity; k++)
    if (type_is_f80(op->operand[k])) return op->operand[k];
  for (size_t i = 0; i < sizeof formats / sizeof *formats; i++) {
    struct type type;
    if (type_parse(formats[i], &type) && type.precision == (digits ? digits : LDBL_MANT_DIG))
      return type;
  }
  return (struct type){0};
}

/* Whether two readings differ on some input that either leads to. */
static bool are_told_apart(const struct condition *const reading[2]) {
  enum { PROBES = 1024 };
  const struct operation *op = &reading[0]->op;
  for (uint64_t i = 0; i < PROBES && reading[0]->holds != reading[1]->holds; i++) {
    struct draw draw = draw_start(1, i);
    bits x[3] = {0};
    for (int k = 0; k < op->arity; k++) x[k] = draw_bits(&draw, op->operand[k].width);
    (i & 2 ? condition_approach : condition_steer)(reading[i & 1], &draw, x);
    if (condition_holds(reading[0], x) != condition_holds(reading[1], x)) return true;
  }
  return false;
}

const struct condition *condition_parse(const char *text, const struct operation *op,
                                        int long_double_digits, char error[SUITE_ERROR_SIZE]) {
  if (strlen(text) > LONGEST_CONDITION) {
    snprintf(error, SUITE_ERROR_SIZE, "it has more than %d characters", LONGEST_CONDITION);
    return NULL;
  }
  struct dialect dialect = {long_double_of(op, long_double_digits), false};
  struct condition *condition = parse_in(&dialect, text, op, error);
  if (!condition) return NULL;
  struct dialect older = {.fabs_keeps_type = true};
  type_parse("f128", &older.long_double);
  condition->older = parse_in(&older, text, op, error);
  if (!condition->older) condition->older = condition;
  condition->has_new_meaning =
      are_told_apart((const struct condition *[]){condition, condition->older});
  return condition;
}

bool condition_holds(const struct condition *condition, const bits x[3]) {
  for (int k = 0; k < condition->op.arity; k++)
    model_set_bits(condition->model, condition->operand[k], x[k]);
  model_evaluate(condition->model);
  return model_holds(condition->model, condition->holds);
}

term condition_on(const struct condition *condition, const term x[3]) {
  return term_substitute(condition->holds, condition->operand, x, (size_t)condition->op.arity);
}

unsigned condition_exclude(const struct condition *condition, const struct kernels *kernels,
                           void *const in[3], uint8_t *status) {
  if (condition->program) return kernels->run_condition(condition->program, in, status);
  unsigned any = STATUS_ANSWERED;
  for (size_t i = 0; i < BLOCK; i++) {
    bits x[3] = {0};
    for (int k = 0; k < condition->op.arity; k++)
      x[k] = value_load(condition->op.operand[k], in[k], i);
    if (!condition_holds(condition, x)) any = status[i] = STATUS_OUTSIDE;
  }
  return any;
}
