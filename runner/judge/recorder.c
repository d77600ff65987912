/* Adding a block's failures and errors to the tally. Every failure is counted and fingerprinted.
 * Examples come from all of quick's cases, and beyond those from a fixed share of each unit, so
 * that a billion failures cost little more than a billion passes. */
#include "oracle/value.h"
#include "runner/judge/desk.h"

enum { FULLY_SEEN_BLOCKS = 1, GLIMPSED_BLOCKS = 32, GLIMPSE_PERIOD = 61 };

static struct example example_at(const struct desk *desk, const struct pass *pass, const void *got,
                                 size_t i) {
  const struct operation *op = &desk->tested->suite.op;
  struct example example = {.got = value_load(op->result, got, i),
                            .answer = value_load(op->result, pass->block->answer, i)};
  block_case(op, pass->block, i, example.x);
  return example;
}

static void add_example(const struct desk *desk, const struct pass *pass, struct finding *finding,
                        const void *got, size_t i) {
  const struct operation *op = &desk->tested->suite.op;
  struct example example = example_at(desk, pass, got, i);
  if (!type_equal(finding->result, op->result))
    example.got = value_load(finding->result, desk->raw, i);
  if (finding->rule == RULE_MONOTONIC) {
    const struct carry *carry = &desk->carry[finding->form];
    example.earlier_t = i ? value_load(op->result, pass->block->in[2], i - 1) : carry->x[2];
    example.earlier_got = i ? value_load(op->result, got, i - 1) : carry->got;
  }
  finding_add_example(finding, op, &example);
}

static void add_examples(struct desk *desk, const struct pass *pass, struct finding *finding,
                         const void *got, const uint64_t words[BLOCK_WORDS]) {
  unsigned seen = finding->examples ? desk->failing_blocks[finding->rule] : 0;
  desk->failing_blocks[finding->rule] = seen + 1;
  bool all = !desk->stage->segment.beyond_quick || seen < FULLY_SEEN_BLOCKS;
  if (!all && seen >= GLIMPSED_BLOCKS && seen % GLIMPSE_PERIOD) return;
  for (size_t w = 0, glimpsed = BLOCK_WORDS; w < BLOCK_WORDS; w++) {
    if (!words[w] || (!all && glimpsed == w / 16)) continue;
    glimpsed = w / 16; /* one from each half of the block, which may be a cell of the map each */
    for (uint64_t word = words[w]; word; word = all ? word & (word - 1) : 0)
      add_example(desk, pass, finding, got, 64 * w + (size_t)__builtin_ctzll(word));
  }
}

void desk_record(struct desk *desk, const struct pass *pass, int form, const void *got,
                 rule_set broken) {
  const struct stage *stage = desk->stage;
  uint64_t salt = mix(mix(stage->segment.seed + pass->first) + (uint64_t)form);
  for (rule_set rest = broken; rest; rest &= rest - 1) {
    enum rule rule = (enum rule)__builtin_ctz(rest);
    uint64_t words[BLOCK_WORDS];
    struct fingerprint print;
    size_t count = desk->kernels->collect(desk->marks, rule, salt, words, &print);
    if (!count) continue;
    struct finding *finding =
        tally_finding(&desk->tally, rule, stage->mode, form, desk->tested->form[form].result);
    finding->count[form] += count;
    if (!pattern_combines(desk->tested->form[form].pattern))
      fingerprint_add(&finding->print, &print);
    if (finding->form == form) add_examples(desk, pass, finding, got, words);
  }
  desk_pin(desk, pass, form, got, broken);
}

/* Of equal errors in a unit, the first is kept. */
static void keep_worst(struct desk *desk, const struct pass *pass, const void *got, size_t i,
                       u128 error) {
  if (error <= desk->tally.accuracy.worst_error && desk->stage->segment.beyond_quick) return;
  struct example example = example_at(desk, pass, got, i);
  accuracy_keep_worst(&desk->tally.accuracy, &desk->tested->suite.op, error, desk->stage->mode,
                      &example);
}

static void measure_each(struct desk *desk, const struct pass *pass, const void *got, bool counts) {
  struct type type = desk->tested->suite.op.result;
  struct accuracy *accuracy = &desk->tally.accuracy;
  for (size_t i = 0; i < pass->n; i++) {
    bits answer = value_load(type, pass->block->answer, i);
    if (float_is_nan(type, answer)) continue;
    u128 error = lerp_error(type, answer, value_load(type, got, i));
    if (counts) accuracy->count[error_bucket(error)]++;
    if (error && error >= accuracy->worst_error) keep_worst(desk, pass, got, i, error);
  }
}

void desk_measure(struct desk *desk, const struct pass *pass, const void *got, bool differs) {
  struct accuracy *accuracy = &desk->tally.accuracy;
  if (!desk->judge.screen.answer || pass->n < BLOCK || !desk->stage->segment.beyond_quick) {
    measure_each(desk, pass, got, true);
    return;
  }
  struct block_errors errors;
  desk->kernels->measure(desk->tested->suite.op.result, pass->block, differs ? got : NULL, &errors);
  for (uint32_t i = 0, left = errors.measured; i < ERROR_BUCKETS && left; i++) {
    uint32_t above = i < ERROR_BUCKETS - 1 ? errors.above[i] : 0;
    accuracy->count[i] += left - above;
    left = above;
  }
  if ((errors.worst == UINT32_MAX ? ERROR_NAN : errors.worst) > accuracy->worst_error)
    measure_each(desk, pass, got, false);
}
