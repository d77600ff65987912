/* numcert report */
#include "runner/cli/command.h"
#include "runner/cli/outputs.h"
#include "runner/result/result_file.h"

#include <stdlib.h>

static int report(const struct command *command, char **arguments) {
  struct outputs outputs = {0};
  const struct option options[] = {OUTPUT_OPTIONS(&outputs), {0}};
  struct words files = outputs_parse(command, options, arguments, &outputs);
  if (!files.count) usage_error(command, "no result file is given");
  bool gates = outputs.baseline || outputs.write_baseline;
  if (files.count > 1 && (gates || outputs.json))
    usage_error(command, "--json and the baseline options take one result; 'merge' joins shards");
  struct result *results = allocate(files.count, sizeof *results);
  for (size_t i = 0; i < files.count; i++) result_read(&results[i], files.word[i]);
  enum exit_status status =
      gates ? outputs_write(&outputs, results) : outputs_render(&outputs, results, files.count);
  FOR_EACH (result, results, files.count) result_free(result);
  free(results);
  words_free(&files);
  return (int)status;
}

const struct command report_command = {
    "report",
    "FILE... [OPTION]...",
    "Show saved results, or compare several",
    "Each FILE is a result that --json wrote. The exit status is that of the result, or the\n"
    "highest among several.",
    "  numcert report result.json --html report.html --junit junit.xml\n"
    "  numcert report gcc.json clang.json --markdown comparison.md\n"
    "  numcert report result.json --write-baseline known.txt\n",
    report};
