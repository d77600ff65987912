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
  if (suite->descriptor->takes_pointers) return text_format("its operands are pointers");
  const struct condition *added = condition_parse(text, &suite->op, error);
  const char *before = suite_condition(suite);
  if (added && *before && strcmp(before, added->text) != 0) {
    char *both = text_format("(%s) && (%s)", before, added->text);
    added = condition_parse(both, &suite->op, error);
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

static bool applies(const struct aimed *option, const struct suite *suite) {
  return !*option->glob || suite_matches(option->glob, suite->name);
}

void contracts_check(const struct contract_options *options) {
  u128 steps;
  for (size_t i = 0; i < options->tolerances.count; i++)
    if (!read_steps(read_tolerance(options->tolerances.word[i]).value, &steps))
      die(EXIT_USAGE,
          "--tolerance takes a whole number of steps, or a glob, '=' and that; not '%.200s'",
          options->tolerances.word[i]);
  for (size_t i = 0; i < options->conditions.count; i++)
    read_condition(options->conditions.word[i]);
}

static void note_use(struct contract_options *options, const char *option) {
  if (!words_hold(&options->used, option)) words_add(&options->used, option);
}

void contracts_note_use(struct contract_options *options, const struct suite *suite) {
  for (size_t i = 0; i < options->tolerances.count && suite_takes_tolerance(suite); i++) {
    struct aimed option = read_tolerance(options->tolerances.word[i]);
    if (applies(&option, suite)) note_use(options, options->tolerances.word[i]);
  }
  for (size_t i = 0; i < options->conditions.count; i++) {
    struct aimed option = read_condition(options->conditions.word[i]);
    if (applies(&option, suite)) note_use(options, options->conditions.word[i]);
  }
}

/* The last one that matches counts, and one with a glob goes before one without. */
static void apply_tolerance(const struct words *tolerances, struct suite *suite) {
  static char *cause; /* still reachable when an error exits */
  const char *chosen = NULL;
  bool has_glob = false;
  for (size_t i = 0; i < tolerances->count; i++) {
    struct aimed option = read_tolerance(tolerances->word[i]);
    if (!applies(&option, suite) || (has_glob && !*option.glob)) continue;
    chosen = option.value;
    has_glob = *option.glob;
  }
  cause = chosen ? suite_set_tolerance(suite, chosen) : NULL;
  if (cause) die(EXIT_USAGE, "--tolerance %s does not suit %s: %s", chosen, suite->name, cause);
}

void contracts_apply(struct contract_options *options, struct suite *suite) {
  static char *cause; /* still reachable when an error exits */
  contracts_note_use(options, suite);
  if (suite_takes_tolerance(suite)) apply_tolerance(&options->tolerances, suite);
  for (size_t i = 0; i < options->conditions.count; i++) {
    struct aimed option = read_condition(options->conditions.word[i]);
    cause = applies(&option, suite) ? suite_add_condition(suite, option.value) : NULL;
    if (cause)
      die(EXIT_USAGE, "--where '%.200s' is no condition for %s: %s%s", option.value, suite->name,
          cause, *option.glob ? "" : "\nA condition for some suites alone is 'GLOB: CONDITION'.");
  }
}

void contracts_require_use(const struct contract_options *options, bool but_globs) {
  for (size_t i = 0; i < options->tolerances.count; i++) {
    const char *text = options->tolerances.word[i];
    if (!words_hold(&options->used, text) && !(but_globs && *read_tolerance(text).glob))
      die(EXIT_USAGE,
          "--tolerance '%.200s' matches no suite here with an integer or fixed-point "
          "result",
          text);
  }
  for (size_t i = 0; i < options->conditions.count; i++) {
    const char *text = options->conditions.word[i];
    if (!words_hold(&options->used, text) && !(but_globs && *read_condition(text).glob))
      die(EXIT_USAGE, "--where '%.200s' matches no suite here", text);
  }
}

void contracts_record(const struct contract_options *options, json_t *run) {
  if (options->tolerances.count)
    json_object_set_new(run, "tolerance", json_words(&options->tolerances));
  if (options->conditions.count)
    json_object_set_new(run, "where", json_words(&options->conditions));
}

void contracts_free(struct contract_options *options) {
  words_free(&options->tolerances);
  words_free(&options->conditions);
  words_free(&options->used);
}
