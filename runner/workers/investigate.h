/* From a dead worker to a finding, or to a second try.
 *
 * When a worker dies, fresh workers call the suspect cases one at a time. A fault signal, an
 * `exit` or a bad write within a call is blamed on the implementation at once. A timeout, a lost
 * connection or a signal that could come from outside is blamed only if it happens again. */
#ifndef RUNNER_WORKERS_INVESTIGATE_H
#define RUNNER_WORKERS_INVESTIGATE_H

#include "runner/workers/worker.h"

/* Works out who is to blame for a death. Returns false if nobody is, and the unit should be run
 * again; otherwise the report holds the finding and the unit's cases that could be run. Exits on
 * numcert's own faults. */
bool investigate(const struct worker_setup *setup, uint64_t unit, const struct death *death,
                 int earlier_deaths, struct report *report);

#endif
