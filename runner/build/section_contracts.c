#include "runner/build/section_contracts.h"

#include "runner/util/fail.h"
#include "runner/util/selection.h"

/* Some of a file's keys, as the options that they stand for. It must not be moved. */
struct head {
  struct words tolerances, conditions;
  struct contract_options options;
};

static void head_open(struct head *head, const struct contract_file *file,
                      const struct key_line *lines, size_t count) {
  *head = (struct head){0};
  FOR_EACH (line, lines, count)
    if (is_contract_key(line->key))
      words_add(text_equal(line->key, "where") ? &head->conditions : &head->tolerances,
                line->value);
  head->options = contracts_read(&head->tolerances, &head->conditions, &file->names);
}

static void head_close(struct head *head) {
  contracts_free(&head->options);
  words_free(&head->tolerances);
  words_free(&head->conditions);
}

void section_contract_apply(const struct contract_file *file, const struct section *section,
                            struct contract_options *command_line, struct suite *suite) {
  struct head head;
  head_open(&head, file, file->option, file->options);
  contracts_apply(&head.options, section->name, suite);
  head_close(&head);
  char *cause = section->tolerance ? suite_set_tolerance(suite, section->tolerance) : NULL;
  for (size_t i = 0; i < section->conditions.count && !cause; i++)
    cause = suite_add_condition(suite, section->conditions.word[i]);
  if (cause) die(EXIT_USAGE, "%s: [%s]: %s", section->place, section->name, cause);
  contracts_apply(command_line, section->name, suite);
}

static void check_options(const struct contract_file *file, struct contract_options *options,
                          const struct words *only) {
  FOR_EACH (section, file->section, file->count) {
    struct suite suite = section->suite;
    if (check_is_selected(only, section->name, suite.name))
      contracts_apply(options, section->name, &suite);
    else
      contracts_note_use(options, section->name, &suite);
  }
  contracts_require_use(options, false);
}

void section_contracts_check(const struct contract_file *file,
                             struct contract_options *command_line, const struct words *only) {
  FOR_EACH (line, file->option, file->options) {
    struct head head;
    errors_start_with(line->place);
    head_open(&head, file, line, 1);
    check_options(file, &head.options, only);
    head_close(&head);
  }
  errors_start_with(NULL);
  check_options(file, command_line, only);
}
