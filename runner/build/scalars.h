/* Which operands of a call on arrays are one value for the whole array. */
#ifndef RUNNER_BUILD_SCALARS_H
#define RUNNER_BUILD_SCALARS_H

/* A bit for each of a, b and t of which the expression only ever reads one fixed element. Any other
 * use passes it whole, which never hides a fault. */
unsigned scalars_in(const char *expression);

#endif
