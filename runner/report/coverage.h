/* How much of each domain was judged, in a few rows however many suites ran. */
#ifndef RUNNER_REPORT_COVERAGE_H
#define RUNNER_REPORT_COVERAGE_H

#include "runner/report/phrases.h"

/* Arrays of suites by the first word of their names, for the caller to free. */
json_t *suites_by_group(const json_t *document);
/* A table with a heading, and a row for each group and kind of coverage. */
json_t *coverage_table(const json_t *document);
/* Lines that say what the kinds of coverage in this result mean, and what its domains leave out. */
json_t *coverage_legend(const json_t *document);
/* In words, the inputs that are outside the domain of a suite that is offered; or "". */
const char *left_out_of(const json_t *suite);
/* A line for each kind of input that the domains of some suites leave out. */
json_t *left_out_legend(const json_t *suites);
/* A suite's kind of coverage: "exhaustive", "not offered" and so on. */
const char *coverage_of(const json_t *suite);

/* Some suites of one group in few words: "i32 u32 i64 u64". */
char *which_suites(const char *group, const json_t *suites);

/* A row for each suite with a tolerance or a condition: how many of its inputs were inside the
 * domain, and how many outside. It is empty if there is no such suite. */
json_t *contracts_table(const json_t *document);

#endif
