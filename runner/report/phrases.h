/* A result's numbers and findings in words. Each string or array returned is the caller's. */
#ifndef RUNNER_REPORT_PHRASES_H
#define RUNNER_REPORT_PHRASES_H

#include "runner/report/table.h"
#include "runner/util/text.h"

/* "12.5%"; never 0% or 100% unless that is exact. */
enum { SHARE_SIZE = 16 };
const char *phrase_share(u128 part, u128 whole, char text[SHARE_SIZE]);

/* The length of the operation in a suite's name, which is its first word or two. */
size_t operation_length(const char *id);

/* "a = 127, b = 1: got -128, expected 127" */
char *phrase_example(const json_t *suite, const json_t *finding, const json_t *example);
/* The first example and the size of the worst error, or the detail of a finding that has none. */
char *phrase_simplest(const json_t *suite, const json_t *finding);
/* "16,384 of 65,536 cases" */
char *phrase_count(const json_t *suite, const json_t *finding);
/* "not-nan", or "not-nan (rounding up)" */
char *phrase_rule(const json_t *finding);
/* The size of the worst error, as in "1 step"; null if that is not known. */
char *phrase_steps_off(const json_t *finding);
/* "within a tolerance of 1 step, where b < 32"; "" for a plain suite. */
char *phrase_contract(const json_t *suite);
/* Lines on what else is known of a finding: its worst error, the calls that show it, or a profile
 * that fits. */
json_t *phrase_remarks(const json_t *document, const json_t *suite, const json_t *finding);
/* The largest error of a suite that measures accuracy, with its input. */
char *phrase_worst(const json_t *suite);

#endif
