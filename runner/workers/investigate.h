/* From a dead worker to a finding, or to a second try. */
#ifndef RUNNER_WORKERS_INVESTIGATE_H
#define RUNNER_WORKERS_INVESTIGATE_H

#include "runner/workers/worker.h"

/* Works out who is to blame for a death. Returns false if nobody is, and the unit should be run
 * again; otherwise the report holds the finding and the unit's cases that could be run. Exits on
 * numcert's own faults. */
bool investigate(const struct worker_setup *setup, uint64_t unit, const struct death *death,
                 int earlier_deaths, struct report *report);

#endif
