/* What makes Clang read a source as the compiler that built the shim did. */
#ifndef RUNNER_BUILD_DIALECT_H
#define RUNNER_BUILD_DIALECT_H

#include "runner/build/clang.h"

struct dialect {
  /* For Clang: the target, the system's headers, the standard, and any flags that a wrapper or a
   * file of options gave the compiler. */
  struct words flags;
  bool has_excess_precision, has_fused_instruction;
};

/* `command` is the project's compiler with the flags for a source. */
struct dialect dialect_of(const struct project *project, const struct words *command,
                          enum language language, const struct clang *clang);

#endif
