#include "runner/plan/plan.h"

#include "oracle/value.h"
#include "runner/result/verdict.h"
#include "suites/generate/edges.h"
#include "suites/levels.h"

#include <stdlib.h>

/* In a larger domain, the forms of places take this many cases of each family. */
enum { PLACED_CASES = 8192 };

/* Units take some tens of milliseconds: long against a message, short against a wait. */
static uint64_t unit_cases(const struct suite *suite, const struct stage *stage) {
  const struct segment *segment = &stage->segment;
  enum { BY_ORACLE = 1 << 16, BUILT = 1 << 20, SWEPT_SLOWLY = 1 << 24, SWEPT = 1 << 26 };
  if (!suite_is_screened(suite) || segment->stride) return BY_ORACLE;
  if (!stage_has_one_form(stage)) return segment->beyond_quick ? BUILT : BY_ORACLE;
  if (segment->inner == NO_INNER) return BUILT;
  return suite->descriptor->has_slow_screen ? SWEPT_SLOWLY : SWEPT;
}

static void add_stage(struct plan *plan, struct stage stage) {
  struct outcome *outcome = &plan->outcome[stage.check_index];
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
static struct segment constant_segment(const struct operation *op, const struct form *form,
                                       int version) {
  struct axis axis[3] = {0};
  int inner = form->constant_operand;
  for (int k = 0; k < op->arity; k++) {
    bool few = op->operand[k].width <= (op->arity == 2 && form->constants.count <= 16 ? 16 : 8);
    axis[k] = k == form->constant_operand ? form->constants
              : few                       ? axis_whole(op->operand[k])
              : version < 3               ? operand_edges(op, k)
                                          : edges_against(op, k, form->constants);
    if (k != form->constant_operand) inner = k;
  }
  return segment_cross(op, "constants", axis, inner);
}

static form_mask main_forms_of(const struct check *check) {
  form_mask forms = 1;
  for (int i = 1; i < check->forms; i++) forms |= (form_mask)check->form[i].is_main << i;
  return forms;
}

/* Every input. A scalar changes slowest, so that long runs of cases agree in it. */
static struct segment whole_segment(const struct check *check) {
  const struct operation *op = &check->suite.op;
  struct segment whole = segment_whole(op);
  unsigned scalars = 0;
  for (int i = 0; i < check->forms; i++) scalars |= check->form[i].scalars;
  int inner = whole.inner;
  while (inner > 0 && scalars >> inner & 1) inner--;
  return segment_cross(op, whole.name, whole.axis, inner);
}

/* The stages of one rounding mode, for a set of forms that take the same cases. */
static void add_cases(struct plan *plan, struct stage stage, const struct settings *settings,
                      form_mask forms) {
  const struct check *check = &plan->checks->check[stage.check_index];
  const struct suite *suite = &check->suite;
  form_mask main_forms = settings->level == LEVEL_FULL ? forms : forms & main_forms_of(check);
  bool exhausted = level_exhausts(settings->level, suite),
       small = suite_domain_bits(suite) <= SMALL_BITS;
  struct recipe recipe = {.level = exhausted ? LEVEL_QUICK : settings->level,
                          .seed = settings->seed,
                          .version = settings->cases_version,
                          .sizes = check->form[first_form(forms)].constants,
                          .pointer_bits = plan->checks->pointer_bits};
  if (!small) recipe_build(suite, &recipe);
  if (exhausted) {
    stage.segment = whole_segment(check);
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
    plan->outcome[stage.check_index].coverage = exhausted       ? COVERAGE_EXHAUSTIVE
                                                : recipe.sweeps ? COVERAGE_SWEPT
                                                                : COVERAGE_SAMPLED;
}

/* Neighbours differ in every operand, so that one from a wrong lane shows. */
static void add_placed(struct plan *plan, struct stage stage, const struct settings *settings) {
  const struct suite *suite = &plan->checks->check[stage.check_index].suite;
  if (suite_domain_bits(suite) <= SMALL_BITS) {
    stage.segment = segment_scattered(segment_whole(&suite->op), UINT64_MAX);
    add_stage(plan, stage);
    return;
  }
  struct recipe recipe = {
      .level = LEVEL_QUICK, .seed = settings->seed, .version = settings->cases_version};
  recipe_build(suite, &recipe);
  for (int i = 0; i < recipe.count; i++) {
    stage.segment = segment_scattered(recipe.segment[i], PLACED_CASES);
    add_stage(plan, stage);
  }
}

static form_mask forms_of_places(const struct check *check) {
  form_mask forms = 0;
  for (int i = 0; i < check->forms; i++)
    if (pattern_has_places(check->form[i].pattern) &&
        suite_can_judge(&check->suite, check->form[i].result))
      forms |= form_bit(i);
  return forms;
}

static void add_generated(struct plan *plan, struct stage stage, const struct settings *settings) {
  const struct check *check = &plan->checks->check[stage.check_index];
  if (settings->level == LEVEL_WHOLE && !level_exhausts(LEVEL_WHOLE, &check->suite))
    die(EXIT_USAGE,
        "%s has more than 2^64 inputs, too many for level whole; choose suites with --only",
        check->suite.name);
  form_mask placed = forms_of_places(check), done = placed;
  for (int i = 0; i < check->forms; i++) {
    const struct form *form = &check->form[i];
    if (done >> i & 1 || !suite_can_judge(&check->suite, form->result)) continue;
    if (form->pattern == PATTERN_CONSTANT && !check->suite.descriptor->takes_pointers) {
      stage.segment = constant_segment(&check->suite.op, form, settings->cases_version);
      stage.forms = form_bit(i);
      add_stage(plan, stage);
      continue;
    }
    form_mask alike = 0;
    for (int k = i; k < check->forms; k++)
      if (!(placed >> k & 1) && same_axis(form->constants, check->form[k].constants) &&
          suite_can_judge(&check->suite, check->form[k].result))
        alike |= form_bit(k);
    add_cases(plan, stage, settings, alike);
    done |= alike;
  }
  stage.forms = placed;
  if (placed) add_placed(plan, stage, settings);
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

char *case_read(const struct suite *suite, const char *text, bits x[3]) {
  struct words operands = {0};
  words_split(&operands, text);
  char *fault = NULL;
  if (operands.count != (size_t)suite->op.arity)
    fault = text_format("%s takes %d operand%s", suite->name, suite->op.arity,
                        plural((u128)suite->op.arity));
  for (size_t k = 0; k < operands.count && !fault; k++) {
    const char *cause = value_parse(suite->op.operand[k], operands.word[k], &x[k]);
    if (cause) fault = text_format("for %s, '%s' %s", suite->name, operands.word[k], cause);
  }
  words_free(&operands);
  return fault;
}

static void read_case_or_exit(const struct suite *suite, const char *text, bits x[3]) {
  char *fault = case_read(suite, text, x);
  if (fault) die(EXIT_USAGE, "--case '%s': %s", text, fault);
}

static bool takes_case(const struct check *check, const struct form *form, const bits x[3]) {
  for (size_t i = 0; i < form->constants.count; i++)
    if (value_load(check->suite.op.operand[form->constant_operand], form->constants.values, i) ==
        x[form->constant_operand])
      return true;
  return !form->constants.count;
}

static void add_listed(struct plan *plan, struct stage stage, const struct words *texts) {
  const struct check *check = &plan->checks->check[stage.check_index];
  bits *cases = (bits *)plan->listed + 3 * texts->count * stage.check_index;
  for (size_t i = 0; i < texts->count; i++)
    read_case_or_exit(&check->suite, texts->word[i], cases + 3 * i);
  for (int k = 0; k < check->forms; k++) {
    bool takes = suite_can_judge(&check->suite, check->form[k].result);
    for (size_t i = 0; i < texts->count; i++)
      takes &= takes_case(check, &check->form[k], cases + 3 * i);
    stage.forms |= (form_mask)takes << k;
  }
  stage_list(&stage, cases, texts->count);
  add_stage(plan, stage);
  plan->outcome[stage.check_index].coverage = COVERAGE_LISTED;
}

static struct outcome empty_outcome(const struct check *check) {
  struct outcome outcome = outcome_of(check->name, &check->suite);
  outcome.is_offered = check->forms;
  outcome.absence = check->absence;
  outcome.is_lacking = check->is_lacking;
  outcome.coverage = COVERAGE_SAMPLED;
  for (int i = 0; i < check->forms; i++) {
    const struct form *form = &check->form[i];
    words_add(&outcome.forms, form->name);
    if (form->stated.kind != TYPE_NONE &&
        (outcome.stated.kind == TYPE_NONE || !suite_accepts_type(&check->suite, form->stated)))
      outcome.stated = form->stated;
  }
  return outcome;
}

struct plan plan_make(const struct checks *checks, const struct settings *settings) {
  struct plan plan = {.checks = checks, .outcome = allocate(checks->count, sizeof *plan.outcome)};
  size_t listed = settings->cases.count;
  plan.skips_breakdowns = settings->cases_version > 1;
  plan.listed = allocate(3 * listed * checks->count, sizeof(bits));
  for (size_t i = 0; i < checks->count; i++) {
    const struct check *check = &checks->check[i];
    plan.outcome[i] = empty_outcome(check);
    unsigned modes = check->suite.descriptor->follows_mode ? settings->modes : 1u << MODE_NEAREST;
    for (int mode = 0; mode < MODE_COUNT && check->forms; mode++) {
      struct stage stage = {.check_index = i, .mode = (enum mode)mode};
      if (!(modes >> mode & 1)) continue;
      stage.pinned = rules_binding(&check->suite, stage.mode, settings);
      if (listed)
        add_listed(&plan, stage, &settings->cases);
      else
        add_generated(&plan, stage, settings);
    }
  }
  return plan;
}

void plan_free(struct plan *plan) {
  for (size_t i = 0; plan->checks && i < plan->checks->count; i++) outcome_free(&plan->outcome[i]);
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
  if (level == LEVEL_WHOLE && !level_exhausts(level, suite)) return 0;
  struct check check = {
      .suite = *suite, .forms = 1, .form = &(struct form){.result = suite->op.result}};
  struct checks checks = {.count = 1, .check = &check};
  struct plan plan = plan_make(&checks, &(struct settings){.level = level,
                                                           .cases_version = CASES_VERSION,
                                                           .modes = 1u << MODE_NEAREST});
  u128 inputs = plan.outcome->planned;
  *coverage = plan.outcome->coverage;
  plan_free(&plan);
  return inputs;
}
