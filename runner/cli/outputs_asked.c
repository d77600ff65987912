/* What the output options stand for: the baseline to read, and the reports to write. */
#include "runner/cli/outputs.h"
#include "runner/report/junit.h"
#include "runner/report/page.h"
#include "runner/result/result_file.h"

/* Read once, since it may be a pipe. */
const struct baseline *outputs_baseline(const struct outputs *o) {
  static struct baseline *baseline;
  const char *cause = NULL;
  if (o->baseline && !baseline) baseline = baseline_read(o->baseline, &cause);
  if (cause) die(EXIT_USAGE, "%s", cause);
  return baseline;
}

void outputs_check_gate(const struct outputs *o, const struct settings *settings) {
  const char *cause;
  if (settings->cases.count && (o->baseline || o->write_baseline))
    die(EXIT_USAGE, "a baseline is of whole suites, so it cannot go with --case");
  if (o->baseline && (cause = baseline_mismatch(outputs_baseline(o), settings)))
    die(EXIT_USAGE,
        "the baseline %s is of other cases: %s.\nUse the same settings, or make a new one with "
        "--write-baseline.",
        o->baseline, cause);
  if (o->baseline && !settings->prove && baseline_needs_proofs(outputs_baseline(o), settings))
    die(EXIT_USAGE,
        "the baseline %s holds proofs, and this run has none.\nAdd --prove, or make a new one with "
        "--write-baseline.",
        o->baseline);
}

static void report_json(FILE *out, const struct result *results, size_t count) {
  if (count) result_print(out, results);
}

struct report_file outputs_report(const struct outputs *o, int index) {
  const struct report_file files[REPORT_FILES] = {{"--json", o->json, report_json},
                                                  {"--junit", o->junit, report_junit},
                                                  {"--markdown", o->markdown, report_markdown},
                                                  {"--html", o->html, report_html}};
  return files[index];
}

char *rendered(renderer *render, const struct result *results, size_t count) {
  struct text text;
  render(text_open(&text), results, count);
  return text_close(&text);
}
