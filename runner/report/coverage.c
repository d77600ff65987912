#include "runner/report/coverage.h"
#include "runner/result/document.h"
#include "suites/descriptor.h"

#include <stdlib.h>

static const struct kind {
  const char *name, *meaning;
} kinds[] = {
    {"exhaustive", "every valid input was judged"},
    {"swept", "each operand took every bit pattern, with the others held at chosen values"},
    {"sampled", "edge cases and built samples, which may repeat; most inputs were not tried"},
    {"listed", "only the inputs that were given"},
    {"compiled", "decided by the compiler alone"},
    {"partial", "only some of the planned cases ran: a shard, an interruption or a breakdown"},
    {"not judged", "offered, but no case of the domain ran"},
    {"not offered", "the shim does not offer it, so nothing was judged"},
};
enum { KINDS = sizeof kinds / sizeof *kinds, NAMES_WIDTH = 44 };

const char *coverage_of(const json_t *suite) {
  if (member_is(suite, "verdict", "not-offered")) return "not offered";
  for (size_t i = 0; i < KINDS; i++)
    if (member_is(suite, "coverage", kinds[i].name)) return kinds[i].name;
  if (json_is_true(json_object_get(suite, "exhaustive"))) return "exhaustive";
  return json_get_count(suite, "cases") || member_is(suite, "verdict", "fail") ? "partial"
                                                                               : "not judged";
}

/* Whether a group is one operation that converts, whose suites are told apart by their sources. */
static bool is_conversion(const char *group) {
  const struct descriptor *descriptor = descriptor_of(group);
  return descriptor && descriptor->converts;
}

/* The distinct names of the suites without their group's. `brief` keeps only the word that tells
 * most: a conversion's source, or else the first. */
static json_t *short_names(const char *group, const json_t *suites, bool brief) {
  json_t *names = json_object(), *suite;
  size_t i;
  json_array_foreach(suites, i, suite) {
    const char *id = json_get_text(suite, "id"), *dot = strchr(id, '.');
    if (brief && is_conversion(group)) dot = strrchr(id, '.');
    const char *name = dot ? dot + 1 : id;
    char *key = text_format("%.*s", (int)strcspn(name, brief ? "." : ""), name);
    json_object_set_new(names, key, json_true());
    free(key);
  }
  return names;
}

/* Joins the names that fit, and frees them. */
static char *join_names(json_t *names, const char *start) {
  struct text text;
  FILE *out = text_open(&text);
  fputs(start, out);
  const char *name;
  json_t *unused;
  size_t shown = 0;
  json_object_foreach(names, name, unused) {
    if (shown && (size_t)ftello(out) + strlen(name) > NAMES_WIDTH) break;
    fprintf(out, "%s%s", shown++ ? " " : "", name);
  }
  if (shown < json_object_size(names))
    fprintf(out, " and %zu more", json_object_size(names) - shown);
  json_decref(names);
  return text_close(&text);
}

char *which_suites(const char *group, const json_t *suites) {
  char *text = join_names(short_names(group, suites, false), "");
  if (!text_ends(text, " more")) return text;
  free(text);
  return join_names(short_names(group, suites, true), is_conversion(group) ? "from " : "");
}

static void add_row(json_t *table, const char *group, const char *kind, const json_t *all) {
  json_t *suites = json_array(), *suite;
  size_t i, failed = 0;
  u128 cases = 0;
  json_array_foreach(all, i, suite) {
    if (strcmp(coverage_of(suite), kind) != 0) continue;
    json_array_append(suites, suite);
    failed += member_is(suite, "verdict", "fail");
    cases += json_get_count(suite, "cases");
  }
  if (json_array_size(suites)) {
    char *which = which_suites(group, suites);
    bool judged = !text_starts(kind, "not ");
    table_row(table, group, kind, GROUPED(json_array_size(suites)), judged ? GROUPED(failed) : "",
              judged ? GROUPED(cases) : "", which, NULL);
    free(which);
  }
  json_decref(suites);
}

json_t *suites_by_group(const json_t *document) {
  json_t *groups = json_object(), *suite;
  size_t i;
  json_array_foreach(json_object_get(document, "suites"), i, suite) {
    const char *id = json_get_text(suite, "id");
    char *group = text_format("%.*s", (int)strcspn(id, "."), id);
    if (!json_object_get(groups, group)) json_object_set_new(groups, group, json_array());
    json_array_append(json_object_get(groups, group), suite);
    free(group);
  }
  return groups;
}

json_t *coverage_table(const json_t *document) {
  json_t *table = json_array(), *groups = suites_by_group(document), *suites;
  table_row(table, "Operation", "Coverage", "Suites", "Failed", "Cases", "Which", NULL);
  const char *group;
  json_object_foreach(groups, group, suites) {
    for (size_t i = 0; i < KINDS; i++) add_row(table, group, kinds[i].name, suites);
  }
  json_decref(groups);
  return table;
}

json_t *contracts_table(const json_t *document) {
  json_t *table = json_array(), *suite;
  size_t i;
  json_array_foreach(json_object_get(document, "suites"), i, suite) {
    if (!has_contract(suite)) continue;
    if (!json_array_size(table))
      table_row(table, "Suite", "Tolerance", "Inside", "Outside", "Condition", NULL);
    const char *condition = json_get_text(suite, "where");
    table_row(table, json_get_text(suite, "id"), GROUPED(json_get_count(suite, "tolerance")),
              GROUPED(json_get_count(suite, "cases")), GROUPED(json_get_count(suite, "outside")),
              *condition ? condition : "none", NULL);
  }
  return table;
}

const char *left_out_of(const json_t *entry) {
  struct suite suite;
  char error[SUITE_ERROR_SIZE];
  if (!json_object_get(entry, "forms") ||
      suite_parse(json_get_text(entry, "id"), &suite, error) != PARSE_OK ||
      !suite.descriptor->left_out)
    return "";
  const char *inputs = suite.descriptor->left_out(&suite.op);
  return inputs ? inputs : "";
}

json_t *left_out_legend(const json_t *suites) {
  json_t *lines = json_array(), *by_inputs = json_object(), *suite, *some;
  size_t i;
  json_array_foreach(suites, i, suite) {
    const char *inputs = left_out_of(suite);
    if (!*inputs) continue;
    if (!json_object_get(by_inputs, inputs)) json_object_set_new(by_inputs, inputs, json_array());
    json_array_append(json_object_get(by_inputs, inputs), suite);
  }
  const char *inputs;
  json_object_foreach(by_inputs, inputs, some) {
    const char *first = json_get_text(json_array_get(some, 0), "id");
    size_t others = json_array_size(some) - 1;
    if (others)
      table_add(lines, "outside the domains of %s and %s more, so not judged: %s", first,
                GROUPED(others), inputs);
    else
      table_add(lines, "outside the domain of %s, so not judged: %s", first, inputs);
  }
  json_decref(by_inputs);
  return lines;
}

json_t *coverage_legend(const json_t *document) {
  const json_t *suites = json_object_get(document, "suites");
  json_t *lines = json_array();
  for (size_t k = 0; k < KINDS; k++) {
    bool used = false;
    for (size_t i = 0; i < json_array_size(suites) && !used; i++)
      used = strcmp(coverage_of(json_array_get(suites, i)), kinds[k].name) == 0;
    if (used) table_add(lines, "%s: %s", kinds[k].name, kinds[k].meaning);
  }
  json_t *left_out = left_out_legend(suites);
  json_array_extend(lines, left_out);
  json_decref(left_out);
  return lines;
}
