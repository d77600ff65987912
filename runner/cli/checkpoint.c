#include "runner/cli/checkpoint.h"

#include "runner/cli/outputs.h"
#include "runner/cli/stored_work.h"
#include "runner/result/result_file.h"

#include <errno.h>
#include <math.h>
#include <unistd.h>

enum { CHECKPOINT_VERSION = 1 };

bool checkpoint_read(struct checkpoint *c) {
  if (!c->path || access(c->path, F_OK) != 0) return false;
  result_read(&c->saved, c->path);
  int cases_version = c->saved.settings.cases_version;
  if (c->saved.checkpoint.version != CHECKPOINT_VERSION || !cases_version ||
      cases_version > CASES_VERSION)
    die(EXIT_USAGE, "%s is a result, but no checkpoint that this numcert knows", c->path);
  return true;
}

static void put_aside(const struct checkpoint *c) {
  const char *place = KEPT("%s.old", c->path);
  for (int number = 2; access(place, F_OK) == 0 || outputs_claims(place); number++)
    place = KEPT("%s.old%d", c->path, number);
  if (rename(c->path, place) != 0)
    die(EXIT_USAGE, "cannot keep %s as %s: %s", c->path, place, strerror(errno));
  say("the checkpoint %s was made with other bundled code, that of numcert %s. It is kept as %s, "
      "and the run starts again",
      c->path, or_empty(c->saved.numcert), place);
}

/* False if the run has to start again. */
static bool can_continue(const struct checkpoint *c, const struct run *run) {
  bool is_same_shard = shards_equal(&c->request->result.shards, &c->saved.shards);
  const char *cause = stored_work_mismatch(c->request, &c->saved, c->path);
  if (!cause && !is_same_shard) cause = "another shard";
  if (!cause && c->saved.checkpoint.units != run->setup.plan->units) cause = "another plan of work";
  if (cause && !(is_same_shard && checkpoint_is_outdated(c->request, &c->saved)))
    die(EXIT_USAGE, "the checkpoint %s is of %s\nRemove it, or name another file, to start afresh.",
        c->path, cause);
  return !cause;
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

static bool take_outcome(const struct result *saved, const struct run *run, size_t check) {
  struct outcome *own = &run->setup.plan->outcome[check],
                 *stored = result_find(saved, own->name, check);
  if (!own->forms.count) return true;
  if (!stored || stored->is_incompletely_stored || !words_equal(&stored->forms, &own->forms) ||
      !(tally_broke(&stored->tally) || counts_agree(stored, run, check)))
    return false;
  tally_add(&own->tally, &stored->tally, &own->suite.op);
  outcome_take_proof(own, stored);
  return true;
}

static void take_work(struct checkpoint *c, struct run *run) {
  const struct plan *plan = run->setup.plan;
  c->saved_unit = run->next_unit = c->saved.checkpoint.next_unit;
  bool sound = run->next_unit <= plan->units;
  for (size_t i = 0; i < plan->checks->count && sound; i++) sound = take_outcome(&c->saved, run, i);
  if (!sound) die(EXIT_USAGE, "the checkpoint %s is damaged", c->path);
  say(run->next_unit == plan->units ? "%s holds the finished run" : "continuing from %s", c->path);
}

void checkpoint_load(struct checkpoint *c, struct run *run) {
  if (!c->saved.checkpoint.version) return;
  if (can_continue(c, run))
    take_work(c, run);
  else
    put_aside(c);
  result_free(&c->saved);
}

void checkpoint_save(struct checkpoint *c, const struct run *run, bool now) {
  double start = seconds_now();
  if (!c->path ||
      (!now && (start < c->due || (run->next_unit == c->saved_unit && !c->has_new_proof))))
    return;
  request_require_unchanged(c->request);
  struct result so_far = c->request->result;
  request_add_outcomes(c->request, &so_far);
  so_far.is_interrupted = true;
  so_far.checkpoint = (struct checkpoint_mark){CHECKPOINT_VERSION, run->next_unit,
                                               run->setup.plan->units, bundle_sum()};
  result_write(c->path, &so_far);
  result_drop_outcomes(&so_far);
  /* Writing takes at most a fiftieth of the time, and an old run risks a hundredth of its work. */
  double end = seconds_now();
  if (c->first_save == 0) c->first_save = start;
  c->due = end + fmax(50 * (end - start), (end - c->first_save) / 100);
  c->saved_unit = run->next_unit;
  c->has_new_proof = false;
}
