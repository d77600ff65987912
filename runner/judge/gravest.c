#include "runner/judge/gravest.h"

#include "oracle/value.h"

static enum gravity gravity_of(const struct gravest *g, bits result) {
  const struct judge *judge = &g->filled->work->judge;
  const struct suite *suite = judge->suite;
  struct type type = g->form->result;
  bits x[3];
  block_case(&suite->op, g->filled->block, g->index, x);
  bits answer = value_load(suite->op.result, g->filled->block->answer, g->index);
  rule_set broken = suite_judge_as(suite, x, judge->mode, answer, type, value_decode(type, result));
  return broken & suite->required ? GRAVITY_REQUIRED : broken ? GRAVITY_ADVISORY : GRAVITY_NONE;
}

enum gravity gravest_gravity(struct gravest *g) {
  if (!g->gravity) g->gravity = gravity_of(g, g->result);
  return g->gravity;
}

static void consider_one(struct gravest *g, bits result) {
  if (!g->has_result) g->result = g->last_rival = result;
  g->has_result = true;
  if (result == g->result || result == g->last_rival) return;
  if (gravest_gravity(g) == GRAVITY_REQUIRED) return;
  g->last_rival = result;
  enum gravity gravity = gravity_of(g, result);
  if (gravity <= g->gravity) return;
  g->result = result;
  g->gravity = gravity;
}

void gravest_consider(struct gravest *g, const void *results, size_t first, size_t step,
                      size_t end) {
  struct type element = element_of(g->form->result);
  for (size_t i = first; i < end && g->gravity != GRAVITY_REQUIRED; i += step)
    consider_one(g, value_load(element, results, i));
}
