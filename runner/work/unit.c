/* Running one unit of a stage, block by block. */
#include "runner/work/bench.h"

/* Where the inner operand counts through every bit pattern, a block is the one before plus BLOCK.
 * Anything that the shim wrote to its operands then stays, so one check a stretch finds it. */
enum { STRETCH_BLOCKS = 32, STRETCH = STRETCH_BLOCKS * BLOCK };

static bool is_stepped(const struct segment *segment) {
  return segment->inner != NO_INNER && !segment->axis[segment->inner].values &&
         segment->axis[segment->inner].count >= STRETCH;
}

static void begin(struct bench *bench, const struct stage *stage, const struct offer *offer) {
  bench->stage = stage;
  bench->offer = offer;
  bench->judge = judge_for(&offer->suite, bench->kernels, stage->mode, bench->exact);
  bench->rechecks = 0;
  memset(bench->carry, 0, (size_t)offer->forms * sizeof *bench->carry);
  tally_free(&bench->tally);
}

static void judge_fresh(struct bench *bench, uint64_t first, size_t n, bool counted) {
  struct pass pass = {.first = first, .n = n, .sampled = true};
  block_fill(&bench->judge, &bench->stage->segment, first, n, bench->generated.in);
  bench_judge(bench, &pass, counted);
}

static void judge_stretch(struct bench *bench, uint64_t first) {
  const struct segment *segment = &bench->stage->segment;
  size_t size = type_size(bench->offer->suite.op.operand[segment->inner]);
  uint64_t sampled = mix(first) % STRETCH_BLOCKS;
  struct pass pass;
  block_fill(&bench->judge, segment, first, BLOCK, bench->generated.in);
  for (uint64_t i = 0; i < STRETCH_BLOCKS; i++) {
    if (i) bench->kernels->advance(bench->generated.in[segment->inner], size);
    bench->whereabouts->block = bench->whereabouts->first_suspect + i;
    pass = (struct pass){
        .first = first + i * BLOCK, .n = BLOCK, .stepped = true, .sampled = i == sampled};
    bench_judge(bench, &pass, true);
  }
  bench_check_operands(bench, &pass);
}

/* The oracle has the last word on every example. */
static void confirm(struct bench *bench, const struct finding *finding,
                    const struct example *example) {
  const struct suite *suite = &bench->offer->suite;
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
  if (!confirmed) bench_disagree(bench, NULL, example->x, "an example");
}

void unit_run(struct bench *bench, const struct stage *stage, const struct offer *offer,
              uint64_t unit, uint64_t blocks) {
  begin(bench, stage, offer);
  uint64_t first = unit * stage->unit_cases, cases = stage_unit_cases(stage, unit),
           step = stage->singly ? 1 : BLOCK;
  bool stepped = is_stepped(&stage->segment);
  bench->whereabouts->first_suspect = bench->whereabouts->block = 0;
  if (first && blocks && offer->suite.op.opcode == OP_LERP) judge_fresh(bench, first - 1, 1, false);
  for (uint64_t block = 0; block < blocks && block * step < cases;
       block += stepped ? STRETCH_BLOCKS : 1) {
    uint64_t done = block * step;
    bench->whereabouts->first_suspect = bench->whereabouts->block = block;
    if (stepped)
      judge_stretch(bench, first + done);
    else
      judge_fresh(bench, first + done, (size_t)(cases - done < step ? cases - done : step), true);
  }
  for (size_t i = 0; i < bench->tally.findings; i++)
    for (int k = 0; k < bench->tally.finding[i].examples; k++)
      confirm(bench, &bench->tally.finding[i], &bench->tally.finding[i].example[k]);
  const struct accuracy *accuracy = &bench->tally.accuracy;
  if (accuracy->worst_error)
    confirm(bench,
            &(struct finding){
                .rule = RULE_ROUNDING, .mode = stage->mode, .result = offer->suite.op.result},
            &accuracy->worst);
}

void unit_probe(struct bench *bench, const struct stage *stage, const struct offer *offer,
                uint64_t unit, uint64_t first, uint64_t last, int form) {
  uint64_t step = stage->singly ? 1 : BLOCK, cases = stage_unit_cases(stage, unit);
  bits x[3];
  struct stage one = {.mode = stage->mode, .forms = (uint64_t)1 << form};
  stage_list(&one, x, 1);
  for (uint64_t i = first * step; i < (last + 1) * step && i < cases; i++) {
    segment_case(&offer->suite.op, &stage->segment, unit * stage->unit_cases + i, x);
    memcpy(bench->whereabouts->x, x, sizeof x);
    begin(bench, &one, offer);
    judge_fresh(bench, 0, 1, false);
  }
  bench->stage = stage;
}
