/* Rules that a compiler alone decides. Each is a source that compiles only if the rule holds, or
 * with "must_fail" only if it is broken. If the operation is not offered at all, it gives an error
 * that holds NOT_OFFERED. With NUMCERT_PROBE defined, it has no other reason to fail. */
#include "runner/build/build.h"
#include "runner/build/cache.h"
#include "runner/build/compile.h"
#include "runner/build/rule_cases.h"
#include "runner/util/fail.h"
#include "runner/util/selection.h"

#include <stdlib.h>
#include <string.h>

#define NOT_OFFERED "not offered"
/* In an assertion's message, what follows this names the case better than the compiler's words do.
 */
#define CASE_MARK "numcert case: "

/* A C++ rule of a C shim is about that C compiler, so its driver is used unless another is named.
 */
static bool borrows_c_driver(const struct project *project, const struct compile_rule *rule) {
  return language_of(rule->file) != project->language && !project->settings->cxx;
}

static struct words rule_command(const struct project *project, const struct compile_rule *rule,
                                 const char *flags) {
  char *path = text_format("%s/%s", project->folder, rule->file);
  enum language language = borrows_c_driver(project, rule) ? project->language : language_of(path);
  struct words command = project_command(project, &(struct source){.language = language});
  words_split(&command, rule->flags);
  words_split(&command, "-fsyntax-only -w");
  words_split(&command, flags);
  words_add(&command, path);
  free(path);
  return command;
}

/* A C compiler may be installed without its C++ half. */
static bool can_read(const struct project *project, const struct compile_rule *rule) {
  if (!borrows_c_driver(project, rule)) return true;
  struct task task = {0};
  words_extend(&task.command, &project->compiler[project->language]);
  words_split(&task.command, "-x c++ -E /dev/null");
  tasks_run(&task, 1, 1);
  if (!task.done && !strstr(task.messages, "cc1plus")) task_require_answer(&task);
  bool reads = task.done;
  task_free(&task);
  return reads;
}

/* A compiler that takes anything would keep every rule that should compile, and break the others.
 */
static void require_discernment(const struct project *project, const struct compile_rule *rule) {
  struct task task = {.command = rule_command(project, rule, "-DNUMCERT_PROBE -DNUMCERT_CONTROL")};
  tasks_run(&task, 1, 1);
  if (task.done)
    die(EXIT_USAGE, "%s accepts a false static_assert, so it can judge no compile-time rule",
        task.command.word[0]);
  task_require_answer(&task);
  task_free(&task);
}

/* The rules of a run, each with its task. */
struct trials {
  const struct project *project;
  size_t count;
  struct trial {
    const struct compile_rule *rule;
    size_t cases;
    bool is_absent;
  } * trial;
  struct task *task;
};

static struct fault fault_of(const struct project *project, const struct compile_rule *rule,
                             const char *messages) {
  struct fault fault = {.rule = RULE_COUNT,
                        .rule_name = rule->rule,
                        .text = rule->text,
                        .clause = rule->clause,
                        .replay = KEPT("%s --only %s", project->settings->command, rule->suite),
                        .is_required = !text_equal(rule->level, "advisory")};
  for (const char *error = messages; (error = strstr(error, "error: "));) {
    error += strlen("error: ");
    const char *own = memmem(error, strcspn(error, "\n"), CASE_MARK, strlen(CASE_MARK));
    const char *text = own ? own + strlen(CASE_MARK) : error;
    words_take(&fault.errors, text_format("%.*s", (int)strcspn(text, own ? "\"\n" : "\n"), text));
  }
  fault.count = fault.errors.count ? fault.errors.count : 1;
  return fault;
}

static struct outcome outcome_of_rule(const struct trials *trials, size_t index) {
  const struct trial *trial = &trials->trial[index];
  const struct task *task = &trials->task[index];
  struct outcome outcome = {.name = trial->rule->suite,
                            .suite_name = trial->rule->suite,
                            .paper = "compile-time",
                            .from_cases_version = trial->rule->from_cases_version,
                            .is_offered = !trial->is_absent,
                            .coverage = COVERAGE_COMPILED};
  if (!task->command.count || trial->is_absent) return outcome;
  outcome.planned = outcome.tally.cases[0] = trial->cases;
  if (task->done == trial->rule->must_fail)
    *APPEND(outcome.fault, outcome.faults) =
        fault_of(trials->project, trial->rule, task->done ? "error: it compiles" : task->messages);
  return outcome;
}

/* A rule that does not compile may be broken, or may have nothing to be tried on. */
static void run_probes(const struct trials *trials) {
  const struct project *project = trials->project;
  struct task *probes = allocate(trials->count, sizeof *probes);
  for (size_t i = 0; i < trials->count; i++) {
    const struct compile_rule *rule = trials->trial[i].rule;
    bool is_kept = trials->task[i].done && !rule->must_fail;
    if (trials->task[i].command.count && !is_kept)
      probes[i].command = rule_command(project, rule, "-DNUMCERT_PROBE");
  }
  tasks_run(probes, trials->count, project->settings->jobs);
  for (size_t i = 0; i < trials->count; i++) {
    if (!probes[i].done && !strstr(probes[i].messages, NOT_OFFERED))
      build_refuse(project, "compile", &probes[i]);
    task_require_diagnosis(&probes[i]);
    trials->trial[i].is_absent = !trials->task[i].command.count || !probes[i].done;
    task_free(&probes[i]);
  }
  free(probes);
}

static void add_oracle_cases(struct trial *trial, struct words *command) {
  if (!trial->rule->oracle_cases.count) return;
  const char *path = KEPT("%s/%s.h", work_folder(), trial->rule->suite);
  trial->cases = rule_cases_write(&trial->rule->oracle_cases, path);
  words_take(command, text_format("-DNUMCERT_CASES=\"%s\"", path));
}

/* Clang stops at its twentieth error, and a gate must see them all. */
static void get_every_error(struct task *task) {
  if (task->done || !strstr(task->messages, "[-ferror-limit=]")) return;
  struct task again = {0};
  words_extend(&again.command, &task->command);
  words_add(&again.command, "-ferror-limit=0");
  tasks_run(&again, 1, 1);
  task_free(task);
  *task = again;
}

static void run_rules(const struct trials *trials) {
  const struct project *project = trials->project;
  bool is_trusted[LANGUAGE_NONE] = {false};
  for (size_t i = 0; i < trials->count; i++) {
    const struct compile_rule *rule = trials->trial[i].rule;
    if (!can_read(project, rule)) continue;
    if (!is_trusted[language_of(rule->file)]) require_discernment(project, rule);
    is_trusted[language_of(rule->file)] = true;
    trials->task[i].command = rule_command(project, rule, NULL);
    add_oracle_cases(&trials->trial[i], &trials->task[i].command);
  }
  tasks_run(trials->task, trials->count, project->settings->jobs);
  run_probes(trials);
  for (size_t i = 0; i < trials->count; i++) {
    if (trials->trial[i].is_absent) continue;
    if (project->settings->cases_version >= 3) get_every_error(&trials->task[i]);
    task_require_diagnosis(&trials->task[i]);
  }
}

struct compiled compile_rules_run(const struct project *project, bool judge) {
  const struct settings *settings = project->settings;
  struct trials trials = {.project = project};
  FOR_EACH (rule, project->manifest->compile_rule, project->manifest->compile_rules)
    if (is_selected(&settings->only, rule->suite) &&
        settings->cases_version >= rule->from_cases_version)
      *APPEND(trials.trial, trials.count) = (struct trial){rule, .cases = 1};
  trials.task = allocate(trials.count, sizeof *trials.task);
  if (judge) run_rules(&trials);
  struct compiled compiled = {0};
  for (size_t i = 0; i < trials.count; i++) {
    *APPEND(compiled.outcome, compiled.count) = outcome_of_rule(&trials, i);
    task_free(&trials.task[i]);
  }
  free(trials.task);
  free(trials.trial);
  return compiled;
}
