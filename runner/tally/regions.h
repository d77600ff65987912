/* Ways to divide failing cases into a few regions. Their borders lie where code usually branches,
 * so that a fix tends to empty whole regions. Baselines hold them, so they must never change. */
#ifndef RUNNER_TALLY_REGIONS_H
#define RUNNER_TALLY_REGIONS_H

#include "suites/deviation.h"

enum partition {
  BY_A,
  BY_B,
  BY_T,
  BY_SIGNS,  /* of all operands together */
  BY_PARITY, /* of a and b, and which is the greater */
  BY_ANSWER,
  BY_ERROR, /* the only one that depends on the wrong result */
  PARTITIONS
};
extern const char *const partition_names[PARTITIONS];
/* False for the partition by an operand that the operation lacks. */
bool partition_is_used(enum partition by, const struct operation *op);

/* The last region of a partition is for runs of cases that it does not tell apart. */
enum { REGIONS = 34, REGION_OF_RUNS = REGIONS - 1 };

/* A value's region by sign and size. Each is a range of bit patterns. */
int value_region(struct type type, bits value);
void regions_of_case(const struct operation *op, const bits x[3], bits answer,
                     struct deviation deviation, int region[PARTITIONS]);
/* A region of BY_ERROR, whatever its sign, as a number up to ERROR_SIZES that grows with the error.
 */
enum { ERROR_SIZES = 16 };
int error_region_size(int region);
/* For a run of cases whose operands are all in the same regions as `x`. */
void regions_of_run(const struct operation *op, const bits x[3], int region[PARTITIONS]);

#endif
