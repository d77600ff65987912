/* What the reader and the writer of a result's file share. */
#ifndef RUNNER_RESULT_FILE_MEMBERS_H
#define RUNNER_RESULT_FILE_MEMBERS_H

#include "runner/result/result_file.h"
#include "runner/util/json.h"

/* The plain members of each object. The others need code. */
extern const struct member result_members[], timing_members[], implementation_members[],
    shards_members[], checkpoint_members[], gate_members[], change_members[], outcome_members[],
    fault_members[], proof_members[], side_proof_members[], rule_proof_members[];
extern const char *const side_members[SIDES];

/* The outcome has the verdict that the file gives it. */
struct outcome outcome_from_json(const json_t *entry, const struct settings *settings);
json_t *outcome_to_json(const struct outcome *outcome);

#endif
