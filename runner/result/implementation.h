/* What a result says of the code that was judged. */
#ifndef RUNNER_RESULT_IMPLEMENTATION_H
#define RUNNER_RESULT_IMPLEMENTATION_H

#include "runner/util/map.h"

enum language { LANGUAGE_C, LANGUAGE_CXX, LANGUAGE_RUST, LANGUAGE_NONE };

/* docs/result.schema.json describes each member. The texts are kept, and any may be null. */
struct implementation {
  const char *name, *version, *target;
  bool is_bundled;
  enum language language;
  const char *compiler, *compiler_command, *flags, *ldflags, *machine, *exec;
  bool is_dynamic;
  bool is_via; /* the target is the command of --via */
  struct words libraries;
  struct map bindings; /* by check: a map from each variant, or "", to its function or expression */
  const char *calls;   /* a user's file of calls, whole; see reproducer/calls_file.h */
  int pointer_bits;
  const char *sha256, *source_sha256;
  struct map identity; /* a digest of each part */
  const char *unidentified;
};

/* The function or expression that is bound to a form of a check, or "". */
const char *bound_function(const struct map *bindings, const char *check, const char *form);
/* Whether the same target, compiler, flags and bindings were named for both. */
bool implementations_are_asked_alike(const struct implementation *a,
                                     const struct implementation *b);
void implementation_free(struct implementation *implementation);

#endif
