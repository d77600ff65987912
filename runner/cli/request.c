#include "runner/cli/request.h"

#include "runner/reproducer/calls_file.h"
#include "runner/result/document.h"
#include "runner/util/selection.h"

#include <stdlib.h>

static double read_seconds(const char *option, const char *text, double usual) {
  char *end;
  double seconds = text ? strtod(text, &end) : usual;
  if (text && (*end || !(seconds > 0 && seconds < 1e9)))
    die(EXIT_USAGE, "%s takes a number of seconds above 0, not '%s'", option, text);
  return seconds;
}

/* A user's shim may offer any suite, but only a bundled one has compile-time rules. */
static void refuse_hopeless_globs(const struct target_options *target) {
  static struct words globs, names; /* still reachable when an error exits */
  json_t *manifest = bundled_manifest(target->target), *rule;
  size_t i;
  words_add_listing(&names, LISTING_CATALOGUE);
  json_array_foreach(json_object_get(manifest, "compile_rules"), i, rule)
      words_add(&names, json_get_text(rule, "suite"));
  json_decref(manifest);
  for (i = 0; i < target->only.count; i++)
    if (!glob_may_match_unlisted(target->only.word[i])) words_add(&globs, target->only.word[i]);
  selection_require(&globs, &names);
  words_free(&globs);
  words_free(&names);
}

void request_check(const struct command *command, struct request *r) {
  static const char *const oracles[] = {"screened", "exact"};
  if (r->positional.count == 0) usage_error(command, "no target is given");
  if (r->positional.count > 1)
    usage_error(command, "'%s' is one argument too many; quote a glob, or flags with spaces",
                r->positional.word[1]);
  r->target.target = r->positional.word[0];
  r->target.jobs = option_jobs(r->jobs);
  r->target.release = r->release ? release_named(r->release) : NULL;
  r->target.cases_version = r->target.release ? r->target.release->cases_version : CASES_VERSION;
  r->target.contracts = &r->contracts;
  contracts_check(&r->contracts);
  selection_check(&r->target.only);
  refuse_hopeless_globs(&r->target);
  enum level level =
      (enum level)option_choice("--level", r->level, level_names, LEVEL_COUNT, LEVEL_STANDARD);
  r->settings = (struct plan_settings){
      level, option_number("--seed", r->seed, 0, UINT64_MAX, 1),
      option_modes(r->rounding, level == LEVEL_FULL ? (1u << MODE_COUNT) - 1 : 1),
      .cases = &r->cases};
  r->setup = (struct worker_setup){&r->plan, &r->file, kernels_select(),
                                   option_choice("--oracle", r->oracle, oracles, 2, 0),
                                   read_seconds("--timeout", r->timeout, USUAL_TIMEOUT)};
  if (r->prove_timeout && !r->prove) usage_error(command, "--prove-timeout needs --prove");
  r->proofs.setup.seconds = read_seconds("--prove-timeout", r->prove_timeout, USUAL_PROVE_TIMEOUT);
  r->proofs.setup.jobs = r->target.jobs;
  if (!r->setup.kernels)
    die(EXIT_USAGE,
        "NUMCERT_SCREENS must be avx512, avx2 or baseline, and one that this machine runs");
}

void request_continue(struct request *r, const json_t *stored) {
  u128 version = json_get_count(json_object_get(stored, "run"), "cases_version");
  if (version && version <= CASES_VERSION) r->target.cases_version = (int)version;
  if (!r->release) r->target.release = release_of(stored);
}

/* The target, and the options that say how to build and call it. */
static void add_target(const struct request *r, struct words *arguments) {
  words_take(arguments, text_format(*r->target.target == '-' ? "./%s" : "%s", r->target.target));
  add_option(arguments, "--release", r->target.release ? r->target.release->name : NULL);
  add_option(arguments, "--cc", r->target.cc);
  add_option(arguments, "--cxx", r->target.cxx);
  add_option(arguments, "--flags", r->target.flags);
  add_option(arguments, "--ldflags", r->target.ldflags);
  add_option(arguments, "--exec", r->target.exec);
  add_option(arguments, "--timeout", r->timeout);
}

void request_add_arguments(const struct request *r, struct words *arguments) {
  add_target(r, arguments);
  add_options(arguments, "--only", &r->target.only);
  add_options(arguments, "--bind", &r->target.binds);
  add_options(arguments, "--tolerance", &r->contracts.tolerances.given);
  add_options(arguments, "--where", &r->contracts.conditions.given);
  add_option(arguments, "--level", r->level);
  add_option(arguments, "--seed", r->seed);
  add_option(arguments, "--rounding", r->rounding);
  add_option(arguments, "--oracle", r->oracle);
  if (r->strict) words_add(arguments, "--strict");
  if (r->prove) words_add(arguments, "--prove");
  add_option(arguments, "--prove-timeout", r->prove_timeout);
  add_option(arguments, "--jobs", r->jobs);
}

json_t *request_run(const struct request *r) {
  struct words command = {0};
  words_split(&command, "numcert check");
  add_target(r, &command);
  char *replay = words_join(&command);
  words_free(&command);
  json_t *modes = json_array();
  for (int mode = 0; mode < MODE_COUNT; mode++)
    if (r->settings.modes >> mode & 1) json_array_append_new(modes, json_string(mode_names[mode]));
  json_t *run = json_pack("{sssosisososbsbssso}", "level", level_names[r->settings.level], "seed",
                          json_count(r->settings.seed), "cases_version", r->target.cases_version,
                          "only", json_words(&r->target.only), "rounding", modes, "rounding_asked",
                          r->rounding != NULL, "strict", r->strict, "oracle",
                          r->setup.exact ? "exact" : "screened", "command", json_take_text(replay));
  if (r->prove) json_object_set_new(run, "prove", json_true());
  if (r->target.release) json_object_set_new(run, "release", json_string(r->target.release->name));
  contracts_record(&r->contracts, run);
  if (r->cases.count) json_object_set_new(run, "cases", json_words(&r->cases));
  return run;
}

/* Compile-time rules alone need no shim, so they work for a target that cannot be run. */
static bool only_compiles(const struct words *only) {
  bool all = only->count;
  for (size_t i = 0; i < only->count; i++) all &= text_starts(only->word[i], "compile");
  return all;
}

static void require_selection(const struct request *r) {
  struct words names = {0};
  size_t offered = 0, i;
  json_t *rule;
  for (i = 0; i < r->checks.count; i++) {
    words_add(&names, r->checks.check[i].suite.name);
    offered += r->checks.check[i].forms > 0;
  }
  json_array_foreach(json_object_get(r->project.manifest, "compile_rules"), i, rule)
      words_add(&names, json_get_text(rule, "suite"));
  selection_require(&r->target.only, &names);
  words_free(&names);
  if (r->cases.count && offered > 1)
    die(EXIT_USAGE, "--case needs one suite, chosen with --only or --bind; %zu are selected",
        offered);
}

void request_prepare(struct request *r) {
  catch_interrupts();
  signal(SIGPIPE, SIG_IGN);
  r->project = project_open(&r->target);
  if (r->prove) proofs_find_tools(&r->proofs, &r->project);
  r->document = document_new(json_object(), request_run(r));
  static json_t *calls; /* still reachable when an error exits */
  bool is_own_shim = !r->project.manifest && !r->project.bindings;
  calls = is_own_shim ? calls_beside(r->target.target) : NULL;
  bool runs = !only_compiles(&r->target.only);
  if (runs) r->file = shim_build(&r->project, json_object_get(r->document, "notes"));
  json_object_set_new(r->document, "implementation", project_describe(&r->project, &r->file));
  if (calls) json_object_set_new(json_object_get(r->document, "implementation"), "calls", calls);
  if (runs)
    r->checks = checks_read(&r->project, &r->file, r->setup.timeout, r->document, &r->files);
  require_selection(r);
  r->settings.run = json_object_get(r->document, "run");
  r->plan = plan_make(&r->checks, &r->settings);
}

void request_require_unchanged(const struct request *r) {
  const char *path = identified_changed(&r->files);
  if (path)
    die(EXIT_USAGE, "%s changed during the run, so the results may be of two implementations",
        path);
}

void request_free(struct request *r) {
  proofs_free(&r->proofs);
  plan_free(&r->plan);
  identified_free(&r->files);
  checks_free(&r->checks);
  shim_file_free(&r->file);
  project_free(&r->project);
  json_decref(r->document);
  contracts_free(&r->contracts);
  struct words *lists[] = {&r->target.only, &r->target.binds, &r->cases, &r->positional};
  for (size_t i = 0; i < 4; i++) words_free(lists[i]);
}
