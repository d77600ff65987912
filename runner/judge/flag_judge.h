/* Judges the forms that try a sticky flag. Their results are bytes of NUMCERT_FLAG_RAISED and its
 * fellows. */
#ifndef RUNNER_JUDGE_FLAG_JUDGE_H
#define RUNNER_JUDGE_FLAG_JUDGE_H

#include "runner/judge/caller.h"

struct flag_judge;
struct flag_judge *flag_judge_new(struct caller *caller, struct trace *trace);
/* For a unit of a suite that has a flag. */
void flag_judge_begin(struct flag_judge *judge, const struct assignment *work);
/* Calls the form, and marks each case whose flag is wrong, stand-ins too. */
void flag_judge_form(struct flag_judge *judge, const struct filled_block *filled,
                     struct form_results *results);

/* In how many ways the flag of a marked case is wrong. */
bits flag_faults(bits got);
/* By the oracle alone. */
bool flag_is_wrong(const struct suite *suite, const bits x[3], bits got);

#endif
