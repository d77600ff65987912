/* All the C and C++ sources that go into a shim, each with the flags that it is built with. */
#ifndef RUNNER_BUILD_PROGRAM_SOURCES_H
#define RUNNER_BUILD_PROGRAM_SOURCES_H

#include "runner/build/tokens.h"

struct program_sources {
  size_t count;
  struct source *source;  /* the project's own, and then those among the linker's options */
  size_t own;             /* how many are the project's */
  struct words options;   /* those of the linker's that the latter are compiled with */
  const char *other_code; /* a linker's option that may bring in more definitions; or null */
  struct tokens *tokens;  /* of each, by the project's compiler */
  const char *digest;     /* of all those; null if there are none */
};

/* It has none unless the project is in C or C++. */
struct program_sources program_sources_of(const struct project *project);
/* Only those among the linker's options, and without their tokens. */
struct program_sources linker_sources_of(const struct project *project);
void program_sources_free(struct program_sources *sources);

#endif
