#include "runner/cli/outputs.h"

#include "runner/gate/gate.h"
#include "runner/report/terminal.h"
#include "runner/result/verdict.h"
#include "runner/util/output.h"

#include <stdlib.h>

/* It frees the text. */
static bool put(const char *path, char *text) {
  bool written = output_put(path, text);
  free(text);
  return written;
}

/* Files go first, since a pipe may block or close. */
static bool put_reports(const struct outputs *o, const struct result *results, size_t count) {
  bool written = true;
  for (int standard = 0; standard < 2; standard++)
    for (int i = 0; i < REPORT_FILES; i++) {
      struct report_file file = outputs_report(o, i);
      if (file.path && output_is_standard(file.path) == standard)
        written &= put(file.path, rendered(file.render, results, count));
    }
  outputs_settle();
  return written;
}

/* False if it went to standard error, and was lost there. */
static bool show(const struct outputs *o, const struct result *results, size_t count) {
  bool taken = output_is_standard(o->write_baseline);
  for (int i = 0; i < REPORT_FILES; i++) taken |= output_is_standard(outputs_report(o, i).path);
  FILE *terminal = taken ? stderr : stdout;
  report_terminal(terminal, results, count);
  fflush(terminal);
  return !taken || !ferror(terminal);
}

enum exit_status outputs_render(const struct outputs *o, const struct result *results,
                                size_t count) {
  enum exit_status status = put_reports(o, results, count) ? EXIT_CONFORMS : EXIT_USAGE;
  if (!show(o, results, count)) status = EXIT_USAGE;
  FOR_EACH (result, results, count) status = graver(status, result_status(result));
  return status;
}

/* This very command, with --write-baseline in place of --baseline. */
static const char *accepting_command(const struct outputs *o) {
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
  return text_keep(text_close(&command));
}

void outputs_check_contracts(const struct outputs *o, const struct outcome *outcomes,
                             size_t count) {
  for (size_t i = 0; o->baseline && i < count; i++) {
    const char *cause = baseline_contract_mismatch(outputs_baseline(o), &outcomes[i]);
    if (cause)
      die(EXIT_USAGE,
          "the baseline %s is of another contract: %s.\nUse the same one, or make a new baseline "
          "with --write-baseline.",
          o->baseline, cause);
  }
}

/* The result is then gated by it. False if it could not be written. */
static bool write_baseline(const char *path, struct result *result) {
  struct baseline *accepted = baseline_update(path, result);
  struct text text;
  baseline_print(text_open(&text), accepted);
  bool written = put(path, text_close(&text));
  if (written) gate_apply(result, accepted, path, NULL);
  baseline_free(accepted);
  return written;
}

enum exit_status outputs_write(const struct outputs *o, struct result *result) {
  outputs_check_contracts(o, result->outcome, result->count);
  if (!result->error) outputs_check_gate(o, &result->settings);
  result_drop_gate(result);
  bool whole = result_status(result) <= EXIT_FAULTY && !result->shards.total;
  bool written = o->write_baseline && whole && write_baseline(o->write_baseline, result);
  if (o->baseline && !result->error)
    gate_apply(result, outputs_baseline(o), o->baseline, accepting_command(o));
  enum exit_status status = outputs_render(o, result, 1);
  if (!o->write_baseline) return status;
  if (written) say("wrote the baseline %s", o->write_baseline);
  if (!whole)
    say("%s is not written: a baseline needs a whole result%s", o->write_baseline,
        result->shards.total ? ", with all its shards merged" : "");
  return written ? status : graver(status, EXIT_USAGE);
}
