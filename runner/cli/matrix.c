/* numcert matrix */
#include "runner/cli/cells.h"
#include "runner/cli/outputs.h"
#include "runner/result/result_file.h"
#include "runner/util/files.h"

#include <dirent.h>
#include <stdlib.h>
#include <unistd.h>

struct matrix {
  struct settings settings; /* with the cell at hand */
  struct axes axes;
  const char *shard, *checkpoints, *baselines, *new_baselines;
};

/* The cell's result, or with --shard that of its shard. */
static const char *result_path(const struct matrix *m) {
  return cell_file(m->axes.folder, &m->settings,
                   m->shard ? KEPT(CELL_SHARD "%ld.json", strtol(m->shard, NULL, 10)) : ".json");
}

static void add_cell_file(struct words *arguments, const char *option, const char *folder,
                          const struct matrix *m, const char *ending) {
  if (folder) words_add_option(arguments, option, cell_file(folder, &m->settings, ending));
}

/* A cell that has no baseline must conform. */
static void add_outputs(struct words *arguments, const struct matrix *m, const char *result) {
  const char *own = m->baselines ? cell_file(m->baselines, &m->settings, ".txt") : NULL;
  if (own && file_is_regular(m->baselines))
    words_add_option(arguments, "--baseline", m->baselines);
  else if (own && access(own, F_OK) == 0)
    words_add_option(arguments, "--baseline", own);
  else if (own)
    say("there is no baseline %s, so no failure is known", own);
  add_cell_file(arguments, "--write-baseline", m->new_baselines, m, ".txt");
  words_add_option(arguments, "--json", result);
}

static enum exit_status check_cell(const struct matrix *m, const char *result) {
  struct words arguments = {0};
  words_add(&arguments, "check");
  settings_add_arguments(&m->settings, false, &arguments);
  words_add_option(&arguments, "--shard", m->shard);
  const char *ending = KEPT("%s%.*s.checkpoint", m->shard ? CELL_SHARD : "",
                            m->shard ? (int)strcspn(m->shard, "/") : 0, m->shard ? m->shard : "");
  add_cell_file(&arguments, "--checkpoint", m->checkpoints, m, ending);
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
static uint64_t shards_in_plan(const struct words *paths) {
  uint64_t count = 0;
  for (size_t i = 0; i < paths->count && !count; i++) {
    struct result shard;
    result_read(&shard, paths->word[i]);
    count = shard.shards.total ? shard.shards.total : !shard.error;
    result_free(&shard);
  }
  return count;
}

/* `plan` refuses shards of another implementation or other settings than the cell has now. */
static enum exit_status merge_cell(const struct matrix *m, const char *prefix,
                                   const struct words *shards, uint64_t count, const char *result) {
  struct words arguments = {0};
  words_add(&arguments, "plan");
  settings_add_arguments(&m->settings, false, &arguments);
  words_add_option(&arguments, "--prefix", prefix);
  words_add(&arguments, "--shards");
  words_take(&arguments, text_format("%ju", (uintmax_t)count));
  enum exit_status status = run_again(&arguments, false);
  if (status) {
    struct result refusal =
        result_of_error("its shards are not of this implementation and these settings", true);
    result_write(result, &refusal);
    return status;
  }
  words_add(&arguments, "merge");
  words_extend(&arguments, shards);
  add_outputs(&arguments, m, result);
  return run_again(&arguments, false);
}

static enum exit_status run_cell(const struct matrix *m, const char *result) {
  const char *prefix = cell_file(m->axes.folder, &m->settings, CELL_SHARD);
  bool takes_shards = !m->shard && !m->settings.cases.count;
  struct words shards = takes_shards ? shards_at(m->axes.folder, prefix) : (struct words){0};
  uint64_t count = shards_in_plan(&shards);
  enum exit_status status =
      count ? merge_cell(m, prefix, &shards, count, result) : check_cell(m, result);
  words_free(&shards);
  return status;
}

/* A run that failed early does not say what it was of. */
static void read_cell(struct result *cell, const struct settings *settings, const char *path) {
  result_read(cell, path);
  if (!cell->error) return;
  cell->implementation.name = basename(settings->target);
  cell->implementation.compiler_command = or_empty(settings->cc ? settings->cc : settings->cxx);
  cell->implementation.flags = or_empty(settings->flags);
  result_write(path, cell);
}

static void prepare_folders(struct matrix *m, size_t cells) {
  if (m->baselines && access(m->baselines, R_OK) != 0)
    die(EXIT_USAGE, "there is no baseline or folder of baselines %s; --write-baseline makes one",
        m->baselines);
  folder_make(m->axes.folder);
  if (m->new_baselines) folder_make(m->new_baselines);
  if (m->checkpoints) folder_make(m->checkpoints);
  for (size_t cell = 0; cell < cells; cell++) {
    cell_choose(&m->axes, cell, &m->settings);
    outputs_reserve(result_path(m));
  }
}

static int matrix(const struct command *command, char **arguments) {
  struct request request = {0};
  struct matrix m = {0};
  struct outputs outputs = {0};
  const struct option options[] = {
      AXES_OPTIONS(&m.axes),
      {.settings = &request.result.settings, .groups = OF_RUN | OF_CONTRACT | OF_ONE_RUN},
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
  request.positional = outputs_parse(command, options, arguments, &outputs);
  request_check(command, &request);
  m.settings = request.result.settings;
  uint64_t shard, shards;
  option_shard(m.shard, &shard, &shards);
  if (!m.axes.folder) usage_error(command, "--folder must say where the results go");
  size_t cells = cells_count(command, &m.axes);
  prepare_folders(&m, cells);
  catch_interrupts();

  enum exit_status worst = EXIT_CONFORMS;
  struct result *results = allocate(cells, sizeof *results);
  for (size_t cell = 0; cell < cells; cell++) {
    cell_choose(&m.axes, cell, &m.settings);
    const char *path = result_path(&m);
    if (!interrupted) say("cell %zu of %zu: %s", cell + 1, cells, path);
    if (!interrupted) worst = graver(worst, run_cell(&m, path));
    read_cell(&results[cell], &m.settings, path);
  }
  worst = graver(worst, outputs_render(&outputs, results, cells));
  FOR_EACH (result, results, cells) result_free(result);
  free(results);
  axes_free(&m.axes);
  request_free(&request);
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
