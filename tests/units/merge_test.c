/* However a run is divided, its parts add up to the same result. */
#include "runner/result/merge.h"
#include "runner/result/result_file.h"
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
static void run_shard(struct result *result, uint64_t shard, uint64_t shards, bool backwards) {
  small_run_plan(&run, "add_sat.i32", (struct settings){.level = LEVEL_QUICK});
  assert_true(run.plan.units > SHARDS);
  struct outcome *outcome = run.plan.outcome;
  for (uint64_t i = 0; i < run.plan.units; i++) {
    uint64_t unit = backwards ? run.plan.units - 1 - i : i;
    if (unit % shards == shard)
      tally_add(&outcome->tally, small_run_unit(&run, wrapping_sum, unit, (struct skips){0}),
                &outcome->suite.op);
  }
  *result = result_empty();
  result->settings = run.settings;
  if (shards > 1) {
    result->shards.total = shards;
    *APPEND(result->shards.included, result->shards.count) = shard + 1;
  }
  result_add(result, outcome_copy(outcome));
  result_finish(result, start_now(), true);
  small_run_free(&run);
}

/* A failing result as its file would have it, but for its times. It frees the result. */
static const char *timeless(struct result *result) {
  struct text text;
  assert_int_equal(result->verdict, VERDICT_FAIL);
  result->started = NULL;
  result_print(text_open(&text), result);
  result_free(result);
  return text_keep(text_close(&text));
}

static const char *whole_run(bool backwards) {
  struct result result;
  run_shard(&result, 0, 1, backwards);
  return timeless(&result);
}

TEST(the_order_of_units_does_not_matter) { assert_string_equal(whole_run(false), whole_run(true)); }

static void write_shards(void) {
  for (uint64_t shard = 0; shard < SHARDS; shard++) {
    struct result part;
    run_shard(&part, shard, SHARDS, false);
    result_write(files[shard], &part);
    result_free(&part);
  }
}

TEST(shards_merge_to_the_whole_in_any_order_and_count_once) {
  struct result merged;
  write_shards();
  result_merge(&merged, files, SHARDS);
  assert_string_equal(whole_run(false), timeless(&merged));
  result_merge(&merged, (char *[]){files[2], files[0], files[1], files[0]}, SHARDS + 1);
  assert_string_equal(whole_run(false), timeless(&merged));
}

TEST(a_missing_shard_is_named_and_leaves_no_verdict) {
  struct result merged;
  write_shards();
  result_merge(&merged, (char *[]){files[0], files[2]}, 2);
  assert_int_equal(merged.verdict, VERDICT_INCOMPLETE);
  assert_string_equal(merged.shards.missing, "2");
  result_free(&merged);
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
