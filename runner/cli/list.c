/* numcert list */
#include "runner/build/contract_file.h"
#include "runner/build/manifest.h"
#include "runner/cli/command.h"
#include "runner/plan/plan.h"
#include "runner/util/files.h"
#include "runner/util/selection.h"

#include <stdlib.h>

static void print_rules(const struct suite *suite, const char *level, rule_set rules, bool worded) {
  rules &= ~BREAKDOWN_RULES; /* every suite has these */
  if (!suite->descriptor->prescribes_type) rules &= ~BROKE(RULE_TYPE);
  if (rules && !worded) printf("  %s:", level);
  for (int rule = 0; rule < RULE_COUNT; rule++) {
    if (!(rules & BROKE(rule))) continue;
    const struct rule_wording *wording = rule_wording(suite, (enum rule)rule);
    if (worded)
      printf("  %s (%s): %s [%s]\n", rule_name((enum rule)rule), level, wording->text,
             wording->clause);
    else
      printf(" %s", rule_name((enum rule)rule));
  }
}

static void print_inputs(const struct suite *suite, enum level level) {
  enum coverage coverage;
  char count[GROUPED_SIZE];
  u128 inputs = level_inputs(suite, level, &coverage);
  if (inputs)
    printf("  %-9s%27s  %s\n", level_names[level], text_grouped(inputs, count),
           coverage_names[coverage]);
}

static void print_in_full(const struct suite *suite) {
  char name[TYPE_NAME_SIZE];
  printf("%s  (%s)\n  domain: ", suite->name, suite->descriptor->paper);
  for (int k = 0; k < suite->op.arity; k++)
    printf("%s%s", k ? ", " : "", type_name(suite->op.operand[k], name));
  printf(" -> %s, 2^%d inputs\n", type_name(suite->op.result, name), suite_domain_bits(suite));
  print_rules(suite, "required", suite->required, true);
  print_rules(suite, "advisory", suite->advisory, true);
  for (int level = 0; level < LEVEL_COUNT; level++) print_inputs(suite, (enum level)level);
}

static void print_row(const struct suite *suite) {
  printf("%-32s 2^%-4d", suite->name, suite_domain_bits(suite));
  for (int level = 0; level < LEVEL_WHOLE; level++) {
    enum coverage coverage;
    char count[GROUPED_SIZE];
    u128 inputs = level_inputs(suite, (enum level)level, &coverage);
    printf(" %15s%c", text_grouped(inputs, count), "*~ "[coverage]);
  }
  print_rules(suite, "required", suite->required, false);
  print_rules(suite, "advisory", suite->advisory, false);
  putchar('\n');
}

static int list_shims(void) {
  struct words names = bundled_shims();
  FOR_EACH (name, names.word, names.count)
    printf("%-15s %s\n", *name, bundled_manifest(*name)->description);
  words_free(&names);
  return 0;
}

static int list_contracts(void) {
  struct words names = bundled_contracts();
  FOR_EACH (name, names.word, names.count)
    printf("%-19s %s\n", *name, bundled_contracts_title(*name));
  printf("\nTheir files are in %s.\n", text_keep(file_true_path(data_path("contracts"))));
  words_free(&names);
  return 0;
}

static void note_examples(void) {
  struct words kinds = {0};
  for (const struct descriptor *const *each = descriptors(); *each; each++) {
    char *first_word = text_format("%.*s", (int)strcspn((*each)->name, "."), (*each)->name);
    if ((*each)->examples && !words_hold(&kinds, first_word)) words_add(&kinds, first_word);
    free(first_word);
  }
  for (size_t i = 0; i < kinds.count; i++) printf("%s %s ", i ? "and" : "The", kinds.word[i]);
  puts("rows are examples: any well-formed name of that kind is a suite.");
  words_free(&kinds);
}

static int list(const struct command *command, char **arguments) {
  struct words examples = {0};
  bool shims = false, contracts = false;
  const struct option options[] = {
      {"--shims", NULL, "list the bundled shims instead", .flag = &shims},
      {"--contracts", NULL, "list the bundled contracts instead", .flag = &contracts},
      {0}};
  struct words globs = options_parse(command, options, arguments);
  if (shims || contracts) words_free(&globs);
  if (contracts) return list_contracts();
  if (shims) return list_shims();
  selection_check(&globs, NULL);
  words_add_listing(&examples, LISTING_EXAMPLES);
  struct words names = selection_names(&globs, &examples);
  selection_require(&globs, &names);
  if (names.count > 1)
    printf("%-32s %-6s %15s  %15s  %15s   %s\n", "suite", "domain", "quick", "standard", "full",
           "rules");
  bool has_examples = false;
  for (size_t i = 0; i < names.count; i++) {
    struct suite suite = suite_or_exit(names.word[i]);
    has_examples |= !suite.descriptor->catalogue;
    if (names.count > 1)
      print_row(&suite);
    else
      print_in_full(&suite);
  }
  if (names.count > 1)
    puts("\nInputs in one rounding mode. * exhaustive; ~ each operand swept through every value; "
         "else sampled.");
  if (names.count > 1 && has_examples) note_examples();
  words_free(&names);
  words_free(&examples);
  words_free(&globs);
  return 0;
}

const struct command list_command = {
    "list",
    "[GLOB]...",
    "Show suites with their domains, rules and case counts",
    "One suite alone is shown in full, with each rule in words.",
    "  numcert list 'midpoint.*'\n  numcert list lerp.f32\n  numcert list fixed.mul.i16e-8.u8e-4\n "
    " numcert list --shims\n",
    list};
