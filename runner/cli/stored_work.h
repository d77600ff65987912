/* Whether work that an earlier run stored, a checkpoint or a shard, is of the run at hand. */
#ifndef RUNNER_CLI_STORED_WORK_H
#define RUNNER_CLI_STORED_WORK_H

#include "runner/cli/request.h"

/* What `stored`, the document at `path`, is of instead, for the caller to free; or null. The
 * request has been prepared. */
char *stored_work_mismatch(const struct request *request, const json_t *stored, const char *path);

#endif
