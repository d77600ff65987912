/* Where a result goes: the terminal, and the files that the options ask for. */
#ifndef RUNNER_CLI_OUTPUTS_H
#define RUNNER_CLI_OUTPUTS_H

#include "runner/util/fail.h"
#include "runner/util/json.h"

struct outputs {
  const char *json;
};

// clang-format off
#define OUTPUT_OPTIONS(o) \
  {"--json", "FILE", "write the result document; - is standard output", .text = &(o)->json}
// clang-format on

/* Before the work: exits if a file could not be read or written afterwards. `run` is the document's
 * member of that name, or null if it is not known yet. */
void outputs_check(const struct outputs *outputs, const json_t *run);
/* Writes everything, and returns the exit status. */
enum exit_status outputs_write(const struct outputs *outputs, json_t *document);

#endif
