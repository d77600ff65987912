/* Running one unit of a stage, block by block. */
#include "runner/host/image.h"
#include "runner/judge/desk.h"

/* Where the inner operand counts through every bit pattern, a block is the one before plus BLOCK.
 * Anything that the shim wrote to its operands or guards then stays, so one check a stretch finds
 * it. */
enum { STRETCH_BLOCKS = 32, STRETCH = STRETCH_BLOCKS * BLOCK };

bool segment_is_stepped(const struct segment *segment) {
  return segment->inner != NO_INNER && !segment->axis[segment->inner].values &&
         segment->axis[segment->inner].count >= STRETCH;
}

static void begin(struct desk *desk, const struct stage *stage, const struct tested_suite *tested) {
  desk->stage = stage;
  desk->tested = tested;
  desk->judge = judge_for(&tested->suite, desk->kernels, stage->mode, desk->exact);
  desk->rechecks = 0;
  desk->skips.count = 0;
  desk->keeps_salt = false;
  memset(desk->carry, 0, (size_t)tested->forms * sizeof *desk->carry);
  for (int i = 0; i < tested->forms; i++) desk->calls[i] = desk_call_of(desk, &tested->form[i]);
  tally_free(&desk->tally);
}

static void judge_fresh(struct desk *desk, uint64_t first, size_t n, bool counted) {
  struct pass pass = {.first = first, .n = n, .sampled = true};
  block_fill(&desk->judge, &desk->stage->segment, first, n, desk->generated.in);
  desk_judge(desk, &pass, counted);
}

/* Whether the stage is one plain call for each block, in this process, into the block's own output.
 */
static bool is_plain(const struct desk *desk) {
  const struct form *form = &desk->tested->form[__builtin_ctzll(desk->stage->forms)];
  return desk->shim && stage_has_one_form(desk->stage) &&
         (form->pattern == PATTERN_LOOP || form->pattern == PATTERN_SCALAR) &&
         type_equal(form->result, desk->tested->suite.op.result);
}

static void judge_stretch(struct desk *desk, uint64_t first) {
  const struct segment *segment = &desk->stage->segment;
  size_t size = type_size(desk->tested->suite.op.operand[segment->inner]);
  uint64_t sampled = mix(first) % STRETCH_BLOCKS;
  size_t out_bytes = BLOCK * type_size(desk->tested->suite.op.result);
  struct pass pass = {.n = BLOCK, .unwatched = is_plain(desk)};
  guards_set(desk->generated.out, out_bytes);
  block_fill(&desk->judge, segment, first, BLOCK, desk->generated.in);
  for (uint64_t i = 0; i < STRETCH_BLOCKS; i++) {
    if (i) desk->kernels->advance(desk->generated.in[segment->inner], size);
    desk->trace->block = desk->trace->first_suspect + i;
    pass.first = first + i * BLOCK;
    pass.sampled = i == sampled;
    desk_judge(desk, &pass, true);
  }
  if (!guards_intact(desk->generated.out, out_bytes)) desk_break(desk, RULE_OVERRUN);
  desk_check_operands(desk, &pass);
}

/* The oracle has the last word on every example. */
static void confirm(struct desk *desk, const struct finding *finding,
                    const struct example *example) {
  const struct suite *suite = &desk->tested->suite;
  bits answer, earlier[3] = {example->x[0], example->x[1], example->earlier_t};
  bool confirmed =
      suite_answer(suite, example->x, finding->mode, &answer) && answer == example->answer;
  if (finding->rule == RULE_MONOTONIC)
    confirmed &= lerp_out_of_order(suite->op.result, earlier, example->earlier_got, example->x,
                                   example->got);
  else if (confirmed && finding->rule != RULE_FLAGS)
    confirmed =
        suite_judge_as(suite, example->x, finding->mode, answer, finding->result, example->got) &
        (type_equal(finding->result, suite->op.result) ? BROKE(finding->rule) : ~0u);
  if (!confirmed) desk_disagree(desk, NULL, example->x, "an example");
}

void unit_run(struct desk *desk, const struct stage *stage, const struct tested_suite *tested,
              uint64_t unit, uint64_t blocks, const struct skips *skips) {
  begin(desk, stage, tested);
  uint64_t first = unit * stage->unit_cases, cases = stage_unit_cases(stage, unit),
           step = stage->singly ? 1 : BLOCK;
  bool stepped = segment_is_stepped(&stage->segment);
  desk->skips = *skips;
  for (size_t i = 0; i < skips->count; i++) desk->skips.index[i] += first;
  desk->trace->first_suspect = desk->trace->block = 0;
  if (first && blocks && tested->suite.op.opcode == OP_LERP) judge_fresh(desk, first - 1, 1, false);
  for (uint64_t block = 0; block < blocks && block * step < cases;
       block += stepped ? STRETCH_BLOCKS : 1) {
    uint64_t done = block * step;
    desk->trace->first_suspect = desk->trace->block = block;
    if (stepped)
      judge_stretch(desk, first + done);
    else
      judge_fresh(desk, first + done, (size_t)(cases - done < step ? cases - done : step), true);
  }
  if (image_loads() != desk->loads) desk->tally.loaded_library = true;
  desk->loads = image_loads();
  for (size_t i = 0; i < desk->tally.findings; i++)
    for (int k = 0; k < desk->tally.finding[i].examples; k++)
      confirm(desk, &desk->tally.finding[i], &desk->tally.finding[i].example[k]);
  const struct accuracy *accuracy = &desk->tally.accuracy;
  if (accuracy->worst_error)
    confirm(desk,
            &(struct finding){
                .rule = RULE_ROUNDING, .mode = stage->mode, .result = tested->suite.op.result},
            &accuracy->worst);
}

static bool is_skipped(const struct skips *skips, uint64_t index) {
  for (size_t i = 0; i < skips->count; i++)
    if (skips->index[i] == index) return true;
  return false;
}

void unit_probe(struct desk *desk, const struct stage *stage, const struct tested_suite *tested,
                uint64_t unit, uint64_t first, uint64_t last, int form, const struct skips *skips) {
  uint64_t step = stage->singly ? 1 : BLOCK, cases = stage_unit_cases(stage, unit);
  bits x[3];
  struct stage one = {.mode = stage->mode, .forms = (uint64_t)1 << form};
  stage_list(&one, x, 1);
  for (uint64_t i = first * step; i < (last + 1) * step && i < cases; i++) {
    if (is_skipped(skips, i)) continue;
    segment_case(&tested->suite.op, &stage->segment, unit * stage->unit_cases + i, x);
    memcpy(desk->trace->x, x, sizeof x);
    desk->trace->index = i;
    begin(desk, &one, tested);
    desk->keeps_salt = !stage->singly;
    desk->kept_salt = stage_salt(stage, unit * stage->unit_cases + i);
    judge_fresh(desk, 0, 1, false);
  }
  desk->stage = stage;
}
