#include "runner/report/functions.h"

#include "runner/report/faults.h"
#include "runner/result/document.h"

#include <stdlib.h>

/* A shim's templates may offer thousands of suites. Bound functions were each named by hand. */
enum { MOST_ROWS_OF_A_SHIM = 200 };

static void add_rows(json_t *table, const json_t *document, const json_t *suite,
                     const json_t *finding) {
  json_t *names = functions_of(json_object_get(document, "implementation"), suite, finding);
  char *rule = phrase_rule(finding);
  bool is_known = finding_weight(document, finding) == WEIGHT_KNOWN;
  for (size_t i = 0; i == 0 || i < json_array_size(names); i++) {
    json_t *row = table_row(table, json_get_text(suite, "id"), NULL);
    table_add(row, "%s%s", rule, is_known ? " (known)" : "");
    table_add(row, "%s", json_text_at(names, i));
  }
  free(rule);
  json_decref(names);
}

static void cut_short(json_t *table) {
  size_t rows = json_array_size(table) - 1;
  if (rows <= MOST_ROWS_OF_A_SHIM) return;
  for (size_t i = rows; i > MOST_ROWS_OF_A_SHIM; i--) json_array_remove(table, i);
  json_t *row = table_row(table, NULL);
  table_add(row, "and %s more", GROUPED(rows - MOST_ROWS_OF_A_SHIM));
  table_add(row, "see the result document");
  table_add(row, "%s", "");
}

static void drop_empty_names(json_t *table) {
  enum { NAME_COLUMN = 2 };
  for (size_t i = 1; i < json_array_size(table); i++)
    if (*json_text_at(json_array_get(table, i), NAME_COLUMN)) return;
  for (size_t i = 0; i < json_array_size(table); i++)
    json_array_remove(json_array_get(table, i), NAME_COLUMN);
}

json_t *functions_table(const json_t *document) {
  const json_t *implementation = json_object_get(document, "implementation");
  bool is_bound = json_object_get(implementation, "bindings");
  json_t *table = json_array(), *suite, *finding;
  if (json_get_flag(implementation, "bundled")) return table;
  table_row(table, "Failing suite", "Rule", is_bound ? "Function" : "Variant", NULL);
  size_t i, k;
  json_array_foreach(json_object_get(document, "suites"), i, suite) {
    json_array_foreach(json_object_get(suite, "findings"), k, finding) {
      if (finding_binds(document, finding)) add_rows(table, document, suite, finding);
    }
  }
  if (!is_bound) cut_short(table);
  drop_empty_names(table);
  if (json_array_size(table) <= 2) json_array_clear(table);
  return table;
}
