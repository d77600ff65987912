#include "runner/cli/outputs.h"

#include "runner/report/terminal.h"
#include "runner/result/document.h"
#include "runner/util/files.h"

#include <string.h>

void outputs_check(const struct outputs *outputs, const json_t *run) {
  (void)run;
  output_check(outputs->json);
}

enum exit_status outputs_write(const struct outputs *outputs, json_t *document) {
  report_terminal(outputs->json && strcmp(outputs->json, "-") == 0 ? stderr : stdout, document);
  if (outputs->json) json_write(outputs->json, document);
  return document_status(document);
}
