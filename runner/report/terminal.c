/* The result document as text for a terminal or a log. */
#include "runner/report/terminal.h"

#include "runner/util/text.h"

#include <string.h>

static void print_finding(FILE *out, const json_t *suite, const json_t *finding) {
  char count[GROUPED_SIZE];
  fprintf(out, "%s: %s (%s) %s, %s cases in form %s %s %s\n", json_get_text(suite, "id"),
          json_get_text(finding, "rule"), json_get_text(finding, "level"),
          json_get_text(finding, "rounding"), text_grouped(json_get_count(finding, "count"), count),
          json_get_text(finding, "form"), json_get_text(finding, "where"),
          json_get_text(finding, "detail"));
  size_t i, k;
  json_t *example, *operand;
  json_array_foreach(json_object_get(finding, "examples"), i, example) {
    fputs("   ", out);
    json_array_foreach(json_object_get(example, "operands"), k, operand)
        fprintf(out, " %s", json_string_value(operand));
    fprintf(out, "%s: got %s, expected %s\n", json_get_text(example, "message"),
            json_get_text(example, "got"), json_get_text(example, "expected"));
  }
  fprintf(out, "    replay: %s\n", json_get_text(finding, "replay"));
}

void report_terminal(FILE *out, const json_t *document) {
  size_t i, k, passed = 0;
  json_t *suite, *finding;
  json_array_foreach(json_object_get(document, "suites"), i, suite) {
    passed += strcmp(json_get_text(suite, "verdict"), "pass") == 0;
    json_array_foreach(json_object_get(suite, "findings"), k, finding)
        print_finding(out, suite, finding);
  }
  fprintf(out, "%s: %zu suites passed\n", json_get_text(document, "verdict"), passed);
}
