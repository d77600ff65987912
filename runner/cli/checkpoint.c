#include "runner/cli/checkpoint.h"

#include "runner/cli/stored_work.h"
#include "runner/result/document.h"

#include <stdlib.h>
#include <unistd.h>

enum { CHECKPOINT_VERSION = 1 };

void document_add_outcomes(json_t *document, const struct plan *plan) {
  for (size_t i = 0; i < plan->checks->count; i++)
    document_add_suite(document, outcome_to_json(&plan->outcome[i], document));
}

bool checkpoint_read(struct checkpoint *c) {
  if (!c->path || access(c->path, F_OK) != 0) return false;
  c->saved = document_read(c->path);
  u128 cases_version = json_get_count(json_object_get(c->saved, "run"), "cases_version");
  if (json_get_count(json_object_get(c->saved, "checkpoint"), "version") != CHECKPOINT_VERSION ||
      !cases_version || cases_version > CASES_VERSION)
    die(EXIT_USAGE, "%s is a result, but no checkpoint that this numcert knows", c->path);
  return true;
}

static void refuse_strangers(const struct checkpoint *c, const struct run *run) {
  static char *cause;
  const json_t *own = json_object_get(c->request->document, "shards"),
               *other = json_object_get(c->saved, "shards");
  cause = stored_work_mismatch(c->request, c->saved, c->path);
  if (!cause && own != other && !json_equal(own, other)) cause = "another shard";
  if (!cause &&
      json_get_count(json_object_get(c->saved, "checkpoint"), "units") != run->setup.plan->units)
    cause = "another plan of work";
  if (cause)
    die(EXIT_USAGE, "the checkpoint %s is of %s\nRemove it, or name another file, to start afresh.",
        c->path, cause);
}

/* How many of a stage's first `units` units are this shard's. */
static uint64_t own_units(const struct run *run, const struct stage *stage, uint64_t units) {
  uint64_t first = (run->shard + run->shards - stage->first_unit % run->shards) % run->shards;
  return units > first ? (units - first - 1) / run->shards + 1 : 0;
}

/* The inputs that some forms of a suite have had together before the run's next unit. */
static u128 inputs_done(const struct run *run, size_t check, form_mask forms) {
  const struct plan *plan = run->setup.plan;
  u128 inputs = 0;
  for (const struct stage *stage = plan->stage; stage < plan->stage + plan->stages; stage++) {
    if (stage->check_index != check || (stage->forms & forms) != forms ||
        run->next_unit <= stage->first_unit)
      continue;
    uint64_t done = run->next_unit - stage->first_unit, last = stage->units - 1;
    inputs += (u128)own_units(run, stage, done < last ? done : last) * stage->unit_cases;
    if (done > last && (stage->first_unit + last) % run->shards == run->shard)
      inputs += stage_unit_cases(stage, last);
  }
  return inputs;
}

static bool same_words(const struct words *a, const struct words *b) {
  for (size_t i = 0; i < a->count && i < b->count; i++)
    if (strcmp(a->word[i], b->word[i]) != 0) return false;
  return a->count == b->count;
}

/* The counts must bear out the next unit, or work that was never done would pass. Only the first
 * form counts its inputs outside the domain. So the others are bound only in the inputs that they
 * share with it.
 */
static bool counts_agree(const struct outcome *outcome, const struct run *run, size_t check) {
  const struct tally *tally = &outcome->tally;
  for (int form = 1; form < (int)outcome->forms.count; form++) {
    u128 most = inputs_done(run, check, form_bit(form));
    u128 shared = inputs_done(run, check, form_bit(form) | form_bit(0));
    if (tally->cases[form] > most || tally->cases[form] + tally->outside < shared) return false;
  }
  return tally->cases[0] + tally->outside == inputs_done(run, check, form_bit(0));
}

static bool take_outcome(const json_t *saved, const struct run *run, size_t check) {
  struct outcome outcome, *own = &run->setup.plan->outcome[check];
  if (!own->forms.count) return true;
  bool sound = outcome_from_json(document_suite(saved, own->suite.name, check), &outcome) &&
               same_words(&outcome.forms, &own->forms) &&
               (tally_broke(&outcome.tally) || counts_agree(&outcome, run, check));
  if (sound) tally_add(&own->tally, &outcome.tally, &own->suite.op);
  if (sound) outcome_take_proof(own, &outcome);
  outcome_free(&outcome);
  return sound;
}

void checkpoint_load(struct checkpoint *c, struct run *run) {
  const struct plan *plan = run->setup.plan;
  if (!c->saved) return;
  refuse_strangers(c, run);
  const json_t *next = json_object_get(json_object_get(c->saved, "checkpoint"), "next_unit");
  bool sound = json_is_count(next) && json_count_value(next) <= plan->units;
  c->saved_unit = run->next_unit = (uint64_t)json_count_value(next);
  for (size_t i = 0; i < plan->checks->count && sound; i++) sound = take_outcome(c->saved, run, i);
  if (!sound) die(EXIT_USAGE, "the checkpoint %s is damaged", c->path);
  say(run->next_unit == plan->units ? "%s holds the finished run" : "continuing from %s", c->path);
  json_decref(c->saved);
  c->saved = NULL;
}

void checkpoint_save(struct checkpoint *c, const struct run *run, bool now) {
  double start = seconds_now();
  if (!c->path ||
      (!now && (start < c->due || (run->next_unit == c->saved_unit && !c->has_new_proof))))
    return;
  request_require_unchanged(c->request);
  json_t *document = json_deep_copy(c->request->document);
  document_add_outcomes(document, run->setup.plan);
  json_object_set_new(document, "interrupted", json_true());
  json_object_set_new(document, "checkpoint",
                      json_pack("{sisoso}", "version", CHECKPOINT_VERSION, "next_unit",
                                json_count(run->next_unit), "units",
                                json_count(run->setup.plan->units)));
  json_write(c->path, document);
  json_decref(document);
  /* Writing takes at most a fiftieth of the time, and an old run risks a hundredth of its work. */
  static double first;
  double end = seconds_now(), pause = 50 * (end - start);
  if (first == 0) first = start;
  c->due = end + (pause > (end - first) / 100 ? pause : (end - first) / 100);
  c->saved_unit = run->next_unit;
  c->has_new_proof = false;
}
