#include "runner/result/result.h"

#include "runner/result/faults.h"
#include "runner/result/verdict.h"

#include <math.h>
#include <stdlib.h>

const char *const change_names[CHANGE_KINDS] = {"undecided", "new",   "gone",   "changed",
                                                "stopped",   "later", "lacking"};

struct result result_empty(void) {
  return (struct result){.numcert = NUMCERT_VERSION,
                         .verdict = VERDICT_INCOMPLETE,
                         .implementation.language = LANGUAGE_NONE};
}

struct result result_of_error(const char *error, bool ended) {
  struct result result = result_empty();
  result.implementation.name = "no implementation";
  result.error = text_kept(error);
  result.is_interrupted = !ended;
  result_conclude(&result);
  return result;
}

static void link_faults(const struct result *result, struct outcome *outcome) {
  FOR_EACH (fault, outcome->fault, outcome->faults) {
    fault->result = result;
    fault->outcome = outcome;
  }
}

struct outcome *result_take(struct result *result, struct outcome outcome) {
  bool may_move = !(result->count & (result->count - 1));
  struct outcome *added = APPEND(result->outcome, result->count);
  *added = outcome;
  for (struct outcome *o = may_move ? result->outcome : added; o <= added; o++)
    link_faults(result, o);
  return added;
}

void result_add(struct result *result, struct outcome outcome) {
  struct outcome *added = result_take(result, outcome);
  faults_derive(result, added);
  outcome_conclude(result, added);
}

struct outcome *result_find(const struct result *result, const char *check, size_t likely_place) {
  for (size_t i = 0; i < result->count; i++) {
    struct outcome *outcome = &result->outcome[(likely_place + i) % result->count];
    if (text_equal(outcome->name, check)) return outcome;
  }
  return NULL;
}

struct start start_now(void) {
  return (struct start){time(NULL), seconds_now()};
}

void result_finish(struct result *result, struct start start, bool complete) {
  /* Whole milliseconds survive a file, so a report from one is the same as a direct one. */
  result->seconds = round((seconds_now() - start.seconds) * 1000) / 1000;
  char started[32];
  strftime(started, sizeof started, "%FT%TZ", gmtime(&start.date));
  result->started = text_kept(started);
  result->is_interrupted = !complete;
  result_conclude(result);
}

bool shards_equal(const struct shards *a, const struct shards *b) {
  return a->total == b->total && a->count == b->count &&
         (!a->count || memcmp(a->included, b->included, a->count * sizeof *a->included) == 0);
}

void result_drop_gate(struct result *result) {
  free(result->gate.change);
  words_free(&result->gate.notes);
  result->gate = (struct gate_record){0};
  FOR_EACH (outcome, result->outcome, result->count)
    FOR_EACH (fault, outcome->fault, outcome->faults) fault->is_known = false;
}

void result_drop_outcomes(struct result *result) {
  FOR_EACH (outcome, result->outcome, result->count) outcome_free(outcome);
  free(result->outcome);
  result->outcome = NULL;
  result->count = 0;
}

void result_free(struct result *result) {
  result_drop_outcomes(result);
  result_drop_gate(result);
  implementation_free(&result->implementation);
  settings_free(&result->settings);
  words_free(&result->notes);
  free(result->shards.included);
}
