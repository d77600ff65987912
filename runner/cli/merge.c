/* numcert merge */
#include "runner/result/merge.h"
#include "runner/cli/command.h"
#include "runner/cli/outputs.h"

static int merge(const struct command *command, char **arguments) {
  struct outputs outputs = {0};
  const struct option options[] = {OUTPUT_OPTIONS(&outputs), {0}};
  struct words files = outputs_parse(command, options, arguments, &outputs);
  if (!files.count) usage_error(command, "no result file is given");
  struct result result;
  result_merge(&result, files.word, files.count);
  enum exit_status status = outputs_write(&outputs, &result);
  result_free(&result);
  words_free(&files);
  return (int)status;
}

const struct command merge_command = {"merge",
                                      "FILE... [OPTION]...",
                                      "Join the results of shards into that of the whole run",
                                      "A merged result can be merged again. While shards are "
                                      "missing, it names them and exits with 3.",
                                      "  numcert merge shard-*.json --json result.json\n",
                                      merge};
