/* Whether work that an earlier run stored, a checkpoint or a shard, is of the run at hand. */
#ifndef RUNNER_CLI_STORED_WORK_H
#define RUNNER_CLI_STORED_WORK_H

#include "runner/cli/request.h"

/* What `stored`, the result at `path`, is of instead; or null. The request has been prepared. */
const char *stored_work_mismatch(const struct request *request, const struct result *stored,
                                 const char *path);
/* Whether a checkpoint is of this target and these settings, and of bundled code that an upgrade
 * has since replaced. Its run has to start again if its implementation is no longer the same. */
bool checkpoint_is_outdated(const struct request *request, const struct result *stored);

#endif
