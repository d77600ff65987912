#include "runner/judge/reference.h"

#include "oracle/value.h"
#include "runner/util/specifications.h"

static _Noreturn void refuse_misfit(struct trace *trace, const struct filled_block *filled,
                                    size_t i, bits got) {
  const struct check *check = filled->work->check;
  char text[VALUE_TEXT_SIZE], type[TYPE_NAME_SIZE];
  bits x[3];
  block_case(&check->suite.op, filled->block, i, x);
  const char *does =
      KEPT("gives %s, which does not fit %s,", value_text(check->reference.result, got, text),
           type_name(check->suite.op.result, type));
  trace_quit(trace, END_NO_ANSWER, "%s",
             reference_refusal(&check->suite, does, operands_text(&check->suite.op, x)));
}

void reference_answer(struct caller *caller, struct trace *trace,
                      const struct filled_block *filled) {
  static void *raw;
  const struct assignment *work = filled->work;
  const struct block *block = filled->block;
  struct type from = work->check->reference.result, to = filled_operation(filled)->result;
  bool has_own_type = !type_equal(from, to);
  if (!raw) raw = block_array();
  caller_call_entry(caller, work, &work->check->reference, block->in, BLOCK,
                    has_own_type ? raw : block->answer);
  for (size_t i = 0; has_own_type && i < BLOCK; i++) {
    bits got = value_load(from, raw, i),
         answer = (bits)integer_value(from, got) & low_bits(to.width);
    bool is_plainly_same = type_has_rep(from) && from.width < MOST_WIDTH && to.width < MOST_WIDTH &&
                           integer_value(to, answer) == integer_value(from, got);
    if (!is_plainly_same && !fixed_restate(from, got, to, &answer))
      refuse_misfit(trace, filled, i, got);
    value_store(to, block->answer, i, answer);
  }
  block_poison(&work->judge, block);
}
