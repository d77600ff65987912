#include "runner/prove/samples.h"

#include "oracle/value.h"
#include "runner/tally/pins.h"
#include "runner/util/fail.h"
#include "suites/compact.h"

#include <stdlib.h>

enum { EACH_FAMILY = 300, MOST_CHOICES = 6 };
static const double call_seconds = 10;

struct samples samples_of(const struct suite *suite, const struct claims *claims) {
  static struct parts parts;
  struct samples samples = {.arity = suite->op.arity};
  memcpy(samples.operand, claims->operand, sizeof samples.operand);
  parts_build(suite, &(struct case_settings){.compact = true, .seed = 1, .count = EACH_FAMILY},
              &parts);
  FOR_EACH (part, &parts.part[0], parts.count)
    for (uint64_t i = 0; i < part->count; i++) {
      bits *x = memset(APPEND(samples.input, samples.count), 0, sizeof *samples.input);
      part_case(&suite->op, part, i, x);
      for (int k = 0; k < samples.arity; k++) x[k] = value_encode(suite->op.operand[k], x[k]);
    }
  return samples;
}

/* One entry's formulas, ready to be worked out. */
struct evaluator {
  const struct claims *claims;
  const struct form *form;
  const struct translation *translation;
  term stops[EVENT_KINDS];
  struct model model;
  size_t choices;
  term *choice;
};

static struct evaluator evaluator_of(const struct claims *claims,
                                     const struct entry_formulas *entry) {
  const struct translation *t = &entry->translation;
  struct evaluator e = {claims, entry->form, t, .choices = 0};
  size_t count = 0;
  term *roots = NULL;
  for (enum event_kind kind = 0; kind < EVENT_KINDS; kind++) {
    e.stops[kind] = term_truth(false);
    FOR_EACH (event, t->event, t->events)
      if (event->kind == kind) e.stops[kind] = term_or(e.stops[kind], event->condition);
    *APPEND(roots, count) = e.stops[kind];
  }
  *APPEND(roots, count) = claims->domain;
  FOR_EACH (result, t->result, t->results) *APPEND(roots, count) = result->value;
  e.model = model_of(roots, count);
  FOR_EACH (x, e.model.walk.term, e.model.walk.count)
    if ((*x)->kind == TERM_VARIABLE && (*x)->origins == ORIGIN_CHOICE)
      *APPEND(e.choice, e.choices) = *x;
  free(roots);
  return e;
}

static void evaluator_free(struct evaluator *e) {
  model_free(&e->model);
  free(e->choice);
}

/* The neighbours are the same case again. */
static void take_case(struct evaluator *e, const bits x[3]) {
  for (int k = 0; k < 3 && e->claims->operand[k]; k++) {
    model_set_bits(&e->model, e->claims->operand[k], x[k]);
    for (size_t i = 0; i < e->translation->neighbours; i++)
      model_set_bits(&e->model, e->translation->neighbour[i][k], x[k]);
  }
  model_evaluate(&e->model);
}

static bool is_plain_case(struct evaluator *e, const bits x[3]) {
  take_case(e, x);
  for (enum event_kind kind = 0; kind < EVENT_KINDS; kind++)
    if (model_holds(&e->model, e->stops[kind])) return false;
  return model_holds(&e->model, e->claims->domain);
}

static bool has_result(const struct evaluator *e, const bits x[3], bits got) {
  struct type type = e->form->result;
  FOR_EACH (result, e->translation->result, e->translation->results) {
    if (result->constant &&
        result->constant != term_of_bits(result->constant->width, x[e->form->constant_operand]))
      continue;
    bits own = model_bits(&e->model, result->value);
    if (own == got || (type_is_float(type) && float_is_nan(type, own) && float_is_nan(type, got)))
      return true;
  }
  return false;
}

/* It tries the choices that a compiler has, the later ones in step with the earlier. */
static bool may_give(struct evaluator *e, const bits x[3], bits got) {
  for (unsigned made = 0; made < 1u << (e->choices < MOST_CHOICES ? e->choices : MOST_CHOICES);
       made++) {
    for (size_t i = 0; i < e->choices; i++)
      model_set_bits(&e->model, e->choice[i], made >> i % MOST_CHOICES & 1);
    take_case(e, x);
    if (has_result(e, x, got)) return true;
  }
  return false;
}

/* The arrays of one call, which is long enough to reach each part of a vectorised loop. */
struct trial {
  size_t count;
  bits x[WINDOW][3];
  _Alignas(CALL_ELEMENT) char array[4][WINDOW * CALL_ELEMENT];
};

static void choose_cases(struct trial *trial, struct evaluator *e, const struct samples *samples,
                         const struct operation *op) {
  enum { STRIDE = 7919 }; /* a prime, which spreads any few turns over all the families */
  const struct form *form = e->form;
  for (size_t i = 0; i < samples->count && i < 4 * (size_t)WINDOW && trial->count < WINDOW; i++) {
    bits *x = memcpy(trial->x[trial->count], samples->input[i * STRIDE % samples->count],
                     sizeof *trial->x);
    if (form->pattern == PATTERN_CONSTANT)
      x[form->constant_operand] =
          value_load(element_of(op->operand[form->constant_operand]), form->constants.values,
                     i % (size_t)form->constants.count);
    trial->count += is_plain_case(e, x);
  }
}

static bool call_shim(struct trial *trial, const struct form *form, const struct operation *op,
                      struct connection *shim) {
  struct call call = {
      form->entry, form->pattern == PATTERN_CONSTANT ? PATTERN_CONSTANT : PATTERN_LOOP, CALL_WATCH,
      (uint32_t)trial->count, .size[3] = (uint32_t)type_size(form->result)};
  for (int k = 0; k < op->arity; k++) {
    call.size[k] = (uint32_t)type_size(op->operand[k]);
    for (size_t i = 0; i < trial->count; i++)
      value_store(element_of(op->operand[k]), trial->array[k], i, trial->x[i][k]);
  }
  shim->deadline = seconds_now() + call_seconds;
  return connection_call(shim, &call, (void *[]){trial->array[0], trial->array[1], trial->array[2]},
                         trial->array[3], NULL, &(unsigned){0});
}

static const char *difference_text_of(const struct operation *op, struct type result,
                                      const bits encoded[3], bits got) {
  bits x[3] = {0};
  char text[VALUE_TEXT_SIZE];
  for (int k = 0; k < op->arity; k++) x[k] = value_decode(op->operand[k], encoded[k]);
  return KEPT(
      "for the input %s the built shim gives %s, and the code as the prover reads it does not",
      operands_text(op, x), value_text(result, got, text));
}

static const char *entry_difference(struct evaluator *e, const struct operation *op,
                                    const struct samples *samples, struct connection *shim) {
  static struct trial trial;
  trial.count = 0;
  choose_cases(&trial, e, samples, op);
  if (trial.count && !call_shim(&trial, e->form, op, shim))
    return "the built shim broke down on inputs for which the code as the prover reads it does not";
  for (size_t i = 0; i < trial.count; i++) {
    bits got = value_load(element_of(e->form->result), trial.array[3], i);
    if (!may_give(e, trial.x[i], got))
      return e->translation->state ? e->translation->state
                                   : difference_text_of(op, e->form->result, trial.x[i], got);
  }
  return NULL;
}

const char *samples_difference(const struct suite *suite, const struct claims *claims,
                               const struct samples *samples, struct connection *shim) {
  const char *difference = NULL;
  for (size_t i = 0; i < claims->formulas.count && !difference; i++) {
    struct evaluator e = evaluator_of(claims, &claims->formulas.entry[i]);
    difference = entry_difference(&e, &suite->op, samples, shim);
    evaluator_free(&e);
  }
  return difference;
}

static bool fails_alike(struct evaluator *e, const struct operation *op, enum rule rule,
                        const struct example *example) {
  bits x[3] = {0};
  for (int k = 0; k < op->arity; k++) x[k] = value_encode(op->operand[k], example->x[k]);
  take_case(e, x);
  if (rule_is_breakdown(rule)) return model_holds(&e->model, e->stops[EVENT_ABORT]);
  if (model_holds(&e->model, e->stops[EVENT_UNKNOWN])) return false;
  if ((rule == RULE_STICKY_FLAG) != (e->form->pattern == PATTERN_FLAG)) return false;
  bool is_own_type =
      rule != RULE_STICKY_FLAG && e->form->result.width == type_carrier(op->result).width;
  if (!may_give(e, x, is_own_type ? value_encode(op->result, example->got) : example->got))
    return false;
  x[op->arity - 1] = example->earlier_t;
  return rule != RULE_MONOTONIC || may_give(e, x, example->earlier_got);
}

bool formulas_fail_alike(const struct suite *suite, const struct claims *claims, enum rule rule,
                         const struct example *example) {
  bool does = false;
  for (size_t i = 0; i < claims->formulas.count && !does; i++) {
    struct evaluator e = evaluator_of(claims, &claims->formulas.entry[i]);
    does = fails_alike(&e, &suite->op, rule, example);
    evaluator_free(&e);
  }
  return does;
}
