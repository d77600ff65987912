#ifndef RUNNER_RESULT_MERGE_H
#define RUNNER_RESULT_MERGE_H

#include "runner/result/result.h"

/* Joins shards, and results merged earlier. It exits if they do not belong together. */
void result_merge(struct result *merged, char *const *paths, size_t count);

#endif
