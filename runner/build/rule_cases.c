#include "runner/build/rule_cases.h"

#include "oracle/value.h"
#include "runner/util/fail.h"
#include "runner/util/output.h"
#include "runner/util/selection.h"
#include "suites/compact.h"

#include <inttypes.h>
#include <stdlib.h>

/* A baseline holds the failing cases, so these never change. */
static const struct case_settings settings = {.compact = true, .seed = 1, .version = 3, .count = 6};

static void put_bits(FILE *out, bits value) {
  fprintf(out, "NUMCERT_BITS(0x%" PRIx64 "ull, 0x%" PRIx64 "ull), ", (uint64_t)(value >> 64),
          (uint64_t)value);
}

static void put_case(FILE *out, const struct suite *suite, const char *flags, const bits x[3]) {
  const struct operation *op = &suite->op;
  char text[VALUE_TEXT_SIZE];
  bits answer = 0;
  bool is_inside = suite_answer(suite, x, MODE_NEAREST, &answer);
  fprintf(out, "CASE(%s, %d, ", flags, is_inside);
  for (int k = 0; k < op->arity; k++) put_bits(out, x[k]);
  put_bits(out, answer);
  for (int k = 0; k < op->arity; k++)
    fprintf(out, "%s%s", k ? ", " : "\"", value_text(op->operand[k], x[k], text));
  fprintf(out, "\", \"%s\")\n", value_text(op->result, answer, text));
}

static size_t put_suite(FILE *out, const struct manifest_entry *entry) {
  struct suite suite = suite_or_exit(entry->suites.word[0]);
  struct parts parts;
  size_t count = 0;
  parts_build(&suite, &settings, &parts);
  for (const struct part *part = parts.part; part < parts.part + parts.count; part++)
    for (uint64_t i = 0; i < part->count; i++, count++) {
      bits x[3];
      part_case(&suite.op, part, i, x);
      put_case(out, &suite, entry->flags, x);
    }
  return count;
}

size_t rule_cases_write(const struct manifest_list *list, const char *path) {
  struct text lines;
  FILE *out = text_open(&lines);
  size_t count = 0;
  FOR_EACH (entry, list->entry, list->count) count += put_suite(out, entry);
  char *text = text_close(&lines);
  bool is_written = output_put(path, text);
  free(text);
  if (!is_written) die(EXIT_USAGE, "cannot write the cases of a compile-time rule");
  return count;
}
