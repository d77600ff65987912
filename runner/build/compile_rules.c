/* Rules that a compiler alone decides. Each is a source that compiles only if the rule holds, or
 * with "must_fail" only if it is broken. With NUMCERT_PROBE defined it compiles whenever the
 * operation is offered at all, and otherwise gives an error that holds NOT_OFFERED. */
#include "runner/build/build.h"
#include "runner/build/compile.h"
#include "runner/result/verdict.h"
#include "runner/tally/tally.h"
#include "runner/util/fail.h"
#include "runner/util/selection.h"

#include <stdlib.h>
#include <string.h>

#define NOT_OFFERED "not offered"

static struct words rule_command(const struct project *project, const json_t *rule,
                                 const char *flags) {
  char *path = text_format("%s/%s", project->folder, json_get_text(rule, "file"));
  struct words command = project_command(project, &(struct source){.language = language_of(path)});
  words_split(&command, json_get_text(rule, "flags"));
  words_split(&command, "-fsyntax-only -w");
  words_split(&command, flags);
  words_add(&command, path);
  free(path);
  return command;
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
    json_t *text = json_take_text(text_format("%.*s", (int)strcspn(error, "\n"), error));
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

static json_t *entry_of(const json_t *rule, const struct task *probe, const struct task *task,
                        const json_t *document) {
  bool judged = task->command.count, absent = probe->command.count && !probe->done;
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
  suite_conclude(entry, document);
  return entry;
}

/* The probes go first, since a rule may hold trivially where nothing is offered. */
static void run_probes(const struct project *project, const json_t *rules, struct task *probes) {
  size_t count = json_array_size(rules);
  for (size_t i = 0; i < count; i++)
    probes[i].command = rule_command(project, json_array_get(rules, i), "-DNUMCERT_PROBE");
  tasks_run(probes, count, project->options->jobs);
  for (size_t i = 0; i < count; i++) {
    if (!probes[i].done && !strstr(probes[i].messages, NOT_OFFERED))
      build_refuse(project, "compile", &probes[i]);
    task_require_diagnosis(&probes[i]);
  }
}

static void run_rules(const struct project *project, const json_t *rules, const struct task *probes,
                      struct task *tasks) {
  size_t count = json_array_size(rules);
  for (size_t i = 0; i < count; i++)
    if (probes[i].done) tasks[i].command = rule_command(project, json_array_get(rules, i), NULL);
  tasks_run(tasks, count, project->options->jobs);
  for (size_t i = 0; i < count; i++) task_require_diagnosis(&tasks[i]);
}

json_t *compile_rules_run(const struct project *project, bool judge, const json_t *document) {
  json_t *rules = json_array(), *suites = json_array(), *rule;
  size_t i;
  json_array_foreach(json_object_get(project->manifest, "compile_rules"), i, rule) {
    if (is_selected(&project->options->only, json_get_text(rule, "suite")) &&
        manifest_entry_applies(rule, project->options->cases_version))
      json_array_append(rules, rule);
  }
  size_t count = json_array_size(rules);
  struct task *tasks = allocate(count, sizeof *tasks), *probes = allocate(count, sizeof *probes);
  if (judge && count) {
    require_discernment(project, json_array_get(rules, 0));
    run_probes(project, rules, probes);
    run_rules(project, rules, probes, tasks);
  }
  json_array_foreach(rules, i, rule) {
    json_array_append_new(suites, entry_of(rule, &probes[i], &tasks[i], document));
    task_free(&tasks[i]);
    task_free(&probes[i]);
  }
  free(probes);
  free(tasks);
  json_decref(rules);
  return suites;
}
