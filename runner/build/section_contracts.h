/* The contract of each section of a file. Three things state it: the file's keys before the first
 * section, the section, and the command line. A later one's tolerance replaces an earlier one's,
 * and all the conditions must hold. */
#ifndef RUNNER_BUILD_SECTION_CONTRACTS_H
#define RUNNER_BUILD_SECTION_CONTRACTS_H

#include "runner/build/contract_file.h"

static inline bool is_contract_key(const char *key) {
  return text_equal(key, "tolerance") || text_equal(key, "where");
}

/* Gives a section's suite its contract. */
void section_contract_apply(const struct contract_file *file, const struct section *section,
                            struct contract_options *command_line, struct suite *suite);
/* Exits with the cause unless every option suits the selected sections that it is aimed at, and is
 * aimed at some section. */
void section_contracts_check(const struct contract_file *file,
                             struct contract_options *command_line, const struct words *only);

#endif
