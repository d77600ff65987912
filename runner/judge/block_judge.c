/* Judging one block in every form of its stage. */
#include "oracle/value.h"
#include "runner/judge/desk.h"

void desk_check_operands(struct desk *desk, const struct pass *pass) {
  const struct operation *op = &desk->tested->suite.op;
  block_fill(&desk->judge, &desk->stage->segment, pass->first, pass->n, desk->scratch);
  for (int k = 0; k < op->arity; k++)
    if (desk->kernels->differ(desk->scratch[k], desk->generated.in[k], type_size(op->operand[k])))
      desk_break(desk, RULE_CHANGED_INPUT);
}

void desk_disagree(struct desk *desk, const struct pass *pass, const bits x[3], const char *about) {
  const struct suite *suite = &desk->tested->suite;
  char text[3][VALUE_TEXT_SIZE] = {"", "", ""};
  if (pass) desk_check_operands(desk, pass);
  for (int k = 0; k < suite->op.arity; k++) value_text(suite->op.operand[k], x[k], text[k]);
  desk_quit(desk, END_INTERNAL,
            "the %s screen and the oracle disagree about %s for %s %s %s %s, rounding %s",
            desk->kernels->isa, about, suite->name, text[0], text[1], text[2],
            mode_names[desk->judge.mode]);
}

static size_t sampled_case(const struct pass *pass) { return (size_t)(mix(pass->first) % pass->n); }

static void cross_check_answer(struct desk *desk, const struct pass *pass) {
  const struct suite *suite = &desk->tested->suite;
  size_t i = sampled_case(pass);
  bits x[3], answer;
  block_case(&suite->op, pass->block, i, x);
  bool inside = suite_answer(suite, x, desk->judge.mode, &answer);
  if (inside == (pass->outside && pass->outside[i])) desk_disagree(desk, pass, x, "the domain");
  if (inside && answer != value_load(suite->op.result, pass->block->answer, i))
    desk_disagree(desk, pass, x, "the answer");
}

static void cross_check_marks(struct desk *desk, const struct pass *pass, const void *got) {
  const struct suite *suite = &desk->tested->suite;
  size_t i = sampled_case(pass);
  bits x[3];
  block_case(&suite->op, pass->block, i, x);
  bits answer = value_load(suite->op.result, pass->block->answer, i);
  if (suite_judge(suite, x, desk->judge.mode, answer, value_load(suite->op.result, got, i)) !=
      desk->marks[i])
    desk_disagree(desk, pass, x, "the rules broken");
}

/* Treats the cases to skip as outside the domain, and returns how many they are. */
static size_t leave_out_skips(struct desk *desk, struct pass *pass) {
  uint8_t *status = desk->generated.status;
  size_t skipped = 0;
  for (size_t k = 0; k < desk->skips.count; k++) {
    uint64_t i = desk->skips.index[k] - pass->first;
    if (i >= pass->n) continue;
    if (!pass->outside) pass->outside = memset(status, STATUS_ANSWERED, BLOCK);
    size_t copies = i + 1 == pass->n ? BLOCK - i : 1; /* the last case pads the block */
    memset(status + i, STATUS_OUTSIDE, copies);
    skipped++;
  }
  return skipped;
}

/* Gives the shim a valid case in place of each one outside the domain. Returns how many of the
 * block's own cases those are. */
static size_t keep_inside(struct desk *desk, struct pass *pass) {
  const struct operation *op = &desk->tested->suite.op;
  const struct block *from = &desk->generated, *to = &desk->safe;
  const uint8_t *valid = memchr(from->status, STATUS_ANSWERED, pass->n);
  if (!valid) return pass->n;
  size_t stand_in = (size_t)(valid - from->status), size = type_size(op->result);
  for (int k = 0; k < op->arity; k++)
    desk->kernels->substitute(to->in[k], from->in[k], type_size(op->operand[k]), from->status,
                              stand_in);
  desk->kernels->substitute(to->answer, from->answer, size, from->status, stand_in);
  size_t outside = desk->kernels->substitute(to->out, from->out, size, from->status, stand_in);
  pass->block = to;
  return outside - from->status[BLOCK - 1] * (BLOCK - pass->n);
}

/* The marks mean something only while `broken` is not empty. */
static rule_set add_mark(struct desk *desk, rule_set broken, size_t i, enum rule rule) {
  if (!broken) memset(desk->marks, 0, BLOCK * sizeof *desk->marks);
  desk->marks[i] |= (uint16_t)BROKE(rule);
  return broken | BROKE(rule);
}

static rule_set mark_flags(struct desk *desk, const struct pass *pass, rule_set broken) {
  const struct operation *op = &desk->tested->suite.op;
  for (size_t i = 0; i < pass->n; i++) {
    bits x[3];
    if (!desk->flags[i]) continue;
    block_case(op, pass->block, i, x);
    if (float_is_finite(op->result, x[0]) && float_is_finite(op->result, x[1]))
      broken = add_mark(desk, broken, i, RULE_FLAGS);
  }
  return broken;
}

static struct carry carry_at(const struct operation *op, const struct pass *pass, const void *got,
                             size_t i) {
  struct carry carry = {.valid = true, .got = value_load(op->result, got, i)};
  block_case(op, pass->block, i, carry.x);
  return carry;
}

static rule_set mark_border(struct desk *desk, const struct pass *pass, int form, const void *got,
                            rule_set broken) {
  const struct operation *op = &desk->tested->suite.op;
  const struct carry *before = &desk->carry[form], first = carry_at(op, pass, got, 0);
  if (!before->valid || !lerp_out_of_order(op->result, before->x, before->got, first.x, first.got))
    return broken;
  return add_mark(desk, broken, 0, RULE_MONOTONIC);
}

static rule_set classify(struct desk *desk, const struct pass *pass, const void *got) {
  rule_set broken = block_classify(&desk->judge, pass->block, got, desk->marks);
  if (pass->sampled) cross_check_marks(desk, pass, got);
  /* Correctly rounded results are in order, so only a block with some other result can be out of
   * it. */
  if (desk->tested->suite.op.opcode == OP_LERP)
    broken |= block_mark_disorder(&desk->judge, pass->block, got, desk->marks);
  if (pass->n < BLOCK) memset(desk->marks + pass->n, 0, (BLOCK - pass->n) * sizeof *desk->marks);
  uint16_t *restrict marks = desk->marks;
  const uint8_t *restrict outside = pass->outside;
  for (size_t i = 0; outside && i < BLOCK; i++) marks[i] &= (uint16_t)(outside[i] - 1);
  return broken;
}

/* What the first form gave. Most forms give the same, and need not be classified again. */
struct precedent {
  const void *got;
  rule_set broken;
};

static void judge_form(struct desk *desk, const struct pass *pass, int form, bool counted,
                       struct precedent *first) {
  const struct suite *suite = &desk->tested->suite;
  size_t size = type_size(suite->op.result), mark_bytes = BLOCK * sizeof *desk->marks;
  bool alone = stage_has_one_form(desk->stage);
  void *got = alone ? pass->block->out
                    : memcpy(desk->results[first->got != NULL], pass->block->out, BLOCK * size);
  bool differs = desk_call(desk, pass, form, got);
  rule_set broken = 0;
  if (differs && first->got && !desk->kernels->differ(got, first->got, size)) {
    broken = first->broken;
    memcpy(desk->marks, desk->first_marks, mark_bytes);
  } else if (differs) {
    broken = classify(desk, pass, got);
  }
  if (!alone && !first->got) {
    *first = (struct precedent){got, broken};
    if (differs) memcpy(desk->first_marks, desk->marks, mark_bytes);
  }
  if (suite->advisory & BROKE(RULE_FLAGS) && desk->tested->form[form].pattern == PATTERN_TAIL)
    broken = mark_flags(desk, pass, broken);
  if (suite->op.opcode == OP_LERP) broken = mark_border(desk, pass, form, got, broken);
  if (counted && broken) desk_record(desk, pass, form, got, broken);
  if (suite->op.opcode != OP_LERP) return;
  if (counted && form == 0) desk_measure(desk, pass, got, differs);
  desk->carry[form] = carry_at(&suite->op, pass, got, pass->n - 1);
}

void desk_judge(struct desk *desk, struct pass *pass, bool counted) {
  pass->block = &desk->generated;
  pass->outside = block_answer(&desk->judge, pass->block, pass->n) ? pass->block->status : NULL;
  pass->sampled &= desk->judge.screen.answer != NULL;
  if (pass->sampled) cross_check_answer(desk, pass);
  size_t skipped = leave_out_skips(desk, pass);
  size_t outside = pass->outside ? keep_inside(desk, pass) : 0;
  uint64_t forms = desk->stage->forms;
  if (counted && forms & 1) desk->tally.outside += outside - skipped;
  struct precedent first = {0};
  for (; forms && outside < pass->n; forms &= forms - 1) {
    int form = __builtin_ctzll(forms);
    judge_form(desk, pass, form, counted, &first);
    if (counted) desk->tally.cases[form] += pass->n - outside;
  }
  desk_pin_held(desk, pass);
}
