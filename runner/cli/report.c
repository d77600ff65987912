/* numcert report */
#include "runner/cli/command.h"
#include "runner/cli/outputs.h"
#include "runner/result/document.h"

static int report(const struct command *command, char **arguments) {
  static struct words files;
  static json_t *documents;
  struct outputs outputs = {0};
  const struct option options[] = {OUTPUT_OPTIONS(&outputs), {0}};
  files = outputs_parse(command, options, arguments, &outputs);
  if (!files.count) usage_error(command, "no result file is given");
  bool gates = outputs.baseline || outputs.write_baseline;
  if (files.count > 1 && (gates || outputs.json))
    usage_error(command, "--json and the baseline options take one result; 'merge' joins shards");
  documents = json_array();
  for (size_t i = 0; i < files.count; i++)
    json_array_append_new(documents, document_read(files.word[i]));
  enum exit_status status = gates ? outputs_write(&outputs, json_array_get(documents, 0))
                                  : outputs_render(&outputs, documents);
  json_decref(documents);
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
