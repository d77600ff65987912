/* What an object file is cached under: the sum of all that went into it. */
#ifndef RUNNER_BUILD_OBJECT_KEY_H
#define RUNNER_BUILD_OBJECT_KEY_H

#include "runner/build/process.h"
#include "runner/util/sum.h"

/* Takes a finished run of `COMPILER ... -E -dD -v`. The macros count, since a pragma may use one
 * that the preprocessor does not expand. False if the compiler or the assembler may read something
 * that this does not show; such an object is never reused. */
bool object_key(const struct task *preprocess, char key[SUM_TEXT_SIZE]);

#endif
