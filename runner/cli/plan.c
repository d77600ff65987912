/* numcert plan */
#include "runner/cli/request.h"
#include "runner/result/document.h"

#include <math.h>
#include <stdlib.h>

/* Without --shards, each takes about this long. */
static const double shard_seconds = 600, least_shards = 8, most_usual_shards = 10000;

static void append_option(char **command, const char *name, const char *value) {
  if (!value) return;
  text_append_word(command, name);
  text_append_word(command, value);
}

static char *shared_part(const struct request *r) {
  char *command = NULL, *path = strchr(program_name, '/') ? realpath(program_name, NULL) : NULL;
  text_append_word(&command, path ? path : program_name);
  free(path);
  text_append_word(&command, "check");
  request_append_target(r, &command);
  for (size_t i = 0; i < r->target.only.count; i++)
    append_option(&command, "--only", r->target.only.word[i]);
  for (size_t i = 0; i < r->target.binds.count; i++)
    append_option(&command, "--bind", r->target.binds.word[i]);
  append_option(&command, "--level", r->level);
  append_option(&command, "--seed", r->seed);
  append_option(&command, "--rounding", r->rounding);
  append_option(&command, "--oracle", r->oracle);
  if (r->strict) text_append_word(&command, "--strict");
  append_option(&command, "--jobs", r->jobs ? r->jobs : "1");
  if (strchr(command, '\n'))
    die(EXIT_USAGE, "a plan has one command a line, so no argument may hold a line break");
  return command;
}

static int plan(const struct command *command, char **arguments) {
  static struct request request;
  const char *shards_text = NULL, *prefix = NULL;
  const struct option options[] = {
      REQUEST_OPTIONS(&request),
      {"--shards", "N", "how many (default: ten minutes each, and at least 8)",
       .text = &shards_text},
      {"--prefix", "PATH", "shard I writes PATHI.json and PATHI.checkpoint (default: shard-)",
       .text = &prefix},
      {0},
  };
  request.positional = options_parse(command, options, arguments);
  request_check(command, &request);
  uint64_t shards = option_number("--shards", shards_text, 1, MOST_SHARDS, 0);
  if (prefix && strchr(prefix, '\n')) die(EXIT_USAGE, "--prefix may not hold a line break");
  char *shared = shared_part(&request);
  request_prepare(&request);
  if (!request.plan.units)
    die(EXIT_USAGE, "there is nothing to run: %s offers no selected suite", request.target.target);
  double seconds = plan_estimate(&request.workshop), wanted = seconds / shard_seconds;
  if (!shards) shards = (uint64_t)fmin(fmax(wanted, least_shards), most_usual_shards);
  for (uint64_t i = 1; i <= shards; i++) {
    char *line = text_format("%s --shard %ju/%ju", shared, (uintmax_t)i, (uintmax_t)shards);
    const char *const kinds[] = {"--checkpoint", "--json"};
    for (int k = 0; k < 2; k++) {
      char *path = text_format("%s%ju.%s", prefix ? prefix : "shard-", (uintmax_t)i, kinds[k] + 2);
      append_option(&line, kinds[k], path);
      free(path);
    }
    printf("%s || test $? -eq 1\n", line); /* a shard that found faults has finished */
    free(line);
  }
  char each[DURATION_SIZE];
  say("%ju shards; an estimated %.3g core-hours in all, or %s of one core each", (uintmax_t)shards,
      seconds / 3600, text_duration(seconds / (double)shards, each));
  free(shared);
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
    "timing a little of the work on this machine, goes to standard error.",
    "  numcert plan reference --only lerp.f16 --level whole --shards 500 > plan.txt\n"
    "  parallel --joblog jobs.log --retries 3 --resume-failed < plan.txt\n"
    "  numcert merge shard-*.json --json result.json\n",
    plan};
