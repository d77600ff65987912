#include "runner/lift/batch.h"

#include "runner/lift/lanes.h"

#include <stdlib.h>

enum {
  STACK_BYTES = 1 << 19,
  STACK_ALIGNMENT = 16,
  FLAG_WORDS = 9, /* the record, and after it Arm's flags Q and GE */
  KEPT_BYTES = 8, /* of a vector register */
  MOST_PLACEMENTS = 400,
  LONGEST_TAIL = 63,
  LONG_CALL_WORK = 150000 /* steps and terms */
};

struct caller {
  const struct batch *batch;
  const struct architecture *architecture;
  struct executor executor;
  struct lanes lanes;
  bool *lengths;
  size_t longest, work_of_longest;
};

/* High addresses, far apart, show code that keeps a pointer or a distance in 32 bits. */
static void find_slots(struct placements *placements, const struct code *code) {
  bool is_wide = code->architecture->word_bytes == 8;
  placements->address_bits = 8 * code->architecture->word_bytes;
  placements->slot_bytes = (uint64_t)1 << (is_wide ? 33 : 20);
  const uint64_t size = (SPANS + 1) * placements->slot_bytes;
  uint64_t start = (uint64_t)0x7a << (is_wide ? 40 : 24);
  for (size_t i = 0; i < code->layout.areas;) {
    const struct area *area = &code->layout.area[i++];
    if (area->end <= start || area->start >= start + size) continue;
    start -= size;
    i = 0;
  }
  placements->first_slot = start;
}

static uint64_t middle_of(const struct caller *c, int span) {
  const struct placements *p = &c->executor.placements;
  return p->first_slot + (uint64_t)span * p->slot_bytes + p->slot_bytes / 2;
}
static term word(const struct caller *c, uint64_t value) {
  return term_of_bits(8 * c->architecture->word_bytes, value);
}
static int span_of_output(const struct caller *c) {
  return c->executor.placements.now.is_in_place ? 0 : OUT_SPAN;
}

static term array_address(const struct caller *c, int k) {
  if (!c->batch->bytes[k]) return word(c, 0);
  return placement_term(&c->executor.placements, k, 8 * c->architecture->word_bytes);
}

static void lay_out_spans(struct caller *c) {
  const struct batch *batch = c->batch;
  struct executor *e = &c->executor;
  struct placement now = e->placements.now;
  for (int k = 0; k < ARRAYS; k++) {
    uint64_t start = placement_value(&e->placements, now, k);
    uint64_t length = k == OUT_SPAN && now.is_in_place ? 0 : now.at[LENGTH];
    e->span[k] = (struct span){start, start + length * batch->bytes[k], k == span_of_output(c),
                               k == OUT_SPAN ? 0 : batch->bytes[k], NULL};
    if (batch->scalars >> k & 1)
      e->span[k].uniform = term_variable(ORIGIN_OPERAND, k, 8 * (int)batch->bytes[k]);
  }
  if (c->lanes.constant) e->span[batch->constant_operand].uniform = c->lanes.constant;
  for (int k = STACK_SPAN; k <= THREAD_SPAN; k++)
    e->span[k] =
        (struct span){middle_of(c, k) - STACK_BYTES,
                      middle_of(c, k) + (k == THREAD_SPAN ? STACK_BYTES : 0), .is_writable = true};
  memory_start(e);
}

static size_t vector_offset(const struct caller *c, int number) {
  return c->executor.code->lifter.places.vectors + (size_t)(number * c->architecture->vector_bytes);
}

/* The others, which control the machine, are 0. */
static void set_registers(struct caller *c) {
  struct executor *e = &c->executor;
  const struct architecture *a = c->architecture;
  const struct register_places *places = &e->code->lifter.places;
  int bits = 8 * a->word_bytes;
  for (int i = 0; i < a->generals; i++) general_write(e, i, term_unknown(bits));
  for (int i = 0; i < a->vectors; i++)
    register_write(e, vector_offset(c, i), term_unknown(8 * a->vector_bytes));
  for (int i = 1; i < (a->family == FAMILY_ARM ? FLAG_WORDS : 2); i++)
    register_write(e, places->flags + (size_t)(i * a->word_bytes), term_unknown(bits));
  term thread = word(c, middle_of(c, THREAD_SPAN));
  register_write(e, places->thread, thread);
  if (a->family == FAMILY_X86) memory_write(e, thread, thread, term_truth(true));
  control_start(e);
}

static uint64_t return_address(const struct caller *c) { return middle_of(c, SPANS); }

/* Returns what the stack pointer must be after the call. */
static term pass_arguments(struct caller *c) {
  struct executor *e = &c->executor;
  const struct architecture *a = c->architecture;
  const term arguments[BATCH_PARAMETERS] = {
      array_address(c, span_of_output(c)),
      array_address(c, 0),
      array_address(c, 1),
      array_address(c, 2),
      placement_term(&e->placements, LENGTH, 8 * a->word_bytes),
      word(c, c->batch->context)};
  uint64_t stack = middle_of(c, STACK_SPAN) - STACK_ALIGNMENT, next = stack,
           size = (uint64_t)a->word_bytes;
  for (int i = 0; i < BATCH_PARAMETERS; i++) {
    if (a->argument[i] != NO_REGISTER) general_write(e, a->argument[i], arguments[i]);
    if (a->argument[i] == NO_REGISTER)
      memory_write(e, word(c, (next += size) - size), arguments[i], term_truth(true));
  }
  e->span[STACK_SPAN].end = next;
  general_write(e, a->stack_pointer, word(c, a->link == NO_REGISTER ? stack - size : stack));
  if (a->link == NO_REGISTER)
    memory_write(e, word(c, stack - size), word(c, return_address(c)), term_truth(true));
  else
    general_write(e, a->link, word(c, return_address(c)));
  return word(c, stack);
}

/* The registers that a function must leave as they were, in a row. */
static term kept_registers(struct caller *c) {
  term kept = NULL;
  for (int i = 0; i < c->architecture->generals; i++)
    if (c->architecture->kept_generals >> i & 1) kept = above(general_read(&c->executor, i), kept);
  for (int i = 0; i < c->architecture->vectors; i++)
    if (c->architecture->kept_vectors >> i & 1)
      kept = above(register_read(&c->executor, vector_offset(c, i), KEPT_BYTES), kept);
  return kept;
}

static void take_results(struct caller *c) {
  struct executor *e = &c->executor;
  size_t size = c->batch->bytes[OUT_SPAN];
  for (size_t i = 0; i < e->placements.now.at[LENGTH]; i++) {
    term result =
        store_read(&e->path->store, &e->origin, e->span[span_of_output(c)].start + i * size, size);
    lanes_add_result(&c->lanes, i,
                     placement_seen(&e->placements, ~(uint64_t)result->number, result));
  }
}

/* Paths that come back with different stack pointers are not joined, so at most one is right. */
static void take_end(struct caller *c, struct path *path, term kept, term stack) {
  struct executor *e = &c->executor;
  e->path = path;
  term keeps_stack = placement_settled(
      &e->placements, term_equal(general_read(e, c->architecture->stack_pointer), stack));
  term keeps_all =
      term_and(keeps_stack, placement_settled(&e->placements, term_equal(kept_registers(c), kept)));
  executor_event(e, EVENT_UNKNOWN, term_not(keeps_all),
                 "it changes a register that a call must keep");
  if (!term_is_zero(keeps_stack)) take_results(c);
  store_free(&path->store);
}

static void call(struct caller *c, struct placement placement, bool is_watched) {
  struct executor *e = &c->executor;
  size_t terms = terms_made();
  struct path path = {.address = c->batch->function};
  struct paths ended;
  placements_start_call(&e->placements, placement, is_watched);
  lay_out_spans(c);
  e->path = &path;
  e->steps = e->events = 0;
  set_registers(c);
  term stack = pass_arguments(c), kept = kept_registers(c);
  run_function(e, path, return_address(c), &ended);
  FOR_EACH (end, ended.path, ended.count) take_end(c, end, kept, stack);
  FOR_EACH (event, e->event, e->events) {
    event->condition = placement_settled(&e->placements, event->condition);
    lanes_add_event(&c->lanes, *event);
  }
  free(ended.path);
  c->lengths[placement.at[LENGTH]] = true;
  if (placement.at[LENGTH] > c->longest) {
    c->longest = placement.at[LENGTH];
    c->work_of_longest = e->steps + terms_made() - terms;
  }
  placements_end_call(&e->placements);
}

static bool is_hopeless(const struct caller *c) {
  FOR_EACH (event, c->lanes.translation.event, c->lanes.translation.events)
    if (event->condition == (c->lanes.constant ? c->lanes.has_constant : term_truth(true)))
      return true;
  return false;
}

static void give_up(struct caller *c, const char *reason) {
  lanes_add_event(&c->lanes, (struct event){EVENT_UNKNOWN, term_truth(true), reason, NULL});
}

static void call_at_each_placement(struct caller *c, size_t first) {
  struct placements *placements = &c->executor.placements;
  for (size_t i = first; !is_hopeless(c); i++) {
    if (i == placements->count && !placements_take_detour(placements)) return;
    if (placements->count > MOST_PLACEMENTS)
      give_up(c, "it depends on the length or the addresses of its arrays in too many ways for the "
                 "prover");
    call(c, placements->placement[i], true);
  }
}

/* So each tail is met at each of its lengths. */
static void call_at_shorter_lengths(struct caller *c) {
  struct placements *placements = &c->executor.placements;
  size_t known = placements->count;
  for (uint16_t length = 1; length < c->longest && length <= LONGEST_TAIL; length++)
    if (!c->lengths[length]) placements_add(placements, (struct placement){.at[LENGTH] = length});
  call_at_each_placement(c, known);
}

/* Code may also look at an element's index, which no placement changes. So one call is as long as
 * the prover can afford, on unaligned arrays, and with the longest tail. */
static void call_at_length(struct caller *c) {
  size_t affordable = LONG_CALL_WORK * c->longest / c->work_of_longest,
         length = (affordable > 2 * c->longest ? affordable : 2 * c->longest) | LONGEST_TAIL;
  struct placement placement = {.at[LENGTH] =
                                    (uint16_t)(length < CALL_CASES ? length : CALL_CASES - 1)};
  for (int k = 0; k < ARRAYS; k++) placement.at[k] = (uint16_t)(1 + OFFSET_SKEW * k);
  call(c, placement, false);
  if (counters_wait(&c->executor.counters) || placements_fall_short(&c->executor.placements))
    give_up(c, KEPT("it may do something else with arrays of more than %d elements",
                    placement.at[LENGTH]));
}

struct translation batch_translate(struct code *code, const struct batch *batch,
                                   bool lengths[CALL_CASES + 1]) {
  struct caller c = {batch, code->architecture, {.code = code}, .lengths = lengths};
  c.lanes = (struct lanes){&c.executor, batch->bytes,
                           .shared = batch->scalars |
                                     (batch->constants ? 1u << batch->constant_operand : 0)};
  c.executor.placements.bytes = batch->bytes;
  find_slots(&c.executor.placements, code);
  placements_add(&c.executor.placements, (struct placement){.at[LENGTH] = 1});
  if (batch->may_be_in_place)
    placements_add(&c.executor.placements,
                   (struct placement){.at[LENGTH] = 1, .is_in_place = true});
  for (size_t i = 0; i < batch->constants; i++) {
    term constant = c.lanes.constant = batch->constant[i];
    c.lanes.has_constant = term_equal(
        term_variable(ORIGIN_OPERAND, batch->constant_operand, constant->width), constant);
    call_at_each_placement(&c, 0);
  }
  if (!batch->constants) call_at_each_placement(&c, 0);
  if (batch->is_loop) call_at_shorter_lengths(&c);
  if (batch->is_loop && !is_hopeless(&c)) call_at_length(&c);
  c.lanes.constant = NULL;
  term is_left_out =
      is_hopeless(&c) ? term_truth(false) : placements_left_out(&c.executor.placements);
  if (!term_is_zero(is_left_out))
    lanes_add_event(
        &c.lanes, (struct event){EVENT_UNKNOWN, is_left_out,
                                 "it may do something else with arrays at other addresses", NULL});
  return c.lanes.translation;
}
