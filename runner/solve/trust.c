#include "runner/solve/trust.h"

#include "formula/store.h"
#include "runner/build/cache.h"
#include "runner/solve/hard_operands.h"
#include "runner/util/files.h"
#include "runner/util/output.h"
#include "runner/util/text.h"

#include <stdlib.h>
#include <unistd.h>

enum { TRIAL_BITS = 7, TRIAL_CASES = 1 << TRIAL_BITS };
static const double trial_seconds = 60;
static const char passed[] = "passed its trial";

static const char *const titles[TERM_KINDS] = {[TERM_FLOAT_ADD] = "a sum",
                                               [TERM_FLOAT_SUBTRACT] = "a difference",
                                               [TERM_FLOAT_MULTIPLY] = "a product",
                                               [TERM_FLOAT_DIVIDE] = "a quotient",
                                               [TERM_FLOAT_FUSED] = "a fused multiply-add",
                                               [TERM_FLOAT_ROOT] = "a square root",
                                               [TERM_FLOAT_NEGATE] = "a negation",
                                               [TERM_FLOAT_MAGNITUDE] = "a magnitude",
                                               [TERM_FLOAT_INTEGRAL] =
                                                   "a rounding to a whole number",
                                               [TERM_FLOAT_CONVERT] = "a conversion",
                                               [TERM_FLOAT_FROM_SIGNED] = "a conversion",
                                               [TERM_FLOAT_TO_SIGNED] = "a conversion",
                                               [TERM_FLOAT_EQUAL] = "a test for equality",
                                               [TERM_FLOAT_LESS] = "a comparison",
                                               [TERM_FLOAT_IS_NAN] = "a test for NaN"};

/* The operation on variables of its own, which `set` tells from those of other sets. */
static term on_variables(term operation, int set, term variable[3]) {
  for (int k = 0; k < 3; k++)
    variable[k] = k < term_arity(operation)
                      ? term_variable(ORIGIN_UNKNOWN, 3 * set + k, operation->operand[k]->width)
                      : NULL;
  return term_rebuild(operation, variable);
}

/* The operands of a case and, last, MPFR's result: all constants. */
enum { RESULT = 3, COLUMNS };
struct trial_case {
  term column[COLUMNS];
};

static struct trial_case trial_case(term operation, uint64_t index) {
  term variable[3], result = on_variables(operation, 0, variable);
  struct model model = model_of(&result, 1);
  struct trial_case one = {0};
  mpz_t value[3];
  mpz_inits(value[0], value[1], value[2], NULL);
  hard_operands(operation, index, value);
  for (int k = 0; k < 3 && variable[k]; k++) {
    one.column[k] = term_of_integer(variable[k]->width, value[k]);
    model_set(&model, variable[k], value[k]);
  }
  mpz_clears(value[0], value[1], value[2], NULL);
  model_evaluate(&model);
  one.column[RESULT] = term_of_integer(result->width, model_value(&model, result));
  model_free(&model);
  return one;
}

/* Only a zero needs its bits compared, which is slower. */
static term is_same(term result, term expected) {
  if (!result->precision) return term_equal(result, expected);
  struct type format = float_format(result->width, result->precision);
  bool is_plain = term_is_constant(expected) && integer_bits(expected->value) & ~sign_bit(format);
  term both_nan = term_and(term_float_is_nan(format, result), term_float_is_nan(format, expected));
  return term_or(both_nan, is_plain ? term_float_equal(format, result, expected)
                                    : term_equal(result, expected));
}

/* A column's entry in the row that a variable chooses. It takes no branch, so that a solver builds
 * one circuit for the operation and does not work out the rows one by one. */
static term chosen_entry(const struct trial_case *rows, int column, term row, int row_bits) {
  if (!row_bits) return rows->column[column];
  term low = chosen_entry(rows, column, row, row_bits - 1);
  term high = chosen_entry(rows + (1 << (row_bits - 1)), column, row, row_bits - 1);
  term is_high = term_resize(term_extract(row, row_bits - 1, 1), low->width, true);
  return term_xor(low, term_and(is_high, term_xor(low, high)));
}

/* A solver has one way to work out an operation on unknowns, and another for known operands. */
static term wrong_on_unknowns(term operation, const struct trial_case *rows) {
  term row = term_variable(ORIGIN_CHOICE, 0, TRIAL_BITS), operand[3] = {0};
  for (int k = 0; k < term_arity(operation); k++)
    operand[k] = chosen_entry(rows, k, row, TRIAL_BITS);
  return term_not(
      is_same(term_rebuild(operation, operand), chosen_entry(rows, RESULT, row, TRIAL_BITS)));
}

static term wrong_on_constants(term operation, const struct trial_case *rows) {
  term given = term_truth(true), are_right = term_truth(true);
  for (int i = 0; i < TRIAL_CASES; i++) {
    term variable[3], result = on_variables(operation, i, variable);
    for (int k = 0; k < 3 && variable[k]; k++)
      given = term_and(given, term_equal(variable[k], rows[i].column[k]));
    are_right = term_and(are_right, is_same(result, rows[i].column[RESULT]));
  }
  return term_and(given, term_not(are_right));
}

static enum answer ask(const struct solvers *solvers, int solver, term formula) {
  struct query query = query_start(solvers, solver, formula);
  enum answer answer = query_wait(&query, trial_seconds);
  query_end(&query);
  return answer;
}

enum answer solver_trial(const struct solvers *solvers, int solver, term operation) {
  struct trial_case rows[TRIAL_CASES];
  for (int i = 0; i < TRIAL_CASES; i++) rows[i] = trial_case(operation, (uint64_t)i);
  enum answer answer = ask(solvers, solver, wrong_on_constants(operation, rows));
  if (answer != ANSWER_IMPOSSIBLE) return answer;
  return ask(solvers, solver, wrong_on_unknowns(operation, rows));
}

static const char *name_of(int width, int precision, char name[TYPE_NAME_SIZE]) {
  if (precision) return type_name(float_format(width, precision), name);
  snprintf(name, TYPE_NAME_SIZE, "i%d", width);
  return name;
}

/* "a conversion of i32 to f16", for the caller to free. */
static char *title_of(term operation) {
  char from[TYPE_NAME_SIZE], to[TYPE_NAME_SIZE];
  name_of(operation->operand[0]->width, operation->operand_precision, from);
  name_of(operation->width, operation->precision, to);
  bool converts = operation->kind >= TERM_FLOAT_CONVERT && operation->kind <= TERM_FLOAT_TO_SIGNED;
  return text_format("%s of %s%s%s", titles[operation->kind], from, converts ? " to " : "",
                     converts ? to : "");
}

/* Where a folder keeps the outcome of a trial, for the caller to free. */
static char *record_in(const char *folder, const struct solver *solver, term operation,
                       const char *title) {
  char sum[SUM_TEXT_SIZE];
  char *key = text_format("%s %s %s %s %d", NUMCERT_VERSION, solver->name, solver->sum, title,
                          operation->detail);
  char *path = text_format("%s/%s.trial", folder, sum_of_text(key, sum));
  free(key);
  return path;
}

/* The trial does not count against the alarm that limits a proof. */
static char *make_trial(const struct solvers *solvers, int solver, term operation,
                        const char *title, bool *is_final) {
  unsigned alarm_left = alarm(0);
  enum answer answer = solver_trial(solvers, solver, operation);
  alarm(alarm_left);
  *is_final = answer == ANSWER_IMPOSSIBLE || answer == ANSWER_POSSIBLE;
  if (answer == ANSWER_IMPOSSIBLE) return text_format("%s", passed);
  return text_format(*is_final ? "gets %s wrong" : "did not finish its trial of %s", title);
}

/* Files tell other processes. A trial that was not finished is remembered for this run alone. */
static char *outcome_of_trial(const struct solvers *solvers, int solver, term operation,
                              const char *title) {
  char *lasting = record_in(cache_folder(), &solvers->solver[solver], operation, title);
  char *passing = record_in(work_folder(), &solvers->solver[solver], operation, title);
  size_t size;
  char *outcome = file_read(lasting, &size);
  if (!outcome) outcome = file_read(passing, &size);
  if (!outcome) {
    bool is_final;
    outcome = make_trial(solvers, solver, operation, title, &is_final);
    output_put(is_final ? lasting : passing, outcome);
  }
  free(passing);
  free(lasting);
  return outcome;
}

static char *doubt_about(const struct solvers *solvers, int solver, term operation) {
  char *title = title_of(operation);
  char *doubt = solvers->solver[solver].known_faults >> operation->kind & 1
                    ? text_format("is known to get %s wrong", title)
                    : outcome_of_trial(solvers, solver, operation, title);
  free(title);
  if (strcmp(doubt, passed) != 0) return doubt;
  free(doubt);
  return NULL;
}

char *solver_distrust(const struct solvers *solvers, int solver, term formula) {
  struct walk walk = walk_of(&formula, 1);
  char *doubt = NULL;
  for (size_t i = 0; i < walk.count && !doubt; i++)
    if (titles[walk.term[i]->kind]) doubt = doubt_about(solvers, solver, walk.term[i]);
  walk_free(&walk);
  return doubt;
}
