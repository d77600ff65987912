/* Takes the arguments of `numcert check`, runs none of the level's cases, and proves every suite,
 * the small ones too. It prints each suite's entry on a line. A proof is so seen without the help
 * of the samples. */
#include "runner/cli/request.h"

#include <stdlib.h>

int main(int argc, char **argv) {
  static struct request request;
  const struct option options[] = {REQUEST_OPTIONS(&request), TOOLCHAIN_OPTIONS(&request), {0}};
  if (argc < 2) return EXIT_USAGE;
  request.positional = options_parse(&check_command, options, argv + 1);
  request.prove = true;
  request_check(&check_command, &request);
  request_prepare(&request);
  for (size_t i = 0; i < request.checks.count; i++)
    request.plan.outcome[i].coverage = COVERAGE_SAMPLED;
  proofs_prepare(&request.proofs, &request.project, &request.plan, request.document);
  proofs_run(&request.proofs, &(struct run){.setup = request.setup, .shards = 1});
  for (size_t i = 0; i < request.checks.count; i++) {
    json_t *entry = outcome_to_json(&request.plan.outcome[i], request.document);
    json_dumpf(entry, stdout, JSON_COMPACT);
    putchar('\n');
    json_decref(entry);
  }
  request_free(&request);
  return 0;
}
