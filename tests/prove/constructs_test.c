/* The formula for each entry of constructs.c gives what the entry gives when it runs: by numcert's
 * own evaluation on many inputs, and by each solver on a few. usage: prove_constructs_test COMPILER
 */
#include "runner/build/bitcode.h"
#include "runner/build/process.h"
#include "runner/build/target.h"
#include "runner/shim/connection.h"
#include "runner/translate/translation.h"
#include "suites/generate/draw.h"
#include "tests/prove/ask.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

enum { INPUTS = 4000, LEAST_DEFINED = 100, SOLVED_INPUTS = 3, WORD_BITS = 64, MOST_CHOICES = 4 };

static const char *compiler;
static struct solvers solvers;

/* A translator's memory lasts as long as its process. */
const char *__asan_default_options(void) { return "detect_leaks=0"; }

/* Integers and floats of every size, with their edges. */
static uint64_t draw_input(struct draw *d) {
  static const double reals[] = {0,      0.5,    1,      1.5,      2.5,      255,     255.5,   256,
                                 0x1p31, 0x1p63, 0x1p64, 0x1p-149, 0x1p-126, 0x1p127, INFINITY};
  uint64_t random = draw_word(d), power = (uint64_t)1 << draw_below(d, WORD_BITS);
  double real = draw_coin(d) ? DRAW_FROM(d, reals) : (double)(int32_t)random / (double)power * 1024;
  if (draw_coin(d)) real = -real;
  float narrow = (float)real;
  uint64_t as_double, as_float = 0;
  memcpy(&as_double, &real, sizeof real);
  memcpy(&as_float, &narrow, sizeof narrow);
  const uint64_t choices[] = {random,    random % power, power,    -power, as_double,
                              as_double, as_float,       as_float, 0};
  uint64_t choice = DRAW_FROM(d, choices);
  return choice + (uint64_t)draw_offset(d);
}

struct formulas {
  term operand[2], result;
  term is_defined; /* and returns */

  struct model model;
  int choices;
  term choice[MOST_CHOICES];
};

static struct formulas formulas_of(struct machine *machine, const struct ir_entry *entry) {
  struct translation t = machine_translate(machine, entry, (size_t[]){8, 8, 0, 8});
  struct formulas f = {.is_defined = term_truth(true)};
  for (const struct event *event = t.event; event < t.event + t.events; event++) {
    if (event->kind != EVENT_UNKNOWN)
      f.is_defined = term_and(f.is_defined, term_not(event->condition));
    else if (is_possible(&solvers, 0, event->condition))
      fail_msg("%s: %s", entry->variant, event_text(event));
  }
  assert_int_equal(t.results, 1);
  f.result = t.result[0].value;
  for (int k = 0; k < 2; k++) f.operand[k] = term_variable(ORIGIN_OPERAND, k, WORD_BITS);
  f.model = model_of((term[]){f.result, f.is_defined}, 2);
  model_set_bits(&f.model, term_variable(ORIGIN_POSITION, 0, POSITION_BITS), 1);
  for (size_t i = 0; i < f.model.walk.count; i++) {
    term x = f.model.walk.term[i];
    if (x->kind == TERM_VARIABLE && x->origins == ORIGIN_CHOICE && f.choices < MOST_CHOICES)
      f.choice[f.choices++] = x;
  }
  return f;
}

static bool some_choice_gives(struct formulas *f, uint64_t native) {
  for (unsigned choices = 0; choices < 1u << f->choices; choices++) {
    for (int k = 0; k < f->choices; k++) model_set_bits(&f->model, f->choice[k], choices >> k);
    model_evaluate(&f->model);
    if (model_bits(&f->model, f->result) == native) return true;
  }
  return false;
}

/* Where there are choices, the native result is one of several. */
static void check_with_solvers(const struct formulas *f, const char *name, const uint64_t x[2],
                               uint64_t native) {
  term at_input = term_and(has_value(f->operand[0], x[0]), has_value(f->operand[1], x[1]));
  term is_right = term_and(f->is_defined, has_value(f->result, native));
  for (int solver = 0; solver < solvers.count; solver++)
    if (is_possible(&solvers, solver,
                    term_and(at_input, f->choices ? is_right : term_not(is_right))) !=
        (f->choices > 0))
      fail_msg("%s at %#" PRIx64 " %#" PRIx64 ": %s disagrees", name, x[0], x[1],
               solvers.solver[solver].name);
}

static void check_entry(struct machine *machine, const struct ir_entry *entry,
                        numcert_batch *batch) {
  struct formulas f = formulas_of(machine, entry);
  size_t defined = 0;
  for (uint64_t i = 0; i < INPUTS; i++) {
    struct draw d = draw_start((uint64_t)strlen(entry->variant), i);
    uint64_t x[2], native;
    for (int k = 0; k < 2; k++) model_set_bits(&f.model, f.operand[k], x[k] = draw_input(&d));
    model_evaluate(&f.model);
    if (!model_holds(&f.model, f.is_defined)) continue;
    batch(&native, &x[0], &x[1], NULL, 1, NULL);
    if (!some_choice_gives(&f, native))
      fail_msg("%s at %#" PRIx64 " %#" PRIx64 ": not %#" PRIx64, entry->variant, x[0], x[1],
               native);
    if (defined++ < SOLVED_INPUTS) check_with_solvers(&f, entry->variant, x, native);
  }
  if (defined < LEAST_DEFINED)
    fail_msg("%s is defined for only %zu inputs", entry->variant, defined);
  model_free(&f.model);
}

TEST(each_construct_gives_its_native_results) {
  struct settings settings = {
      .target = "constructs.c", .cc = compiler, .flags = "-march=native", .jobs = 1};
  struct project project = project_open(&settings, false);
  struct shim_file file = shim_build(&project, &(struct words){0});
  const char *error = NULL;
  const struct numcert_descriptor *shim = shim_load(&file, &error)();
  struct clang clang = clang_find(&project, LEAST_LLVM, 0);
  struct program_sources sources = program_sources_of(&project);
  struct bitcode bitcode = bitcode_build(&project, &sources, &clang);
  struct machine *machine;
  struct ir_table table;
  assert_null(machine_open(&machine, &clang, &bitcode));
  error = machine_read_table(machine, true, &table);
  if (error) fail_msg("%s", error);
  assert_int_equal(table.count, shim->entry_count);
  assert_true(table.count > 100);
  for (const struct ir_entry *entry = table.entry; entry < table.entry + table.count; entry++) {
    const struct numcert_entry *native = shim->entries;
    while (strcmp(native->variant, entry->variant) != 0 || native->form != entry->wire.form)
      native++;
    if (native->form == NUMCERT_SCALAR) check_entry(machine, entry, native->batch);
  }
}

int main(int argc, char **argv) {
  compiler = argc > 1 ? argv[1] : "clang";
  solvers = solvers_find(1);
  if (!solvers.count || !program_path(compiler)) return SKIPPED;
  const struct CMUnitTest tests[] = {cmocka_unit_test(each_construct_gives_its_native_results)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
