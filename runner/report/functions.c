#include "runner/report/functions.h"

#include "runner/result/faults.h"

/* A shim's templates may offer thousands of suites. Bound functions were each named by hand. */
enum { MOST_ROWS_OF_A_SHIM = 200 };

struct rows {
  struct table table;
  size_t count, most;
  bool has_names;
};

static void add_rows(struct rows *rows, const struct fault *fault) {
  struct words names = fault_functions(fault);
  const char *rule = KEPT("%s%s", phrase_rule(fault), fault->is_known ? " (known)" : "");
  for (size_t i = 0; i == 0 || i < names.count; i++) {
    if (++rows->count > rows->most) continue;
    table_row(&rows->table, fault->outcome->name, rule, names.count ? names.word[i] : NULL, NULL);
    rows->has_names |= names.count > 0;
  }
  words_free(&names);
}

struct table functions_table(const struct result *result) {
  bool is_bound = result->implementation.bindings.count;
  struct rows rows = {.most = is_bound ? SIZE_MAX : MOST_ROWS_OF_A_SHIM};
  if (result->implementation.is_bundled) return rows.table;
  table_row(&rows.table, "Failing suite", "Rule", NULL);
  FOR_EACH (outcome, result->outcome, result->count)
    FOR_EACH (fault, outcome->fault, outcome->faults)
      if (fault_binds(fault)) add_rows(&rows, fault);
  if (rows.count > rows.most)
    table_row(&rows.table, KEPT("and %s more", GROUPED(rows.count - rows.most)),
              "see the result document", NULL);
  if (rows.has_names) words_add(rows.table.row, is_bound ? "Function" : "Variant");
  if (rows.count < 2) table_free(&rows.table);
  return rows.table;
}
