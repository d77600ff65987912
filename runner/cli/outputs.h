/* Where a result goes: the gate, the terminal, and the files that the options ask for. */
#ifndef RUNNER_CLI_OUTPUTS_H
#define RUNNER_CLI_OUTPUTS_H

#include "runner/cli/command.h"
#include "runner/gate/baseline.h"

struct outputs {
  const char *json, *junit, *markdown, *html, *baseline, *write_baseline;
  const char *checkpoint, *shard;
  bool reads_standard_input; /* if no file is given */
};

// clang-format off
#define REPORT_OPTIONS(o) \
  {"--junit", "FILE", "write JUnit XML", .text = &(o)->junit}, \
  {"--markdown", "FILE", "write a Markdown report", .text = &(o)->markdown}, \
  {"--html", "FILE", "write a report as one self-contained page", .text = &(o)->html}

#define OUTPUT_OPTIONS(o) \
  {"--json", "FILE", "write the result document; - is standard output", .text = &(o)->json}, \
  REPORT_OPTIONS(o), \
  {"--baseline", "FILE", "fail only on faults that this file does not hold", .text = &(o)->baseline}, \
  {"--write-baseline", "FILE", "accept the failures, and write them as a baseline", .text = &(o)->write_baseline}

#define CHECK_OPTIONS(o) \
  {"--shard", "I/N", "run the Ith of N equal parts of the work", .text = &(o)->shard}, \
  {"--checkpoint", "FILE", "save progress there, and continue from it if it exists", .text = &(o)->checkpoint}, \
  OUTPUT_OPTIONS(o)
// clang-format on

/* options_parse for a command with these options; the other arguments are its inputs. It exits if
 * an output could not be written, or would destroy something. Whatever follows, no older report
 * stays at those paths: until there is a result, they say that there is none. */
struct words outputs_parse(const struct command *command, const struct option *options,
                           char **arguments, const struct outputs *outputs);
/* Leaves a result at a path that says that a run has not ended. Exits if that would destroy
 * something. */
void outputs_reserve(const char *path);
/* Whether a report or a baseline of this run will be written there. */
bool outputs_claims(const char *path);
/* Says that the reports have been written, or tried. */
void outputs_settle(void);

/* What --baseline names, or null. Exits if it cannot be read. */
const struct baseline *outputs_baseline(const struct outputs *outputs);
/* Exits unless the baseline options suit a run. */
void outputs_check_gate(const struct outputs *outputs, const struct settings *settings);
/* The same for the tolerances and conditions of some outcomes. */
void outputs_check_contracts(const struct outputs *outputs, const struct outcome *outcomes,
                             size_t count);

/* Each of these renders a report of some results. */
typedef void renderer(FILE *out, const struct result *results, size_t count);
struct report_file {
  const char *option, *path;
  renderer *render;
};
enum { REPORT_FILES = 4 };
struct report_file outputs_report(const struct outputs *outputs, int index);
/* The report's text, for the caller to free. */
char *rendered(renderer *render, const struct result *results, size_t count);

static inline enum exit_status graver(enum exit_status a, enum exit_status b) {
  return a > b ? a : b;
}

/* Writes everything, and returns the exit status. */
enum exit_status outputs_write(const struct outputs *outputs, struct result *result);
/* The reports alone, of some results as they stand. Returns the gravest exit status. */
enum exit_status outputs_render(const struct outputs *outputs, const struct result *results,
                                size_t count);

#endif
