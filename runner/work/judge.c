/* Judging one block in every form of its stage. */
#include "oracle/value.h"
#include "runner/work/bench.h"

void bench_check_operands(struct bench *bench, const struct pass *pass) {
  const struct operation *op = &bench->offer->suite.op;
  block_fill(&bench->judge, &bench->stage->segment, pass->first, pass->n, bench->scratch);
  for (int k = 0; k < op->arity; k++)
    if (bench->kernels->differ(bench->scratch[k], bench->generated.in[k],
                               type_size(op->operand[k])))
      bench_break(bench, RULE_CHANGED_INPUT);
}

void bench_disagree(struct bench *bench, const struct pass *pass, const bits x[3],
                    const char *about) {
  const struct suite *suite = &bench->offer->suite;
  char text[3][VALUE_TEXT_SIZE] = {"", "", ""};
  if (pass) bench_check_operands(bench, pass);
  for (int k = 0; k < suite->op.arity; k++) value_text(suite->op.operand[k], x[k], text[k]);
  bench_quit(bench, END_INTERNAL,
             "the %s screen and the oracle disagree about %s for %s %s %s %s, rounding %s",
             bench->kernels->isa, about, suite->name, text[0], text[1], text[2],
             mode_names[bench->judge.mode]);
}

static size_t sampled_case(const struct pass *pass) { return (size_t)(mix(pass->first) % pass->n); }

static void cross_check_answer(struct bench *bench, const struct pass *pass) {
  const struct suite *suite = &bench->offer->suite;
  size_t i = sampled_case(pass);
  bits x[3], answer;
  block_case(&suite->op, pass->block, i, x);
  bool inside = suite_answer(suite, x, bench->judge.mode, &answer);
  if (inside == (pass->outside && pass->outside[i])) bench_disagree(bench, pass, x, "the domain");
  if (inside && answer != value_load(suite->op.result, pass->block->answer, i))
    bench_disagree(bench, pass, x, "the answer");
}

static void cross_check_marks(struct bench *bench, const struct pass *pass, const void *got) {
  const struct suite *suite = &bench->offer->suite;
  size_t i = sampled_case(pass);
  bits x[3];
  block_case(&suite->op, pass->block, i, x);
  bits answer = value_load(suite->op.result, pass->block->answer, i);
  if (suite_judge(suite, x, bench->judge.mode, answer, value_load(suite->op.result, got, i)) !=
      bench->marks[i])
    bench_disagree(bench, pass, x, "the rules broken");
}

/* Gives the shim a valid case in place of each one outside the domain. Returns how many of the
 * block's own cases those are. */
static size_t keep_inside(struct bench *bench, struct pass *pass) {
  const struct operation *op = &bench->offer->suite.op;
  const struct block *from = &bench->generated, *to = &bench->safe;
  const uint8_t *valid = memchr(from->status, STATUS_ANSWERED, pass->n);
  if (!valid) return pass->n;
  size_t stand_in = (size_t)(valid - from->status), size = type_size(op->result);
  for (int k = 0; k < op->arity; k++)
    bench->kernels->substitute(to->in[k], from->in[k], type_size(op->operand[k]), from->status,
                               stand_in);
  bench->kernels->substitute(to->answer, from->answer, size, from->status, stand_in);
  size_t outside = bench->kernels->substitute(to->out, from->out, size, from->status, stand_in);
  pass->block = to;
  return outside - from->status[BLOCK - 1] * (BLOCK - pass->n);
}

/* The marks mean something only while `broken` is not empty. */
static rule_set add_mark(struct bench *bench, rule_set broken, size_t i, enum rule rule) {
  if (!broken) memset(bench->marks, 0, BLOCK * sizeof *bench->marks);
  bench->marks[i] |= (uint16_t)BROKE(rule);
  return broken | BROKE(rule);
}

static rule_set mark_flags(struct bench *bench, const struct pass *pass, rule_set broken) {
  const struct operation *op = &bench->offer->suite.op;
  for (size_t i = 0; i < pass->n; i++) {
    bits x[3];
    if (!bench->flags[i]) continue;
    block_case(op, pass->block, i, x);
    if (float_is_finite(op->result, x[0]) && float_is_finite(op->result, x[1]))
      broken = add_mark(bench, broken, i, RULE_FLAGS);
  }
  return broken;
}

static struct carry carry_at(const struct operation *op, const struct pass *pass, const void *got,
                             size_t i) {
  struct carry carry = {.valid = true, .got = value_load(op->result, got, i)};
  block_case(op, pass->block, i, carry.x);
  return carry;
}

static rule_set mark_border(struct bench *bench, const struct pass *pass, int form, const void *got,
                            rule_set broken) {
  const struct operation *op = &bench->offer->suite.op;
  const struct carry *before = &bench->carry[form], first = carry_at(op, pass, got, 0);
  if (!before->valid || !lerp_out_of_order(op->result, before->x, before->got, first.x, first.got))
    return broken;
  return add_mark(bench, broken, 0, RULE_MONOTONIC);
}

static rule_set classify(struct bench *bench, const struct pass *pass, const void *got) {
  rule_set broken = block_classify(&bench->judge, pass->block, got, bench->marks);
  if (pass->sampled) cross_check_marks(bench, pass, got);
  /* Correctly rounded results are in order, so only a block with some other result can be out of
   * it. */
  if (bench->offer->suite.op.opcode == OP_LERP)
    broken |= block_mark_disorder(&bench->judge, pass->block, got, bench->marks);
  if (pass->n < BLOCK) memset(bench->marks + pass->n, 0, (BLOCK - pass->n) * sizeof *bench->marks);
  uint16_t *restrict marks = bench->marks;
  const uint8_t *restrict outside = pass->outside;
  for (size_t i = 0; outside && i < BLOCK; i++) marks[i] &= (uint16_t)(outside[i] - 1);
  return broken;
}

/* What the first form gave. Most forms give the same, and need not be classified again. */
struct precedent {
  const void *got;
  rule_set broken;
};

static void judge_form(struct bench *bench, const struct pass *pass, int form, bool counted,
                       struct precedent *first) {
  const struct suite *suite = &bench->offer->suite;
  size_t size = type_size(suite->op.result), mark_bytes = BLOCK * sizeof *bench->marks;
  bool alone = !(bench->stage->forms & (bench->stage->forms - 1));
  void *got = alone ? pass->block->out
                    : memcpy(bench->results[first->got != NULL], pass->block->out, BLOCK * size);
  bool differs = bench_call(bench, pass, form, got);
  rule_set broken = 0;
  if (differs && first->got && !bench->kernels->differ(got, first->got, size)) {
    broken = first->broken;
    memcpy(bench->marks, bench->first_marks, mark_bytes);
  } else if (differs) {
    broken = classify(bench, pass, got);
  }
  if (!alone && !first->got) {
    *first = (struct precedent){got, broken};
    if (differs) memcpy(bench->first_marks, bench->marks, mark_bytes);
  }
  if (suite->advisory & BROKE(RULE_FLAGS) && bench->offer->form[form].pattern == PATTERN_TAIL)
    broken = mark_flags(bench, pass, broken);
  if (suite->op.opcode == OP_LERP) broken = mark_border(bench, pass, form, got, broken);
  if (counted && broken) bench_record(bench, pass, form, got, broken);
  if (suite->op.opcode != OP_LERP) return;
  if (counted && form == 0) bench_measure(bench, pass, got, differs);
  bench->carry[form] = carry_at(&suite->op, pass, got, pass->n - 1);
}

void bench_judge(struct bench *bench, struct pass *pass, bool counted) {
  pass->block = &bench->generated;
  pass->outside = block_answer(&bench->judge, pass->block, pass->n) ? pass->block->status : NULL;
  pass->sampled &= bench->judge.screen.answer != NULL;
  if (pass->sampled) cross_check_answer(bench, pass);
  size_t outside = pass->outside ? keep_inside(bench, pass) : 0;
  uint64_t forms = bench->stage->forms;
  if (counted && forms & 1) bench->tally.outside += outside;
  struct precedent first = {0};
  for (; forms && outside < pass->n; forms &= forms - 1) {
    int form = __builtin_ctzll(forms);
    judge_form(bench, pass, form, counted, &first);
    if (counted) bench->tally.cases[form] += pass->n - outside;
  }
}
