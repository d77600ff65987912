/* From a built shim to the checks of a run. */
#ifndef RUNNER_SHIM_READ_CHECKS_H
#define RUNNER_SHIM_READ_CHECKS_H

#include "runner/shim/checks.h"
#include "runner/shim/identity.h"

/* Returns a check for each selected section of a contract file, or else for each selected suite,
 * whether the shim has it or not. Where nothing is selected, those are the suites that the shim
 * lists, and for a manifest with "catalogue" all of the catalogue too. What the shim says of
 * itself, and its identity, go into the result, and the files that this rests on into `files`.
 * Exits with the cause if it cannot be loaded. */
struct checks checks_read(const struct project *project, const struct shim_file *file,
                          struct contract_options *contracts, struct result *result,
                          struct identified *files);

#endif
