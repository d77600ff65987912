/* Every verdict follows from the findings and the counts, here and nowhere else. A run and the
 * reader of a stored result ask the same functions. */
#ifndef RUNNER_RESULT_VERDICT_H
#define RUNNER_RESULT_VERDICT_H

#include "runner/util/fail.h"
#include "runner/util/json.h"
#include "suites/suite.h"

/* `run` is a document's member of that name. Under --strict, advisory rules bind too. */
rule_set rules_required(const struct suite *suite, enum mode mode, const json_t *run);
rule_set rules_binding(const struct suite *suite, enum mode mode, const json_t *run);
bool finding_binds(const json_t *document, const json_t *finding);

/* Whether the implementation broke down in a suite, so that some cases have no result. */
bool suite_broke_down(const json_t *suite);
/* Whether a suite was asked for by name, and yet has no verdict. */
bool suite_is_unmet(const json_t *document, const json_t *suite);
/* Whether a suite's absence fails the run, since its paper requires it and all was asked for. */
bool suite_is_missed(const json_t *document, const json_t *suite);
/* The names of the suites that one of those two holds for. */
struct words suites_where(const json_t *document, bool (*holds)(const json_t *, const json_t *));
/* Whether this is a shard that was dealt no work. It has no verdict, and has done its part. */
bool document_is_empty_shard(const json_t *document);

/* Each sets the "verdict" member; a document's rests on its suites', and a gate's on both. */
void suite_conclude(json_t *suite, const json_t *document);
void document_conclude(json_t *document);
void gate_conclude(json_t *document);
/* By the gate's verdict, if there is a gate. */
enum exit_status document_status(const json_t *document);

#endif
