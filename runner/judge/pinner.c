/* Adding a block's failures to their findings' pins. Most are pinned one by one. A sweep may have
 * billions, so there a run of neighbouring cases is pinned as one. */
#include "oracle/value.h"
#include "runner/judge/desk.h"

struct pinning {
  struct desk *desk;
  const struct pass *pass;
  const struct held *held;
  enum rule rule;
  struct pins *pins;
};

static bool fails(const struct pinning *p, size_t i) { return p->held->marks[i] & BROKE(p->rule); }

static bool has_own_type(const struct desk *desk, struct type type) {
  return !type_equal(type, desk->tested->suite.op.result);
}

static bits answer_at(const struct pinning *p, size_t i) {
  return value_load(p->desk->tested->suite.op.result, p->pass->block->answer, i);
}

/* For `monotonic` the error is the step backward, and `flags` is not about the value. */
static struct deviation deviation_at(const struct pinning *p, size_t i) {
  const struct held *held = p->held;
  if (p->rule == RULE_FLAGS) return (struct deviation){0};
  bits got = value_load(held->type, has_own_type(p->desk, held->type) ? held->raw : held->got, i);
  bits from = answer_at(p, i);
  if (p->rule == RULE_MONOTONIC)
    from = i ? value_load(held->type, held->got, i - 1) : held->earlier_got;
  return suite_deviation(&p->desk->tested->suite, from, held->type, got);
}

static void pin_each(const struct pinning *p) {
  const struct operation *op = &p->desk->tested->suite.op;
  for (size_t i = 0; i < p->pass->n; i++) {
    bits x[3];
    if (!fails(p, i)) continue;
    block_case(op, p->pass->block, i, x);
    pins_add_case(p->pins, op, x, answer_at(p, i), deviation_at(p, i), p->held->forms);
  }
}

static struct deviations deviations_in(const struct pinning *p, size_t first, size_t end) {
  const struct operation *op = &p->desk->tested->suite.op;
  if (op->result.width <= 32 && !has_own_type(p->desk, p->held->type) && p->rule != RULE_FLAGS &&
      p->rule != RULE_MONOTONIC)
    return p->desk->kernels->gauge(op, p->pass->block->answer, p->held->got, p->held->marks,
                                   p->rule, first, end);
  struct deviations sum = {0};
  for (size_t i = first; i < end; i++)
    if (fails(p, i)) deviations_add(&sum, deviation_at(p, i), i);
  return sum;
}

/* The bits of word `w` that stand for cases from `first` up to `end`. */
static uint64_t part_of_word(size_t w, size_t first, size_t end) {
  uint64_t from_first = first > 64 * w ? UINT64_MAX << first % 64 : UINT64_MAX;
  return end < 64 * (w + 1) ? from_first & ~(UINT64_MAX << end % 64) : from_first;
}

/* The operands are the generated ones, since a stand-in lies outside its neighbours' region. */
static void pin_run(const struct pinning *p, const uint64_t words[BLOCK_WORDS], size_t first,
                    size_t end) {
  const struct operation *op = &p->desk->tested->suite.op;
  struct failures run = {0};
  for (size_t w = first / 64; 64 * w < end; w++) {
    uint64_t word = words[w] & part_of_word(w, first, end);
    run.count += (uint64_t)__builtin_popcountll(word);
    run.which += mix(word + mix(w));
  }
  if (!run.count) return;
  bits x[3];
  block_case(op, &p->desk->generated, first, x);
  run.place = operands_hash(x);
  run.deviations = deviations_in(p, first, end);
  regions_of_run(op, x, run.region);
  pins_add(p->pins, &run, p->held->forms);
  for (size_t i = first; i < end && !p->pins->outgrew_list; i++) {
    if (!fails(p, i)) continue;
    struct listed_case failure = {.error = deviation_at(p, i).error,
                                  .forms = p->held->forms.members};
    block_case(op, &p->desk->generated, i, failure.x);
    pins_list(p->pins, failure);
  }
}

static int inner_region(const struct desk *desk, size_t i) {
  int inner = desk->stage->segment.inner;
  struct type type = desk->tested->suite.op.operand[inner];
  return value_region(type, value_load(type, desk->generated.in[inner], i));
}

/* A region is a range of bit patterns, so its end is found by halving. */
static size_t run_end(const struct desk *desk, size_t first) {
  int region = inner_region(desk, first);
  if (inner_region(desk, BLOCK - 1) == region) return BLOCK;
  size_t inside = first, outside = BLOCK - 1;
  while (outside - inside > 1) {
    size_t middle = (inside + outside) / 2;
    *(inner_region(desk, middle) == region ? &inside : &outside) = middle;
  }
  return outside;
}

static void pin_runs(const struct pinning *p) {
  uint64_t words[BLOCK_WORDS];
  struct fingerprint unused;
  p->desk->kernels->collect(p->held->marks, p->rule, 0, words, &unused);
  for (size_t first = 0, end; first < BLOCK; first = end) {
    end = run_end(p->desk, first);
    pin_run(p, words, first, end);
  }
}

/* desk_record has made a finding for each rule that some case really breaks. */
static void pin(struct desk *desk, const struct pass *pass, const struct held *held) {
  const struct segment *segment = &desk->stage->segment;
  bool in_runs = segment->beyond_quick && segment_is_stepped(segment);
  for (size_t i = 0; i < desk->tally.findings; i++) {
    struct finding *finding = &desk->tally.finding[i];
    struct pinning pinning = {desk, pass, held, finding->rule, &finding->pins};
    if (held->broken & BROKE(finding->rule)) (in_runs ? pin_runs : pin_each)(&pinning);
  }
}

void desk_pin_held(struct desk *desk, const struct pass *pass) {
  if (desk->held.forms.members) pin(desk, pass, &desk->held);
  desk->held.forms = (struct form_set){0};
}

static bool fail_alike(const struct desk *desk, const struct held *a, const struct held *b) {
  bool (*differ)(const void *, const void *, size_t) = desk->kernels->differ;
  if (a->broken != b->broken || !type_equal(a->type, b->type)) return false;
  if (a->broken & BROKE(RULE_MONOTONIC) && a->earlier_got != b->earlier_got) return false;
  if (has_own_type(desk, a->type) && differ(a->raw, b->raw, type_size(a->type))) return false;
  return !differ(a->got, b->got, type_size(desk->tested->suite.op.result)) &&
         !differ(a->marks, b->marks, sizeof *a->marks);
}

static void hold(struct desk *desk, struct held now) {
  struct held *held = &desk->held;
  now.got = memcpy(held->got, now.got, BLOCK * type_size(desk->tested->suite.op.result));
  now.raw = memcpy(held->raw, now.raw, BLOCK * type_size(now.type));
  now.marks = memcpy(held->marks, now.marks, BLOCK * sizeof *now.marks);
  *held = now;
}

void desk_pin(struct desk *desk, const struct pass *pass, int form, const void *got,
              rule_set broken) {
  const struct form *own = &desk->tested->form[form];
  if (!(broken & desk->stage->pinned)) return;
  struct held now = {.forms = form_set_of(form, own->name),
                     .broken = broken & desk->stage->pinned,
                     .type = own->result,
                     .got = (void *)got,
                     .raw = desk->raw,
                     .marks = desk->marks,
                     .earlier_got = desk->carry[form].got};
  if (stage_has_one_form(desk->stage)) {
    pin(desk, pass, &now);
  } else if (desk->held.forms.members && fail_alike(desk, &desk->held, &now)) {
    desk->held.forms.members |= now.forms.members;
    desk->held.forms.weight += now.forms.weight;
  } else {
    desk_pin_held(desk, pass);
    hold(desk, now);
  }
}
