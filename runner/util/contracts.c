#include "runner/util/contracts.h"

#include "oracle/value.h"
#include "runner/util/fail.h"
#include "runner/util/selection.h"
#include "suites/condition/condition.h"

#include <stdlib.h>

static bool read_steps(const char *text, u128 *steps) {
  return !value_parse(type_integer(false, MOST_WIDTH), text, steps);
}

char *suite_set_tolerance(struct suite *suite, const char *text) {
  u128 steps;
  if (!read_steps(text, &steps)) return text_format("'%.100s' is no whole number of steps", text);
  if (!suite_takes_tolerance(suite))
    return text_format("a tolerance is for integer and fixed-point results");
  if (steps >= sign_bit(suite->op.result))
    return text_format("half the range of the result, or more, is no tolerance");
  suite->contract.tolerance = steps;
  return NULL;
}

const char *suite_condition(const struct suite *suite) {
  return suite->contract.condition ? suite->contract.condition->text : "";
}

char *suite_add_condition(struct suite *suite, const char *text) {
  char error[SUITE_ERROR_SIZE];
  int digits = suite->contract.long_double_digits;
  if (suite->descriptor->takes_pointers) return text_format("its operands are pointers");
  const struct condition *added = condition_parse(text, &suite->op, digits, error);
  const char *before = suite_condition(suite);
  if (added && *before && strcmp(before, added->text) != 0) {
    char *both = text_format("(%s) && (%s)", before, added->text);
    added = condition_parse(both, &suite->op, digits, error);
    free(both);
  }
  if (!added) return text_format("%s", error);
  suite->contract.condition = added;
  return NULL;
}

/* An option's value, and the glob before it, which is "" if there is none. */
struct aimed {
  char glob[2 * SUITE_NAME_SIZE];
  const char *value;
  bool is_used; /* some suite has matched it */
};

static struct aimed split_at(const char *text, const char *mark) {
  struct aimed aimed = {.value = mark ? mark + 1 + strspn(mark + 1, " ") : text};
  int length = mark ? (int)(mark - text) : 0;
  while (length && text[length - 1] == ' ') length--;
  snprintf(aimed.glob, sizeof aimed.glob, "%.*s", length, text);
  if (mark && !is_glob(aimed.glob)) strcpy(aimed.glob, suite_or_exit(aimed.glob).name);
  return aimed;
}

static struct aimed read_tolerance(const char *text) { return split_at(text, strchr(text, '=')); }

/* A colon may also be that of C's ?: operator. A glob with a question mark has a word of a name. */
static struct aimed read_condition(const char *text) {
  const char *colon = strchr(text, ':');
  size_t length = colon ? (size_t)(colon - text) : 0;
  bool may_choose = memchr(text, '?', length);
  bool has_spaces = strcspn(text, " (<>=&|") < length;
  bool has_word = false;
  for (size_t i = 0; i < length; i++)
    has_word |= text[i] == '.' && i && !strchr("0123456789?", text[i - 1]);
  bool is_aimed = colon && (!may_choose || (!has_spaces && (has_word || *text == '*')));
  return split_at(text, is_aimed ? colon : NULL);
}

/* The options that name one suite are listed under its name, and the others under "". */
static void aims_read(struct aims *aims, struct aimed (*read)(const char *)) {
  aims->option = allocate(aims->given.count, sizeof *aims->option);
  aims->by_suite = json_object();
  for (size_t i = 0; i < aims->given.count; i++) {
    aims->option[i] = read(aims->given.word[i]);
    const char *key = is_glob(aims->option[i].glob) ? "" : aims->option[i].glob;
    if (!json_object_get(aims->by_suite, key))
      json_object_set_new(aims->by_suite, key, json_array());
    json_array_append_new(json_object_get(aims->by_suite, key), json_count(i));
  }
}

/* Goes through the options that match a suite, in the order given, and counts each as used. */
struct matches {
  struct aims *aims;
  const struct suite *suite;
  size_t own, general; /* how many of each list have been seen */
};

static const struct aimed *next_match(struct matches *m) {
  const json_t *own = json_object_get(m->aims->by_suite, m->suite->name);
  const json_t *general = json_object_get(m->aims->by_suite, "");
  for (;;) {
    const json_t *first = json_array_get(own, m->own),
                 *second = json_array_get(general, m->general);
    if (!first && !second) return NULL;
    bool is_own = first && (!second || json_count_value(first) < json_count_value(second));
    ++*(is_own ? &m->own : &m->general);
    struct aimed *option = &m->aims->option[json_count_value(is_own ? first : second)];
    if (*option->glob && !suite_matches(option->glob, m->suite->name)) continue;
    option->is_used = true;
    return option;
  }
}

void contracts_check(struct contract_options *options) {
  aims_read(&options->tolerances, read_tolerance);
  aims_read(&options->conditions, read_condition);
  u128 steps;
  for (size_t i = 0; i < options->tolerances.given.count; i++)
    if (!read_steps(options->tolerances.option[i].value, &steps))
      die(EXIT_USAGE,
          "--tolerance takes a whole number of steps, or a glob, '=' and that; not '%.200s'",
          options->tolerances.given.word[i]);
}

/* The last one that matches counts, and one with a glob goes before one without. */
static const struct aimed *tolerance_for(struct contract_options *options,
                                         const struct suite *suite) {
  struct matches matches = {&options->tolerances, suite, 0, 0};
  const struct aimed *chosen = NULL;
  for (const struct aimed *option; suite_takes_tolerance(suite) && (option = next_match(&matches));)
    if (*option->glob || !chosen || !*chosen->glob) chosen = option;
  return chosen;
}

void contracts_note_use(struct contract_options *options, const struct suite *suite) {
  struct matches matches = {&options->conditions, suite, 0, 0};
  tolerance_for(options, suite);
  while (next_match(&matches)) continue;
}

void contracts_apply(struct contract_options *options, struct suite *suite) {
  static char *cause; /* still reachable when an error exits */
  const struct aimed *option = tolerance_for(options, suite);
  cause = option ? suite_set_tolerance(suite, option->value) : NULL;
  if (cause)
    die(EXIT_USAGE, "--tolerance %s does not suit %s: %s", option->value, suite->name, cause);
  for (struct matches matches = {&options->conditions, suite, 0, 0};
       (option = next_match(&matches));) {
    cause = suite_add_condition(suite, option->value);
    if (cause)
      die(EXIT_USAGE, "--where '%.200s' is no condition for %s: %s%s", option->value, suite->name,
          cause, *option->glob ? "" : "\nA condition for some suites alone is 'GLOB: CONDITION'.");
  }
}

/* Null if there is none. */
static const char *first_unused(const struct aims *aims, bool but_globs) {
  for (size_t i = 0; i < aims->given.count; i++)
    if (!aims->option[i].is_used && !(but_globs && *aims->option[i].glob))
      return aims->given.word[i];
  return NULL;
}

void contracts_require_use(const struct contract_options *options, bool but_globs) {
  const char *tolerance = first_unused(&options->tolerances, but_globs);
  const char *condition = first_unused(&options->conditions, but_globs);
  if (tolerance)
    die(EXIT_USAGE,
        "--tolerance '%.200s' matches no suite here with an integer or fixed-point result",
        tolerance);
  if (condition) die(EXIT_USAGE, "--where '%.200s' matches no suite here", condition);
}

void contracts_record(const struct contract_options *options, json_t *run) {
  if (options->tolerances.given.count)
    json_object_set_new(run, "tolerance", json_words(&options->tolerances.given));
  if (options->conditions.given.count)
    json_object_set_new(run, "where", json_words(&options->conditions.given));
}

static void aims_free(struct aims *aims) {
  words_free(&aims->given);
  free(aims->option);
  json_decref(aims->by_suite);
  *aims = (struct aims){0};
}

void contracts_free(struct contract_options *options) {
  aims_free(&options->tolerances);
  aims_free(&options->conditions);
}
