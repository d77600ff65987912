/* The file in which a shim says how a program calls its functions. docs/calls.schema.json has the
 * format. A file is read once, and kept. */
#ifndef RUNNER_REPRODUCER_CALLS_FILE_H
#define RUNNER_REPRODUCER_CALLS_FILE_H

#include "runner/result/implementation.h"

/* Any text may be null. */
struct call_row {
  const char *suites, *variant, *implementation, *preamble, *value, *body, *bodies, *fixed_value,
      *name;
  bool mixed_radixes, variant_is_type;
};

struct call_rows {
  size_t count;
  struct call_row *row;
};

struct fixed_point_calls {
  const char *type, *from_rep, *to_rep, *constant;
};

struct calls {
  const char *flags, *preamble;
  struct map types, names;
  struct fixed_point_calls fixed_point;
  struct call_rows call, function; /* a row of the latter has only a name */
};

/* The calls of a user's shim as one text, for its result to keep; null if it has none. Those of
 * NAME.c or NAME.so are in NAME.calls.json. Exits with the cause if that is malformed. */
const char *calls_beside(const char *target);
/* An implementation's own, or its bundled shim's. They are empty if it has none. */
const struct calls *calls_of(const struct implementation *implementation);

#endif
