/* The committed vectors alone catch each fault of the corpus, by its rule, and pass the controls.
 *
 * The vectors catch every fault that a row can show in the project's collection, `tests/faults`,
 * by the rule listed for it, and pass the correct implementations there; `ctest -R
 * vectors.corpus -V` prints the counts. They were chosen to catch those faults, so this does not
 * estimate how many unknown faults they would catch. */
#include "runner/util/fail.h"
#include "runner/util/json.h"
#include "runner/verify/verifier.h"
#include "tests/vectors/corpus.h"
#include "tests/vectors/named.h"

#include <stdlib.h>

static void run_corpus(void *context, const struct row *vector) {
  struct verifier *verifiers = context;
  for (size_t i = 0; i < corpus_size; i++) {
    if (strcmp(corpus[i].suite, vector->suite->name) != 0) continue;
    struct row row = *vector;
    if (corpus[i].call(&row)) verifier_take(&verifiers[i], &row);
  }
}

static bool is_as_listed(const struct planted *planted, struct verifier *verifier) {
  struct result result = result_empty();
  verifier_finish(verifier, &result);
  assert_int_equal(result.count, 1);
  u128 caught = 0;
  FOR_EACH (fault, result.outcome->fault, result.outcome->faults)
    if (text_equal(fault->rule_name, planted->rule)) caught = fault->count;
  bool as_listed =
      text_equal(planted->rule, "-") ? result.outcome->verdict == VERDICT_PASS : caught;
  print_message("%s%s: %u of %u vectors of %s break '%s'\n",
                as_listed ? "" : "WRONG: ", planted->function, (unsigned)caught,
                (unsigned)result.outcome->tally.cases[0], planted->suite, planted->rule);
  result_free(&result);
  return as_listed;
}

TEST(vectors_catch_the_corpus) {
  struct verifier *verifiers = allocate(corpus_size, sizeof *verifiers);
  for (size_t i = 0; i < corpus_size; i++) verifier_start_file(&verifiers[i], corpus[i].function);
  json_t *manifest = json_read("manifest.json"), *file;
  size_t i, wrong = 0;
  json_array_foreach(json_object_get(manifest, "files"), i, file) {
    FILE *stream = fopen(json_get_text(file, "file"), "rb");
    assert_non_null(stream);
    assert_true(rows_read(&(struct rows){.take = run_corpus, .context = verifiers}, stream));
    fclose(stream);
  }
  for (i = 0; i < corpus_size; i++) wrong += !is_as_listed(&corpus[i], &verifiers[i]);
  json_decref(manifest);
  free(verifiers);
  assert_true(corpus_size > 0);
  assert_int_equal(wrong, 0);
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(vectors_catch_the_corpus)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
