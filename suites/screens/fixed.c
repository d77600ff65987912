/* Chooses among the fixed-point screens, and classifies where more than one result or rule is open.
 */
#include "oracle/value.h"
#include "suites/screens/scale.h"

/* Later choosers are faster and cover less. */
static struct screen fastest(const struct operation *op) {
  struct screen screen = {0};
  ISA(choose_general)(op, &screen);
  ISA(choose_real)(op, &screen);
  ISA(choose_rescale)(op, &screen);
  if (!op->is_q) ISA(choose_pair)(op, &screen);
  if (op->is_q && opcode_is_additive(op->opcode) && op->overflow == OVERFLOW_SAT)
    ISA(choose_integer)(op, &screen);
  return screen;
}

static rule_set mark_values(const struct operation *op, const struct block *block, const void *got,
                            uint16_t *marks) {
  ISA(kernels).mark_differences(block->answer, got, type_size(op->result), marks);
  uint16_t any = 0;
  EACH_CASE(i) any |= marks[i];
  return any;
}

/* Another radix and a float leave a tolerance, and a zero may have either sign. */
static rule_set classify_float(const struct operation *op, const struct block *block,
                               const void *got, enum mode mode, uint16_t *marks) {
  (void)mode;
  rule_set any = mark_values(op, block, got, marks);
  struct type fixed = type_is_float(op->result) ? op->operand[0] : op->result;
  bool binary = fixed.radix == 2;
  for (size_t i = 0; i < BLOCK; i++) {
    if (!marks[i]) continue;
    if (binary && float_magnitude(op->result, value_load(op->result, got, i))) continue;
    marks[i] = MARK_UNDECIDED;
    any |= marks[i];
  }
  return any;
}

/* A target that reaches past the source's promoted rep can show lost digits. */
static rule_set classify_widening(const struct operation *op, const struct block *block,
                                  const void *got, enum mode mode, uint16_t *marks) {
  (void)mode;
  struct type from = op->operand[0], to = op->result;
  struct type promoted = fixed_promoted(from);
  rule_set any = mark_values(op, block, got, marks);
  for (size_t i = 0; i < BLOCK; i++) {
    if (!marks[i]) continue;
    bits answer = value_load(to, block->answer, i);
    /* A source rep of another sign than the answer has wrapped, so it was within its own range. */
    bool negative = integer_is_negative(from, value_load(from, block->in[0], i));
    if (negative != integer_is_negative(to, answer)) continue;
    u128 most_promoted = negative ? integer_min(promoted) : integer_max(promoted);
    if (integer_magnitude(to, answer) <= most_promoted) continue;
    marks[i] = BROKE(RULE_KEEPS_DIGITS);
    any |= marks[i];
  }
  return any;
}

void ISA(choose_fixed)(const struct operation *op, struct screen *screen) {
  *screen = fastest(op);
  if (op->opcode != OP_CONVERT) return;
  struct type from = op->operand[0], to = op->result;
  if (type_is_float(to) || (type_is_float(from) && to.radix != 2))
    screen->classify = classify_float;
  else if (!type_is_float(from) && to.width >= fixed_promoted(from).width)
    screen->classify = classify_widening;
}

/* `faithful` has a second answer: the ceiling. Returns the OR of its statuses. */
static unsigned answer_ceiling(const struct operation *op, const struct block *block,
                               struct block *ceiling) {
  static _Alignas(64) u128 answer[BLOCK], out[BLOCK];
  static uint8_t status[BLOCK];
  struct operation other = *op;
  other.rounding = ROUND_CEILING;
  *ceiling = (struct block){{block->in[0], block->in[1]}, answer, out, status};
  return fastest(op).answer(&other, ceiling, MODE_NEAREST);
}

ANSWER_KERNEL(answer_faithful) {
  struct block ceiling;
  unsigned any = fastest(op).answer(op, block, mode);
  unsigned more = op->overflow == OVERFLOW_UNDEF ? answer_ceiling(op, block, &ceiling) : 0;
  uint8_t *status = block->status;
  if (!more) return any;
  EACH_CASE(i) {
    uint8_t of_floor = any ? status[i] : STATUS_ANSWERED;
    status[i] = MAX(of_floor, ceiling.status[i]);
  }
  return any | more;
}

static rule_set classify_faithful(const struct operation *op, const struct block *block,
                                  const void *got, enum mode mode, uint16_t *marks) {
  (void)mode;
  struct block ceiling;
  uint16_t not_ceiling[BLOCK], any = 0;
  bool undecided = answer_ceiling(op, block, &ceiling) & STATUS_UNDECIDED;
  mark_values(op, block, got, marks);
  mark_values(op, &ceiling, got, not_ceiling);
  EACH_CASE(i) {
    uint16_t open =
        undecided && ceiling.status[i] == STATUS_UNDECIDED ? MARK_UNDECIDED : not_ceiling[i];
    marks[i] = marks[i] ? open : 0;
    any |= marks[i];
  }
  return any;
}

void ISA(choose_q)(const struct operation *op, struct screen *screen) {
  *screen = fastest(op);
  if (screen->answer && op->rounding == ROUND_FAITHFUL)
    *screen = (struct screen){screen->name, answer_faithful, classify_faithful};
}
