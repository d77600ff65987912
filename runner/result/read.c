/* A stored result is evidence, not authority: it may have been edited, sorted or damaged. */
#include "runner/result/file_members.h"
#include "runner/result/verdict.h"

/* A run without a level is one of `verify`, which generates no cases. */
static bool has_sound_level(const json_t *run) {
  return name_index(json_get_text(run, "level"), level_names, LEVEL_COUNT) >= 0 ||
         (!json_object_get(run, "level") && !json_get_count(run, "cases_version"));
}

static bool has_its_members(const json_t *json) {
  const json_t *gate = json_object_get(json, "gate"), *entries = json_object_get(json, "suites");
  bool sound = json_get_count(json, "format_version") && *json_get_text(json, "verdict") &&
               json_is_array(entries) && json_is_array(json_object_get(json, "notes")) &&
               json_is_object(json_object_get(json, "run")) &&
               has_sound_level(json_object_get(json, "run")) &&
               json_is_object(json_object_get(json, "implementation")) &&
               (!gate || json_is_array(json_object_get(gate, "changes")));
  for (size_t i = 0; i < json_array_size(entries); i++) {
    const json_t *entry = json_array_get(entries, i);
    sound &= *json_get_text(entry, "id") && *json_get_text(entry, "verdict") &&
             json_is_count(json_object_get(entry, "cases")) &&
             json_is_array(json_object_get(entry, "findings"));
  }
  return sound;
}

static void read_implementation(const json_t *json, struct implementation *implementation) {
  const json_t *calls = json_object_get(json, "calls");
  const char *check;
  json_t *bound;
  json_get_members(json, implementation_members, implementation);
  json_object_foreach(json_object_get(json, "bindings"), check, bound) {
    struct map *variants = map_make(&implementation->bindings, check, sizeof *variants);
    *variants = json_to_texts(bound);
    if (json_is_string(bound)) map_set(variants, "", text_kept(json_string_value(bound)));
  }
  if (calls) implementation->calls = text_keep(json_dumps(calls, 0));
}

static void read_settings(const json_t *json, struct settings *settings) {
  settings->has_level = json_object_get(json, "level");
  for (const struct setting *s = setting_table; setting_exists(s); s++)
    json_get_members(json, (struct member[]){s->record, {0}}, settings);
}

/* False if they are damaged. */
static bool read_shards(const json_t *json, struct shards *shards) {
  const json_t *included = json_object_get(json, "included");
  json_get_members(json, shards_members, shards);
  for (size_t i = 0; i < json_array_size(included); i++) {
    u128 number = json_count_value(json_array_get(included, i));
    if (number < 1 || number > shards->total) return false;
    *APPEND(shards->included, shards->count) = (uint64_t)number;
  }
  return !json || (shards->count && shards->total <= MOST_SHARDS);
}

/* One whose version or place is missing is none that can be continued. */
static void read_checkpoint(const json_t *json, struct checkpoint_mark *checkpoint) {
  json_get_members(json, checkpoint_members, checkpoint);
  if (!json_is_count(json_object_get(json, "next_unit"))) checkpoint->next_unit = UINT64_MAX;
  if (!checkpoint->version) checkpoint->version = -1;
}

static void read_gate(const json_t *json, struct gate_record *gate) {
  const json_t *changes = json_object_get(json, "changes");
  json_get_members(json, gate_members, gate);
  gate->baseline = or_empty(gate->baseline);
  for (size_t i = 0; i < json_array_size(changes); i++) {
    struct gate_change change = {0};
    json_get_members(json_array_get(changes, i), change_members, &change);
    *APPEND(gate->change, gate->changes) = change;
  }
}

/* A stored verdict gives way to a graver one. If the evidence gives a pass in its place, some of
 * that evidence has been lost. */
static void review_verdict(const char *path, const char *subject, const json_t *owner,
                           enum verdict now) {
  const char *stored = json_get_text(owner, "verdict");
  if (text_equal(stored, verdict_names[now])) return;
  bool lost_a_fault = text_equal(stored, verdict_names[VERDICT_FAIL]) &&
                      now == VERDICT_NOT_JUDGED && json_object_get(owner, "id");
  if (now == VERDICT_PASS || lost_a_fault)
    die(EXIT_USAGE, "%s is a damaged result: %s has the verdict '%s', and nothing in it shows why",
        path, subject, stored);
  if (text_equal(stored, verdict_names[VERDICT_PASS]) && !json_object_get(owner, "shards"))
    say("%s says that %s passes, but what it holds gives the verdict '%s'", path, subject,
        verdict_names[now]);
}

void result_read(struct result *result, const char *path) {
  json_t *json = json_read(path), *entry;
  const json_t *gate = json_object_get(json, "gate"),
               *checkpoint = json_object_get(json, "checkpoint");
  *result = result_empty();
  if (!member_is(json, "format", RESULT_FORMAT))
    die(EXIT_USAGE, "%s is not a numcert result", path);
  if (json_get_count(json, "format_version") > RESULT_FORMAT_VERSION)
    die(EXIT_USAGE, "%s has a later format version than %d; it needs a newer numcert", path,
        RESULT_FORMAT_VERSION);
  if (!has_its_members(json) || !read_shards(json_object_get(json, "shards"), &result->shards))
    die(EXIT_USAGE, "%s is a damaged result: a member is missing or has the wrong type", path);
  result->numcert = NULL;
  json_get_members(json, result_members, result);
  json_get_members(json_object_get(json, "timing"), timing_members, result);
  read_implementation(json_object_get(json, "implementation"), &result->implementation);
  read_settings(json_object_get(json, "run"), &result->settings);
  if (checkpoint) read_checkpoint(checkpoint, &result->checkpoint);
  if (gate) read_gate(gate, &result->gate);
  size_t i;
  json_array_foreach(json_object_get(json, "suites"), i, entry) {
    struct outcome *outcome = result_take(result, outcome_from_json(entry, &result->settings));
    outcome_conclude(result, outcome);
    review_verdict(path, outcome->name, entry, outcome->verdict);
  }
  result_conclude(result);
  review_verdict(path, "the run", json, result->verdict);
  gate_conclude(result);
  if (gate) review_verdict(path, "the gate", gate, result->gate.verdict);
  json_decref(json);
}
