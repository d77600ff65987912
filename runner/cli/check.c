/* numcert check */
#include "runner/cli/checkpoint.h"
#include "runner/cli/outputs.h"
#include "runner/cli/progress.h"
#include "runner/cli/request.h"
#include "runner/result/document.h"
#include "runner/util/files.h"

struct watchers {
  struct progress progress;
  struct checkpoint checkpoint;
};

static void on_progress(const struct run *run, void *context) {
  struct watchers *watchers = context;
  progress_show(&watchers->progress, run);
  checkpoint_save(&watchers->checkpoint, run, false);
}

static void show_estimate(const struct run *run) {
  char cores[DURATION_SIZE], wait[DURATION_SIZE];
  double seconds = plan_estimate(&run->workshop);
  say("estimate: %s of one core in all, and %s for %s with %d worker%s",
      text_duration(seconds, cores), text_duration(seconds / (double)run->shards / run->jobs, wait),
      run->shards > 1 ? "this shard" : "this run", run->jobs, run->jobs > 1 ? "s" : "");
}

static bool run_plan(struct request *request, struct run *run, const char *checkpoint) {
  struct watchers watchers = {.checkpoint = {.path = checkpoint, .document = request->document}};
  checkpoint_load(&watchers.checkpoint, run);
  if (request->settings.level == LEVEL_WHOLE) show_estimate(run);
  watchers.progress = progress_start(run);
  run->on_progress = on_progress;
  run->context = &watchers;
  bool complete = pool_run(run);
  run->context = NULL;
  progress_end(&watchers.progress);
  checkpoint_save(&watchers.checkpoint, run, true);
  if (complete && !request->cases.count) find_q_profiles(run, request->settings.seed);
  return complete && !interrupted;
}

static int check(const struct command *command, char **arguments) {
  static struct request request;
  struct outputs outputs = {0};
  const char *shard = NULL, *checkpoint = NULL;
  const struct option options[] = {
      REQUEST_OPTIONS(&request),
      {"--case", "'OPERANDS'", "run only this input of one suite; may be repeated",
       .list = &request.cases},
      {"--shard", "I/N", "run the Ith of N equal parts of the work", .text = &shard},
      {"--checkpoint", "FILE", "save progress there, and continue from it if it exists",
       .text = &checkpoint},
      OUTPUT_OPTIONS(&outputs),
      {0},
  };
  request.positional = options_parse(command, options, arguments);
  request_check(command, &request);
  struct run run = {.workshop = request.workshop, .jobs = request.target.jobs};
  option_shard(shard, &run.shard, &run.shards);
  outputs_check(&outputs, NULL);
  outputs_spare_source(&outputs, request.target.target);
  outputs_spare_source(&outputs, checkpoint);
  output_check(checkpoint);
  struct start start = start_now();

  request_prepare(&request);
  json_t *document = request.document;
  outputs_check(&outputs, json_object_get(document, "run"));
  if (run.shards > 1)
    json_object_set_new(document, "shards",
                        json_pack("{sos[o]}", "count", json_count(run.shards), "included",
                                  json_count(run.shard + 1)));
  json_t *compiled = request.cases.count
                         ? json_array()
                         : compile_rules_run(&request.project, run.shard == 0, document);
  bool complete = run_plan(&request, &run, checkpoint);

  document_add_outcomes(document, &request.plan);
  json_array_extend(json_object_get(document, "suites"), compiled);
  json_decref(compiled);
  document_finish(document, start, complete);
  enum exit_status status = outputs_write(&outputs, document);
  request_free(&request);
  return (int)status;
}

const struct command check_command = {
    "check",
    "TARGET [OPTION]...",
    "Judge an implementation",
    "TARGET is a bundled shim (see 'numcert list --shims'), a built shim (.so), or a source file "
    "or\n"
    "header. With --bind the file holds ordinary functions, and only the bound suites run.",
    "  numcert check reference\n"
    "  numcert check std --cxx clang++ --flags -stdlib=libc++ --level quick\n"
    "  numcert check mine.c --bind add_sat.i16=my_add --bind 'sub_sat.u8=a > b ? a - b : 0'\n"
    "  numcert check reference --cc aarch64-linux-gnu-gcc --exec qemu-aarch64 --level quick\n",
    check};
