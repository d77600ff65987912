/* Where a result goes: the gate, the terminal, and the files that the options ask for. */
#ifndef RUNNER_CLI_OUTPUTS_H
#define RUNNER_CLI_OUTPUTS_H

#include "runner/util/fail.h"
#include "runner/util/json.h"

struct outputs {
  const char *json, *junit, *markdown, *html, *baseline, *write_baseline;
};

// clang-format off
#define OUTPUT_OPTIONS(o) \
  {"--json", "FILE", "write the result document; - is standard output", .text = &(o)->json}, \
  {"--junit", "FILE", "write JUnit XML", .text = &(o)->junit}, \
  {"--markdown", "FILE", "write a Markdown report", .text = &(o)->markdown}, \
  {"--html", "FILE", "write a report as one self-contained page", .text = &(o)->html}, \
  {"--baseline", "FILE", "fail only on faults that this file does not hold", .text = &(o)->baseline}, \
  {"--write-baseline", "FILE", "accept the failures, and write them as a baseline", .text = &(o)->write_baseline}
// clang-format on

/* Before the work: exits if a file could not be read or written afterwards. `run` is the document's
 * member of that name, or null if it is not known yet. */
void outputs_check(const struct outputs *outputs, const json_t *run);
/* Exits if a report would replace this file, which is an input. */
void outputs_spare(const struct outputs *outputs, const char *input);
/* The same for any output, where the input is no result or baseline to be updated. */
void outputs_spare_source(const struct outputs *outputs, const char *source);
/* Writes everything, and returns the exit status. */
enum exit_status outputs_write(const struct outputs *outputs, json_t *document);
/* The reports alone, of an array of results as they stand. Returns the gravest exit status. */
enum exit_status outputs_render(const struct outputs *outputs, const json_t *documents);

#endif
