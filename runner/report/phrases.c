#include "runner/report/phrases.h"

#include "oracle/exact.h"
#include "oracle/value.h"
#include "runner/result/document.h"
#include "runner/result/proof.h"
#include "runner/tally/forms.h"
#include "runner/tally/pins.h"
#include "suites/deviation.h"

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
  if (text_starts(id, "compile.")) return length + 1 + strcspn(id + length + 1, ".");
  const struct descriptor *descriptor = descriptor_of(id);
  return descriptor ? strlen(descriptor->name) : length;
}

/* A short exact decimal alone; otherwise the hexadecimal, and the shortest decimal that reads back
 * as the same float. For a type wider than double that is too long to help, so it is cut short. */
static void put_float(FILE *out, struct type type, const char *text, bits value) {
  char decimal[DECIMAL_SIZE];
  REAL(x, WIDE);
  REAL(back, WIDE);
  mpfr_strtofr(x, text, NULL, 0, MPFR_RNDN);
  mpfr_snprintf(decimal, sizeof decimal, "%.*Rg", SHORT_DIGITS, x);
  if (mpfr_strtofr(back, decimal, NULL, 10, MPFR_RNDN) == 0 && mpfr_equal_p(x, back)) {
    fprintf(out, "%s", decimal);
    return;
  }
  bits read = ~value;
  for (int digits = 1; type.width <= 64 && digits <= MOST_DIGITS && read != value; digits++) {
    mpfr_snprintf(decimal, sizeof decimal, "%.*Rg", digits, x);
    if (value_parse(type, decimal, &read)) read = ~value;
  }
  fprintf(out, "%s (%s)", text, decimal);
}

/* The rep, and the number that it stands for. */
static void put_fixed(FILE *out, struct type type, const char *text) {
  char decimal[DECIMAL_SIZE];
  REAL(x, WIDE);
  REAL(scale, WIDE);
  mpfr_strtofr(x, text, NULL, 0, MPFR_RNDN);
  mpfr_set_si(scale, type.radix, MPFR_RNDN);
  mpfr_pow_si(scale, scale, type.exponent, MPFR_RNDN);
  mpfr_mul(x, x, scale, MPFR_RNDN);
  mpfr_snprintf(decimal, sizeof decimal, "%.*Rg", FIXED_DIGITS, x);
  fprintf(out, "%s (%s)", text, decimal);
}

static void put_value(FILE *out, const char *label, struct type type, const char *text) {
  bits value = 0;
  bool known = type.kind != TYPE_NONE && !value_parse(type, text, &value);
  fprintf(out, "%s", label);
  if (known && type_is_float(type) && float_is_finite(type, value))
    put_float(out, type, text, value);
  else if (known && type_is_fixed(type) && type.exponent && value)
    put_fixed(out, type, text);
  else
    fprintf(out, "%s", text);
}

static void put_call(FILE *out, const struct suite *suite, struct type result,
                     const json_t *example) {
  const json_t *operands = json_object_get(example, "operands");
  for (size_t k = 0; k < 3 && k < json_array_size(operands); k++) {
    const char *name = (int)k < suite->op.arity ? suite->descriptor->operand_names[k] : NULL;
    fprintf(out, "%s%s", k ? ", " : "", name ? name : (char[]){"abt"[k], 0});
    put_value(out, " = ", suite->op.operand[k], json_text_at(operands, k));
  }
  if (*json_get_text(example, "got"))
    put_value(out, ": got ", result, json_get_text(example, "got"));
}

static bool allows_error(const struct suite *suite, const json_t *finding) {
  if (!suite->descriptor) return false;
  const struct rule_wording *wording =
      rule_wording(suite, rule_named(json_get_text(finding, "rule")));
  return wording && wording->allows_error;
}

char *phrase_example(const json_t *entry, const json_t *finding, const json_t *example) {
  struct suite suite;
  char error[SUITE_ERROR_SIZE];
  struct text text;
  FILE *out = text_open(&text);
  fputs(json_get_text(example, "message"), out);
  if (suite_parse(json_get_text(entry, "id"), &suite, error) != PARSE_OK) suite = (struct suite){0};
  struct type result;
  if (!type_parse(json_get_text(finding, "got_type"), &result)) result = suite.op.result;
  if (*json_get_text(example, "source")) fprintf(out, "%s: ", json_get_text(example, "source"));
  put_call(out, &suite, result, example);

  if (*json_get_text(example, "expected") && !member_is(finding, "rule", "flags")) {
    fprintf(out, *json_get_text(example, "got") ? ", " : ": ");
    put_value(out, allows_error(&suite, finding) ? "expected about " : "expected ", suite.op.result,
              json_get_text(example, "expected"));
  }
  const json_t *neighbour = json_object_get(example, "neighbour");
  if (neighbour) {
    put_value(out, ", but t = ", suite.op.operand[2],
              json_text_at(json_object_get(neighbour, "operands"), 2));
    put_value(out, " gave ", result, json_get_text(neighbour, "got"));
  }
  return text_close(&text);
}

char *phrase_simplest(const json_t *suite, const json_t *finding) {
  const json_t *example = json_array_get(json_object_get(finding, "examples"), 0);
  if (!example) return text_format("%s", json_get_text(finding, "detail"));
  char *simplest = phrase_example(suite, finding, example), *steps = phrase_steps_off(finding);
  if (!steps) return simplest;
  char *text = text_format("%s (at worst %s off)", simplest, steps);
  free(steps);
  free(simplest);
  return text;
}

static int form_index(const json_t *entry, const char *name) {
  const char *form;
  json_t *count;
  int index = 0;
  json_object_foreach(json_object_get(entry, "forms"), form, count) {
    if (strcmp(form, name) == 0) return index;
    index++;
  }
  return -1;
}

/* How many different inputs a finding's count holds, or 0 if that is not known. */
static u128 distinct_inputs(const json_t *entry, const json_t *finding) {
  const json_t *lines = json_object_get(finding, "pins");
  int form = form_index(entry, json_get_text(finding, "form"));
  struct suite suite;
  struct pins pins;
  char error[SUITE_ERROR_SIZE];
  if (!json_object_get(lines, "case") || form < 0 ||
      suite_parse(json_get_text(entry, "id"), &suite, error) != PARSE_OK ||
      !pins_from_json(lines, &suite.op, json_object_size(json_object_get(entry, "forms")), &pins))
    return 0;
  return pins_listed_inputs(&pins, form_bit(form));
}

char *phrase_count(const json_t *suite, const json_t *finding) {
  u128 count = json_get_count(finding, "count"), cases = json_get_count(suite, "cases");
  enum rule rule = rule_named(json_get_text(finding, "rule"));
  if (member_is(suite, "coverage", "compiled"))
    return text_format("%s compile-time check%s", GROUPED(count), plural(count));
  if (rule == RULE_TYPE) return text_format("the declaration");
  if (finding_is_from_proof(finding)) return text_format("a case that a solver found");
  const json_t *form_cases =
      json_object_get(json_object_get(suite, "forms"), json_get_text(finding, "form"));
  if (form_cases) cases = json_count_value(form_cases);
  /* A breakdown costs later cases, and `flags` is tried on some of the cases only. */
  if (rule_is_breakdown(rule) || rule == RULE_FLAGS || count > cases)
    return text_format("%s case%s", GROUPED(count), plural(count));
  u128 inputs = distinct_inputs(suite, finding);
  if (inputs && inputs < count)
    return text_format("%s distinct input%s, which the %s cases hold %s times", GROUPED(inputs),
                       plural(inputs), GROUPED(cases), GROUPED(count));
  return text_format("%s of %s case%s", GROUPED(count), GROUPED(cases), plural(cases));
}

char *phrase_rule(const json_t *finding) {
  const char *mode = json_get_text(finding, "rounding"), *rule = json_get_text(finding, "rule");
  if (!*mode || strcmp(mode, "nearest") == 0) return text_format("%s", rule);
  return text_format("%s (rounding %s)", rule, mode);
}

/* Whether a variant's loop fails at least as often as this form of it, and so speaks for it. */
static bool repeats_its_loop(const json_t *failing, const char *form) {
  char *loop = text_format("%.*s loop", (int)form_variant_length(form), form);
  bool repeats = strcmp(loop, form) != 0 && json_object_get(failing, loop) &&
                 json_get_count(failing, form) <= json_get_count(failing, loop);
  free(loop);
  return repeats;
}

static bool fails_in_every_variant(const json_t *suite, const json_t *failing) {
  const char *form, *other;
  json_t *count;
  json_object_foreach(json_object_get(suite, "forms"), form, count) {
    bool fails = false;
    json_object_foreach((json_t *)failing, other, count) fails |= forms_share_variant(form, other);
    if (!fails) return false;
  }
  return true;
}

static void remark_on_forms(json_t *lines, const json_t *suite, const json_t *finding) {
  json_t *failing = json_object_get(finding, "forms"), *count;
  const char *name, *where = json_get_text(finding, "where");
  /* The first form is the plain call; a fault that shows there needs no comment. */
  const char *plain = json_object_iter_key(json_object_iter(json_object_get(suite, "forms")));
  if (!*where && (!plain || (json_object_get(failing, plain) && !form_variant_length(plain))))
    return;
  if (!*where && json_object_get(failing, plain) && fails_in_every_variant(suite, failing))
    where = "in every variant";
  if (!*where && suite_broke_down(suite))
    where = "at least in these forms, since an input that breaks one call down is left out of the "
            "others";
  struct text text;
  FILE *out = text_open(&text);
  json_object_foreach(failing, name, count) {
    if (text_ends(where, "variant") && repeats_its_loop(failing, name)) continue;
    put_separator(out, "; ");
    fprintf(out, "%s: %s", name, GROUPED(json_count_value(count)));
  }
  char *list = text_close(&text);
  if (*list) table_add(lines, "It fails %s (%s).", *where ? where : "in some forms of call", list);
  free(list);
}

static bool suite_name_wraps(const char *name) {
  struct suite suite;
  char error[SUITE_ERROR_SIZE];
  return suite_parse(name, &suite, error) == PARSE_OK && operation_wraps(&suite.op);
}

/* A shim converts a named function's result for a suite that wraps, and for no other. */
static void remark_on_profile(json_t *lines, const json_t *document, const json_t *entry) {
  const char *fits = json_get_text(entry, "fits"), *name = json_get_text(entry, "id");
  bool was_converted = json_object_get(json_object_get(document, "implementation"), "bindings") &&
                       suite_name_wraps(name) && !suite_name_wraps(fits);
  struct suite suite;
  char error[SUITE_ERROR_SIZE];
  char profile[PROFILE_TEXT_SIZE];
  if (suite_parse(fits, &suite, error) != PARSE_OK || !suite.descriptor->profiles) return;
  suite.descriptor->profiles->describe(&suite, profile);
  char *contract = phrase_contract(entry);
  const char *proviso = was_converted ? ", if its result has the suite's type" : "";
  /* Within a tolerance, one rounding passes for another. */
  if (json_get_count(entry, "tolerance"))
    table_add(lines, "It passes %s at level quick, %s%s.", fits, contract, proviso);
  else
    table_add(lines, "This %s: it passes %s at level quick%s%s%s.", profile, fits,
              *contract ? ", " : "", contract, proviso);
  free(contract);
}

char *phrase_steps_off(const json_t *finding) {
  bits steps;
  const char *text = json_get_text(json_object_get(finding, "worst"), "steps");
  if (value_parse(type_integer(false, MOST_WIDTH), text, &steps)) return NULL;
  if (text_ends(json_get_text(json_object_get(finding, "worst"), "got"), "nan")) return NULL;
  return text_format("%s step%s", GROUPED(steps), plural(steps));
}

static void remark_on_worst(json_t *lines, const json_t *suite, const json_t *finding) {
  const json_t *worst = json_object_get(finding, "worst");
  char *steps = phrase_steps_off(finding);
  if (!steps) return;
  char *example = phrase_example(suite, worst, worst);
  bool is_elsewhere = !member_is(worst, "form", json_get_text(finding, "form"));
  table_add(lines, "Worst error: %s, at %s%s%s", steps, example,
            is_elsewhere ? ", in the form " : "", is_elsewhere ? json_get_text(worst, "form") : "");
  free(example);
  free(steps);
}

char *phrase_contract(const json_t *suite) {
  u128 steps = json_get_count(suite, "tolerance");
  const char *condition = json_get_text(suite, "where");
  struct text text;
  FILE *out = text_open(&text);
  if (steps) fprintf(out, "within a tolerance of %s step%s", GROUPED(steps), plural(steps));
  if (*condition) fprintf(out, "%swhere %s", steps ? ", " : "", condition);
  return text_close(&text);
}

static void remark_on_type(json_t *lines, const json_t *entry, const char *name) {
  struct suite suite;
  struct type type;
  char error[SUITE_ERROR_SIZE];
  bool is_carrier = suite_parse(json_get_text(entry, "id"), &suite, error) == PARSE_OK &&
                    type_parse(name, &type) && type_equal(type, type_carrier(suite.op.result));
  if (*name && !is_carrier) table_add(lines, "The results are of type %s.", name);
}

/* The replay names only the first. */
static void remark_on_functions(json_t *lines, const json_t *document, const json_t *suite,
                                const json_t *finding) {
  const json_t *implementation = json_object_get(document, "implementation");
  json_t *names = functions_of(implementation, suite, finding);
  char *list = json_join(names, "; ");
  if (json_object_get(implementation, "bindings") && json_array_size(names) > 1)
    table_add(lines, "The functions that fail: %s", list);
  free(list);
  json_decref(names);
}

json_t *phrase_remarks(const json_t *document, const json_t *suite, const json_t *finding) {
  json_t *lines = json_array();
  char *contract = phrase_contract(suite);
  remark_on_worst(lines, suite, finding);
  if (*contract) table_add(lines, "It is judged %s.", contract);
  free(contract);
  const char *detail = json_get_text(finding, "detail");
  if (*detail) table_add(lines, "Detail: %s", detail);
  remark_on_forms(lines, suite, finding);
  remark_on_functions(lines, document, suite, finding);
  if (json_get_flag(finding, "passes_alone"))
    table_add(lines, "The first example passes when it is run alone, so the fault depends on the "
                     "neighbouring elements or on earlier calls. If the function reads only the "
                     "first element of an operand, bind that operand as a scalar, as in *b.");
  remark_on_type(lines, suite, json_get_text(finding, "got_type"));
  if (member_is(finding, "rule", "value")) remark_on_profile(lines, document, suite);
  return lines;
}

char *phrase_worst(const json_t *suite) {
  const json_t *worst = json_object_get(json_object_get(suite, "accuracy"), "worst");
  if (!worst) return text_format("none");
  const char *ulps = json_get_text(worst, "ulps");
  bits error;
  char *example = phrase_example(suite, NULL, worst);
  struct text text;
  FILE *out = text_open(&text);
  if (value_parse(type_integer(false, 128), ulps, &error))
    fputs("NaN", out);
  else
    fprintf(out, "%s float%s off", GROUPED(error), plural(error));
  fprintf(out, " at %s", example);
  if (*json_get_text(worst, "rounding") && !member_is(worst, "rounding", "nearest"))
    fprintf(out, " (rounding %s)", json_get_text(worst, "rounding"));
  free(example);
  return text_close(&text);
}
