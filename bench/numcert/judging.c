/* What judging costs. For each selected suite it prints, in nanoseconds of this thread a case: the
 * floor (generate and call), the whole screened path of a worker, and the same with the oracle
 * alone. It takes the arguments of `numcert check`.
 *
 * Each figure is the mean over places spread through the suite's large stages, each place timed at
 * its fastest of a few interleaved repeats.
 *
 * Each is the mean over 48 places in the suite, taking the fastest of three trials at each
 * place. The two times in a ratio come from the same run.
 *
 * The extreme ratios have these causes:
 *
 * - A floor under about 0.2 ns is a vectorised loop that stores only the operand and the result.
 *   Judging a ramp adds one pass over the results. Any other block, such as one of a Q product
 *   that wraps, also has its answers worked out and stored.
 * - `lerp.f32` has an answer estimated for each case outside a ramp, and every inexact result is
 *   classified and measured. That shows most where Clang vectorises `std::lerp`.
 * - 64-bit samples are built in vector lanes, except for those of division's family `words`,
 *   which GMP solves for. That family is the slow end of the row. */
#include "runner/cli/request.h"

#include <time.h>

enum { PLACES = 48, REPEATS = 3, BLOCKS = 1024, SAMPLE_BLOCKS = 16 };
enum way { FLOOR, SCREENED, EXACT, WAYS };

static struct trace trace;
static struct unit_runner runner = {.trace = &trace};
/* The floor calls the shim itself, on a block of its own. */
static const struct numcert_descriptor *shim;
static struct block generated;

static double thread_seconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
  return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

static bool is_sweep(const struct segment *segment) {
  return segment->inner != NO_INNER && !segment->axis[segment->inner].values;
}

/* Operands are made as a worker makes them. Even the floor may pass no case outside the domain, so
 * which blocks hold one is worked out beforehand, and those are not called. */
static double floor_seconds(const struct stage *stage, const struct check *check, uint64_t unit,
                            uint64_t blocks) {
  static bool clean[BLOCKS];
  const struct segment *segment = &stage->segment;
  struct judge judge = judge_for(&check->suite, runner.kernels, stage->mode, false);
  struct numcert_entry entry = shim_entry(shim, check->form->entry);
  void *const *in = generated.in;
  uint64_t first = unit * stage->unit_cases;
  for (uint64_t i = 0; i < blocks; i++) {
    block_fill(&judge, segment, first + i * BLOCK, BLOCK, in);
    clean[i] = !block_answer(&judge, &generated, BLOCK);
  }
  double start = thread_seconds();
  for (uint64_t i = 0; i < blocks; i++) {
    if (is_sweep(segment) && i % GROUP_BLOCKS)
      runner.kernels->advance(in[segment->inner],
                              type_size(check->suite.op.operand[segment->inner]));
    else
      block_fill(&judge, segment, first + i * BLOCK, BLOCK, in);
    if (clean[i]) entry.batch(generated.out, in[0], in[1], in[2], BLOCK, entry.context);
  }
  return thread_seconds() - start;
}

static double time_way(enum way way, const struct stage *stage, const struct check *check,
                       uint64_t unit) {
  uint64_t blocks = !is_sweep(&stage->segment) ? SAMPLE_BLOCKS
                    : way == EXACT             ? GROUP_BLOCKS
                                               : BLOCKS;
  double cases = (double)(blocks * BLOCK), start = thread_seconds();
  if (way == FLOOR) return floor_seconds(stage, check, unit, blocks) / cases;
  runner.exact = way == EXACT;
  unit_run(&runner, stage->first_unit + unit, blocks, &(struct skips){0});
  return (thread_seconds() - start) / cases;
}

static void measure(const struct plan *plan, size_t index) {
  const struct check *check = &plan->checks->check[index];
  const struct stage *stages[RECIPE_SEGMENTS];
  size_t count = 0;
  for (const struct stage *stage = plan->stage; stage < plan->stage + plan->stages; stage++) {
    bool sampled = plan->outcome[index].coverage == COVERAGE_SAMPLED;
    if (stage->check_index == index && stage->segment.beyond_quick &&
        is_sweep(&stage->segment) != sampled)
      stages[count++] = stage;
  }
  if (!count) return;
  double total[WAYS] = {0};
  for (uint64_t place = 0; place < PLACES; place++) {
    const struct stage *stage = stages[place % count];
    uint64_t unit = stage->units * (2 * place + 1) / (2 * (uint64_t)PLACES);
    double best[WAYS] = {1, 1, 1};
    for (int turn = 0; turn < WAYS + (REPEATS - 1) * EXACT; turn++) {
      enum way way = (enum way)(turn < WAYS ? turn : turn % EXACT);
      double seconds = time_way(way, stage, check, unit);
      if (seconds < best[way]) best[way] = seconds;
    }
    for (int way = 0; way < WAYS; way++) total[way] += best[way] * 1e9 / (double)PLACES;
  }
  printf("%s\t%.4f\t%.4f\t%.2f\n", check->suite.name, total[FLOOR], total[SCREENED], total[EXACT]);
}

int main(int argc, char **argv) {
  static struct request request;
  const struct option options[] = {
      {.settings = &request.result.settings, .groups = OF_RUN | OF_TOOLCHAIN}, {0}};
  const struct command command = {"check", "TARGET [OPTION]...", "Time the judging", NULL, "",
                                  NULL};
  request.positional = options_parse(&command, options, argv + (argc > 0));
  request_check(&command, &request);
  request_prepare(&request);
  const char *error;
  shim_function *function = shim_load(&request.file, &error);
  if (!function) die(EXIT_USAGE, "%s", error);
  shim = function();
  generated = block_new();
  runner.plan = &request.plan;
  runner.kernels = request.setup.kernels;
  runner.caller = caller_of_function(function, &trace);
  runner.judge = block_judge_new(runner.caller, &trace);
  for (size_t i = 0; i < request.checks.count && !interrupted; i++)
    if (suite_domain_bits(&request.checks.check[i].suite) >= 32) measure(&request.plan, i);
  request_free(&request);
  return 0;
}
