/* numcert plan */
#include "runner/cli/cells.h"
#include "runner/cli/outputs.h"
#include "runner/cli/stored_work.h"
#include "runner/result/document.h"
#include "runner/util/files.h"
#include "runner/workers/estimate.h"

#include <math.h>
#include <stdlib.h>

/* Without --shards, each takes about this long. */
static const double shard_seconds = 600, least_shards = 8, most_usual_shards = 10000;

static char *shared_part(struct request *r) {
  struct words words = {0};
  char *path = strchr(program_name, '/') ? realpath(program_name, NULL) : NULL;
  words_add(&words, path ? path : program_name);
  free(path);
  words_add(&words, "check");
  if (!r->jobs) r->jobs = "1";
  request_add_arguments(r, &words);
  static char *command; /* still reachable when an error exits */
  command = words_join(&words);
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

/* A scheduler may skip a job that it has run before, and merge would then take the old file. */
static bool refuse_stale_file(const struct request *request, const char *path, uint64_t shards) {
  static char *cause;
  if (!file_is_regular(path)) return false;
  json_t *stored = document_read(path);
  u128 count = json_get_count(json_object_get(stored, "shards"), "count");
  bool holds_work = !json_object_get(stored, "error");
  if (holds_work) cause = stored_work_mismatch(request, stored, path);
  if (holds_work && !cause && (count ? count : 1) != shards)
    cause = text_format("a plan of %s shards", GROUPED(count ? count : 1));
  if (cause)
    die(EXIT_USAGE,
        "%s is a shard of %s\nRemove the old shards and checkpoints, or give another --prefix.",
        path, cause);
  json_decref(stored);
  return true;
}

static void refuse_stale_files(const struct request *request, const char *prefix, uint64_t shards) {
  bool found = false;
  for (uint64_t i = 1; i <= shards || found; i++) {
    found = false;
    for (int kind = 0; kind < SHARD_FILES; kind++) {
      static char *path; /* still reachable when an error exits */
      path = shard_file(prefix, i, kind);
      found |= refuse_stale_file(request, path, shards);
      free(path);
    }
  }
}

/* A plan that an earlier release began is finished as that release would have. */
static void continue_earlier_plan(struct request *request, const char *prefix, uint64_t shards) {
  bool found = false;
  for (uint64_t i = 1; i <= shards && !found; i++) {
    static char *path; /* still reachable when an error exits */
    path = shard_file(prefix, i, CHECKPOINT_FILE);
    found = file_is_regular(path);
    json_t *stored = found ? document_read(path) : NULL;
    if (release_of(stored)) request_continue(request, stored);
    json_decref(stored);
    free(path);
  }
}

/* A cell that cannot be built gets no commands, and does not keep the others from theirs. */
static int plan_cells(struct request *request, struct axes *axes, size_t cells,
                      const char *shards) {
  enum exit_status worst = EXIT_CONFORMS;
  folder_make(axes->folder);
  for (size_t cell = 0; cell < cells; cell++) {
    struct words arguments = {0};
    cell_choose(axes, cell, request);
    words_add(&arguments, "plan");
    request_add_arguments(request, &arguments);
    add_option(&arguments, "--shards", shards);
    words_add(&arguments, "--prefix");
    words_take(&arguments, cell_file(axes->folder, request, CELL_SHARD));
    worst = graver(worst, run_again(&arguments, true));
  }
  axes_free(axes);
  request_free(request);
  return (int)worst;
}

static int plan(const struct command *command, char **arguments) {
  static struct request request;
  static struct axes axes;
  const char *shards_text = NULL, *prefix = NULL;
  const struct option options[] = {
      REQUEST_OPTIONS(&request),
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
  cell_choose(&axes, 0, &request);
  if (!prefix) prefix = "shard-";
  if (strchr(prefix, '\n')) die(EXIT_USAGE, "--prefix may not hold a line break");
  continue_earlier_plan(&request, prefix, shards ? shards : (uint64_t)most_usual_shards);
  static char *shared; /* still reachable when an error exits */
  shared = shared_part(&request);
  request_prepare(&request);
  if (!request.plan.units)
    die(EXIT_USAGE, "there is nothing to run: %s offers no selected suite", request.target.target);
  if (document_unidentified(request.document))
    die(EXIT_USAGE, "shards of %s could not be merged, since it cannot be identified: %s",
        request.target.target, document_unidentified(request.document));
  double seconds = plan_estimate(&request.setup), wanted = seconds / shard_seconds;
  if (!shards) shards = (uint64_t)fmin(fmax(wanted, least_shards), most_usual_shards);
  refuse_stale_files(&request, prefix, shards);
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
  free(shared);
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
