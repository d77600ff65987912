/* The command that shows a finding again. */
#ifndef RUNNER_RESULT_REPLAY_H
#define RUNNER_RESULT_REPLAY_H

#include "runner/util/json.h"
#include "suites/suite.h"

/* Sets the "replay" of a finding that has its other members, unless the document is of no run. */
void replay_add(json_t *finding, const struct suite *suite, enum mode mode, const json_t *document);

#endif
