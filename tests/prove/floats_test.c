/* Every float operation that a formula can hold, in every format, is tried on each solver against
 * MPFR. A solver that gets one wrong is not believed on it. The arguments name the formats to try.
 */

#include "runner/solve/trust.h"

#include "tests/prove/ask.h"

#include <stdlib.h>

enum { MOST_OPERATIONS = 64 };
static const char *const formats[] = {"f16", "bf16", "f32", "f64", "f128"};
static const int integer_widths[] = {9, 67};

static struct solvers solvers;
static char **chosen_formats;

static struct type format_named(const char *name) {
  struct type format;
  assert_true(type_parse(name, &format));
  return format;
}

static size_t operations_on(struct type format, term *out) {
  term x = term_variable(ORIGIN_OPERAND, 0, format.width);
  term y = term_variable(ORIGIN_OPERAND, 1, format.width);
  term z = term_variable(ORIGIN_OPERAND, 2, format.width);
  size_t count = 0;
  for (enum term_kind kind = TERM_FLOAT_ADD; kind <= TERM_FLOAT_MAGNITUDE; kind++)
    out[count++] = term_float(kind, format, x, kind <= TERM_FLOAT_FUSED ? y : NULL,
                              kind == TERM_FLOAT_FUSED ? z : NULL);
  for (enum integral way = 0; way < INTEGRALS; way++)
    out[count++] = term_float_integral(format, x, way);
  for (size_t i = 0; i < sizeof formats / sizeof *formats; i++)
    if (!type_equal(format_named(formats[i]), format))
      out[count++] = term_float_convert(format_named(formats[i]), format, x);
  for (size_t i = 0; i < sizeof integer_widths / sizeof *integer_widths; i++) {
    out[count++] = term_float_to_signed(integer_widths[i], format, x);
    out[count++] =
        term_float_from_signed(format, term_variable(ORIGIN_OPERAND, 0, integer_widths[i]));
  }
  out[count++] = term_float_equal(format, x, y);
  out[count++] = term_float_less(format, x, y);
  out[count++] = term_float_is_nan(format, x);
  return count;
}

static bool is_believed(int solver, term operation) {
  char *why = solver_distrust(&solvers, solver, operation);
  if (why) printf("%s %s\n", solvers.solver[solver].name, why);
  free(why);
  return !why;
}

TEST(some_solver_is_believed_on_each_operation) {
  for (char **name = chosen_formats; *name; name++) {
    term operations[MOST_OPERATIONS];
    size_t count = operations_on(format_named(*name), operations);
    for (size_t i = 0; i < count; i++) {
      int believed = 0;
      for (int solver = 0; solver < solvers.count; solver++)
        believed += is_believed(solver, operations[i]);
      assert_true(believed);
    }
  }
}

/* This version is known to get both wrong, so it shows that the operands are hard enough. */
TEST(the_trials_find_the_faults_of_an_old_z3) {
  if (strcmp(solvers.solver[0].name, "z3 4.8.12") != 0) skip();
  struct type single = format_named("f32"), half = format_named("f16");
  term x = term_variable(ORIGIN_OPERAND, 0, 32), y = term_variable(ORIGIN_OPERAND, 1, 32);
  term fused = term_float(TERM_FLOAT_FUSED, single, x, y, term_variable(ORIGIN_OPERAND, 2, 32));
  assert_int_equal(solver_trial(&solvers, 0, fused), ANSWER_POSSIBLE);
  for (int width = 67; width < 128; width += 30)
    assert_false(
        is_believed(0, term_float_from_signed(half, term_variable(ORIGIN_OPERAND, 0, width))));
  assert_true(is_believed(0, term_float_from_signed(half, x)));
}

int main(int count, char **arguments) {
  solvers = solvers_find(1);
  chosen_formats = arguments + 1;
  if (solvers.count < MOST_SOLVERS || count < 2) return SKIPPED;
  const struct CMUnitTest tests[] = {cmocka_unit_test(some_solver_is_believed_on_each_operation),
                                     cmocka_unit_test(the_trials_find_the_faults_of_an_old_z3)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
