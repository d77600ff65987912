#include "runner/shim/tested_suites.h"

#include "runner/build/process.h"
#include "runner/result/document.h"
#include "runner/shim/table.h"
#include "runner/util/selection.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const double least_loading_seconds = 30;

void table_lost(struct table *table) {
  static char *how, *said;
  bool late = seconds_now() > table->connection.deadline;
  how = status_text(connection_stop(&table->connection, late || interrupted ? 0 : 1));
  said = scratch_read(table->messages);
  if (interrupted) die(EXIT_INCOMPLETE, "interrupted while loading the shim");
  die(EXIT_USAGE, "cannot load %s: its process %s before the table was read%s%.2000s%s",
      table->project->options->target, late ? "timed out" : how, *said ? ". It said:\n" : "", said,
      project_needs(table->project));
}

void table_malformed(const struct table *table, uint32_t entry, const char *fault) {
  die(EXIT_USAGE, "%s has a malformed table: the entry for '%.200s' %s",
      table->project->options->target, table->description.listing[entry].suite, fault);
}

static void read_names(struct table *table) {
  for (uint32_t i = 0; i < table->description.entries; i++) {
    struct suite suite;
    char error[SUITE_ERROR_SIZE], fault[2 * SUITE_ERROR_SIZE];
    if (suite_parse(table->description.listing[i].suite, &suite, error) != PARSE_OK) {
      snprintf(fault, sizeof fault, "names no suite: %s", error);
      table_malformed(table, i, fault);
    }
    words_add(&table->names, suite.name);
  }
}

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

static bool is_reported(const struct table *table, const char *name) {
  const struct project *project = table->project;
  const struct words *only = &project->options->only;
  if (words_hold(&table->names, name) || words_hold(only, name)) return true;
  return !project->bindings && (only->count || json_get_flag(project->manifest, "catalogue"));
}

static void add_tested_suite(struct tested_suites *suites, struct table *table, const char *name,
                             json_t *document) {
  struct tested_suite *tested = &suites->suite[suites->count++];
  tested->suite = suite_or_exit(name);
  if (table_add_forms(tested, table)) return;
  char *note = text_format("%s has room for %d forms, so some of its variants were not called in "
                           "the forms that combine.",
                           name, MOST_FORMS);
  document_note(document, note);
  free(note);
}

struct tested_suites tested_suites_read(const struct project *project, const struct shim_file *file,
                                        double timeout, json_t *document) {
  static struct table table; /* these are still reachable when an error exits */
  static struct tested_suites suites;
  static struct words names;
  table = (struct table){.project = project, .messages = scratch_open()};
  table.connection = connection_start(file, table.messages);
  table.connection.deadline =
      seconds_now() + (timeout > least_loading_seconds ? timeout : least_loading_seconds);
  if (!connection_describe(&table.connection, &table.description)) table_lost(&table);
  if (*table.description.error)
    die(EXIT_USAGE, "cannot load %s: %s%s", project->options->target, table.description.error,
        project_needs(project));
  record(&table.description, document);
  read_names(&table);
  names = selection_names(&project->options->only, &table.names);
  suites = (struct tested_suites){.suite = allocate(names.count, sizeof *suites.suite),
                                  .pointer_bits = (int)table.description.pointer_bits,
                                  .has_own_environment = table.description.disturbed};
  if (!identity_record(json_object_get(document, "implementation"), file, &table.connection,
                       timeout, &suites.files))
    table_lost(&table);
  for (size_t i = 0; i < names.count; i++)
    if (is_reported(&table, names.word[i]) &&
        !is_retired(project, names.word[i], json_object_get(document, "run")))
      add_tested_suite(&suites, &table, names.word[i], document);
  connection_stop(&table.connection, file->exec ? 1 : 0);
  close(table.messages);
  description_free(&table.description);
  words_free(&table.names);
  words_free(&names);
  return suites;
}

void tested_suites_free(struct tested_suites *suites) {
  for (struct tested_suite *tested = suites->suite; tested < suites->suite + suites->count;
       tested++) {
    for (int k = 0; k < tested->forms; k++) free((void *)tested->form[k].constants.values);
    free(tested->form);
    free(tested->absence);
    free(tested->doubt);
  }
  free(suites->suite);
  identified_free(&suites->files);
}
