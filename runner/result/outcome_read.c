/* Reads back what outcome_write.c wrote, for merging and resuming. The file may have been damaged.
 */
#include "oracle/value.h"
#include "runner/result/outcome.h"
#include "runner/result/proof.h"
#include "runner/util/contracts.h"

#include <stdlib.h>

static bool read_value(struct type type, const json_t *json, bits *value) {
  return json_is_string(json) && !value_parse(type, json_string_value(json), value);
}

static bool read_optional(struct type type, const json_t *object, const char *key, bits *value) {
  return !json_object_get(object, key) || read_value(type, json_object_get(object, key), value);
}

static bool read_count(const json_t *object, const char *key, u128 *count) {
  *count = json_get_count(object, key);
  return json_is_count(json_object_get(object, key));
}

static bool read_type(const json_t *object, const char *key, struct type *type) {
  return !json_object_get(object, key) || type_parse(json_get_text(object, key), type);
}

static bool read_mode(const json_t *object, enum mode *mode) {
  int index = json_object_get(object, "rounding")
                  ? name_index(json_get_text(object, "rounding"), mode_names, MODE_COUNT)
                  : 0;
  *mode = (enum mode)index;
  return index >= 0;
}

static bool read_example(const json_t *json, const struct operation *op, struct type result,
                         struct example *example) {
  *example = (struct example){0};
  for (int k = 0; k < op->arity; k++)
    if (!read_value(op->operand[k], json_array_get(json_object_get(json, "operands"), (size_t)k),
                    &example->x[k]))
      return false;
  const json_t *neighbour = json_object_get(json, "neighbour");
  if (neighbour &&
      !read_value(op->result, json_array_get(json_object_get(neighbour, "operands"), 2),
                  &example->earlier_t))
    return false;
  return read_optional(result, json, "got", &example->got) &&
         read_optional(op->result, json, "expected", &example->answer) &&
         read_optional(result, neighbour, "got", &example->earlier_got);
}

bool fingerprint_parse(const char *text, struct fingerprint *print) {
  for (int i = 0; i < 2 * PRINT_BUCKETS; i++) {
    char *end;
    (i % 2 ? print->hash : print->count)[i / 2] = strtoull(text, &end, 16);
    if (end == text || *end != (i % 2 == 0 ? ':' : i + 1 < 2 * PRINT_BUCKETS ? ',' : 0))
      return false;
    text = end + 1;
  }
  return true;
}

static bool read_map(const char *text, uint64_t map[MAP_SIDE]) {
  if (strspn(text, "0123456789abcdef") != (size_t)16 * MAP_SIDE) return false;
  for (size_t row = 0; row < MAP_SIDE; row++) {
    char digits[17] = {0};
    memcpy(digits, text + 16 * row, 16);
    map[row] = strtoull(digits, NULL, 16);
  }
  return true;
}

static int form_named(const struct outcome *outcome, const json_t *owner) {
  return name_index(json_get_text(owner, "form"), (const char *const *)outcome->forms.word,
                    (int)outcome->forms.count);
}

/* Earlier releases did not keep it. */
static bool read_worst(const json_t *json, const struct outcome *outcome, struct finding *finding) {
  const struct operation *op = &outcome->suite.op;
  struct worst_error *worst = &finding->worst;
  *worst = (struct worst_error){.result = op->result, .is_unknown = !json && finding->examples};
  if (!json) return true;
  worst->form = form_named(outcome, json);
  return worst->form >= 0 && read_type(json, "got_type", &worst->result) &&
         read_value(type_integer(false, MOST_WIDTH), json_object_get(json, "steps"),
                    &worst->steps) &&
         read_example(json, op, worst->result, &worst->example);
}

static bool read_contract(const json_t *entry, struct suite *suite) {
  const json_t *tolerance = json_object_get(entry, "tolerance");
  suite->contract.tolerance = json_count_value(tolerance);
  char *cause = json_object_get(entry, "where")
                    ? suite_add_condition(suite, json_get_text(entry, "where"))
                    : NULL;
  bool is_sound = !cause && (!tolerance || json_is_count(tolerance));
  free(cause);
  return is_sound;
}

static bool read_finding(const json_t *json, struct outcome *outcome) {
  const struct suite *suite = &outcome->suite;
  enum rule rule = rule_named(json_get_text(json, "rule"));
  if (rule == RULE_TYPE) return true; /* follows from the stated type */
  enum mode mode;
  struct type result = suite->op.result;
  int form = form_named(outcome, json);
  const json_t *examples = json_object_get(json, "examples");
  rule_set rules = suite->required | suite->advisory | BROKE(RULE_UNDEFINED);
  if (!(rules & BROKE(rule)) || form < 0 || !read_mode(json, &mode) ||
      !read_type(json, "got_type", &result) || json_array_size(examples) > MOST_EXAMPLES)
    return false;
  struct tally *tally = finding_is_from_proof(json) ? &outcome->counterexamples : &outcome->tally;
  struct finding *finding = tally_finding(tally, rule, mode, form, result);
  for (size_t i = 0; i < outcome->forms.count; i++)
    finding->count[i] = json_get_count(json_object_get(json, "forms"), outcome->forms.word[i]);
  snprintf(finding->detail, DETAIL_SIZE, "%s", json_get_text(json, "detail"));
  finding->passes_alone = json_get_flag(json, "passes_alone");
  const json_t *pins = json_object_get(json, "pins");
  finding->pins.partial = !pins;
  if (pins && !pins_from_json(pins, &suite->op, outcome->forms.count, &finding->pins)) return false;
  finding->examples = (int)json_array_size(examples);
  for (int i = 0; i < finding->examples; i++)
    if (!read_example(json_array_get(examples, (size_t)i), &suite->op, result,
                      &finding->example[i]))
      return false;
  return finding->count[form] && read_worst(json_object_get(json, "worst"), outcome, finding) &&
         fingerprint_parse(json_get_text(json, "fingerprint"), &finding->print) &&
         read_map(json_get_text(json, "map"), finding->map);
}

static bool read_accuracy(const json_t *json, const struct operation *op,
                          struct accuracy *accuracy) {
  for (size_t i = 0; json && i < ERROR_BUCKETS; i++)
    if (!read_count(json_array_get(json_object_get(json, "histogram"), i), "count",
                    &accuracy->count[i]))
      return false;
  const json_t *worst = json_object_get(json, "worst");
  if (!worst) return true;
  accuracy->worst_error = ERROR_NAN;
  return (strcmp(json_get_text(worst, "ulps"), "nan") == 0 ||
          read_value(type_integer(false, 128), json_object_get(worst, "ulps"),
                     &accuracy->worst_error)) &&
         read_mode(worst, &accuracy->worst_mode) &&
         read_example(worst, op, op->result, &accuracy->worst);
}

bool outcome_from_json(const json_t *entry, struct outcome *outcome) {
  char error[SUITE_ERROR_SIZE];
  *outcome = (struct outcome){0};
  if (suite_parse(json_get_text(entry, "id"), &outcome->suite, error) != PARSE_OK) return false;
  if (!read_contract(entry, &outcome->suite)) return false;
  json_t *forms = json_object_get(entry, "forms"), *member;
  if (*json_get_text(entry, "absence"))
    outcome->absence = text_format("%s", json_get_text(entry, "absence"));
  outcome->is_lacking = json_get_flag(entry, "required");
  if (!forms) return member_is(entry, "verdict", "not-offered");
  struct tally *tally = &outcome->tally;
  const char *name;
  json_object_foreach(forms, name, member) {
    if (outcome->forms.count == MOST_FORMS ||
        !read_count(forms, name, &tally->cases[outcome->forms.count]))
      return false;
    words_add(&outcome->forms, name);
  }
  size_t i;
  json_array_foreach(json_object_get(entry, "findings"), i, member) {
    if (!read_finding(member, outcome)) return false;
  }
  const json_t *planned = json_object_get(entry, "planned");
  int coverage = name_index(json_get_text(planned, "coverage"), coverage_names, COVERAGE_COUNT);
  outcome->coverage = (enum coverage)coverage;
  outcome->proof = json_deep_copy(json_object_get(entry, "proof"));
  tally->disturbed = json_get_flag(entry, "changed_fp_environment");
  tally->loaded_library = json_get_flag(entry, "loaded_library");
  snprintf(outcome->fits, sizeof outcome->fits, "%s", json_get_text(entry, "fits"));
  return coverage >= 0 && json_is_array(json_object_get(entry, "findings")) &&
         read_count(planned, "inputs", &outcome->planned) &&
         read_count(entry, "outside", &tally->outside) &&
         read_type(entry, "stated_type", &outcome->stated) &&
         read_accuracy(json_object_get(entry, "accuracy"), &outcome->suite.op, &tally->accuracy);
}
