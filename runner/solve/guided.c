#include "runner/solve/guided.h"
#include "formula/smtlib.h"
#include "runner/util/fail.h"

#include <math.h>
#include <stdlib.h>

enum { MOST_CONDITIONS = 16, SEEN_FALSE = 1, SEEN_TRUE = 2, SEEN_BOTH = 3 };
static const double condition_seconds = 1;

struct guide {
  const struct samples *samples;
  const struct solvers *solvers;
  term goal;
  struct model *model;
  double deadline;
  unsigned char *seen; /* for each term of the model */
};

static void evaluate_at(const struct samples *samples, struct model *model, const bits x[3]) {
  for (int k = 0; k < 3 && k < samples->arity; k++)
    model_set_bits(model, samples->operand[k], x[k]);
  model_evaluate(model);
}

/* Tries each sample with the bits of `mask` taken from `fixed`. */
static bool try_samples(const struct guide *g, const bits fixed[3], const bits mask[3]) {
  for (size_t i = 0; i < g->samples->count && seconds_now() < g->deadline; i++) {
    bits x[3];
    for (int k = 0; k < 3; k++) x[k] = (fixed[k] & mask[k]) | (g->samples->input[i][k] & ~mask[k]);
    evaluate_at(g->samples, g->model, x);
    if (model_holds(g->model, g->goal)) return true;
    for (size_t t = 0; t < g->model->walk.count; t++)
      g->seen[t] |= mpz_sgn(g->model->value[t]) ? SEEN_TRUE : SEEN_FALSE;
  }
  return false;
}

/* A bit matters if the condition fails once it alone is changed. */
static void find_bits_that_matter(const struct samples *samples, struct model *model,
                                  term condition, bits x[3], bits mask[3]) {
  for (int k = 0; k < samples->arity; k++)
    for (int i = 0; i < samples->operand[k]->width; i++) {
      bits bit = (bits)1 << i;
      x[k] ^= bit;
      evaluate_at(samples, model, x);
      if (!model_holds(model, condition)) mask[k] |= bit;
      x[k] ^= bit;
    }
}

static bool try_condition(const struct guide *g, term condition) {
  struct query query = query_start(g->solvers, 0, condition);
  bool is_met =
      query_wait(&query, fmin(condition_seconds, g->deadline - seconds_now())) == ANSWER_POSSIBLE;
  struct model model = model_of(&condition, 1);
  bits x[3] = {0}, mask[3] = {0};
  if (is_met) {
    smtlib_read_model(query.text, &model);
    for (int k = 0; k < g->samples->arity; k++) x[k] = model_bits(&model, g->samples->operand[k]);
    find_bits_that_matter(g->samples, &model, condition, x, mask);
  }
  model_free(&model);
  query_end(&query);
  return is_met && try_samples(g, x, mask);
}

static bool is_hard(term x) {
  bool only_changes_sign = x->kind == TERM_FLOAT_NEGATE || x->kind == TERM_FLOAT_MAGNITUDE;
  bool multiplies = x->kind == TERM_MULTIPLY || x->kind == TERM_QUOTIENT ||
                    x->kind == TERM_REMAINDER || x->kind == TERM_ROOT;
  return multiplies || (x->precision && !only_changes_sign);
}

bool search_guided(const struct samples *samples, const struct solvers *solvers, term goal,
                   struct model *model, double deadline) {
  const struct walk *walk = &model->walk;
  struct guide g = {samples, solvers, goal, model, deadline, allocate(walk->count, 1)};
  bool *has_hard_part = allocate(walk->count, sizeof *has_hard_part);
  bool found = try_samples(&g, (bits[3]){0}, (bits[3]){0});
  for (size_t i = 0, tried = 0;
       i < walk->count && !found && tried < MOST_CONDITIONS && seconds_now() < deadline; i++) {
    term x = walk->term[i];
    has_hard_part[i] = is_hard(x);
    for (int k = 0; k < 3 && x->operand[k]; k++)
      has_hard_part[i] |= has_hard_part[walk->operand[i][k]];
    if (x->width != 1 || x->origins != ORIGIN_OPERAND || has_hard_part[i] || g.seen[i] == SEEN_BOTH)
      continue;
    found = try_condition(&g, g.seen[i] == SEEN_TRUE ? term_not(x) : x);
    tried++;
  }
  free(has_hard_part);
  free(g.seen);
  return found;
}
