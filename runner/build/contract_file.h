/* A contract file, read and validated; docs/contracts.md has the format. Its texts are kept. */
#ifndef RUNNER_BUILD_CONTRACT_FILE_H
#define RUNNER_BUILD_CONTRACT_FILE_H

#include "runner/util/contracts.h"

#define CONTRACT_FILE_ENDING ".ini"

/* A line that gives a key its value. */
struct key_line {
  const char *key, *value; /* the key is in lower case */
  const char *place;       /* "FILE:LINE" */
};

/* One check: a function under one contract. */
struct section {
  const char *name, *place;
  const char *call;
  struct suite suite;    /* without its contract */
  const char *tolerance; /* or null */
  struct words conditions;
  bool is_bundled; /* so a target may lack its function */
};

struct contract_file {
  const char *path;
  const char *folder; /* ending in a slash, or "" for the current one */
  size_t options;
  struct key_line *option; /* the keys before the first section */
  size_t count;
  struct section *section;
  struct words names; /* of the sections */
};

/* `name` is a path, or the name of a bundled file. Sets *mistake if it cannot be used, and returns
 * null if not even its options can be read. `option_keys` are those that may come before the first
 * section. A run reads one file, which lasts as long as the program. */
const struct contract_file *contract_file_read(const char *name, const struct words *option_keys,
                                               const char **mistake);
/* Their names, sorted. */
struct words bundled_contracts(void);
/* The first line of a bundled file, without its comment sign. */
const char *bundled_contracts_title(const char *name);

#endif
