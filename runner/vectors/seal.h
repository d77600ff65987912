/* A file of vectors ends with a seal: the number of its rows and a digest of their inputs. Results
 * that come back with the seal show whether a row was lost. The digest never changes. */
#ifndef RUNNER_VECTORS_SEAL_H
#define RUNNER_VECTORS_SEAL_H

#include "suites/suite.h"

/* Both members are sums, so the order of the rows does not matter. */
struct seal {
  uint64_t rows, digest;
};

void seal_add_row(struct seal *seal, const struct suite *suite, const bits x[3]);
static inline struct seal seal_sum(struct seal a, struct seal b) {
  return (struct seal){a.rows + b.rows, a.digest + b.digest};
}
static inline struct seal seal_difference(struct seal a, struct seal b) {
  return (struct seal){a.rows - b.rows, a.digest - b.digest};
}

/* "65536 rows with digest 0123456789abcdef" */
enum { SEAL_TEXT_SIZE = 64 };
const char *seal_text(struct seal seal, char text[SEAL_TEXT_SIZE]);
bool seal_parse(const char *text, struct seal *seal);

#endif
