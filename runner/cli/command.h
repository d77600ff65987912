/* Commands and their options. One table serves the parser, the suggestions and --help. */
#ifndef RUNNER_CLI_COMMAND_H
#define RUNNER_CLI_COMMAND_H

#include "oracle/oracle.h"
#include "runner/util/fail.h"
#include "runner/util/text.h"

struct command {
  const char *name, *arguments, *summary;
  const char *details; /* a paragraph for --help; may be null */
  const char *examples;
  int (*run)(const struct command *command, char **arguments);
};

extern const struct command check_command, list_command, eval_command, plan_command, merge_command,
    report_command, matrix_command;
extern const struct command vectors_command, verify_command, digest_command;

/* Exactly one of the three destinations is set. A table ends with a null name. */
struct option {
  const char *name, *value, *help;
  bool *flag;
  const char **text;
  struct words *list;
};

/* Fills the destinations and returns the other arguments; a negative number is no option. Exits
 * after --help, and on a mistake. */
struct words options_parse(const struct command *command, const struct option *options,
                           char **arguments);
/* The same, but it reads on past a mistake, and leaves the first one or null for the caller. */
struct words options_gather(const struct command *command, const struct option *options,
                            char **arguments, char **mistake);
_Noreturn __attribute__((format(printf, 2, 3))) void usage_error(const struct command *command,
                                                                 const char *format, ...);

/* Each exits with the cause on a bad value, and returns `usual` for a null one. */
uint64_t option_number(const char *name, const char *text, uint64_t least, uint64_t most,
                       uint64_t usual);
int option_choice(const char *name, const char *text, const char *const *choices, int count,
                  int usual);
/* --rounding: a bit for each mode. */
unsigned option_modes(const char *text, unsigned usual);
/* The same for a command that takes one mode; nearest for a null text. */
enum mode option_mode(const struct command *command, const char *text);
/* --shard I/N, as I - 1 and N; 0 and 1 for a null text. */
void option_shard(const char *text, uint64_t *shard, uint64_t *shards);
/* --jobs; by default, the cores that this process may use. */
int option_jobs(const char *text);

/* These add an option to a command's arguments: once unless the value is null, and once for each
 * value. */
void add_option(struct words *arguments, const char *name, const char *value);
void add_options(struct words *arguments, const char *name, const struct words *values);

/* How to call this program again. */
extern const char *program_name;
extern char *const *program_arguments; /* from the command's name on */

#endif
