/* The options that a contract file gives a command. */
#ifndef RUNNER_CLI_FILE_OPTIONS_H
#define RUNNER_CLI_FILE_OPTIONS_H

#include "runner/cli/command.h"

/* Reads the contract file that the arguments or --contracts name, if any, and fills each of the
 * options that the command line left empty. The file's target takes its place among the arguments.
 * Returns the first mistake, or null. */
const char *file_options_take(const struct option *options, struct settings *settings,
                              struct words *arguments);
/* Until the next call, a fatal error starts with the line of the file that gave this option, if one
 * did. The option may be null. */
void errors_are_about(const char *option);

#endif
