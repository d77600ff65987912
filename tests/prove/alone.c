/* Takes the arguments of `numcert check`, runs none of the level's cases, and proves every suite,
 * the small ones too. It prints each suite's entry on a line. A proof is so seen without the help
 * of the samples. */
#include "runner/cli/request.h"
#include "runner/result/file_members.h"

int main(int argc, char **argv) {
  struct request request = {.result = result_empty()};
  struct result *result = &request.result;
  const struct option options[] = {
      {.settings = &result->settings, .groups = OF_RUN | OF_CONTRACT | OF_TOOLCHAIN}, {0}};
  if (argc < 2) return EXIT_USAGE;
  request.positional = options_parse(&check_command, options, argv + 1);
  result->settings.prove = true;
  request_check(&check_command, &request);
  request_prepare(&request);
  FOR_EACH (outcome, request.plan.outcome, request.checks.count)
    outcome->coverage = COVERAGE_SAMPLED;
  proofs_prepare(&request.proofs, &request.project, &request.plan, &result->notes);
  proofs_run(&request.proofs, &(struct run){.setup = request.setup, .shards = 1});
  request_add_outcomes(&request, result);
  FOR_EACH (outcome, result->outcome, result->count) {
    json_t *entry = outcome_to_json(outcome);
    json_dumpf(entry, stdout, JSON_COMPACT);
    putchar('\n');
    json_decref(entry);
  }
  request_free(&request);
  return 0;
}
