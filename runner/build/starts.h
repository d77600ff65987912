/* The headers that a bundled shim's files start with, as its manifest lists them. */
#ifndef RUNNER_BUILD_STARTS_H
#define RUNNER_BUILD_STARTS_H

#include "runner/util/json.h"
#include "runner/util/sum.h"

/* One header, and what precompiled.c has found out about it so far. */
struct precompiled {
  const char *file;
  bool is_read, has_key, is_tried;
  char key[SUM_TEXT_SIZE];
  char *stub;
};

struct starts {
  size_t count;
  struct precompiled *header;
  size_t least_users; /* with fewer files than this, compiling a header costs more than it saves */
};

/* The manifest may be null. If it is not, it must outlast the result. */
struct starts starts_read(const json_t *manifest);
/* The header that a source or a rule of the manifest starts with, or null. */
struct precompiled *starts_find(const struct starts *starts, const json_t *entry);
void starts_free(struct starts *starts);

#endif
