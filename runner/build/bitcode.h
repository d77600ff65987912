/* A project's sources as LLVM IR, for a proof. */
#ifndef RUNNER_BUILD_BITCODE_H
#define RUNNER_BUILD_BITCODE_H

#include "runner/build/clang.h"
#include "runner/util/sum.h"

struct bitcode {
  struct words paths;
  char *refusal;             /* why there are none; or null */
  const char *float_refusal; /* why the shim's float arithmetic is not what they say; or null */
  struct words dropped;      /* the flags that Clang does not know */
  char sum[SUM_TEXT_SIZE];
};

struct bitcode bitcode_build(const struct project *project, const struct clang *clang);
void bitcode_free(struct bitcode *bitcode);

#endif
