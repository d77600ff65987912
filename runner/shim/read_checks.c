#include "runner/shim/read_checks.h"
#include "runner/shim/table_forms.h"
#include "runner/util/fail.h"
#include "runner/util/selection.h"

static void fill_in(const char **text, const char *stated) {
  if (*stated && !*text) *text = text_kept(stated);
}

static void record(const struct description *d, struct result *result) {
  struct implementation *implementation = &result->implementation;
  if (*d->name) implementation->name = text_kept(d->name);
  fill_in(&implementation->version, d->version);
  fill_in(&implementation->compiler, d->compiler);
  fill_in(&implementation->flags, d->flags);
  implementation->pointer_bits = (int)d->pointer_bits;
  if (d->disturbed)
    words_add(&result->notes,
              "Loading the implementation changes the floating-point environment, as -ffast-math "
              "does when it turns on flush-to-zero. A program built this way keeps the change, so "
              "every call was made with it.");
}

/* A suite that a bundled shim should never have had runs only by name, or under older cases. */
static bool is_retired(const struct project *project, const char *name, struct settings *settings) {
  const struct manifest_entry *retired = &project->manifest->retired;
  if (!retired->suites.count || !is_selected(&retired->suites, name) ||
      words_hold(&settings->only, name) || settings->cases_version < retired->from_cases_version)
    return false;
  if (!settings->retired.count) words_extend(&settings->retired, &retired->suites);
  return true;
}

static bool is_reported(const struct shim_table *table, const char *name) {
  const struct project *project = table->project;
  const struct words *only = &project->settings->only;
  if (words_hold(&table->names, name) || words_hold(only, name)) return true;
  return !project->bindings.count && (only->count || project->manifest->catalogue);
}

static struct check check_of(struct shim_table *table, const char *name,
                             struct contract_options *contracts, struct words *notes) {
  struct check check = {.name = text_kept(name), .suite = suite_or_exit(name)};
  check.suite.contract.long_double_digits = (int)table->description.long_double_digits;
  if (!table_add_forms(&check, table))
    words_take(notes, text_format("%s has room for %d forms, so some of its variants were not "
                                  "called in the forms that combine.",
                                  name, most_forms(table->project)));
  if (check.forms) contracts_apply(contracts, &check.suite);
  return check;
}

/* An option may be meant for a suite that --only leaves out. A bundled shim is then not even built
 * with that suite. */
static void require_use_of_contracts(const struct shim_table *table,
                                     struct contract_options *contracts) {
  const struct settings *settings = table->project->settings;
  bool is_built_in_part = table->project->is_bundled && settings->only.count;
  if (!settings->tolerances.count && !settings->conditions.count) return;
  for (size_t i = 0; i < table->names.count && !is_built_in_part; i++) {
    struct suite suite = suite_or_exit(table->names.word[i]);
    contracts_note_use(contracts, &suite);
  }
  contracts_require_use(contracts, is_built_in_part);
}

struct checks checks_read(const struct project *project, const struct shim_file *file,
                          struct contract_options *contracts, struct result *result,
                          struct identified *files) {
  struct settings *settings = &result->settings;
  struct shim_table table;
  table_open(&table, project, file, settings->timeout);
  record(&table.description, result);
  struct words names = selection_names(&settings->only, &table.names);
  struct checks checks = {.check = allocate(names.count, sizeof *checks.check),
                          .pointer_bits = (int)table.description.pointer_bits,
                          .has_own_environment = table.description.disturbed};
  if (!identity_record(&result->implementation, file, &table.connection, settings->timeout, files))
    table_lost(&table);
  for (size_t i = 0; i < names.count; i++)
    if (is_reported(&table, names.word[i]) && !is_retired(project, names.word[i], settings))
      checks.check[checks.count++] = check_of(&table, names.word[i], contracts, &result->notes);
  require_use_of_contracts(&table, contracts);
  table_close(&table);
  words_free(&names);
  return checks;
}
