#include "runner/work/plan.h"

#include "oracle/value.h"
#include "runner/result/verdict.h"
#include "suites/generate/edges.h"

#include <stdlib.h>

/* A domain this small is run whole in every form, and needs no built cases. */
enum { SMALL_BITS = 16 };

static bool is_screened(const struct suite *suite) {
  return screen_for(kernels_named("baseline"), suite).answer;
}

static bool is_exhausted(const struct suite *suite, enum level level) {
  int width = suite_domain_bits(suite);
  if (level == LEVEL_QUICK) return width <= SMALL_BITS || (width <= 24 && is_screened(suite));
  return width <= (level == LEVEL_WHOLE ? 64 : 32);
}

/* Units take some tens of milliseconds: long against a message, short against a wait. */
static uint64_t unit_cases(const struct suite *suite, const struct stage *stage) {
  const struct segment *segment = &stage->segment;
  if (!is_screened(suite) || !stage_has_one_form(stage))
    return 1 << (segment->beyond_quick && is_screened(suite) ? 20 : 16);
  if (segment->inner == NO_INNER) return 1 << 20;
  return suite->op.opcode == OP_LERP ? 1 << 24 : 1 << 26;
}

static void add_stage(struct plan *plan, struct stage stage) {
  struct outcome *outcome = &plan->outcome[stage.offer];
  u128 cases = segment_cases(&stage.segment);
  if (!stage.forms) return;
  stage.unit_cases = stage.singly ? (uint64_t)cases : unit_cases(&outcome->suite, &stage);
  stage.units = (uint64_t)((cases - 1) / stage.unit_cases + 1);
  stage.first_unit = plan->units;
  plan->units += stage.units;
  if (stage.forms & 1) outcome->planned += cases;
  if (!(plan->stages & (plan->stages - 1)))
    plan->stage = reallocate(plan->stage, 2 * plan->stages, sizeof stage);
  plan->stage[plan->stages++] = stage;
}

static bool same_axis(struct axis a, struct axis b) {
  return a.count == b.count &&
         (!a.count || memcmp(a.values, b.values, (size_t)a.count * sizeof(int64_t)) == 0);
}

/* The constant operand against the edges of the others, or all their values where those are few. */
static struct segment constant_segment(const struct operation *op, const struct form *form) {
  struct axis axis[3] = {0};
  int inner = form->constant_operand;
  for (int k = 0; k < op->arity; k++) {
    bool few = op->operand[k].width <= (op->arity == 2 && form->constants.count <= 16 ? 16 : 8);
    axis[k] = k == form->constant_operand ? form->constants
              : few                       ? axis_whole(op->operand[k])
                                          : operand_edges(op, k);
    if (k != form->constant_operand) inner = k;
  }
  return segment_cross(op, "constants", axis, inner);
}

/* The stages of one rounding mode, for a set of forms that take the same cases. */
static void add_cases(struct plan *plan, struct stage stage, const struct plan_settings *settings,
                      uint64_t forms) {
  const struct offer *offer = &plan->offers->offer[stage.offer];
  const struct suite *suite = &offer->suite;
  uint64_t main_forms = settings->level == LEVEL_FULL ? forms : forms & 1;
  bool exhausted = is_exhausted(suite, settings->level),
       small = suite_domain_bits(suite) <= SMALL_BITS;
  struct recipe recipe = {.level = exhausted ? LEVEL_QUICK : settings->level,
                          .seed = settings->seed,
                          .sizes = offer->form[__builtin_ctzll(forms)].constants,
                          .pointer_bits = plan->offers->pointer_bits};
  if (!small) recipe_build(suite, &recipe);
  if (exhausted) {
    stage.segment = segment_whole(&suite->op);
    stage.segment.beyond_quick = !small;
    stage.forms = small ? forms : main_forms;
    add_stage(plan, stage);
    forms &= ~main_forms;
  }
  for (int i = 0; i < recipe.count; i++) {
    stage.segment = recipe.segment[i];
    stage.forms = stage.segment.beyond_quick ? main_forms : forms;
    add_stage(plan, stage);
  }
  if (main_forms & 1)
    plan->outcome[stage.offer].coverage = exhausted       ? COVERAGE_EXHAUSTIVE
                                          : recipe.sweeps ? COVERAGE_SWEPT
                                                          : COVERAGE_SAMPLED;
}

static void add_generated(struct plan *plan, struct stage stage,
                          const struct plan_settings *settings) {
  const struct offer *offer = &plan->offers->offer[stage.offer];
  if (settings->level == LEVEL_WHOLE && !is_exhausted(&offer->suite, LEVEL_WHOLE))
    die(EXIT_USAGE,
        "%s has more than 2^64 inputs, too many for level whole; choose suites with --only",
        offer->suite.name);
  uint64_t done = 0;
  for (int i = 0; i < offer->forms; i++) {
    const struct form *form = &offer->form[i];
    if (done >> i & 1 || !suite_can_judge(&offer->suite, form->result)) continue;
    if (form->pattern == PATTERN_CONSTANT && offer->suite.family != &midpoint_pointer_family) {
      stage.segment = constant_segment(&offer->suite.op, form);
      stage.forms = (uint64_t)1 << i;
      add_stage(plan, stage);
      continue;
    }
    uint64_t alike = 0;
    for (int k = i; k < offer->forms; k++)
      if (same_axis(form->constants, offer->form[k].constants) &&
          suite_can_judge(&offer->suite, offer->form[k].result))
        alike |= (uint64_t)1 << k;
    add_cases(plan, stage, settings, alike);
    done |= alike;
  }
}

static void sample_listed(const struct operation *op, const struct segment *segment,
                          struct draw *draw, bits x[3]) {
  (void)op;
  memcpy(x, (const bits *)segment->axis[0].values + 3 * draw->index, 3 * sizeof *x);
}

void stage_list(struct stage *stage, const bits *cases, size_t count) {
  stage->segment = (struct segment){.name = "listed",
                                    .rows = count,
                                    .inner = NO_INNER,
                                    .axis = {{count, cases}},
                                    .sample = sample_listed};
  stage->singly = true;
  stage->unit_cases = count;
}

static void read_case(const struct suite *suite, const char *text, bits x[3]) {
  static struct words operands;
  words_split(&operands, text);
  if (operands.count != (size_t)suite->op.arity)
    die(EXIT_USAGE, "--case '%s': %s takes %d operand%s", text, suite->name, suite->op.arity,
        suite->op.arity > 1 ? "s" : "");
  for (size_t k = 0; k < operands.count; k++) {
    const char *cause = value_parse(suite->op.operand[k], operands.word[k], &x[k]);
    if (cause)
      die(EXIT_USAGE, "--case '%s': for %s, '%s' %s", text, suite->name, operands.word[k], cause);
  }
  words_free(&operands);
}

static bool takes_case(const struct offer *offer, const struct form *form, const bits x[3]) {
  for (size_t i = 0; i < form->constants.count; i++)
    if (value_load(offer->suite.op.operand[form->constant_operand], form->constants.values, i) ==
        x[form->constant_operand])
      return true;
  return !form->constants.count;
}

static void add_listed(struct plan *plan, struct stage stage, const struct words *texts) {
  const struct offer *offer = &plan->offers->offer[stage.offer];
  bits *cases = (bits *)plan->listed + 3 * texts->count * stage.offer;
  for (size_t i = 0; i < texts->count; i++) read_case(&offer->suite, texts->word[i], cases + 3 * i);
  for (int k = 0; k < offer->forms; k++) {
    bool takes = suite_can_judge(&offer->suite, offer->form[k].result);
    for (size_t i = 0; i < texts->count; i++)
      takes &= takes_case(offer, &offer->form[k], cases + 3 * i);
    stage.forms |= (uint64_t)takes << k;
  }
  stage_list(&stage, cases, texts->count);
  add_stage(plan, stage);
  plan->outcome[stage.offer].coverage = COVERAGE_LISTED;
}

static struct outcome empty_outcome(const struct offer *offer) {
  struct outcome outcome = {
      .suite = offer->suite, .is_lacking = offer->is_lacking, .coverage = COVERAGE_SAMPLED};
  if (offer->absence) outcome.absence = text_format("%s", offer->absence);
  for (int i = 0; i < offer->forms; i++) {
    const struct form *form = &offer->form[i];
    words_add(&outcome.forms, form->name);
    if (form->states_result &&
        (outcome.stated.kind == TYPE_NONE || !suite_accepts_type(&offer->suite, form->result)))
      outcome.stated = form->result;
  }
  return outcome;
}

struct plan plan_make(const struct offers *offers, const struct plan_settings *settings) {
  struct plan plan = {.offers = offers, .outcome = allocate(offers->count, sizeof *plan.outcome)};
  size_t listed = settings->cases ? settings->cases->count : 0;
  plan.skips_breakdowns = json_get_count(settings->run, "cases_version") > 1;
  plan.listed = allocate(3 * listed * offers->count, sizeof(bits));
  for (size_t i = 0; i < offers->count; i++) {
    const struct offer *offer = &offers->offer[i];
    plan.outcome[i] = empty_outcome(offer);
    unsigned modes = offer->suite.family->follows_mode ? settings->modes : 1u << MODE_NEAREST;
    for (int mode = 0; mode < MODE_COUNT && offer->forms; mode++) {
      struct stage stage = {.offer = i, .mode = (enum mode)mode};
      if (!(modes >> mode & 1)) continue;
      if (settings->run) stage.pinned = rules_binding(&offer->suite, stage.mode, settings->run);
      if (listed)
        add_listed(&plan, stage, settings->cases);
      else
        add_generated(&plan, stage, settings);
    }
  }
  return plan;
}

void plan_free(struct plan *plan) {
  for (size_t i = 0; i < plan->offers->count; i++) outcome_free(&plan->outcome[i]);
  free(plan->outcome);
  free(plan->stage);
  free(plan->listed);
}

size_t plan_stage_of(const struct plan *plan, uint64_t unit) {
  size_t low = 0, high = plan->stages;
  while (high - low > 1) {
    size_t middle = low + (high - low) / 2;
    *(plan->stage[middle].first_unit <= unit ? &low : &high) = middle;
  }
  return low;
}

uint64_t stage_unit_cases(const struct stage *stage, uint64_t unit) {
  u128 left = segment_cases(&stage->segment) - (u128)unit * stage->unit_cases;
  return left < stage->unit_cases ? (uint64_t)left : stage->unit_cases;
}

u128 level_inputs(const struct suite *suite, enum level level, enum coverage *coverage) {
  if (level == LEVEL_WHOLE && !is_exhausted(suite, level)) return 0;
  struct offer offer = {
      .suite = *suite, .forms = 1, .form = &(struct form){.result = suite->op.result}};
  struct offers offers = {.count = 1, .offer = &offer};
  struct plan plan =
      plan_make(&offers, &(struct plan_settings){.level = level, .modes = 1u << MODE_NEAREST});
  u128 inputs = plan.outcome->planned;
  *coverage = plan.outcome->coverage;
  plan_free(&plan);
  return inputs;
}
