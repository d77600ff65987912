#include "runner/cli/request.h"

#include "runner/build/section_contracts.h"
#include "runner/build/target.h"
#include "runner/build/via.h"
#include "runner/cli/file_options.h"
#include "runner/reproducer/calls_file.h"
#include "runner/result/mismatch.h"
#include "runner/util/selection.h"
#include "suites/specification/suite.h"

#include <stdlib.h>

static double read_seconds(const char *option, const char *text, double usual) {
  char *end;
  double seconds = text ? strtod(text, &end) : usual;
  if (text && (*end || !(seconds > 0 && seconds < 1e9)))
    die(EXIT_USAGE, "%s takes a number of seconds above 0, not '%s'", option, text);
  return seconds;
}

static void add_compile_rules(struct words *names, const struct manifest *manifest) {
  for (size_t i = 0; manifest && i < manifest->compile_rules; i++)
    words_add(names, manifest->compile_rule[i].suite);
}

/* A user's shim may offer any suite, but only a bundled one has compile-time rules. */
static void refuse_hopeless_globs(const struct settings *settings) {
  struct words globs = {0}, names = {0};
  words_add_listing(&names, LISTING_CATALOGUE);
  words_add_specified(&names);
  add_compile_rules(&names, bundled_manifest(settings->target));
  FOR_EACH (glob, settings->only.word, settings->only.count)
    if (!glob_may_match_unlisted(*glob)) words_add(&globs, *glob);
  selection_require(&globs, &names);
  words_free(&globs);
  words_free(&names);
}

static void read_typed_values(struct settings *s) {
  errors_are_about("--jobs");
  s->jobs = option_jobs(s->typed.jobs);
  s->has_level = true;
  errors_are_about("--level");
  s->level = (enum level)option_choice("--level", s->typed.level, level_names, LEVEL_COUNT,
                                       LEVEL_STANDARD);
  errors_are_about("--seed");
  s->seed = option_number("--seed", s->typed.seed, 0, UINT64_MAX, 1);
  errors_are_about("--rounding");
  bool has_all_modes = s->level == LEVEL_FULL && !s->via;
  s->modes =
      option_modes(s->typed.rounding, has_all_modes ? (1u << MODE_COUNT) - 1 : 1u << MODE_NEAREST);
  s->rounding_asked = s->typed.rounding;
  errors_are_about("--oracle");
  s->oracle = (enum oracle)option_choice("--oracle", s->typed.oracle, oracle_names, ORACLES,
                                         ORACLE_SCREENED);
  errors_are_about("--timeout");
  s->timeout = read_seconds("--timeout", s->typed.timeout, USUAL_TIMEOUT);
  errors_are_about("--prove-timeout");
  s->prove_timeout = read_seconds("--prove-timeout", s->typed.prove_timeout, USUAL_PROVE_TIMEOUT);
  errors_are_about(NULL);
}

static void take_target(const struct command *command, struct request *r) {
  struct settings *s = &r->result.settings;
  if (s->via && r->positional.count)
    usage_error(command, "--via stands in place of a target, so '%s' is one argument too many",
                *r->positional.word);
  if (!s->via && !r->positional.count) usage_error(command, "no target is given");
  if (r->positional.count > 1)
    usage_error(command, "'%s' is one argument too many; quote a glob, or flags with spaces",
                r->positional.word[1]);
  s->target = s->via ? s->via : r->positional.word[0];
}

static void take_release(struct request *r) {
  struct settings *s = &r->result.settings;
  r->names_release = s->release;
  errors_are_about("--release");
  const struct release *release = release_named(s->release);
  errors_are_about(NULL);
  s->release = release ? release->name : NULL;
  s->cases_version = release ? release->cases_version : CASES_VERSION;
}

static void require_sections_selected(const struct contract_file *file, const struct words *only) {
  FOR_EACH (glob, only->word, only->count) {
    bool found = false;
    FOR_EACH (section, file->section, file->count)
      found |= check_matches(*glob, section->name, section->suite.name);
    if (!found) die(EXIT_USAGE, "'%s' matches no check of %s", *glob, file->path);
  }
}

/* A contract file's sections are known already, so all that concerns them is settled here. */
static void take_selection(const struct command *command, struct request *r) {
  struct settings *s = &r->result.settings;
  const struct contract_file *file = s->contract_file;
  const struct words *names = file && file->count ? &file->names : NULL;
  if (names && s->binds.count)
    usage_error(command, "--bind cannot go with a contract file; give the file another section");
  r->contracts = contracts_read(&s->tolerances, &s->conditions, names);
  errors_are_about("--only");
  selection_check(&s->only, names);
  if (names)
    require_sections_selected(file, &s->only);
  else
    refuse_hopeless_globs(s);
  errors_are_about(NULL);
  if (names) section_contracts_check(file, &r->contracts, &s->only);
}

static void refuse_what_via_lacks(const struct settings *s) {
  const char *option = s->cc ? "--cc" : s->cxx ? "--cxx" : s->flags ? "--flags" : NULL;
  if (!option) option = s->ldflags ? "--ldflags" : s->exec ? "--exec" : NULL;
  if (option) die(EXIT_USAGE, "--via builds nothing, so it cannot go with %s", option);
  if (s->prove) die(EXIT_USAGE, "--prove needs code to read, which --via does not give it");
  if (s->modes != 1u << MODE_NEAREST)
    die(EXIT_USAGE, "--via cannot set a program's rounding mode, so --rounding must be nearest");
}

void request_check(const struct command *command, struct request *r) {
  struct settings *s = &r->result.settings;
  take_target(command, r);
  take_release(r);
  take_selection(command, r);
  read_typed_values(s);
  if (s->typed.prove_timeout && !s->prove) usage_error(command, "--prove-timeout needs --prove");
  r->setup = (struct worker_setup){&r->plan, &r->file, kernels_select(), s->oracle == ORACLE_EXACT,
                                   s->timeout};
  if (!r->setup.kernels)
    die(EXIT_USAGE,
        "NUMCERT_SCREENS must be avx512, avx2 or baseline, and one that this machine runs");
}

void request_continue(struct request *r, const struct result *stored) {
  int version = stored->settings.cases_version;
  if (version && version <= CASES_VERSION) r->result.settings.cases_version = version;
  if (!r->names_release && release_of(stored))
    r->result.settings.release = release_of(stored)->name;
}

static const char *replay_start(const struct settings *settings) {
  struct words command = {0};
  words_split(&command, "numcert check");
  settings_add_arguments(settings, true, &command);
  const char *start = text_keep(words_join(&command));
  words_free(&command);
  return start;
}

/* Compile-time rules alone need no shim, so they work for a target that cannot be run. */
static bool only_compiles(const struct words *only) {
  bool all = only->count;
  for (size_t i = 0; i < only->count; i++)
    all &= text_starts(only->word[i], "compile") && !specification_named(only->word[i]);
  return all;
}

static void require_use_of_specifications(const struct request *r, const struct words *checks) {
  struct words names = {0};
  words_add_specified(&names);
  FOR_EACH (name, names.word, names.count)
    if (is_selected(&r->result.settings.only, *name) && !words_hold(checks, *name))
      die(EXIT_USAGE, "nothing is bound to the specification of %s; add --bind %s=FUNCTION", *name,
          *name);
  words_free(&names);
}

static void require_selection(const struct request *r) {
  struct words names = {0};
  size_t offered = 0;
  FOR_EACH (check, r->checks.check, r->checks.count) {
    words_add(&names, check->name);
    offered += check->forms > 0;
  }
  add_compile_rules(&names, r->project.manifest);
  if (!project_has_sections(&r->project)) {
    selection_require(&r->result.settings.only, &names);
    require_use_of_specifications(r, &names);
  }
  words_free(&names);
  if (r->result.settings.cases.count && offered > 1)
    die(EXIT_USAGE, "--case needs one suite, chosen with --only or --bind; %zu are selected",
        offered);
}

void request_prepare(struct request *r) {
  struct settings *settings = &r->result.settings;
  if (settings->via) refuse_what_via_lacks(settings);
  catch_interrupts();
  signal(SIGPIPE, SIG_IGN);
  settings->command = replay_start(settings);
  r->project = project_open(settings, false);
  if (settings->prove) proofs_find_tools(&r->proofs, &r->project);
  bool is_own_shim = !r->project.is_bundled && !r->project.bound;
  const char *calls = is_own_shim ? calls_beside(settings->target) : NULL;
  bool runs = project_has_sections(&r->project) || !only_compiles(&settings->only);
  if (runs) r->file = shim_build(&r->project, &r->result.notes);
  r->result.implementation = project_describe(&r->project, &r->file);
  r->result.implementation.calls = calls;
  if (runs && settings->prove) r->proofs.sources = program_sources_of(&r->project);
  r->result.implementation.source_sha256 = r->proofs.sources.digest;
  if (runs) r->checks = checks_read(&r->project, &r->file, &r->contracts, &r->result, &r->files);
  require_selection(r);
  r->plan = plan_make(&r->checks, settings);
}

void request_add_outcomes(const struct request *r, struct result *result) {
  FOR_EACH (outcome, r->plan.outcome, r->checks.count) result_add(result, outcome_copy(outcome));
}

void request_watch_files(struct request *r) {
  if (r->file.via && !result_unidentified(&r->result)) r->file.via->files = &r->files.paths;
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
  contracts_free(&r->contracts);
  result_free(&r->result);
  words_free(&r->positional);
}
