/* Runs machine code on symbols. Addresses are numbers, as they are in the shim's process. Both
 * sides of a branch are followed, and joined where they meet. */
#ifndef RUNNER_LIFT_EXECUTOR_H
#define RUNNER_LIFT_EXECUTOR_H

#include "formula/guard.h"
#include "runner/lift/code.h"
#include "runner/lift/counters.h"
#include "runner/lift/placements.h"
#include "runner/lift/reaches.h"
#include "runner/lift/store.h"
#include "runner/translate/translation.h"

struct path {
  uint64_t address;
  const struct lifted *from; /* the instruction that led there; or null */
  const struct guard *guard;
  struct store store;
};

struct paths {
  size_t count;
  struct path *path;
};

/* Memory that the caller provides. It lies apart from all that the process has loaded. */
enum { OPERAND_SPANS = 3, OUT_SPAN = OPERAND_SPANS, STACK_SPAN, THREAD_SPAN, SPANS };
struct span {
  uint64_t start, end;
  bool is_writable;
  size_t element; /* its size in an operand's array; otherwise 0, and the bytes are unknown */
  term uniform;   /* if it is not null, every element is this */
};
/* Element number i of operand k. */
static inline term element_variable(size_t i, int k, int width) {
  return term_variable(ORIGIN_ELEMENT, OPERAND_SPANS * (int)i + k, width);
}

struct executor {
  struct code *code;
  struct span span[SPANS];
  struct origin_of_memory origin;
  struct placements placements;
  struct counters counters;
  struct reaches reaches;
  struct numbering state_addresses; /* of each term that stands for a variable of the program */
  struct map orders;                /* see order.h */
  size_t steps, events;
  struct event *event;
  struct path *path;          /* that is running */
  struct lifted *instruction; /* that is running; or null */
};

/* events.c: records that something happens on the running path if `condition` holds. */
void executor_event(struct executor *e, enum event_kind kind, term condition, const char *text);

/* access.c */
/* Forgets what was read of memory, once the spans are set. */
void memory_start(struct executor *e);
term register_read(struct executor *e, size_t offset, size_t bytes);
void register_write(struct executor *e, size_t offset, term value);
term general_read(struct executor *e, int number);
void general_write(struct executor *e, int number, term value);
/* Sets the register that controls the machine as a function finds it. */
void control_start(struct executor *e);
/* These take place if `condition` holds. They give null or false if the path cannot go on. */
term memory_read(struct executor *e, term address, size_t bytes, term condition);
bool memory_write(struct executor *e, term address, term value, term condition);

/* alternatives.c: the values that an address may have, each with its condition. It records an event
 * for the rest. The caller frees the list. */
struct alternatives {
  size_t count;
  struct alternative {
    term condition;
    uint64_t value;
  } * alternative;
};
struct alternatives alternatives_of(struct executor *e, term address, term condition);

/* step.c: runs the instruction at a path's address. The path goes on as any number of others. */
void step(struct executor *e, struct path path, struct paths *next);

/* routines.c: the same if the path has come to a function that is not read, and otherwise false. */
bool step_over_routine(struct executor *e, struct path path, struct paths *next);

/* paths.c: runs a function until each of its paths has stopped or come to `end`, and adds those. */
void run_function(struct executor *e, struct path path, uint64_t end, struct paths *ended);

#endif
