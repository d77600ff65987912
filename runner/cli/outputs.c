#include "runner/cli/outputs.h"

#include "runner/gate/baseline.h"
#include "runner/gate/gate.h"
#include "runner/report/junit.h"
#include "runner/report/page.h"
#include "runner/report/terminal.h"
#include "runner/result/document.h"
#include "runner/util/output.h"

#include <stdlib.h>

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
  char *text;
  size_t size;
  FILE *out = text_stream(&text, &size);
  render(out, documents);
  text_stream_close(out);
  return text;
}

static bool put(const char *path, renderer *render, const json_t *content) {
  char *text = rendered(render, content);
  bool written = output_put(path, text);
  free(text);
  return written;
}

/* Files go first, since a pipe may block or close. */
static bool put_reports(const struct outputs *o, const json_t *documents) {
  bool written = true;
  for (int standard = 0; standard < 2; standard++)
    for (int i = 0; i < REPORT_FILES; i++) {
      struct report_file file = outputs_report(o, i);
      if (file.path && output_is_standard(file.path) == standard)
        written &= put(file.path, file.render, documents);
    }
  outputs_settle();
  return written;
}

static void show(const struct outputs *o, const json_t *documents) {
  bool taken = output_is_standard(o->write_baseline);
  for (int i = 0; i < REPORT_FILES; i++) taken |= output_is_standard(outputs_report(o, i).path);
  FILE *terminal = taken ? stderr : stdout;
  if (json_array_size(documents) == 1)
    report_terminal(terminal, json_array_get(documents, 0));
  else
    report_comparison(terminal, documents);
  fflush(terminal);
}

static enum exit_status graver(enum exit_status a, enum exit_status b) { return a > b ? a : b; }

enum exit_status outputs_render(const struct outputs *o, const json_t *documents) {
  enum exit_status status = put_reports(o, documents) ? EXIT_CONFORMS : EXIT_USAGE;
  show(o, documents);
  for (size_t i = 0; i < json_array_size(documents); i++)
    status = graver(status, document_status(json_array_get(documents, i)));
  return status;
}

/* This very command, with --write-baseline in place of --baseline. */
static char *accepting_command(const struct outputs *o) {
  char *command = NULL;
  text_append_word(&command, program_name);
  for (char *const *word = program_arguments; *word; word++) {
    if (strcmp(*word, "--baseline") == 0 && word[1])
      word++;
    else if (!text_starts(*word, "--baseline="))
      text_append_word(&command, *word);
    if (word == program_arguments && !o->write_baseline) {
      text_append_word(&command, "--write-baseline");
      text_append_word(&command, o->baseline);
    }
  }
  return command;
}

static void apply_baseline(const struct outputs *o, json_t *document) {
  char *accept = accepting_command(o);
  gate_apply(document, outputs_baseline(o), o->baseline, accept);
  free(accept);
}

enum exit_status outputs_write(const struct outputs *o, json_t *document) {
  bool has_run = !json_object_get(document, "error");
  if (has_run) outputs_check_gate(o, json_object_get(document, "run"));
  gate_remove(document);
  bool whole = document_status(document) <= EXIT_FAULTY && !json_object_get(document, "shards");
  json_t *accepted =
      o->write_baseline && whole ? baseline_update(o->write_baseline, document) : NULL;
  bool written = accepted && put(o->write_baseline, baseline_print, accepted);
  if (written) gate_apply(document, accepted, o->write_baseline, NULL);
  json_decref(accepted);
  if (o->baseline && has_run) apply_baseline(o, document);
  json_t *documents = json_pack("[O]", document);
  enum exit_status status = outputs_render(o, documents);
  json_decref(documents);
  if (!o->write_baseline) return status;
  if (written) say("wrote the baseline %s", o->write_baseline);
  if (!whole)
    say("%s is not written: a baseline needs a whole result, with all its shards merged",
        o->write_baseline);
  return written ? status : graver(status, EXIT_USAGE);
}
