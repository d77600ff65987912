/* A result as a JSON file, which docs/result.schema.json describes. */
#ifndef RUNNER_RESULT_RESULT_FILE_H
#define RUNNER_RESULT_RESULT_FILE_H

#include "runner/result/result.h"
#include "runner/util/sum.h"

#define RESULT_FORMAT "numcert-result"
/* Version 2 is for a result that has a contract, which a reader of version 1 would overlook. */
enum { RESULT_FORMAT_VERSION = 3 };

/* Exits with the cause unless the file holds a result that this release can read. Its verdicts are
 * worked out again. */
void result_read(struct result *result, const char *path);
void result_print(FILE *out, const struct result *result);
/* Exits with the cause on failure. */
void result_write(const char *path, const struct result *result);
/* The digest of an identity as a file has it. Baselines hold this, so it must never change. */
const char *identity_sum(const struct implementation *implementation, char sum[SUM_TEXT_SIZE]);

#endif
