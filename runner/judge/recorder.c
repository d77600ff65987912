#include "runner/judge/recorder.h"
#include "oracle/value.h"
#include "runner/judge/pinner.h"
#include "runner/util/fail.h"

/* Beyond level quick, a unit's first failing block gives all its examples. The next few, and then
 * one in a period, give one from each half, since each half may be a cell of the map. */
enum {
  FULLY_SEEN_BLOCKS = 1,
  GLIMPSED_BLOCKS = 32,
  GLIMPSE_PERIOD = 61,
  HALF_WORDS = BLOCK_WORDS / 2
};

struct recorder {
  struct tally tally;
  struct pinner *pinner;
  unsigned failing_blocks[RULE_COUNT];
};

struct recorder *recorder_new(void) {
  struct recorder *recorder = allocate(1, sizeof *recorder);
  recorder->pinner = pinner_new(&recorder->tally);
  return recorder;
}

struct tally *recorder_tally(struct recorder *recorder) {
  return &recorder->tally;
}

static struct example example_at(const struct filled_block *filled, const void *got, size_t i) {
  const struct operation *op = filled_operation(filled);
  struct example example = {.got = value_load(op->result, got, i),
                            .answer = value_load(op->result, filled->block->answer, i)};
  block_case(op, filled->block, i, example.x);
  return example;
}

static void add_example(struct finding *finding, const struct filled_block *filled,
                        const struct form_results *results, size_t i) {
  const struct operation *op = filled_operation(filled);
  struct example example = example_at(filled, results->got, i);
  if (!type_equal(finding->result, op->result))
    example.got = value_load(finding->result, results->raw, i);
  if (finding->rule == RULE_MONOTONIC) {
    example.earlier_t =
        i ? value_load(op->result, filled->block->in[2], i - 1) : results->before->x[2];
    example.earlier_got = i ? value_load(op->result, results->got, i - 1) : results->before->got;
  }
  finding_add_example(finding, op, &example);
}

/* `words` has a bit for each failing case. */
static void add_examples(struct recorder *recorder, struct finding *finding,
                         const struct filled_block *filled, const struct form_results *results,
                         const uint64_t words[BLOCK_WORDS]) {
  unsigned seen = finding->examples ? recorder->failing_blocks[finding->rule] : 0;
  recorder->failing_blocks[finding->rule] = seen + 1;
  bool takes_all = !filled->work->stage->segment.beyond_quick || seen < FULLY_SEEN_BLOCKS;
  if (!takes_all && seen >= GLIMPSED_BLOCKS && seen % GLIMPSE_PERIOD) return;
  size_t glimpsed_half = SIZE_MAX;
  for (size_t w = 0; w < BLOCK_WORDS; w++) {
    if (!words[w] || (!takes_all && glimpsed_half == w / HALF_WORDS)) continue;
    glimpsed_half = w / HALF_WORDS;
    for (uint64_t word = words[w]; word; word = takes_all ? word & (word - 1) : 0)
      add_example(finding, filled, results, 64 * w + (size_t)__builtin_ctzll(word));
  }
}

/* Beyond level quick, the first of a unit's equal errors is kept. */
static void add_worst(struct finding *finding, const struct filled_block *filled,
                      const struct form_results *results) {
  const struct suite *suite = &filled->work->check->suite;
  const struct operation *op = &suite->op;
  struct worst_error error = {.result = filled->work->check->form[results->form].result,
                              .form = results->form};
  bool has_own_type = !type_equal(error.result, op->result);
  bool keeps_first = filled->work->stage->segment.beyond_quick;
  if (!has_own_type) {
    u128 worst = filled->work->judge.kernels->worst_error(op, filled->block->answer, results->got,
                                                          results->marks, finding->rule);
    if (worst < finding->worst.steps || (keeps_first && worst == finding->worst.steps)) return;
  }
  for (size_t i = 0; i < filled->n; i++) {
    if (!(results->marks[i] & mark_of(finding->rule))) continue;
    bits got = value_load(error.result, has_own_type ? results->raw : results->got, i);
    bits answer = value_load(op->result, filled->block->answer, i);
    error.steps = suite_steps_off(suite, answer, error.result, got);
    if (error.steps < finding->worst.steps || (keeps_first && error.steps == finding->worst.steps))
      continue;
    error.example = example_at(filled, results->got, i);
    error.example.got = got;
    finding_keep_worst(finding, op, &error);
  }
}

void recorder_add(struct recorder *recorder, const struct filled_block *filled,
                  const struct form_results *results) {
  const struct assignment *work = filled->work;
  const struct form *form = &work->check->form[results->form];
  uint64_t salt = mix(mix(work->stage->segment.seed + filled->first) + (uint64_t)results->form);
  for (rule_set rest = results->broken; rest; rest &= rest - 1) {
    enum rule rule = (enum rule)__builtin_ctz(rest);
    uint64_t words[BLOCK_WORDS];
    struct fingerprint print;
    size_t count = work->judge.kernels->collect(results->marks, rule, salt, words, &print);
    if (!count) continue;
    struct finding *finding =
        tally_finding(&recorder->tally, rule, work->stage->mode, results->form, form->result);
    finding->count[results->form] += count;
    if (pattern_cases_version(form->pattern) == 1) fingerprint_add(&finding->print, &print);
    if (finding->form == results->form) add_examples(recorder, finding, filled, results, words);
    if (type_has_rep(work->check->suite.op.result) && rule != RULE_STICKY_FLAG)
      add_worst(finding, filled, results);
  }
  pinner_add(recorder->pinner, filled, results);
}

void recorder_end_block(struct recorder *recorder, const struct filled_block *filled) {
  pinner_flush(recorder->pinner, filled);
}

/* Beyond level quick, the first of a unit's equal errors is kept. */
static void keep_worst(struct accuracy *accuracy, const struct filled_block *filled,
                       const void *got, size_t i, u128 error) {
  const struct stage *stage = filled->work->stage;
  if (error <= accuracy->worst_error && stage->segment.beyond_quick) return;
  struct example example = example_at(filled, got, i);
  accuracy_keep_worst(accuracy, filled_operation(filled), error, stage->mode, &example);
}

static void measure_each(struct accuracy *accuracy, const struct filled_block *filled,
                         const void *got, bool counts) {
  struct type type = filled_operation(filled)->result;
  for (size_t i = 0; i < filled->n; i++) {
    bits answer = value_load(type, filled->block->answer, i);
    if (float_is_nan(type, answer) || (filled->outside && filled->outside[i])) continue;
    bits result = value_load(type, got, i);
    u128 error = result == answer ? 0 : floats_apart(type, answer, result);
    if (counts) accuracy->count[error_bucket(error)]++;
    if (error && error >= accuracy->worst_error) keep_worst(accuracy, filled, got, i, error);
  }
}

void recorder_measure(struct recorder *recorder, const struct filled_block *filled, const void *got,
                      bool differs) {
  const struct assignment *work = filled->work;
  struct accuracy *accuracy = &recorder->tally.accuracy;
  bool is_whole_block = filled->n == BLOCK && !filled->outside;
  if (!judge_has_float_lanes(&work->judge) || !is_whole_block ||
      !work->stage->segment.beyond_quick) {
    measure_each(accuracy, filled, got, true);
    return;
  }
  struct block_errors errors;
  work->judge.kernels->measure(filled_operation(filled)->result, filled->block,
                               differs ? got : NULL, &errors);
  uint32_t left = errors.measured;
  for (int bucket = 0; bucket < ERROR_BUCKETS && left; bucket++) {
    uint32_t above = bucket < ERROR_BUCKETS - 1 ? errors.above[bucket] : 0;
    accuracy->count[bucket] += left - above;
    left = above;
  }
  u128 worst = errors.worst == UINT32_MAX ? ERROR_NAN : errors.worst;
  if (worst > accuracy->worst_error) measure_each(accuracy, filled, got, false);
}
