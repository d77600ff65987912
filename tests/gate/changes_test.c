/* Seeded random changes to a faulty implementation. The gate never passes one that breaks or
 * worsens a case, and never fails one that does not. Usage: changes_test NUMCERT SHIM */
#include "runner/build/process.h"
#include "runner/util/fail.h"
#include "suites/generate/draw.h"
#include "tests/gate/errors.h"
#include "tests/unit.h"

#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#define BASELINE_FILE "known.txt"
enum { CHANGES_PER_BASELINE = 8, MOST_EDITS = 3 };

static const char *numcert, *shim;
static uint64_t draws = 811;
static uint8_t before[CELLS], after[CELLS];

static unsigned below(unsigned limit) { return (unsigned)(mix(draws++) % limit); }

static int run(const char *suite, const uint8_t *errors, const char *option) {
  FILE *file = fopen(ERRORS_FILE, "wb");
  assert_int_equal(fwrite(errors, 1, CELLS, file), CELLS);
  assert_int_equal(fclose(file), 0);
  const char *words[] = {numcert,  "check", shim,   "--level=quick", "--jobs=1",
                         "--only", suite,   option, BASELINE_FILE};
  struct task task = {0};
  for (size_t i = 0; i < COUNT(words); i++) words_add(&task.command, words[i]);
  tasks_run(&task, 1, 1);
  int status = WIFEXITED(task.status) ? WEXITSTATUS(task.status) : -1;
  if (status == EXIT_INCOMPLETE)
    assert_non_null(strstr(task.messages, "--write-baseline " BASELINE_FILE));
  if (status != EXIT_CONFORMS && status != EXIT_FAULTY && status != EXIT_INCOMPLETE)
    fail_msg("%s", task.messages);
  task_free(&task);
  return status;
}

enum shape { FEW, SOME, SCATTERED, BAND, HALF, ODD, EVERYTHING, SHAPES };
enum edit { MEND, IMPROVE, BREAK, WORSEN, EDITS };

static void edit_cell(uint8_t *error, enum edit edit, unsigned size) {
  if (edit == MEND) *error = 0;
  if (edit == IMPROVE) *error = (uint8_t)(1 + below(*error));
  if (edit == BREAK) *error = (uint8_t)(1 + below(size));
  if (edit == WORSEN && *error < MOST_ERROR)
    *error = (uint8_t)(*error + 1 + below((MOST_ERROR - *error + size - 1) / size));
}

static bool is_in(enum shape shape, unsigned cell, unsigned parameter) {
  switch (shape) {
  case SCATTERED: return below(parameter + 2) == 0;
  case BAND: return (cell >> 8) - parameter < 8;
  case HALF: return (cell >> (parameter & 1 ? 15 : 7) & 1) == (parameter >> 1 & 1);
  case ODD: return cell & 1;
  default: return true;
  }
}

/* Edits some of the cells that the edit can apply to. */
static void apply(uint8_t *errors, enum edit edit, enum shape shape) {
  static unsigned eligible[CELLS];
  unsigned count = 0, parameter = below(256), size = below(2) ? 1 : MOST_ERROR;
  for (unsigned cell = 0; cell < CELLS; cell++)
    if ((errors[cell] == 0) == (edit == BREAK)) eligible[count++] = cell;
  unsigned picks = shape == FEW ? 1 + below(6) : shape == SOME ? 10 + below(90) : 0;
  for (; picks && count; picks--) {
    unsigned i = below(count);
    edit_cell(&errors[eligible[i]], edit, size);
    eligible[i] = eligible[--count];
  }
  for (unsigned i = 0; shape > SOME && i < count; i++)
    if (is_in(shape, eligible[i], parameter)) edit_cell(&errors[eligible[i]], edit, size);
}

static bool is_harmed(void) {
  for (unsigned cell = 0; cell < CELLS; cell++)
    if (after[cell] > before[cell]) return true;
  return false;
}

static void start_from(const char *suite, enum shape shape) {
  memset(before, 0, CELLS);
  apply(before, BREAK, shape);
  unlink(BASELINE_FILE);
  assert_int_equal(run(suite, before, "--write-baseline"), EXIT_CONFORMS);
}

static void try_random_changes(const char *suite, int baselines) {
  int seen[EXIT_INTERNAL] = {0};
  for (int i = 0; i < baselines; i++) {
    start_from(suite, (enum shape)(i % SHAPES));
    for (int k = 0; k < CHANGES_PER_BASELINE; k++) {
      memcpy(after, before, CELLS);
      for (unsigned edits = 1 + below(MOST_EDITS); edits; edits--)
        apply(after, (enum edit)(below(2) ? MEND : below(EDITS)), (enum shape)below(SHAPES));
      int status = run(suite, after, "--baseline");
      assert_int_not_equal(status, is_harmed() ? EXIT_CONFORMS : EXIT_FAULTY);
      seen[status]++;
    }
  }
  print_message("%s: %d passed, %d failed, %d undecided\n", suite, seen[EXIT_CONFORMS],
                seen[EXIT_FAULTY], seen[EXIT_INCOMPLETE]);
  /* A gate that never decides would keep the property too. */
  assert_true(seen[EXIT_CONFORMS] > 0 && seen[EXIT_FAULTY] > 0);
  assert_true(seen[EXIT_CONFORMS] + seen[EXIT_FAULTY] > seen[EXIT_INCOMPLETE]);
}

TEST(random_changes_to_single_cases) {
  try_random_changes(SMALL_SUITE, (RUNS_ALL ? 3 : 1) * SHAPES);
}
TEST(random_changes_to_a_sweep) { try_random_changes(SWEPT_SUITE, SHAPES); }

static int gate_after(enum edit edit, enum shape shape) {
  apply(after, edit, shape);
  return run(SMALL_SUITE, after, "--baseline");
}

TEST(plain_changes_are_decided_in_sets_of_any_size) {
  for (enum shape shape = SOME; shape < EVERYTHING; shape++) {
    start_from(SMALL_SUITE, shape);
    assert_int_equal(run(SMALL_SUITE, before, "--baseline"), EXIT_CONFORMS);
    memcpy(after, before, CELLS);
    assert_int_equal(gate_after(MEND, FEW), EXIT_CONFORMS);
    assert_int_equal(gate_after(BREAK, FEW), EXIT_FAULTY);
    memcpy(after, before, CELLS);
    assert_int_equal(gate_after(WORSEN, SOME), EXIT_FAULTY);
    memcpy(after, before, CELLS);
    assert_int_equal(gate_after(MEND, ODD), EXIT_CONFORMS);
  }
}

int main(int argc, char **argv) {
  char folder[] = "/tmp/numcert-gate-XXXXXX";
  if (argc != 3 || !mkdtemp(folder) || chdir(folder) != 0) return 1;
  numcert = argv[1];
  shim = argv[2];
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(random_changes_to_single_cases), cmocka_unit_test(random_changes_to_a_sweep),
      cmocka_unit_test(plain_changes_are_decided_in_sets_of_any_size)};
  int failed = cmocka_run_group_tests(tests, NULL, NULL);
  unlink(ERRORS_FILE);
  unlink(BASELINE_FILE);
  rmdir(folder);
  return failed;
}
