/* The cells of a matrix: each compiler with each set of flags. A cell runs in a process of its own.
 */
#ifndef RUNNER_CLI_CELLS_H
#define RUNNER_CLI_CELLS_H

#include "runner/cli/request.h"

struct axes {
  struct words cc, cxx, exec, flags;
  const char *folder;
};

// clang-format off
#define AXES_OPTIONS(a) \
  {"--cc", "CMD", "a C compiler; may be repeated", .list = &(a)->cc}, \
  {"--cxx", "CMD", "a C++ compiler; give one for all, or one for each --cc", .list = &(a)->cxx}, \
  {"--exec", "'CMD'", "an emulator or ssh; give one for all, or one for each compiler, with '' for none", .list = &(a)->exec}, \
  {"--flags", "'FLAGS'", "compiler flags, placed after -O3; may be repeated", .list = &(a)->flags}, \
  {"--folder", "DIR", "where the files of each compiler and flags go", .text = &(a)->folder}
// clang-format on

/* Exits unless the lists go together. */
size_t cells_count(const struct command *command, const struct axes *axes);
/* Gives the settings the compilers and flags of one cell. */
void cell_choose(const struct axes *axes, size_t cell, struct settings *settings);
/* A file of the chosen cell, whose name stays the same whatever the other cells are; kept. */
const char *cell_file(const char *folder, const struct settings *settings, const char *ending);
/* What the names of a cell's shards have before their numbers. */
#define CELL_SHARD ".shard-"
/* Makes a folder unless it exists, or exits. */
void folder_make(const char *folder);

/* Runs numcert with these arguments, which it frees, and returns the exit status. */
enum exit_status run_again(struct words *arguments, bool keeps_output);
void axes_free(struct axes *axes);

#endif
