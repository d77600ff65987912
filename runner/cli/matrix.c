/* numcert matrix */
#include "runner/cli/cells.h"
#include "runner/cli/outputs.h"
#include "runner/result/document.h"
#include "runner/util/files.h"

#include <dirent.h>
#include <stdlib.h>
#include <unistd.h>

struct matrix {
  struct request request; /* with the cell at hand */
  struct axes axes;
  const char *shard, *checkpoints, *baselines, *new_baselines;
};

/* The cell's result, or with --shard that of its shard. */
static char *result_path(const struct matrix *m) {
  if (!m->shard) return cell_file(m->axes.folder, &m->request, ".json");
  char *ending = text_format(CELL_SHARD "%ld.json", strtol(m->shard, NULL, 10));
  char *path = cell_file(m->axes.folder, &m->request, ending);
  free(ending);
  return path;
}

static void add_cell_file(struct words *arguments, const char *option, const char *folder,
                          const struct matrix *m, const char *ending) {
  if (!folder) return;
  words_add(arguments, option);
  words_take(arguments, cell_file(folder, &m->request, ending));
}

/* A cell that has no baseline must conform. */
static void add_outputs(struct words *arguments, const struct matrix *m, const char *result) {
  char *own = m->baselines ? cell_file(m->baselines, &m->request, ".txt") : NULL;
  if (own && file_is_regular(m->baselines))
    add_option(arguments, "--baseline", m->baselines);
  else if (own && access(own, F_OK) == 0)
    add_option(arguments, "--baseline", own);
  else if (own)
    say("there is no baseline %s, so no failure is known", own);
  free(own);
  add_cell_file(arguments, "--write-baseline", m->new_baselines, m, ".txt");
  add_option(arguments, "--json", result);
}

static enum exit_status check_cell(const struct matrix *m, const char *result) {
  struct words arguments = {0};
  words_add(&arguments, "check");
  request_add_arguments(&m->request, &arguments);
  add_options(&arguments, "--case", &m->request.cases);
  add_option(&arguments, "--shard", m->shard);
  char *ending = text_format("%s%.*s.checkpoint", m->shard ? CELL_SHARD : "",
                             m->shard ? (int)strcspn(m->shard, "/") : 0, m->shard ? m->shard : "");
  add_cell_file(&arguments, "--checkpoint", m->checkpoints, m, ending);
  free(ending);
  add_outputs(&arguments, m, result);
  return run_again(&arguments, false);
}

/* The results of shards whose paths start so. */
static struct words shards_at(const char *folder, const char *prefix) {
  struct words paths = {0};
  struct dirent **entries = NULL;
  int count = scandir(folder, &entries, NULL, versionsort);
  for (int i = 0; i < count; i++) {
    if (text_starts(entries[i]->d_name, basename(prefix)) && text_ends(entries[i]->d_name, ".json"))
      words_take(&paths, text_format("%s/%s", folder, entries[i]->d_name));
    free(entries[i]);
  }
  free(entries);
  return paths;
}

/* Into how many the work was divided, or 0 if no shard got so far as to say. */
static u128 shards_in_plan(const struct words *paths) {
  u128 count = 0;
  for (size_t i = 0; i < paths->count && !count; i++) {
    json_t *shard = document_read(paths->word[i]);
    count = json_get_count(json_object_get(shard, "shards"), "count");
    if (!count && !json_object_get(shard, "error")) count = 1;
    json_decref(shard);
  }
  return count;
}

/* `plan` refuses shards of another implementation or other settings than the cell has now. */
static enum exit_status merge_cell(const struct matrix *m, const char *prefix,
                                   const struct words *shards, u128 count, const char *result) {
  struct words arguments = {0};
  words_add(&arguments, "plan");
  request_add_arguments(&m->request, &arguments);
  add_option(&arguments, "--prefix", prefix);
  words_add(&arguments, "--shards");
  words_take(&arguments, text_format("%ju", (uintmax_t)count));
  enum exit_status status = run_again(&arguments, false);
  if (status) {
    json_t *document =
        document_of_error("its shards are not of this implementation and these settings", true);
    json_write(result, document);
    json_decref(document);
    return status;
  }
  words_add(&arguments, "merge");
  words_extend(&arguments, shards);
  add_outputs(&arguments, m, result);
  return run_again(&arguments, false);
}

static enum exit_status run_cell(const struct matrix *m, const char *result) {
  char *prefix = cell_file(m->axes.folder, &m->request, CELL_SHARD);
  bool takes_shards = !m->shard && !m->request.cases.count;
  struct words shards = takes_shards ? shards_at(m->axes.folder, prefix) : (struct words){0};
  u128 count = shards_in_plan(&shards);
  enum exit_status status =
      count ? merge_cell(m, prefix, &shards, count, result) : check_cell(m, result);
  words_free(&shards);
  free(prefix);
  return status;
}

/* A run that failed early does not say what it was of. */
static json_t *read_cell(const struct target_options *target, const char *path) {
  json_t *document = document_read(path);
  if (!json_object_get(document, "error")) return document;
  const char *compiler = target->cc ? target->cc : target->cxx;
  json_object_set_new(document, "implementation",
                      json_pack("{sososo}", "name", json_text(basename(target->target)),
                                "compiler_command", json_text(compiler ? compiler : ""), "flags",
                                json_text(target->flags ? target->flags : "")));
  json_write(path, document);
  return document;
}

static void prepare_folders(struct matrix *m, size_t cells) {
  if (m->baselines && access(m->baselines, R_OK) != 0)
    die(EXIT_USAGE, "there is no baseline or folder of baselines %s; --write-baseline makes one",
        m->baselines);
  folder_make(m->axes.folder);
  if (m->new_baselines) folder_make(m->new_baselines);
  if (m->checkpoints) folder_make(m->checkpoints);
  for (size_t cell = 0; cell < cells; cell++) {
    static char *path; /* still reachable when an error exits */
    cell_choose(&m->axes, cell, &m->request);
    path = result_path(m);
    outputs_reserve(path);
    free(path);
  }
}

static int matrix(const struct command *command, char **arguments) {
  static struct matrix m;
  static json_t *documents;
  struct outputs outputs = {0};
  const struct option options[] = {
      AXES_OPTIONS(&m.axes),
      REQUEST_OPTIONS(&m.request),
      {"--case", "'OPERANDS'", "run only this input of one suite; may be repeated",
       .list = &m.request.cases},
      {"--shard", "I/N", "run the Ith of N equal parts of each cell", .text = &m.shard},
      {"--checkpoint", "DIR", "save each cell's progress there, and continue from it",
       .text = &m.checkpoints},
      REPORT_OPTIONS(&outputs),
      {"--baseline", "PATH", "a folder with a baseline for each cell, or one file for all",
       .text = &m.baselines},
      {"--write-baseline", "DIR", "accept the failures, and write a baseline for each cell",
       .text = &m.new_baselines},
      {0},
  };
  m.request.positional = outputs_parse(command, options, arguments, &outputs);
  request_check(command, &m.request);
  uint64_t shard, shards;
  option_shard(m.shard, &shard, &shards);
  if (!m.axes.folder) usage_error(command, "--folder must say where the results go");
  size_t cells = cells_count(command, &m.axes);
  prepare_folders(&m, cells);
  catch_interrupts();

  enum exit_status worst = EXIT_CONFORMS;
  documents = json_array();
  for (size_t cell = 0; cell < cells; cell++) {
    static char *path; /* still reachable when an error exits */
    cell_choose(&m.axes, cell, &m.request);
    path = result_path(&m);
    if (!interrupted) say("cell %zu of %zu: %s", cell + 1, cells, path);
    if (!interrupted) worst = graver(worst, run_cell(&m, path));
    json_array_append_new(documents, read_cell(&m.request.target, path));
    free(path);
  }
  worst = graver(worst, outputs_render(&outputs, documents));
  json_decref(documents);
  axes_free(&m.axes);
  request_free(&m.request);
  return (int)worst;
}

const struct command matrix_command = {
    "matrix",
    "TARGET --folder DIR [OPTION]...",
    "Judge a target under several compilers and flags, and compare them",
    "Each compiler with each set of flags is a cell, which is run as 'numcert check' would run it. "
    "A cell\n"
    "whose shards lie in DIR is merged from them instead. The exit status is the highest of the "
    "cells'.",
    "  numcert matrix idioms --cc gcc --cc clang --flags -O2 --flags -Os --folder results --level "
    "quick\n"
    "  numcert matrix std --cxx g++ --cxx clang++ --folder results --baseline known --junit "
    "junit.xml\n",
    matrix};
