/* Rules that a compiler alone decides. Each is a source that compiles only if the rule holds, or
 * with "must_fail" only if it is broken. With NUMCERT_PROBE defined it compiles whenever the
 * operation is offered at all. */
#include "runner/build/build.h"
#include "runner/build/process.h"
#include "runner/result/tally.h"
#include "runner/util/fail.h"
#include "runner/util/selection.h"

#include <stdlib.h>
#include <string.h>

static struct words rule_command(const struct project *project, const json_t *rule, bool probe) {
  char *path = text_format("%s/%s", project->folder, json_get_text(rule, "file"));
  struct words command = project_command(project, &(struct source){.language = language_of(path)});
  words_split(&command, json_get_text(rule, "flags"));
  words_split(&command, probe ? "-fsyntax-only -w -DNUMCERT_PROBE" : "-fsyntax-only -w");
  words_add(&command, path);
  free(path);
  return command;
}

static json_t *finding_of(const json_t *rule, const char *messages, const json_t *document) {
  json_t *examples = json_array();
  json_int_t count = 0;
  for (const char *error = messages; (error = strstr(error, "error: ")); count++) {
    error += strlen("error: ");
    if (count < MOST_EXAMPLES)
      json_array_append_new(
          examples,
          json_pack("{s[]so}", "operands", "message",
                    json_take_text(text_format("%.*s", (int)strcspn(error, "\n"), error))));
  }
  char *replay =
      text_format("%s --only %s", json_get_text(json_object_get(document, "run"), "command"),
                  json_get_text(rule, "suite"));
  return json_pack("{sssssIsssssoso}", "rule", json_get_text(rule, "rule"), "level",
                   json_get_text(rule, "level"), "count", count ? count : 1, "text",
                   json_get_text(rule, "text"), "clause", json_get_text(rule, "clause"), "examples",
                   examples, "replay", json_take_text(replay));
}

static json_t *entry_of(const json_t *rule, const struct task *task, const char *verdict,
                        const json_t *document) {
  json_t *findings = json_array();
  bool judged = !verdict;
  bool broken = task->done == json_is_true(json_object_get(rule, "must_fail"));
  const char *messages = task->done ? "error: it compiles" : task->messages;
  if (judged && broken) json_array_append_new(findings, finding_of(rule, messages, document));
  bool binds = strcmp(json_get_text(rule, "level"), "required") == 0 ||
               json_is_true(json_object_get(json_object_get(document, "run"), "strict"));
  if (judged) verdict = broken && binds ? "fail" : "pass";
  u128 cases = json_object_get(rule, "cases") ? json_get_count(rule, "cases") : 1;
  return json_pack("{sssssosbssssso}", "id", json_get_text(rule, "suite"), "verdict", verdict,
                   "cases", json_count(judged ? cases : 0), "exhaustive", false, "coverage",
                   judged ? "compiled" : "none", "paper", "compile-time", "findings", findings);
}

json_t *compile_rules_run(const struct project *project, bool judge, const json_t *document) {
  const json_t *rules = json_object_get(project->manifest, "compile_rules");
  size_t count = json_array_size(rules), i;
  struct task *tasks = allocate(count, sizeof *tasks), *probes = allocate(count, sizeof *probes);
  json_t *suites = json_array(), *rule;
  json_array_foreach(rules, i, rule) {
    if (judge && is_selected(&project->options->only, json_get_text(rule, "suite")))
      tasks[i].command = rule_command(project, rule, false);
  }
  /* The probe goes first, since a rule may hold trivially where nothing is offered. */
  json_array_foreach(rules, i, rule) {
    if (tasks[i].command.count) probes[i].command = rule_command(project, rule, true);
  }
  tasks_run(probes, count, project->options->jobs);
  for (i = 0; i < count; i++)
    if (!probes[i].done) words_free(&tasks[i].command);
  tasks_run(tasks, count, project->options->jobs);
  const char *refusal = NULL;
  bool any_offered = false;
  json_array_foreach(rules, i, rule) {
    if (!probes[i].done && !refusal) refusal = probes[i].messages;
    any_offered |= tasks[i].command.count > 0;
    const char *verdict = !judge ? "not-judged" : probes[i].done ? NULL : "not-offered";
    if (is_selected(&project->options->only, json_get_text(rule, "suite")))
      json_array_append_new(suites, entry_of(rule, &tasks[i], verdict, document));
  }
  if (refusal && !any_offered)
    say("no compile-time rule applies; the compiler said:\n%.1000s", refusal);
  for (i = 0; i < count; i++) {
    task_free(&tasks[i]);
    task_free(&probes[i]);
  }
  free(probes);
  free(tasks);
  return suites;
}
