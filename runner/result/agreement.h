/* Whether two records of the same work agree. */
#ifndef RUNNER_RESULT_AGREEMENT_H
#define RUNNER_RESULT_AGREEMENT_H

#include "runner/result/result.h"

/* The name of a check in which `part` records a failure that `whole` lacks, or null. With
 * `same_work`, neither may hold a failure or a wrong value that the other lacks. */
const char *disagreement(const struct result *whole, const struct result *part, bool same_work);

#endif
