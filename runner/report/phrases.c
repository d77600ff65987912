#include "runner/report/phrases.h"

#include "oracle/exact.h"
#include "oracle/value.h"
#include "runner/util/selection.h"

enum { SHORT_DIGITS = 6, FIXED_DIGITS = 10, MOST_DIGITS = 17, DECIMAL_SIZE = 64, WIDE = 256 };

const char *phrase_share(u128 part, u128 whole) {
  double share = whole ? 100 * (double)part / (double)whole : 0;
  if (part && share < 0.01) return "<0.01%";
  if (part < whole && share > 99.99) return ">99.99%";
  return KEPT(part && part != whole ? "%.2f%%" : "%.0f%%", share);
}

const char *phrase_operation(const char *suite) {
  size_t length = strcspn(suite, ".");
  if (is_compile_rule(suite)) length += 1 + strcspn(suite + length + 1, ".");
  const struct descriptor *descriptor = descriptor_of(suite);
  return descriptor ? descriptor->name : KEPT("%.*s", (int)length, suite);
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

static void put_value(FILE *out, const char *label, struct type type, bits value) {
  char text[VALUE_TEXT_SIZE];
  value_text(type, value, text);
  fputs(label, out);
  if (type_is_float(type) && float_is_finite(type, value))
    put_float(out, type, text, value);
  else if (type_is_fixed(type) && type.exponent && value)
    put_fixed(out, type, text);
  else
    fputs(text, out);
}

/* `expected` is the word before the answer. */
static const char *example_text(const struct suite *suite, enum rule rule, struct type result,
                                const struct example *example, const char *expected) {
  struct text text;
  FILE *out = text_open(&text);
  if (example->source.file) fprintf(out, "%s: ", row_place_text(example->source));
  for (int k = 0; k < suite->op.arity && k < 3; k++) {
    const char *name = suite->descriptor->operand_names[k];
    fprintf(out, "%s%s", k ? ", " : "", name ? name : (char[]){"abt"[k], 0});
    put_value(out, " = ", suite->op.operand[k], example->x[k]);
  }
  if (rule_shows_result(rule)) put_value(out, ": got ", result, example->got);
  if (rule_shows_answer(rule) && rule != RULE_FLAGS) {
    fputs(rule_shows_result(rule) ? ", " : ": ", out);
    put_value(out, expected, suite->op.result, example->answer);
  }
  if (rule == RULE_MONOTONIC) {
    put_value(out, ", but t = ", suite->op.operand[2], example->earlier_t);
    put_value(out, " gave ", result, example->earlier_got);
  }
  return text_keep(text_close(&text));
}

const char *phrase_example(const struct fault *fault, size_t index) {
  const struct finding *finding = fault->finding;
  const struct suite *suite = &fault->outcome->suite;
  if (!finding)
    return index < fault->errors.count && index < MOST_EXAMPLES
               ? text_kept(fault->errors.word[index])
               : NULL;
  if (index >= (size_t)finding->examples) return NULL;
  const struct rule_wording *wording = rule_wording(suite, fault->rule);
  return example_text(suite, fault->rule, finding->result, &finding->example[index],
                      wording && wording->allows_error ? "expected about " : "expected ");
}

const char *phrase_simplest(const struct fault *fault) {
  const char *simplest = phrase_example(fault, 0), *steps = phrase_steps_off(fault);
  if (!simplest) return or_empty(fault->detail);
  return steps ? KEPT("%s (at worst %s off)", simplest, steps) : simplest;
}

const char *phrase_count(const struct fault *fault) {
  const struct outcome *outcome = fault->outcome;
  u128 count = fault->count,
       cases = outcome->tally.cases[fault->has_sums ? fault->finding->form : 0];
  if (outcome->coverage == COVERAGE_COMPILED)
    return KEPT("%s compile-time check%s", GROUPED(count), plural(count));
  if (fault->rule == RULE_TYPE) return "the declaration";
  if (fault->is_from_proof) return "a case that a solver found";
  /* A breakdown costs later cases, and `flags` is tried on some of the cases only. */
  if (rule_is_breakdown(fault->rule) || fault->rule == RULE_FLAGS || count > cases)
    return KEPT("%s case%s", GROUPED(count), plural(count));
  bool lists_inputs = fault->has_pins && !fault->finding->pins.outgrew_list;
  u128 inputs =
      lists_inputs ? pins_listed_inputs(&fault->finding->pins, form_bit(fault->finding->form)) : 0;
  if (inputs && inputs < count)
    return KEPT("%s distinct input%s, which the %s cases hold %s times", GROUPED(inputs),
                plural(inputs), GROUPED(cases), GROUPED(count));
  return KEPT("%s of %s case%s", GROUPED(count), GROUPED(cases), plural(cases));
}

const char *phrase_rule(const struct fault *fault) {
  return fault->mode == MODE_NEAREST
             ? fault->rule_name
             : KEPT("%s (rounding %s)", fault->rule_name, mode_names[fault->mode]);
}

const char *phrase_steps_off(const struct fault *fault) {
  const struct worst_error *worst = fault->finding ? &fault->finding->worst : NULL;
  if (!worst || !worst->steps || worst->is_unknown) return NULL;
  if (type_is_float(worst->result) && float_is_nan(worst->result, worst->example.got)) return NULL;
  return KEPT("%s step%s", GROUPED(worst->steps), plural(worst->steps));
}

const char *phrase_worst_case(const struct fault *fault) {
  const struct worst_error *worst = &fault->finding->worst;
  return example_text(&fault->outcome->suite, fault->rule, worst->result, &worst->example,
                      "expected ");
}

const char *phrase_contract(struct terms terms) {
  const char *within = terms.tolerance ? KEPT("within a tolerance of %s step%s",
                                              GROUPED(terms.tolerance), plural(terms.tolerance))
                                       : "";
  return terms.condition ? KEPT("%s%swhere %s", within, *within ? ", " : "", terms.condition)
                         : within;
}

const char *phrase_least_accurate(const struct outcome *outcome) {
  const struct accuracy *accuracy = &outcome->tally.accuracy;
  u128 error = accuracy->worst_error;
  if (!error) return "none";
  return KEPT("%s at %s%s",
              error == ERROR_NAN ? "NaN" : KEPT("%s float%s off", GROUPED(error), plural(error)),
              example_text(&outcome->suite, RULE_ROUNDING, outcome->suite.op.result,
                           &accuracy->worst, "expected "),
              accuracy->worst_mode == MODE_NEAREST
                  ? ""
                  : KEPT(" (rounding %s)", mode_names[accuracy->worst_mode]));
}
