/* Where a worker has got to. It lies in memory shared with the parent, which reads it when the
 * worker dies or goes quiet. */
#ifndef RUNNER_JUDGE_TRACE_H
#define RUNNER_JUDGE_TRACE_H

#include "oracle/oracle.h"

#include <stdatomic.h>
#include <sys/types.h>

/* A worker that ends itself says why. */
enum end {
  END_UNEXPLAINED,
  END_BREAKAGE,
  END_HOST_LOST,
  END_SETUP,
  END_PROTOCOL,
  END_INTERNAL,
  END_NO_ANSWER /* the specification or the reference is at fault */
};

struct trace {
  _Atomic uint64_t beat; /* odd while the shim runs */
  _Atomic bool loaded;
  uint64_t first_suspect, block; /* blocks of the unit; any of these may have done the damage */
  int form;
  bool is_in_reference;
  bits x[3];      /* the case that a probe is at */
  uint64_t index; /* and its place in the unit */
  enum end end;
  enum rule breakage;
  int host_status;
  char message[4096];
};

/* Before each call of the shim, and after it. */
static inline void trace_beat(struct trace *trace) {
  uint64_t beats = atomic_load_explicit(&trace->beat, memory_order_relaxed);
  atomic_store_explicit(&trace->beat, beats + 1, memory_order_relaxed);
}

/* Each of these ends the worker. */
_Noreturn void trace_break(struct trace *trace, enum rule rule);
_Noreturn __attribute__((format(printf, 3, 4))) void trace_quit(struct trace *trace, enum end end,
                                                                const char *format, ...);

#endif
