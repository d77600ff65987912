/* What a worker judges a unit with: the shim, the arrays of one block, and the tally so far. */
#ifndef RUNNER_JUDGE_DESK_H
#define RUNNER_JUDGE_DESK_H

#include "runner/plan/plan.h"
#include "runner/shim/connection.h"

#include <stdatomic.h>

/* Shared with the parent, which reads it when a worker dies or goes quiet. */
struct trace {
  _Atomic uint64_t beat; /* odd while the shim runs */
  _Atomic bool loaded;
  uint64_t first_suspect, block; /* blocks of the unit; any of these may have done the damage */
  int form;
  bits x[3];      /* the case that a probe is at */
  uint64_t index; /* and its place in the unit */
  /* A worker that ends itself says why. */
  enum { END_UNEXPLAINED, END_BREAKAGE, END_HOST_LOST, END_SETUP, END_INTERNAL } end;
  enum rule breakage;
  int host_status;
  pid_t host;
  char message[1024];
};

/* The last case of the block before, for lerp's monotonicity. */
struct carry {
  bool valid;
  bits x[3], got;
};

/* Cases of a unit that the implementation is known to break down on, by their place in it. */
enum { MOST_SKIPS = 7 };
struct skips {
  size_t count;
  uint64_t index[MOST_SKIPS];
};

/* A block's failures that are not pinned yet, since the next form may well have the same. */
struct held {
  struct form_set forms; /* no members if nothing is held */
  rule_set broken;
  struct type type; /* of the results as the shim gave them */
  void *got, *raw;
  uint16_t *marks;
  bits earlier_got; /* the last result of the block before */
};

struct desk {
  const struct numcert_descriptor *shim; /* null if it runs in a host program */
  struct connection host;
  struct trace *trace;
  const struct kernels *kernels;
  bool exact;
  unsigned long long loads; /* image_loads, once the shim was loaded */

  struct block generated;
  struct block safe; /* the same with stand-ins for the cases outside the domain */
  void *results[2], *raw, *scratch[3];
  uint16_t *marks, *first_marks;
  uint8_t *flags;

  const struct stage *stage;
  const struct tested_suite *tested;
  struct judge judge;
  struct tally tally;
  struct call calls[MOST_FORMS];
  struct carry carry[MOST_FORMS];
  unsigned failing_blocks[RULE_COUNT], rechecks;
  struct held held;
  struct skips skips; /* by their place in the segment */
  bool keeps_salt;    /* a probe calls each case as its block was called */
  uint32_t kept_salt;
};

/* One block on its way through the forms. */
struct pass {
  const struct block *block;
  uint64_t first; /* the index of its first case in the segment */
  size_t n;
  const uint8_t *outside; /* null if every case is in the domain */
  bool unwatched; /* its operands and guards are kept from block to block, and checked later */
  bool sampled;   /* some case of it is compared with the oracle */
};

/* Loads the shim and makes the arrays, for a desk that has its whereabouts and kernels. */
void desk_open(struct desk *desk, const struct shim_file *file);

/* Each of these ends the worker. */
_Noreturn void desk_break(struct desk *desk, enum rule rule);
_Noreturn __attribute__((format(printf, 3, 4))) void desk_quit(struct desk *desk, int end,
                                                               const char *format, ...);
/* A screen and the oracle differ; unless the shim changed the operands, that is numcert's fault. */
_Noreturn void desk_disagree(struct desk *desk, const struct pass *pass, const bits x[3],
                             const char *about);
void desk_check_operands(struct desk *desk, const struct pass *pass);

/* How to call one form on a whole block of the stage. */
struct call desk_call_of(const struct desk *desk, const struct form *form);
/* The salt that the forms that combine get for the block at `first`. */
uint32_t stage_salt(const struct stage *stage, uint64_t first);
/* Calls one form. `got` comes in poisoned, and leaves as values of the suite's result type, with
 * the answers in the padding. Returns whether it differs from the answers; if so the marks are set.
 */
bool desk_call(struct desk *desk, const struct pass *pass, int form, void *got);
/* Runs every form of the stage on a block that is filled already. With `counted` false, only the
 * carries are set. */
void desk_judge(struct desk *desk, struct pass *pass, bool counted);
/* Adds the marked cases to the tally. */
void desk_record(struct desk *desk, const struct pass *pass, int form, const void *got,
                 rule_set broken);
/* Pins the marked cases of the rules that bind, or holds them until desk_pin_held. */
void desk_pin(struct desk *desk, const struct pass *pass, int form, const void *got,
              rule_set broken);
void desk_pin_held(struct desk *desk, const struct pass *pass);
void desk_measure(struct desk *desk, const struct pass *pass, const void *got, bool differs);

/* Whether the inner operand counts through every bit pattern, and has many. */
bool segment_is_stepped(const struct segment *segment);
/* Judges a unit's first `blocks` blocks into the tally. */
void unit_run(struct desk *desk, const struct stage *stage, const struct tested_suite *tested,
              uint64_t unit, uint64_t blocks, const struct skips *skips);
/* Calls one form on each case of some blocks alone, to find the one that ends the worker. */
void unit_probe(struct desk *desk, const struct stage *stage, const struct tested_suite *tested,
                uint64_t unit, uint64_t first, uint64_t last, int form, const struct skips *skips);

#endif
