#include "runner/cli/outputs.h"

#include "runner/gate/baseline.h"
#include "runner/gate/gate.h"
#include "runner/report/terminal.h"
#include "runner/result/document.h"
#include "runner/util/output.h"

#include <stdlib.h>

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

/* False if it went to standard error, and was lost there. */
static bool show(const struct outputs *o, const json_t *documents) {
  bool taken = output_is_standard(o->write_baseline);
  for (int i = 0; i < REPORT_FILES; i++) taken |= output_is_standard(outputs_report(o, i).path);
  FILE *terminal = taken ? stderr : stdout;
  if (json_array_size(documents) == 1)
    report_terminal(terminal, json_array_get(documents, 0));
  else
    report_comparison(terminal, documents);
  fflush(terminal);
  return !taken || !ferror(terminal);
}

enum exit_status outputs_render(const struct outputs *o, const json_t *documents) {
  enum exit_status status = put_reports(o, documents) ? EXIT_CONFORMS : EXIT_USAGE;
  if (!show(o, documents)) status = EXIT_USAGE;
  for (size_t i = 0; i < json_array_size(documents); i++)
    status = graver(status, document_status(json_array_get(documents, i)));
  return status;
}

/* This very command, with --write-baseline in place of --baseline. */
static char *accepting_command(const struct outputs *o) {
  struct text command;
  FILE *out = text_open(&command);
  put_shell_word(out, program_name);
  for (char *const *word = program_arguments; *word; word++) {
    if (strcmp(*word, "--baseline") == 0 && word[1])
      word++;
    else if (!text_starts(*word, "--baseline="))
      put_shell_word(out, *word);
    if (word == program_arguments && !o->write_baseline) {
      put_shell_word(out, "--write-baseline");
      put_shell_word(out, o->baseline);
    }
  }
  return text_close(&command);
}

static void apply_baseline(const struct outputs *o, json_t *document) {
  char *accept = accepting_command(o);
  gate_apply(document, outputs_baseline(o), o->baseline, accept);
  free(accept);
}

void outputs_check_contracts(const struct outputs *o, const json_t *document) {
  static char *cause; /* still reachable when an error exits */
  cause = o->baseline ? baseline_contract_mismatch(outputs_baseline(o), document) : NULL;
  if (cause)
    die(EXIT_USAGE,
        "the baseline %s is of another contract: %s.\nUse the same one, or make a new baseline "
        "with "
        "--write-baseline.",
        o->baseline, cause);
}

enum exit_status outputs_write(const struct outputs *o, json_t *document) {
  outputs_check_contracts(o, document);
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
