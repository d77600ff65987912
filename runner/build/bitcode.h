/* A project's sources as LLVM IR, for a proof. */
#ifndef RUNNER_BUILD_BITCODE_H
#define RUNNER_BUILD_BITCODE_H

#include "runner/build/clang.h"
#include "runner/build/program_sources.h"
#include "runner/util/sum.h"

/* What is known of the built shim that its IR does not say. */
struct build_facts {
  const char *float_refusal; /* why its float arithmetic is not what the IR says; or null */
  bool fuses_freely; /* its compiler may fuse any product with a sum, given an instruction for that
                      */
  bool has_fused_instruction;
  bool is_by_other_compiler; /* than the Clang that reads it */
  bool has_other_code;       /* it is linked with some that the IR lacks */
};

struct bitcode {
  struct words paths;
  char *refusal; /* why there are none; or null */
  struct build_facts build;
  struct words dropped; /* the flags that Clang does not know */
  /* Each says what shows that this is not the program that was built, or is null. */
  const char *other_reading; /* Clang may have read other code in the sources */
  const char *other_code;    /* the build has more than the sources, or may mean something else */
  char sum[SUM_TEXT_SIZE];
};

struct bitcode bitcode_build(const struct project *project, const struct program_sources *sources,
                             const struct clang *clang);
/* Of a shim that numcert wrote, for Clang's own machine and with no flags of the user's. */
struct bitcode bitcode_of_text(const char *text, enum language language, const struct clang *clang);
void bitcode_free(struct bitcode *bitcode);

#endif
