/* The paths through a function. Where a call ends is only a hint for joining them: a path is exact
 * wherever it goes. */
#include "runner/lift/order.h"

#include <stdlib.h>

enum { MOST_STEPS = 1 << 21, MOST_CONDITIONS = 300, MOST_DEPTH = 256, MOST_WAITING = 1024 };

struct frame {
  struct executor *executor;
  uint64_t entry, end;
  const struct guard *guard;
  int depth;
  struct paths waiting, ended;
};

static term stack_pointer(struct executor *e, struct path *path) {
  e->path = path;
  return general_read(e, e->code->architecture->stack_pointer);
}

static void add_joined(struct executor *e, struct paths *paths, struct path path) {
  FOR_EACH (other, paths->path, paths->count) {
    if (other->address != path.address || stack_pointer(e, other) != stack_pointer(e, &path))
      continue;
    store_join(&other->store, &path.store, &e->origin, guard_join(&other->guard, path.guard));
    store_free(&path.store);
    return;
  }
  *APPEND(paths->path, paths->count) = path;
}

/* Null if it may go on. */
static const char *limit_met(const struct frame *f, const struct path *path) {
  enum { CHECKS_OF_ELEMENT = 8 }; /* each leaves a condition, since the other path stops */
  size_t length = f->executor->placements.now.at[LENGTH];
  if (f->executor->steps > MOST_STEPS) return "it takes too many steps for the prover";
  if (f->depth > MOST_DEPTH) return "its calls nest too deep for the prover";
  if (f->waiting.count > MOST_WAITING) return "it has too many paths for the prover";
  return guard_depth(path->guard) > MOST_CONDITIONS + CHECKS_OF_ELEMENT * length
             ? "it has a loop that may go on for too long for the prover"
             : NULL;
}

static void run_frame(struct frame *f, struct path path);

static void take_successor(struct frame *f, struct path path) {
  const struct lifted *call = path.from;
  if (!call || call->role != ROLE_CALL || path.address == call->next) {
    add_joined(f->executor, path.address == f->end ? &f->ended : &f->waiting, path);
    return;
  }
  struct frame inner = {f->executor, path.address, call->next, path.guard, .depth = f->depth + 1};
  run_frame(&inner, path);
  code_instruction(f->executor->code, call->address)->has_stopped = !inner.ended.count;
  FOR_EACH (returned, inner.ended.path, inner.ended.count) {
    returned->from = call;
    take_successor(f, *returned);
  }
  free(inner.ended.path);
}

static void run_path(struct frame *f, struct path path) {
  struct executor *e = f->executor;
  const char *limit = limit_met(f, &path);
  struct paths next = {0};
  if (limit) {
    e->path = &path;
    executor_event(e, EVENT_UNKNOWN, term_truth(true), limit);
    store_free(&path.store);
  } else if (!step_over_routine(e, path, &next)) {
    step(e, path, &next);
  }
  FOR_EACH (successor, next.path, next.count) take_successor(f, *successor);
  free(next.path);
}

/* Each path that stopped is on record, so one that is left alone may stand for them too. That keeps
 * the conditions of one element out of the next. */
static void widen_if_alone(struct frame *f) {
  if (f->waiting.count + f->ended.count == 1)
    (f->waiting.count ? f->waiting.path : f->ended.path)->guard = f->guard;
}

static void run_frame(struct frame *f, struct path path) {
  *APPEND(f->waiting.path, f->waiting.count) = path;
  for (; f->waiting.count; widen_if_alone(f)) {
    size_t first = first_in_order(f->executor, f->entry, &f->waiting);
    path = f->waiting.path[first];
    f->waiting.path[first] = f->waiting.path[--f->waiting.count];
    run_path(f, path);
  }
  free(f->waiting.path);
}

void run_function(struct executor *e, struct path path, uint64_t end, struct paths *ended) {
  struct frame frame = {e, path.address, end, .guard = path.guard};
  run_frame(&frame, path);
  e->path = NULL;
  *ended = frame.ended;
}
