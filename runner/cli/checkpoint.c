#include "runner/cli/checkpoint.h"

#include "runner/result/document.h"
#include "runner/util/files.h"

#include <stdlib.h>
#include <unistd.h>

enum { CHECKPOINT_VERSION = 1 };

void document_add_outcomes(json_t *document, const struct plan *plan) {
  for (size_t i = 0; i < plan->offers->count; i++)
    json_array_append_new(json_object_get(document, "suites"),
                          outcome_to_json(&plan->outcome[i], document));
}

static void refuse_strangers(const struct checkpoint *c, const json_t *saved,
                             const struct run *run) {
  static char *cause;
  const json_t *mark = json_object_get(saved, "checkpoint");
  const json_t *own = json_object_get(c->document, "shards"),
               *other = json_object_get(saved, "shards");
  if (json_get_count(mark, "version") != CHECKPOINT_VERSION)
    die(EXIT_USAGE, "%s is a result, but no checkpoint that this numcert knows", c->path);
  cause = document_mismatch(c->document, saved);
  if (!cause && own != other && !json_equal(own, other)) cause = "another shard";
  if (!cause && json_get_count(mark, "units") != run->workshop.plan->units)
    cause = "another plan of work";
  if (cause)
    die(EXIT_USAGE, "the checkpoint %s is of %s\nRemove it, or name another file, to start afresh.",
        c->path, cause);
}

void checkpoint_load(struct checkpoint *c, struct run *run) {
  const struct plan *plan = run->workshop.plan;
  if (!c->path || access(c->path, F_OK) != 0) return;
  json_t *saved = document_read(c->path);
  refuse_strangers(c, saved, run);
  u128 next = json_get_count(json_object_get(saved, "checkpoint"), "next_unit");
  bool sound = json_is_count(json_object_get(json_object_get(saved, "checkpoint"), "next_unit")) &&
               next <= plan->units;
  for (size_t i = 0; i < plan->offers->count && sound; i++) {
    struct outcome outcome, *own = &plan->outcome[i];
    sound = outcome_from_json(json_array_get(json_object_get(saved, "suites"), i), &outcome) &&
            strcmp(outcome.suite.name, own->suite.name) == 0 &&
            outcome.forms.count == own->forms.count;
    if (sound) tally_add(&own->tally, &outcome.tally, &own->suite.op);
    outcome_free(&outcome);
  }
  if (!sound) die(EXIT_USAGE, "the checkpoint %s is damaged", c->path);
  c->saved_unit = run->next_unit = (uint64_t)next;
  say(next == plan->units ? "%s holds the finished run" : "continuing from %s", c->path);
  json_decref(saved);
}

void checkpoint_save(struct checkpoint *c, const struct run *run, bool now) {
  double start = seconds_now();
  if (!c->path || (!now && (start < c->due || run->next_unit == c->saved_unit))) return;
  json_t *document = json_deep_copy(c->document);
  document_add_outcomes(document, run->workshop.plan);
  json_object_set_new(document, "interrupted", json_true());
  json_object_set_new(document, "checkpoint",
                      json_pack("{sisoso}", "version", CHECKPOINT_VERSION, "next_unit",
                                json_count(run->next_unit), "units",
                                json_count(run->workshop.plan->units)));
  json_write(c->path, document);
  json_decref(document);
  /* Writing takes at most a fiftieth of the time, and an old run risks a hundredth of its work. */
  static double first;
  double end = seconds_now(), pause = 50 * (end - start);
  if (first == 0) first = start;
  c->due = end + (pause > (end - first) / 100 ? pause : (end - first) / 100);
  c->saved_unit = run->next_unit;
}
