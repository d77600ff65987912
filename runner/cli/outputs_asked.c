/* What the output options stand for: the baseline to read, and the reports to write. */
#include "runner/cli/outputs.h"
#include "runner/gate/baseline.h"
#include "runner/report/junit.h"
#include "runner/report/page.h"

/* Read once, since it may be a pipe. */
const json_t *outputs_baseline(const struct outputs *o) {
  static json_t *baseline;
  static char *cause;
  if (o->baseline && !baseline) baseline = baseline_read(o->baseline, &cause);
  if (cause) die(EXIT_USAGE, "%s", cause);
  return baseline;
}

void outputs_check_gate(const struct outputs *o, const json_t *run) {
  static char *cause;
  if (json_object_get(run, "cases") && (o->baseline || o->write_baseline))
    die(EXIT_USAGE, "a baseline is of whole suites, so it cannot go with --case");
  if (o->baseline && (cause = baseline_mismatch(outputs_baseline(o), run)))
    die(EXIT_USAGE,
        "the baseline %s is of other cases: %s.\nUse the same settings, or make a new one with "
        "--write-baseline.",
        o->baseline, cause);
  if (o->baseline && !json_get_flag(run, "prove") &&
      baseline_needs_proofs(outputs_baseline(o), run))
    die(EXIT_USAGE,
        "the baseline %s holds proofs, and this run has none.\nAdd --prove, or make a new one with "
        "--write-baseline.",
        o->baseline);
}

static void report_json(FILE *out, const json_t *documents) {
  json_print(out, json_array_get(documents, 0));
}

struct report_file outputs_report(const struct outputs *o, int index) {
  const struct report_file files[REPORT_FILES] = {{"--json", o->json, report_json},
                                                  {"--junit", o->junit, report_junit},
                                                  {"--markdown", o->markdown, report_markdown},
                                                  {"--html", o->html, report_html}};
  return files[index];
}

char *rendered(renderer *render, const json_t *documents) {
  struct text text;
  render(text_open(&text), documents);
  return text_close(&text);
}
