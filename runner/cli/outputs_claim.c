/* Before the work: making sure that each output can be written and destroys nothing, and that no
 * older report outlives a run that fails. */
#include "runner/cli/outputs.h"
#include "runner/result/result_file.h"
#include "runner/util/files.h"
#include "runner/util/output.h"

#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

static const struct file_mark report_marks[] = {
    {"{", ": \"" RESULT_FORMAT "\""},          {"{", ":\"" RESULT_FORMAT "\""},
    {"<?xml", "<testsuites name=\"numcert\""}, {"# Conformance of ", "| Judged by | numcert "},
    {"<!DOCTYPE html>", ">Judged by</"},       {0},
};
static const struct file_mark baseline_marks[] = {
    {BASELINE_FORMAT, ""},
    {"#", "\n" BASELINE_FORMAT " "},
    {"# Known failures, for numcert", ""},
    {0},
};

enum { BASELINE_PATH = REPORT_FILES, CHECKPOINT_PATH, PATHS };

struct path {
  const char *option, *name;
};

/* The reports that this run answers for, until it has written them. */
static struct {
  pid_t owner; /* children exit too */
  struct report_file file[REPORT_FILES];
  const char *baseline;
} pending;

/* What cannot be renamed over is written in place, which loses only what is out of date. */
static void replace(const char *path, const char *text) {
  char *obstacle = output_obstacle(path);
  FILE *stream = obstacle ? fopen(path, "we") : NULL;
  if (stream) {
    fputs(text, stream);
    fclose(stream);
  }
  if (!obstacle && !output_put(path, text)) unlink(path);
  free(obstacle);
}

static void replace_older_reports(const char *error, bool ended) {
  struct result result = result_of_error(error, ended);
  for (const struct report_file *file = pending.file; file < pending.file + REPORT_FILES; file++) {
    if (!file->path || output_is_standard(file->path) || !file_is_regular(file->path)) continue;
    char *text = rendered(file->render, &result, 1);
    replace(file->path, text);
    free(text);
  }
}

static void report_failure(void) {
  if (pending.owner != getpid()) return;
  pending.owner = 0;
  replace_older_reports(*fatal_error() ? fatal_error() : "the run ended without a result",
                        fatal_status() != EXIT_INCOMPLETE);
}

void outputs_settle(void) { pending.owner = 0; }

/* Devices aside: any number of outputs may go to /dev/null. */
static bool go_to_one_place(const char *a, const char *b) {
  if (!a || !b) return false;
  if (output_is_standard(a) || output_is_standard(b))
    return output_is_standard(a) && output_is_standard(b);
  return file_is_same(a, b);
}

bool outputs_claims(const char *path) {
  FOR_EACH (file, &pending.file[0], REPORT_FILES)
    if (go_to_one_place(file->path, path)) return true;
  return go_to_one_place(pending.baseline, path);
}

static bool overwrites(const char *output, const char *input) {
  if (!input) return false;
  return file_is_same(strcmp(output, "-") == 0 ? "/dev/stdout" : output,
                      strcmp(input, "-") == 0 ? "/dev/stdin" : input);
}

/* It is a result too, but one that may hold days of work. */
static bool is_checkpoint(const char *path) {
  char *text = !output_is_standard(path) && file_is_regular(path) ? file_read(path, NULL) : NULL;
  bool found = text && strstr(text, "\"next_unit\":");
  free(text);
  return found;
}

/* Why writing a path would lose something, for the caller to free; or null. */
static char *loss_at(const struct path paths[PATHS], int index, const struct outputs *o,
                     const struct words *inputs) {
  struct path path = paths[index];
  for (size_t i = 0; i < inputs->count; i++)
    if (overwrites(path.name, inputs->word[i]))
      return text_format("%s would overwrite the input %s", path.option, inputs->word[i]);
  if (o->reads_standard_input && !inputs->count && overwrites(path.name, "-"))
    return text_format("%s would overwrite %s, which is standard input", path.option, path.name);
  if (index != BASELINE_PATH && overwrites(path.name, o->baseline))
    return text_format("%s would overwrite the baseline %s", path.option, o->baseline);
  for (int k = REPORT_FILES; k < PATHS; k++)
    if (k != index && go_to_one_place(path.name, paths[k].name))
      return text_format("two outputs would go to %s: %s and %s", path.name, path.option,
                         paths[k].option);
  if (index == CHECKPOINT_PATH) return NULL; /* one that is none is refused when it is read */
  if (is_checkpoint(path.name))
    return text_format("%s would overwrite the checkpoint %s", path.option, path.name);
  if (output_would_destroy(path.name, index == BASELINE_PATH ? baseline_marks : report_marks))
    return text_format("%s would overwrite %s, which is no %s. Remove it, or name another file",
                       path.option, path.name,
                       index == BASELINE_PATH ? "baseline" : "report of numcert's");
  return NULL;
}

static char *obstacle_at(const struct path paths[PATHS], int index) {
  for (int k = 0; k < index; k++)
    if (go_to_one_place(paths[index].name, paths[k].name))
      return text_format("two outputs would go to %s: %s and %s", paths[index].name,
                         paths[k].option, paths[index].option);
  return output_obstacle(paths[index].name);
}

/* Returns the first thing that is wrong, having claimed every report that it safely can. */
static char *claim(const struct outputs *o, const struct words *inputs) {
  struct path paths[PATHS] = {[BASELINE_PATH] = {"--write-baseline", o->write_baseline},
                              [CHECKPOINT_PATH] = {"--checkpoint", o->checkpoint}};
  for (int i = 0; i < REPORT_FILES; i++)
    paths[i] = (struct path){outputs_report(o, i).option, outputs_report(o, i).path};
  char *first = NULL;
  for (int i = 0; i < PATHS; i++) {
    if (!paths[i].name) continue;
    char *cause = loss_at(paths, i, o, inputs);
    if (!cause && i < REPORT_FILES) pending.file[i] = outputs_report(o, i);
    if (!cause) cause = obstacle_at(paths, i);
    if (first)
      free(cause);
    else
      first = cause;
  }
  return first;
}

struct words outputs_parse(const struct command *command, const struct option *options,
                           char **arguments, const struct outputs *outputs) {
  const char *mistake;
  signal(SIGPIPE, SIG_IGN); /* a closed pipe is then one failed write, and costs no other report */
  struct words inputs = options_gather(command, options, arguments, &mistake);
  char *obstacle = claim(outputs, &inputs);
  pending.owner = getpid();
  pending.baseline = outputs->write_baseline;
  atexit(report_failure);
  if (mistake) die(EXIT_USAGE, "%s", mistake);
  if (obstacle) die(EXIT_USAGE, "%s", obstacle);
  replace_older_reports("the run has not ended", false);
  outputs_baseline(outputs);
  return inputs;
}

void outputs_reserve(const char *path) {
  if (is_checkpoint(path) || output_would_destroy(path, report_marks))
    die(EXIT_USAGE,
        "%s would be overwritten, and is no report of numcert's. Remove it, or name another folder",
        path);
  struct result result = result_of_error("the run has not ended", false);
  result_write(path, &result);
}
