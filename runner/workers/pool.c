#include "runner/workers/pool.h"

#include "runner/util/fail.h"
#include "runner/workers/investigate.h"

#include <poll.h>
#include <stdlib.h>

/* Each worker has a second job waiting. The window bounds how far the others run ahead of a slow
 * one. */
enum { QUEUE = 2, WINDOW_PER_WORKER = 64, POLL_MILLISECONDS = 50 };

struct slot {
  uint64_t unit;
  enum { WAITING, SENT, DONE, DIED } state;
  int deaths;
  struct report report;
  struct death *death;
};

struct busy_worker {
  struct worker worker;
  struct slot *queue[QUEUE];
  int queued;
};

struct pool {
  struct run *run;
  const struct plan *plan;
  struct slot *slots; /* a ring, from head to tail */
  size_t window, head, tail;
  uint64_t cursor; /* no unit from here on has a slot */
  struct busy_worker *workers;
  struct pollfd *polled;
  bool paused; /* a death waits its turn, and no more work goes out */
  bool has_ended;
};

static struct outcome *outcome_of_unit(const struct pool *pool, uint64_t unit) {
  return &pool->plan->outcome[pool->plan->stage[plan_stage_of(pool->plan, unit)].check_index];
}

/* The first unit from `unit` on that is this shard's, in a suite that has not stopped. */
static uint64_t next_own(const struct pool *pool, uint64_t unit) {
  const struct run *run = pool->run;
  for (;;) {
    unit += (run->shard + run->shards - unit % run->shards) % run->shards;
    if (unit >= pool->plan->units) return pool->plan->units;
    const struct stage *stage = &pool->plan->stage[plan_stage_of(pool->plan, unit)];
    if (!tally_stopped(&pool->plan->outcome[stage->check_index].tally)) return unit;
    unit = stage->first_unit + stage->units;
  }
}

static struct slot *next_slot(struct pool *pool) {
  for (size_t i = pool->head; i < pool->tail; i++)
    if (pool->slots[i % pool->window].state == WAITING) return &pool->slots[i % pool->window];
  pool->cursor = next_own(pool, pool->cursor);
  if (pool->cursor == pool->plan->units || pool->tail - pool->head == pool->window) return NULL;
  struct slot *slot = &pool->slots[pool->tail++ % pool->window];
  *slot = (struct slot){.unit = pool->cursor++};
  return slot;
}

static void deal(struct pool *pool) {
  for (int depth = 0; depth < QUEUE && !pool->paused; depth++)
    for (struct busy_worker *busy = pool->workers; busy < pool->workers + pool->run->jobs; busy++) {
      if (busy->queued != depth) continue;
      struct slot *slot = next_slot(pool);
      if (!slot) return;
      if (!busy->worker.pid) worker_start(&busy->worker, &pool->run->setup, false);
      worker_send(&busy->worker, &(struct job){.unit = slot->unit, .blocks = ALL_BLOCKS});
      slot->state = SENT;
      busy->queue[busy->queued++] = slot;
    }
}

static void dismiss(struct busy_worker *busy, struct death *death) {
  worker_stop(&busy->worker, death);
  for (; busy->queued; busy->queued--) busy->queue[busy->queued - 1]->state = WAITING;
}

static void collect(struct pool *pool) {
  int jobs = pool->run->jobs;
  for (int i = 0; i < jobs; i++)
    pool->polled[i] =
        (struct pollfd){pool->workers[i].queued ? pool->workers[i].worker.reports : -1, POLLIN, 0};
  poll(pool->polled, (nfds_t)jobs, POLL_MILLISECONDS);
  for (int i = 0; i < jobs; i++) {
    struct busy_worker *busy = &pool->workers[i];
    if (!busy->queued) continue;
    struct slot *slot = busy->queue[0];
    bool readable = pool->polled[i].revents;
    if (readable && worker_receive(&busy->worker, &slot->report)) {
      slot->state = DONE;
      busy->queue[0] = busy->queue[--busy->queued];
    } else if (readable || worker_is_stuck(&busy->worker, pool->run->setup.timeout)) {
      slot->death = allocate(1, sizeof *slot->death);
      dismiss(busy, slot->death);
      slot->death->timed_out = !readable;
      slot->state = DIED;
      pool->paused = true;
    }
  }
}

static void clear(struct slot *slot) {
  tally_free(&slot->report.tally);
  free(slot->death);
  slot->death = NULL;
}

/* Forgets all work after the head. It is done again, or skipped if its suite stops. */
static void rewind_to_head(struct pool *pool) {
  for (int i = 0; i < pool->run->jobs; i++) dismiss(&pool->workers[i], NULL);
  while (pool->tail > pool->head + 1) clear(&pool->slots[--pool->tail % pool->window]);
  pool->cursor = pool->slots[pool->head % pool->window].unit + 1;
  pool->paused = false;
}

static void commit(struct pool *pool) {
  for (; pool->head < pool->tail; pool->head++) {
    struct slot *slot = &pool->slots[pool->head % pool->window];
    bool has_finding = slot->state == DIED || slot->report.tally.findings;
    pool->has_ended = has_finding && pool->run->ends_at_finding;
    if (pool->has_ended) return;
    if (slot->state == DIED) {
      rewind_to_head(pool);
      slot->state =
          investigate(&pool->run->setup, slot->unit, slot->death, slot->deaths++, &slot->report)
              ? DONE
              : WAITING;
      free(slot->death);
      slot->death = NULL;
    }
    if (slot->state != DONE) return;
    struct outcome *outcome = outcome_of_unit(pool, slot->unit);
    tally_add(&outcome->tally, &slot->report.tally, &outcome->suite.op);
    pool->run->next_unit = slot->unit + 1;
    clear(slot);
  }
}

bool pool_run(struct run *run) {
  size_t jobs = (size_t)run->jobs;
  struct pool pool = {.run = run,
                      .plan = run->setup.plan,
                      .window = WINDOW_PER_WORKER * jobs,
                      .cursor = run->next_unit,
                      .workers = allocate(jobs, sizeof *pool.workers),
                      .polled = allocate(jobs, sizeof *pool.polled)};
  pool.slots = allocate(pool.window, sizeof *pool.slots);
  for (deal(&pool); pool.head < pool.tail && !pool.has_ended && !interrupted; deal(&pool)) {
    collect(&pool);
    commit(&pool);
    if (run->on_progress) run->on_progress(run, run->context);
  }
  bool complete = pool.head == pool.tail;
  if (complete) run->next_unit = pool.plan->units;
  for (size_t i = 0; i < jobs; i++) dismiss(&pool.workers[i], NULL);
  while (pool.head < pool.tail) clear(&pool.slots[pool.head++ % pool.window]);
  free(pool.slots);
  free(pool.polled);
  free(pool.workers);
  return complete;
}
