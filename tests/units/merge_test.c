/* However a run is divided, its parts add up to the same result. */
#include "runner/result/document.h"
#include "tests/unit.h"
#include "tests/units/small_run.h"

#include <stdlib.h>
#include <unistd.h>

enum { SHARDS = 3 };
static struct small_run run;
static char *const files[SHARDS] = {"1.json", "2.json", "3.json"};

static void wrapping_sum(void *out, const void *a, const void *b, const void *third, size_t n,
                         const void *context) {
  (void)third;
  (void)context;
  for (size_t i = 0; i < n; i++)
    ((uint32_t *)out)[i] = ((const uint32_t *)a)[i] + ((const uint32_t *)b)[i];
}

/* The result of the units whose number is `shard` modulo `shards`. */
static json_t *result_of(uint64_t shard, uint64_t shards, bool backwards) {
  small_run_plan(&run, "add_sat.i32", (struct plan_settings){.level = LEVEL_QUICK});
  assert_true(run.plan.units > SHARDS);
  struct outcome *outcome = run.plan.outcome;
  for (uint64_t i = 0; i < run.plan.units; i++) {
    uint64_t unit = backwards ? run.plan.units - 1 - i : i;
    if (unit % shards == shard)
      tally_add(&outcome->tally, small_run_unit(&run, wrapping_sum, unit, (struct skips){0}),
                &outcome->suite.op);
  }
  json_t *document = document_new(json_object(), json_incref(run.settings));
  if (shards > 1)
    json_object_set_new(
        document, "shards",
        json_pack("{sos[o]}", "count", json_count(shards), "included", json_count(shard + 1)));
  json_array_append_new(json_object_get(document, "suites"), outcome_to_json(outcome, document));
  document_finish(document, start_now(), true);
  small_run_free(&run);
  return document;
}

/* It frees the second. */
static void assert_same_suites(const json_t *expected, json_t *document) {
  assert_string_equal(json_get_text(document, "verdict"), "fail");
  assert_true(json_equal(json_object_get(expected, "suites"), json_object_get(document, "suites")));
  json_decref(document);
}

TEST(the_order_of_units_does_not_matter) {
  json_t *whole = result_of(0, 1, false);
  assert_same_suites(whole, result_of(0, 1, true));
  json_decref(whole);
}

static void write_shards(void) {
  for (uint64_t shard = 0; shard < SHARDS; shard++) {
    json_t *part = result_of(shard, SHARDS, false);
    json_write(files[shard], part);
    json_decref(part);
  }
}

TEST(shards_merge_to_the_whole_in_any_order_and_count_once) {
  json_t *whole = result_of(0, 1, false);
  write_shards();
  assert_same_suites(whole, document_merge(files, SHARDS));
  assert_same_suites(
      whole, document_merge((char *[]){files[2], files[0], files[1], files[0]}, SHARDS + 1));
  json_decref(whole);
}

TEST(a_missing_shard_is_named_and_leaves_no_verdict) {
  write_shards();
  json_t *merged = document_merge((char *[]){files[0], files[2]}, 2);
  assert_string_equal(json_get_text(merged, "verdict"), "incomplete");
  assert_string_equal(json_get_text(json_object_get(merged, "shards"), "missing"), "2");
  json_decref(merged);
}

int main(void) {
  char folder[] = "/tmp/numcert-merge-XXXXXX";
  if (!mkdtemp(folder) || chdir(folder) != 0) return 1;
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(the_order_of_units_does_not_matter),
      cmocka_unit_test(shards_merge_to_the_whole_in_any_order_and_count_once),
      cmocka_unit_test(a_missing_shard_is_named_and_leaves_no_verdict)};
  int failed = cmocka_run_group_tests(tests, NULL, NULL);
  for (int shard = 0; shard < SHARDS; shard++) unlink(files[shard]);
  rmdir(folder);
  return failed;
}
