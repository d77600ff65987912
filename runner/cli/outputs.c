#include "runner/cli/outputs.h"

#include "runner/gate/baseline.h"
#include "runner/gate/gate.h"
#include "runner/report/junit.h"
#include "runner/report/page.h"
#include "runner/report/terminal.h"
#include "runner/result/document.h"
#include "runner/util/files.h"
#include "runner/util/text.h"

#include <stdlib.h>
#include <sys/stat.h>

static bool is_standard(const char *path) { return path && strcmp(path, "-") == 0; }

/* Devices aside: any number of outputs may go to /dev/null. */
static bool same_file(const char *a, const char *b) {
  struct stat x, y;
  if (!a || !b) return false;
  if (stat(a, &x) != 0 || stat(b, &y) != 0) return strcmp(a, b) == 0;
  return S_ISREG(x.st_mode) && x.st_dev == y.st_dev && x.st_ino == y.st_ino;
}

void outputs_spare(const struct outputs *o, const char *input) {
  if (is_standard(input)) return;
  if (same_file(input, o->junit) || same_file(input, o->markdown) || same_file(input, o->html))
    die(EXIT_USAGE, "a report would overwrite %s", input);
}

void outputs_spare_source(const struct outputs *o, const char *source) {
  outputs_spare(o, source);
  if (!is_standard(source) && (same_file(source, o->json) || same_file(source, o->write_baseline)))
    die(EXIT_USAGE, "an output would overwrite %s", source);
}

/* Read once, since it may be a pipe. */
static const json_t *known_failures(const char *path) {
  static json_t *baseline;
  char *cause = NULL;
  if (!baseline) baseline = baseline_read(path, &cause);
  if (cause) die(EXIT_USAGE, "%s", cause);
  return baseline;
}

static void check_gate(const struct outputs *o, const json_t *run) {
  if (json_object_get(run, "cases") && (o->baseline || o->write_baseline))
    die(EXIT_USAGE, "a baseline is of whole suites, so it cannot go with --case");
  if (!o->baseline) return;
  const json_t *baseline = known_failures(o->baseline);
  static char *cause;
  if (run && (cause = baseline_mismatch(baseline, run)))
    die(EXIT_USAGE,
        "the baseline %s is of other cases: %s.\nUse the same settings, or make a new one with "
        "--write-baseline.",
        o->baseline, cause);
}

/* A damaged baseline may be replaced; some other file may not. */
static void check_replaceable(const char *path) {
  struct stat status;
  size_t size;
  if (!path || stat(path, &status) != 0 || !S_ISREG(status.st_mode) || !status.st_size) return;
  char *bytes = file_read(path, &size), *text = bytes ? text_decode(bytes, size) : NULL;
  bool is_baseline = text && strstr(text, BASELINE_FORMAT);
  free(text);
  free(bytes);
  if (!is_baseline)
    die(EXIT_USAGE, "--write-baseline would overwrite %s, which is no baseline", path);
}

void outputs_check(const struct outputs *o, const json_t *run) {
  const char *paths[] = {o->json, o->junit, o->markdown, o->html, o->write_baseline};
  for (size_t i = 0; i < sizeof paths / sizeof *paths; i++) {
    output_check(paths[i]);
    for (size_t k = 0; k < i; k++)
      if (same_file(paths[i], paths[k])) die(EXIT_USAGE, "two outputs would go to %s", paths[i]);
  }
  outputs_spare(o, o->baseline);
  if (!is_standard(o->json) && same_file(o->json, o->baseline))
    die(EXIT_USAGE, "--json would overwrite the baseline %s", o->baseline);
  check_replaceable(o->write_baseline);
  check_gate(o, run);
}

static void write_report(const char *path, void (*render)(FILE *, const json_t *documents),
                         const json_t *documents) {
  if (!path) return;
  struct output output = output_open(path);
  render(output.stream, documents);
  output_commit(&output);
}

enum exit_status outputs_render(const struct outputs *o, const json_t *documents) {
  bool taken = is_standard(o->json) || is_standard(o->junit) || is_standard(o->markdown) ||
               is_standard(o->html) || is_standard(o->write_baseline);
  FILE *terminal = taken ? stderr : stdout;
  if (json_array_size(documents) == 1)
    report_terminal(terminal, json_array_get(documents, 0));
  else
    report_comparison(terminal, documents);
  if (o->json) json_write(o->json, json_array_get(documents, 0));
  write_report(o->junit, report_junit, documents);
  write_report(o->markdown, report_markdown, documents);
  write_report(o->html, report_html, documents);

  enum exit_status gravest = EXIT_CONFORMS;
  for (size_t i = 0; i < json_array_size(documents); i++) {
    const json_t *document = json_array_get(documents, i),
                 *gate = json_object_get(document, "gate");
    enum exit_status status = document_status(gate ? gate : document);
    if (status > gravest) gravest = status;
  }
  return gravest;
}

enum exit_status outputs_write(const struct outputs *o, json_t *document) {
  check_gate(o, json_object_get(document, "run"));
  gate_remove(document);
  bool whole = document_status(document) <= EXIT_FAULTY && !json_object_get(document, "shards");
  if (o->write_baseline && whole) {
    json_t *written = baseline_write(o->write_baseline, document);
    gate_apply(document, written, o->write_baseline);
    json_decref(written);
  }
  if (o->baseline) gate_apply(document, known_failures(o->baseline), o->baseline);
  json_t *documents = json_pack("[O]", document);
  enum exit_status status = outputs_render(o, documents);
  json_decref(documents);
  if (!o->write_baseline) return status;
  fflush(stdout);
  say(whole ? "wrote the baseline %s"
            : "%s is not written: a baseline needs a whole result, with all its shards merged",
      o->write_baseline);
  return whole || status > EXIT_FAULTY ? status : EXIT_USAGE;
}
