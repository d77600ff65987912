/* numcert plan */
#include "runner/cli/cells.h"
#include "runner/cli/outputs.h"
#include "runner/cli/stored_work.h"
#include "runner/result/mismatch.h"
#include "runner/result/result_file.h"
#include "runner/util/files.h"
#include "runner/workers/estimate.h"

#include <math.h>
#include <stdlib.h>

/* Without --shards, each takes about this long. */
static const double shard_seconds = 600, least_shards = 8, most_usual_shards = 10000;

static const char *shared_part(struct settings *settings) {
  struct words words = {0};
  char *path = strchr(program_name, '/') ? realpath(program_name, NULL) : NULL;
  words_add(&words, path ? path : program_name);
  free(path);
  words_add(&words, "check");
  if (!settings->typed.jobs) settings->typed.jobs = "1";
  settings_add_arguments(settings, false, &words);
  const char *command = text_keep(words_join(&words));
  words_free(&words);
  if (strchr(command, '\n'))
    die(EXIT_USAGE, "a plan has one command a line, so no argument may hold a line break");
  return command;
}

static const char *const file_options[] = {"--checkpoint", "--json"};
enum { CHECKPOINT_FILE, SHARD_FILES = sizeof file_options / sizeof *file_options };

/* A file's ending is the name of its option. */
static char *shard_file(const char *prefix, uint64_t shard, int kind) {
  return text_format("%s%ju.%s", prefix, (uintmax_t)shard, file_options[kind] + strlen("--"));
}

/* A scheduler may skip a job that it has run before, and merge would then take the old file. A
 * checkpoint that an upgrade has outdated is put aside when its shard runs, and the result of that
 * shard is then no obstacle unless it is finished. Returns whether the shard has a file. */
static bool refuse_stale_shard(const struct request *request, const char *prefix, uint64_t shard,
                               uint64_t shards) {
  bool found = false, starts_again = false;
  for (int kind = 0; kind < SHARD_FILES; kind++) {
    char *path = shard_file(prefix, shard, kind);
    struct result stored = {.error = "there is none"};
    if (file_is_regular(path)) result_read(&stored, path);
    found |= file_is_regular(path);
    starts_again |= checkpoint_is_outdated(request, &stored);
    uint64_t total = stored.shards.total ? stored.shards.total : 1;
    bool is_lost = starts_again && stored.is_interrupted;
    const char *cause =
        stored.error || is_lost ? NULL : stored_work_mismatch(request, &stored, path);
    if (!stored.error && !cause && kind != CHECKPOINT_FILE)
      cause = source_mismatch(&request->result, &stored);
    if (!stored.error && !cause && total != shards)
      cause = KEPT("a plan of %s shards", GROUPED(total));
    if (cause)
      die(EXIT_USAGE,
          "%s is a shard of %s\nRemove the old shards and checkpoints, or give another --prefix.",
          path, cause);
    result_free(&stored);
    free(path);
  }
  return found;
}

/* A plan that an earlier release began is finished as that release would have. */
static void continue_earlier_plan(struct request *request, const char *prefix, uint64_t shards) {
  bool found = false;
  for (uint64_t i = 1; i <= shards && !found; i++) {
    char *path = shard_file(prefix, i, CHECKPOINT_FILE);
    struct result stored = {0};
    found = file_is_regular(path);
    if (found) result_read(&stored, path);
    if (release_of(&stored)) request_continue(request, &stored);
    result_free(&stored);
    free(path);
  }
}

/* A cell that cannot be built gets no commands, and does not keep the others from theirs. */
static int plan_cells(struct request *request, struct axes *axes, size_t cells,
                      const char *shards) {
  enum exit_status worst = EXIT_CONFORMS;
  struct settings *settings = &request->result.settings;
  folder_make(axes->folder);
  for (size_t cell = 0; cell < cells; cell++) {
    struct words arguments = {0};
    cell_choose(axes, cell, settings);
    words_add(&arguments, "plan");
    settings_add_arguments(settings, false, &arguments);
    words_add_option(&arguments, "--shards", shards);
    words_add_option(&arguments, "--prefix", cell_file(axes->folder, settings, CELL_SHARD));
    worst = graver(worst, run_again(&arguments, true));
  }
  axes_free(axes);
  request_free(request);
  return (int)worst;
}

static int plan(const struct command *command, char **arguments) {
  struct request request = {.result = result_empty()};
  struct settings *settings = &request.result.settings;
  struct axes axes = {0};
  const char *shards_text = NULL, *prefix = NULL;
  const struct option options[] = {
      {.settings = settings, .groups = OF_RUN | OF_CONTRACT},
      AXES_OPTIONS(&axes),
      {"--shards", "N", "how many (default: ten minutes each, and at least 8)",
       .text = &shards_text},
      {"--prefix", "PATH", "shard I writes PATHI.json and PATHI.checkpoint (default: shard-)",
       .text = &prefix},
      {0},
  };
  request.positional = options_parse(command, options, arguments);
  request_check(command, &request);
  uint64_t shards = option_number("--shards", shards_text, 1, MOST_SHARDS, 0);
  size_t cells = cells_count(command, &axes);
  if (cells > 1 && !axes.folder)
    usage_error(command, "--cc, --cxx or --flags is given twice; a matrix needs --folder");
  if (axes.folder && prefix)
    usage_error(command, "--folder names the shards, so it cannot go with --prefix");
  if (axes.folder) return plan_cells(&request, &axes, cells, shards_text);
  cell_choose(&axes, 0, settings);
  if (!prefix) prefix = "shard-";
  if (strchr(prefix, '\n')) die(EXIT_USAGE, "--prefix may not hold a line break");
  continue_earlier_plan(&request, prefix, shards ? shards : (uint64_t)most_usual_shards);
  const char *shared = shared_part(settings);
  request_prepare(&request);
  if (!request.plan.units)
    die(EXIT_USAGE, "there is nothing to run: %s offers no selected suite", settings->target);
  if (result_unidentified(&request.result))
    die(EXIT_USAGE, "shards of %s could not be merged, since it cannot be identified: %s",
        settings->target, result_unidentified(&request.result));
  double seconds = plan_estimate(&request.setup), wanted = seconds / shard_seconds;
  if (!shards) shards = (uint64_t)fmin(fmax(wanted, least_shards), most_usual_shards);
  for (uint64_t i = 1; refuse_stale_shard(&request, prefix, i, shards) || i < shards;) i++;
  for (uint64_t i = 1; i <= shards; i++) {
    struct text text;
    FILE *out = text_open(&text);
    fprintf(out, "%s --shard %ju/%ju", shared, (uintmax_t)i, (uintmax_t)shards);
    for (int kind = 0; kind < SHARD_FILES; kind++) {
      char *path = shard_file(prefix, i, kind);
      put_shell_word(out, file_options[kind]);
      put_shell_word(out, path);
      free(path);
    }
    char *line = text_close(&text);
    printf("%s || test $? -eq 1\n", line); /* a shard that found faults has finished */
    free(line);
  }
  char each[DURATION_SIZE];
  say("%ju shards; an estimated %.3g core-hours in all, or %s of one core each", (uintmax_t)shards,
      seconds / 3600, text_duration(seconds / (double)shards, each));
  axes_free(&axes);
  request_free(&request);
  return 0;
}

const struct command plan_command = {
    "plan",
    "TARGET [OPTION]...",
    "Print one command for each shard of a long run",
    "The lines are for GNU parallel or any other scheduler. Each succeeds when its shard has "
    "finished,\n"
    "with or without faults, and continues from its checkpoint when it is run again. The estimate, "
    "from\n"
    "timing a little of the work on this machine, goes to standard error. With --folder, the lines "
    "are for\n"
    "each cell of 'numcert matrix', which then merges them.",
    "  numcert plan reference --only lerp.f16 --level whole --shards 500 > plan.txt\n"
    "  parallel --retries 3 < plan.txt\n"
    "  numcert merge shard-*.json --json result.json\n",
    plan};
