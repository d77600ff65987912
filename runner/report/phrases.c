#include "runner/report/phrases.h"

#include "oracle/exact.h"
#include "oracle/value.h"
#include "suites/suite.h"

#include <stdlib.h>

enum { SHORT_DIGITS = 6, FIXED_DIGITS = 10, MOST_DIGITS = 17, DECIMAL_SIZE = 64, WIDE = 256 };

const char *phrase_share(u128 part, u128 whole, char text[SHARE_SIZE]) {
  double share = whole ? 100 * (double)part / (double)whole : 0;
  if (part && share < 0.01) return strcpy(text, "<0.01%");
  if (part < whole && share > 99.99) return strcpy(text, ">99.99%");
  snprintf(text, SHARE_SIZE, part && part != whole ? "%.2f%%" : "%.0f%%", share);
  return text;
}

size_t operation_length(const char *id) {
  size_t length = strcspn(id, ".");
  bool two_words =
      text_starts(id, "fixed.") || text_starts(id, "q.") || text_starts(id, "compile.");
  return two_words ? length + 1 + strcspn(id + length + 1, ".") : length;
}

/* A short exact decimal alone; otherwise the hexadecimal, and the shortest decimal that reads back
 * as the same float. For a type wider than double that is too long to help, so it is cut short. */
static void append_float(char **out, struct type type, const char *text, bits value) {
  char decimal[DECIMAL_SIZE];
  REAL(x, WIDE);
  REAL(back, WIDE);
  mpfr_strtofr(x, text, NULL, 0, MPFR_RNDN);
  mpfr_snprintf(decimal, sizeof decimal, "%.*Rg", SHORT_DIGITS, x);
  if (mpfr_strtofr(back, decimal, NULL, 10, MPFR_RNDN) == 0 && mpfr_equal_p(x, back)) {
    text_append(out, "%s", decimal);
    return;
  }
  bits read = ~value;
  for (int digits = 1; type.width <= 64 && digits <= MOST_DIGITS && read != value; digits++) {
    mpfr_snprintf(decimal, sizeof decimal, "%.*Rg", digits, x);
    if (value_parse(type, decimal, &read)) read = ~value;
  }
  text_append(out, "%s (%s)", text, decimal);
}

/* The rep, and the number that it stands for. */
static void append_fixed(char **out, struct type type, const char *text) {
  char decimal[DECIMAL_SIZE];
  REAL(x, WIDE);
  REAL(scale, WIDE);
  mpfr_strtofr(x, text, NULL, 0, MPFR_RNDN);
  mpfr_set_si(scale, type.radix, MPFR_RNDN);
  mpfr_pow_si(scale, scale, type.exponent, MPFR_RNDN);
  mpfr_mul(x, x, scale, MPFR_RNDN);
  mpfr_snprintf(decimal, sizeof decimal, "%.*Rg", FIXED_DIGITS, x);
  text_append(out, "%s (%s)", text, decimal);
}

static void append_value(char **out, const char *label, struct type type, const char *text) {
  bits value = 0;
  bool known = type.kind != TYPE_NONE && !value_parse(type, text, &value);
  text_append(out, "%s", label);
  if (known && type_is_float(type) && float_is_finite(type, value))
    append_float(out, type, text, value);
  else if (known && type_is_fixed(type) && type.exponent && value)
    append_fixed(out, type, text);
  else
    text_append(out, "%s", text);
}

static void append_call(char **out, const struct suite *suite, struct type result,
                        const json_t *example) {
  static const char *const labels[2][3] = {{"a = ", ", b = ", ", t = "},
                                           {"i = ", ", j = ", ", element size = "}};
  const json_t *operands = json_object_get(example, "operands");
  for (size_t k = 0; k < 3 && k < json_array_size(operands); k++)
    append_value(out, labels[suite->family == &midpoint_pointer_family][k], suite->op.operand[k],
                 json_text_at(operands, k));
  if (*json_get_text(example, "got"))
    append_value(out, ": got ", result, json_get_text(example, "got"));
}

char *phrase_example(const json_t *entry, const json_t *finding, const json_t *example) {
  struct suite suite;
  char error[SUITE_ERROR_SIZE], *text = text_format("%s", json_get_text(example, "message"));
  if (suite_parse(json_get_text(entry, "id"), &suite, error) != PARSE_OK) suite = (struct suite){0};
  struct type result;
  if (!type_parse(json_get_text(finding, "got_type"), &result)) result = suite.op.result;
  if (*json_get_text(example, "source"))
    text_append(&text, "%s: ", json_get_text(example, "source"));
  append_call(&text, &suite, result, example);

  /* These rules of lerp accept more than the correctly rounded result. */
  bool loose = suite.op.opcode == OP_LERP &&
               (member_is(finding, "rule", "value") || member_is(finding, "rule", "finite"));
  if (*json_get_text(example, "expected") && !member_is(finding, "rule", "flags")) {
    text_append(&text, *json_get_text(example, "got") ? ", " : ": ");
    append_value(&text, loose ? "expected about " : "expected ", suite.op.result,
                 json_get_text(example, "expected"));
  }
  const json_t *neighbour = json_object_get(example, "neighbour");
  if (neighbour) {
    append_value(&text, ", but t = ", suite.op.operand[2],
                 json_text_at(json_object_get(neighbour, "operands"), 2));
    append_value(&text, " gave ", result, json_get_text(neighbour, "got"));
  }
  return text;
}

char *phrase_simplest(const json_t *suite, const json_t *finding) {
  const json_t *example = json_array_get(json_object_get(finding, "examples"), 0);
  return example ? phrase_example(suite, finding, example)
                 : text_format("%s", json_get_text(finding, "detail"));
}

char *phrase_count(const json_t *suite, const json_t *finding) {
  u128 count = json_get_count(finding, "count"), cases = json_get_count(suite, "cases");
  enum rule rule = rule_named(json_get_text(finding, "rule"));
  if (member_is(suite, "coverage", "compiled"))
    return text_format("%s compile-time check%s", GROUPED(count), plural(count));
  if (rule == RULE_TYPE) return text_format("the declaration");
  const json_t *form_cases =
      json_object_get(json_object_get(suite, "forms"), json_get_text(finding, "form"));
  if (form_cases) cases = json_count_value(form_cases);
  /* A breakdown costs later cases, and `flags` is tried on some of the cases only. */
  if (rule >= RULE_CRASH || rule == RULE_FLAGS || count > cases)
    return text_format("%s case%s", GROUPED(count), plural(count));
  return text_format("%s of %s case%s", GROUPED(count), GROUPED(cases), plural(cases));
}

char *phrase_rule(const json_t *finding) {
  const char *mode = json_get_text(finding, "rounding"), *rule = json_get_text(finding, "rule");
  if (!*mode || strcmp(mode, "nearest") == 0) return text_format("%s", rule);
  return text_format("%s (rounding %s)", rule, mode);
}

static void remark_on_forms(json_t *lines, const json_t *suite, const json_t *finding) {
  json_t *failing = json_object_get(finding, "forms"), *count;
  const char *name, *where = json_get_text(finding, "where");
  char *list = NULL;
  /* The first form is the plain call; a fault that shows there needs no comment. */
  const char *plain = json_object_iter_key(json_object_iter(json_object_get(suite, "forms")));
  if (!*where && (!plain || json_object_get(failing, plain))) return;
  json_object_foreach(failing, name, count)
      text_append(&list, "%s%s: %s", list ? "; " : "", name, GROUPED(json_count_value(count)));
  if (list) table_add(lines, "It fails %s (%s).", *where ? where : "in some forms of call", list);
  free(list);
}

static void remark_on_profile(json_t *lines, const char *fits) {
  struct suite suite;
  char error[SUITE_ERROR_SIZE];
  if (!*fits || suite_parse(fits, &suite, error) != PARSE_OK) return;
  table_add(lines, "This rounds as %s and overflows as %s: it passes %s at level quick.",
            rounding_names[suite.op.rounding], overflow_names[suite.op.overflow], fits);
}

json_t *phrase_remarks(const json_t *suite, const json_t *finding) {
  json_t *lines = json_array();
  const char *detail = json_get_text(finding, "detail");
  if (*detail) table_add(lines, "Detail: %s", detail);
  remark_on_forms(lines, suite, finding);
  if (*json_get_text(finding, "got_type"))
    table_add(lines, "The results are of type %s.", json_get_text(finding, "got_type"));
  if (member_is(finding, "rule", "value")) remark_on_profile(lines, json_get_text(suite, "fits"));
  return lines;
}

char *phrase_worst(const json_t *suite) {
  const json_t *worst = json_object_get(json_object_get(suite, "accuracy"), "worst");
  if (!worst) return text_format("none");
  const char *ulps = json_get_text(worst, "ulps");
  bits error;
  char *example = phrase_example(suite, NULL, worst),
       *text = value_parse(type_integer(false, 128), ulps, &error)
                   ? text_format("NaN")
                   : text_format("%s float%s off", GROUPED(error), plural(error));
  text_append(&text, " at %s", example);
  if (*json_get_text(worst, "rounding") && !member_is(worst, "rounding", "nearest"))
    text_append(&text, " (rounding %s)", json_get_text(worst, "rounding"));
  free(example);
  return text;
}
