/* How much of each domain was judged, in a few rows however many checks ran. */
#ifndef RUNNER_REPORT_COVERAGE_H
#define RUNNER_REPORT_COVERAGE_H

#include "runner/report/phrases.h"

/* Lists of outcomes by the first word of their suites' names; groups_free frees them. */
struct map outcomes_by_group(const struct result *result);
/* A table with a heading, and a row for each group and kind of coverage. */
struct table coverage_table(const struct result *result);
/* Lines that say what the kinds of coverage in this result mean, and what its domains leave out. */
struct words coverage_legend(const struct result *result);
/* In words, the inputs that are outside the domain of a suite that is offered; or null. */
const char *left_out_of(const struct outcome *outcome);
/* Adds a line for each kind of input that the domains in some results leave out. */
void left_out_legend(struct words *lines, const struct result *results, size_t count);
/* An outcome's kind of coverage: "exhaustive", "not offered" and so on. */
const char *coverage_of(const struct outcome *outcome);

/* The suites of some outcomes of one group in few words: "i32 u32 i64 u64". */
const char *which_suites(const char *group, const struct list *outcomes);

/* A row for each check with a tolerance or a condition: how many of its inputs were inside the
 * domain, and how many outside. It is empty if there is no such check. */
struct table contracts_table(const struct result *result);

#endif
