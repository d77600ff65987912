/* Rules that a compiler alone decides. Each is a source that compiles only if the rule holds, or
 * with "must_fail" only if it is broken. If the operation is not offered at all, it gives an error
 * that holds NOT_OFFERED. With NUMCERT_PROBE defined, it has no other reason to fail. */
#include "runner/build/build.h"
#include "runner/build/cache.h"
#include "runner/build/compile.h"
#include "runner/build/rule_cases.h"
#include "runner/result/verdict.h"
#include "runner/tally/tally.h"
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
static bool borrows_c_driver(const struct project *project, const json_t *rule) {
  return language_of(json_get_text(rule, "file")) != project->language && !project->options->cxx;
}

static struct words rule_command(const struct project *project, const json_t *rule,
                                 const char *flags) {
  char *path = text_format("%s/%s", project->folder, json_get_text(rule, "file"));
  enum language language = borrows_c_driver(project, rule) ? project->language : language_of(path);
  struct words command = project_command(project, &(struct source){.language = language});
  words_split(&command, json_get_text(rule, "flags"));
  words_split(&command, "-fsyntax-only -w");
  words_split(&command, flags);
  words_add(&command, path);
  free(path);
  return command;
}

/* A C compiler may be installed without its C++ half. */
static bool can_read(const struct project *project, const json_t *rule) {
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
static void require_discernment(const struct project *project, const json_t *rule) {
  struct task task = {.command = rule_command(project, rule, "-DNUMCERT_PROBE -DNUMCERT_CONTROL")};
  tasks_run(&task, 1, 1);
  if (task.done)
    die(EXIT_USAGE, "%s accepts a false static_assert, so it can judge no compile-time rule",
        task.command.word[0]);
  task_require_answer(&task);
  task_free(&task);
}

static json_t *finding_of(const json_t *rule, const char *messages, const json_t *document) {
  json_t *examples = json_array(), *errors = json_array();
  for (const char *error = messages; (error = strstr(error, "error: "));) {
    error += strlen("error: ");
    size_t length = strcspn(error, "\n");
    const char *own = memmem(error, length, CASE_MARK, strlen(CASE_MARK));
    json_t *text = json_stringn(error, length);
    if (own)
      json_string_setn(text, own + strlen(CASE_MARK), strcspn(own + strlen(CASE_MARK), "\"\n"));
    json_array_append_new(errors, text);
    if (json_array_size(examples) < MOST_EXAMPLES)
      json_array_append_new(examples, json_pack("{s[]sO}", "operands", "message", text));
  }
  size_t count = json_array_size(errors);
  char *replay =
      text_format("%s --only %s", json_get_text(json_object_get(document, "run"), "command"),
                  json_get_text(rule, "suite"));
  return json_pack("{sssssosssssososo}", "rule", json_get_text(rule, "rule"), "level",
                   json_get_text(rule, "level"), "count", json_count(count ? count : 1), "text",
                   json_get_text(rule, "text"), "clause", json_get_text(rule, "clause"), "examples",
                   examples, "replay", json_take_text(replay), "errors", errors);
}

static json_t *entry_of(const json_t *rule, const struct task *task, const json_t *document) {
  bool absent = json_get_flag(rule, "is_absent"), judged = task->command.count && !absent;
  bool broken = judged && task->done == json_get_flag(rule, "must_fail");
  json_t *findings = json_array();
  const char *messages = task->done ? "error: it compiles" : task->messages;
  if (broken) json_array_append_new(findings, finding_of(rule, messages, document));
  u128 cases = json_object_get(rule, "cases") ? json_get_count(rule, "cases") : 1;
  json_t *entry =
      json_pack("{sssssosbssssso}", "id", json_get_text(rule, "suite"), "verdict",
                absent ? "not-offered" : "not-judged", "cases", json_count(judged ? cases : 0),
                "exhaustive", false, "coverage", judged ? "compiled" : "none", "paper",
                "compile-time", "findings", findings);
  if (json_object_get(rule, "from_cases_version"))
    json_object_set(entry, "from_cases_version", json_object_get(rule, "from_cases_version"));
  suite_conclude(entry, document);
  return entry;
}

/* A rule that does not compile may be broken, or may have nothing to be tried on. */
static void run_probes(const struct project *project, json_t *rules, const struct task *tasks) {
  size_t count = json_array_size(rules), i;
  struct task *probes = allocate(count, sizeof *probes);
  json_t *rule;
  json_array_foreach(rules, i, rule) {
    bool is_kept = tasks[i].done && !json_get_flag(rule, "must_fail");
    if (tasks[i].command.count && !is_kept)
      probes[i].command = rule_command(project, rule, "-DNUMCERT_PROBE");
  }
  tasks_run(probes, count, project->options->jobs);
  json_array_foreach(rules, i, rule) {
    if (!probes[i].done && !strstr(probes[i].messages, NOT_OFFERED))
      build_refuse(project, "compile", &probes[i]);
    task_require_diagnosis(&probes[i]);
    json_object_set_new(rule, "is_absent",
                        json_boolean(!tasks[i].command.count || !probes[i].done));
    task_free(&probes[i]);
  }
  free(probes);
}

static void add_oracle_cases(json_t *rule, struct words *command) {
  const json_t *list = json_object_get(rule, "oracle_cases");
  if (!list) return;
  char *path = text_format("%s/%s.h", work_folder(), json_get_text(rule, "suite"));
  json_object_set_new(rule, "cases", json_count(rule_cases_write(list, path)));
  words_take(command, text_format("-DNUMCERT_CASES=\"%s\"", path));
  free(path);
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

static void run_rules(const struct project *project, json_t *rules, struct task *tasks) {
  size_t i;
  json_t *rule;
  bool is_trusted[LANGUAGE_NONE] = {false};
  json_array_foreach(rules, i, rule) {
    if (!can_read(project, rule)) continue;
    enum language language = language_of(json_get_text(rule, "file"));
    if (!is_trusted[language]) require_discernment(project, rule);
    is_trusted[language] = true;
    tasks[i].command = rule_command(project, rule, NULL);
    add_oracle_cases(rule, &tasks[i].command);
  }
  tasks_run(tasks, json_array_size(rules), project->options->jobs);
  run_probes(project, rules, tasks);
  json_array_foreach(rules, i, rule) {
    if (json_get_flag(rule, "is_absent")) continue;
    if (project->options->cases_version >= 3) get_every_error(&tasks[i]);
    task_require_diagnosis(&tasks[i]);
  }
}

json_t *compile_rules_run(const struct project *project, bool judge, const json_t *document) {
  json_t *rules = json_array(), *suites = json_array(), *rule;
  size_t i;
  json_array_foreach(json_object_get(project->manifest, "compile_rules"), i, rule) {
    if (is_selected(&project->options->only, json_get_text(rule, "suite")) &&
        manifest_entry_applies(rule, project->options->cases_version))
      json_array_append_new(rules, json_copy(rule));
  }
  size_t count = json_array_size(rules);
  struct task *tasks = allocate(count, sizeof *tasks);
  if (judge) run_rules(project, rules, tasks);
  json_array_foreach(rules, i, rule) {
    json_array_append_new(suites, entry_of(rule, &tasks[i], document));
    task_free(&tasks[i]);
  }
  free(tasks);
  json_decref(rules);
  return suites;
}
