/* A result: what every command that judges produces, and every report is made from. Its texts are
 * kept, and null where there is none. */
#ifndef RUNNER_RESULT_RESULT_H
#define RUNNER_RESULT_RESULT_H

#include "runner/result/implementation.h"
#include "runner/result/outcome.h"
#include "runner/result/settings.h"

#include <time.h>

enum { MOST_SHARDS = 1 << 24 };

/* All is 0 in a result of all the work. */
struct shards {
  uint64_t total;
  size_t count;
  uint64_t *included;  /* counted from 1 */
  const char *missing; /* in a merged result: "2, 5-9" */
};

/* All is 0 unless the result is a checkpoint. */
struct checkpoint_mark {
  int version;
  uint64_t next_unit, units;
  const char *bundle; /* a digest of the bundled code that it was made with */
};

enum change_kind {
  CHANGE_UNDECIDED,
  CHANGE_NEW,
  CHANGE_GONE,
  CHANGE_CHANGED,
  CHANGE_STOPPED,
  CHANGE_LATER,
  CHANGE_LACKING,
  CHANGE_KINDS
};
extern const char *const change_names[CHANGE_KINDS];
struct gate_change {
  enum change_kind kind;
  const char *check, *text;
  const char *rule; /* "RULE" or "RULE/MODE"; null for a change to a whole check */
};

/* How the result compares with a baseline. */
struct gate_record {
  const char *baseline; /* null if there was none */
  enum verdict verdict;
  u128 known;
  size_t changes;
  struct gate_change *change;
  struct words notes;
  const char *accept; /* if it is undecided, the command that accepts the new state */
};

/* Its faults point into it, so it must not be moved once it has an outcome. */
struct result {
  const char *numcert; /* the release that judged */
  enum verdict verdict;
  struct implementation implementation;
  struct settings settings;
  struct words notes;
  size_t count;
  struct outcome *outcome;
  struct shards shards;
  bool is_interrupted;
  const char *error, *started;
  double seconds;
  struct checkpoint_mark checkpoint;
  struct gate_record gate;
};

/* Whether its checks are those of a contract file. */
static inline bool result_has_sections(const struct result *result) {
  return result->settings.contracts && result->implementation.bindings.count;
}

struct result result_empty(void);
/* The result of a run that judged nothing: it failed with this error, or has not `ended`. */
struct result result_of_error(const char *error, bool ended);
/* Takes over an outcome with the faults that it has, and gives its new place. */
struct outcome *result_take(struct result *result, struct outcome outcome);
/* Takes over one that has only tallies, and works out its faults and its verdict. */
void result_add(struct result *result, struct outcome outcome);
/* The outcome of a check, or null. The search starts at the place where it is likely to be. */
struct outcome *result_find(const struct result *result, const char *check, size_t likely_place);

struct start {
  time_t date;
  double seconds;
};
struct start start_now(void);
/* Ends a run that began at `start`: records its time and any interruption, and concludes. */
void result_finish(struct result *result, struct start start, bool complete);

bool shards_equal(const struct shards *a, const struct shards *b);
void result_drop_gate(struct result *result);
void result_drop_outcomes(struct result *result);
void result_free(struct result *result);

#endif
