#include "oracle/value.h"
#include "runner/cli/command.h"
#include "runner/cli/file_options.h"
#include "runner/result/result.h"
#include "runner/util/cores.h"
#include "runner/util/output.h"
#include "runner/util/specifications.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

const char *program_name;
char *const *program_arguments;

static const char *with_usage(const struct command *command, const char *message) {
  return KEPT("%s\nUsage: numcert %s %s\nSee 'numcert %s --help'.", message, command->name,
              command->arguments, command->name);
}

void usage_error(const struct command *command, const char *format, ...) {
  char message[1024];
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(message, sizeof message, format, arguments);
  va_end(arguments);
  die(EXIT_USAGE, "%s", with_usage(command, message));
}

static _Noreturn void show_help(const struct command *command, const struct option *options) {
  printf("Usage: numcert %s %s\n\n%s.\n", command->name, command->arguments, command->summary);
  if (command->details) printf("\n%s\n", command->details);
  if (options->name) printf("\nOptions:\n");
  for (; options->name; options++) {
    int width = printf("  %s %s", options->name, options->value ? options->value : "");
    printf("%*s%s\n", width < 26 ? 26 - width : 2, "", options->help);
  }
  printf("\nExamples:\n%s", command->examples);
  exit_after_output(EXIT_CONFORMS);
}

/* Returns null for an unknown one, with the mistake for the caller to free. */
static const struct option *find_option(const struct command *command, const struct option *options,
                                        const char *argument, char **mistake) {
  char name[64];
  snprintf(name, sizeof name, "%.*s", (int)strcspn(argument, "="), argument);
  struct suggestion suggestion = {.typed = name};
  for (; options->name; options++) {
    if (strcmp(options->name, name) == 0) return options;
    suggestion_consider(&suggestion, options->name);
  }
  *mistake =
      text_format("%s has no option %s%s", command->name, name, suggestion_text(&suggestion));
  return NULL;
}

/* Returns the mistake, if there is one, for the caller to free. */
static char *set_option(const struct option *option, const char *value) {
  if (option->flag) {
    *option->flag = true;
    return value ? text_format("%s takes no value", option->name) : NULL;
  }
  if (!value) return text_format("%s needs a value: %s", option->name, option->value);
  if (option->list)
    words_add(option->list, value);
  else if (*option->text && strcmp(*option->text, value) != 0)
    return text_format("%s is given twice", option->name);
  else
    *option->text = value;
  return NULL;
}

static bool is_option(const char *argument) {
  return argument[0] == '-' && argument[1] && !strchr("0123456789.", argument[1]) &&
         strncasecmp(argument, "-inf", 4) != 0 && strncasecmp(argument, "-nan", 4) != 0;
}

static struct option option_of(const struct setting *s, struct settings *settings) {
  void *typed = (char *)settings + s->typed;
  return (struct option){s->option,     s->value,
                         s->help,       .flag = s->value ? NULL : typed,
                         .text = typed, .list = s->is_list ? typed : NULL};
}

/* The table with an entry for each setting, for the caller to free. */
static struct option *spelt_out(const struct option *entry) {
  struct option *options = NULL;
  size_t count = 0;
  for (; entry->name || entry->settings; entry++) {
    if (entry->name) *APPEND(options, count) = *entry;
    for (const struct setting *s = setting_table; setting_exists(s); s++)
      if (s->group & entry->groups) *APPEND(options, count) = option_of(s, entry->settings);
  }
  *APPEND(options, count) = *entry;
  return options;
}

static const char *introduce_each(const struct words *specifications) {
  specification_error = exit_for_specification;
  FOR_EACH (text, specifications->word, specifications->count) {
    const char *mistake = specification_introduce(*text);
    if (mistake) return KEPT("--spec: %s", mistake);
  }
  return NULL;
}

struct words options_gather(const struct command *command, const struct option *table,
                            char **arguments, const char **first_mistake) {
  struct option *options = spelt_out(table);
  struct words rest = {0};
  *first_mistake = NULL;
  for (bool ended = false; *arguments; arguments++) {
    const char *argument = *arguments;
    if (ended || !is_option(argument)) {
      words_add(&rest, argument);
      continue;
    }
    if (strcmp(argument, "--help") == 0 || strcmp(argument, "-h") == 0) show_help(command, options);
    ended = strcmp(argument, "--") == 0;
    if (ended) continue;
    char *mistake = NULL;
    const struct option *option = find_option(command, options, argument, &mistake);
    const char *sign = strchr(argument, '='), *value = sign ? sign + 1 : NULL;
    if (option && !option->flag && !sign && arguments[1]) value = *++arguments;
    if (option) mistake = set_option(option, value);
    if (mistake && !*first_mistake) *first_mistake = with_usage(command, mistake);
    free(mistake);
  }
  for (; table->name || table->settings; table++) {
    if (table->groups & OF_CONTRACT && !*first_mistake)
      *first_mistake = introduce_each(&table->settings->specifications);
    if (table->groups & OF_RUN && !*first_mistake)
      *first_mistake = file_options_take(options, table->settings, &rest);
  }
  free(options);
  return rest;
}

struct words options_parse(const struct command *command, const struct option *options,
                           char **arguments) {
  const char *mistake;
  struct words rest = options_gather(command, options, arguments, &mistake);
  if (mistake) die(EXIT_USAGE, "%s", mistake);
  return rest;
}

uint64_t option_number(const char *name, const char *text, uint64_t least, uint64_t most,
                       uint64_t usual) {
  bits number;
  if (!text) return usual;
  if (value_parse(type_integer(false, 64), text, &number) || number < least || number > most)
    die(EXIT_USAGE, "%s takes a whole number from %ju to %ju, not '%s'", name, (uintmax_t)least,
        (uintmax_t)most, text);
  return (uint64_t)number;
}

int option_choice(const char *name, const char *text, const char *const *choices, int count,
                  int usual) {
  if (!text) return usual;
  int index = name_index(text, choices, count);
  if (index >= 0) return index;
  struct text list;
  FILE *out = text_open(&list);
  struct suggestion suggestion = {.typed = text};
  for (int i = 0; i < count; i++) {
    put_separator(out, i + 1 < count ? ", " : " or ");
    fputs(choices[i], out);
    suggestion_consider(&suggestion, choices[i]);
  }
  die(EXIT_USAGE, "%s takes %s, not '%s'%s", name, text_close(&list), text,
      suggestion_text(&suggestion));
}

unsigned option_modes(const char *text, unsigned usual) {
  /* The names that <fenv.h> uses are accepted too. */
  static const char *const long_names[MODE_COUNT] = {"tonearest", "upward", "downward",
                                                     "towardzero"};
  const char *choices[] = {mode_names[0], mode_names[1], mode_names[2], mode_names[3], "all"};
  unsigned modes = 0;
  if (!text) return usual;
  do {
    char name[32];
    size_t length = strcspn(text, ",");
    snprintf(name, sizeof name, "%.*s", (int)length, text);
    int mode = name_index(name, long_names, MODE_COUNT);
    if (mode < 0) mode = option_choice("--rounding", name, choices, MODE_COUNT + 1, 0);
    modes |= mode == MODE_COUNT ? (1u << MODE_COUNT) - 1 : 1u << mode;
    text += length;
  } while (*text++);
  return modes;
}

enum mode option_mode(const struct command *command, const char *text) {
  unsigned modes = option_modes(text, 1u << MODE_NEAREST);
  if (modes & (modes - 1)) usage_error(command, "%s takes one rounding mode", command->name);
  return (enum mode)__builtin_ctz(modes);
}

void option_shard(const char *text, uint64_t *shard, uint64_t *shards) {
  *shard = 0;
  *shards = 1;
  if (!text) return;
  const char *slash = strchr(text, '/');
  if (!slash) die(EXIT_USAGE, "--shard takes I/N, as in 3/16, not '%s'", text);
  char first[32];
  snprintf(first, sizeof first, "%.*s", (int)(slash - text), text);
  *shards = option_number("the N of --shard I/N", slash + 1, 1, MOST_SHARDS, 1);
  *shard = option_number("the I of --shard I/N", first, 1, *shards, 1) - 1;
}

int option_jobs(const char *text) {
  enum { MOST_JOBS = 480 }; /* each takes two of the usual 1024 file descriptors */
  int usual = cores_available();
  return (int)option_number("--jobs", text, 1, MOST_JOBS,
                            usual < MOST_JOBS ? (uint64_t)usual : MOST_JOBS);
}
