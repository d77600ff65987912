#include "runner/shim/read_checks.h"
#include "runner/result/document.h"
#include "runner/shim/table_forms.h"
#include "runner/util/selection.h"

#include <stdlib.h>

static void record(const struct description *d, json_t *document) {
  json_t *implementation = json_object_get(document, "implementation");
  const char *keys[] = {"name", "version", "compiler", "flags"},
             *texts[] = {d->name, d->version, d->compiler, d->flags};
  for (int i = 0; i < 4; i++)
    if (*texts[i] && (i == 0 || !json_object_get(implementation, keys[i])))
      json_object_set_new(implementation, keys[i], json_text(texts[i]));
  json_object_set_new(implementation, "pointer_bits", json_integer(d->pointer_bits));
  if (d->disturbed)
    document_note(
        document,
        "Loading the implementation changes the floating-point environment, as -ffast-math "
        "does when it turns on flush-to-zero. A program built this way keeps the change, so "
        "every call was made with it.");
}

/* A suite that a bundled shim should never have had runs only by name, or under older cases. */
static bool is_retired(const struct project *project, const char *name, json_t *run) {
  const json_t *retired = json_object_get(project->manifest, "retired");
  json_t *globs = json_object_get(retired, "suites");
  bool matches = false;
  for (size_t i = 0; i < json_array_size(globs); i++)
    matches |= suite_matches(json_text_at(globs, i), name);
  if (!matches || words_hold(&project->options->only, name) ||
      (u128)project->options->cases_version < json_get_count(retired, "from_cases_version"))
    return false;
  json_object_set(run, "retired", globs);
  return true;
}

static bool is_reported(const struct shim_table *table, const char *name) {
  const struct project *project = table->project;
  const struct words *only = &project->options->only;
  if (words_hold(&table->names, name) || words_hold(only, name)) return true;
  return !project->bindings && (only->count || json_get_flag(project->manifest, "catalogue"));
}

static void add_check(struct checks *checks, struct shim_table *table, const char *name,
                      json_t *document) {
  struct check *check = &checks->check[checks->count++];
  check->suite = suite_or_exit(name);
  check->name = check->suite.name;
  check->suite.contract.long_double_digits = (int)table->description.long_double_digits;
  bool had_room = table_add_forms(check, table);
  if (check->forms) contracts_apply(table->project->options->contracts, &check->suite);
  if (had_room) return;
  char *note = text_format("%s has room for %d forms, so some of its variants were not called in "
                           "the forms that combine.",
                           name, most_forms(table->project));
  document_note(document, note);
  free(note);
}

/* An option may be meant for a suite that --only leaves out. A bundled shim is then not even built
 * with that suite. */
static void require_use_of_contracts(const struct shim_table *table) {
  const struct target_options *options = table->project->options;
  struct contract_options *contracts = options->contracts;
  bool is_built_in_part = table->project->manifest && options->only.count;
  if (!contracts->tolerances.given.count && !contracts->conditions.given.count) return;
  for (size_t i = 0; i < table->names.count && !is_built_in_part; i++) {
    struct suite suite = suite_or_exit(table->names.word[i]);
    contracts_note_use(contracts, &suite);
  }
  contracts_require_use(contracts, is_built_in_part);
}

struct checks checks_read(const struct project *project, const struct shim_file *file,
                          double timeout, json_t *document, struct identified *files) {
  static struct shim_table table; /* these are still reachable when an error exits */
  static struct checks checks;
  static struct words names;
  table_open(&table, project, file, timeout);
  record(&table.description, document);
  names = selection_names(&project->options->only, &table.names);
  checks = (struct checks){.check = allocate(names.count, sizeof *checks.check),
                           .pointer_bits = (int)table.description.pointer_bits,
                           .has_own_environment = table.description.disturbed};
  if (!identity_record(json_object_get(document, "implementation"), file, &table.connection,
                       timeout, files))
    table_lost(&table);
  for (size_t i = 0; i < names.count; i++)
    if (is_reported(&table, names.word[i]) &&
        !is_retired(project, names.word[i], json_object_get(document, "run")))
      add_check(&checks, &table, names.word[i], document);
  require_use_of_contracts(&table);
  table_close(&table);
  words_free(&names);
  return checks;
}
