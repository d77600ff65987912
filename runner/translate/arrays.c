/* A batch function is translated for arrays of any length, by induction over each loop through
 * them.
 *
 * The length is a variable. A first turn of such a loop shows which variables it steps, and by how
 * much, and the translation starts again with that knowledge. It then runs turn number j, for a
 * variable j, and checks that this leads to the state of turn j + 1. The elements that the turn
 * touches are its lanes. */
#include "runner/translate/arrays.h"
#include "formula/walk.h"

#include <stdlib.h>

/* The lane that is touched first has the operands in question. */
static term lane_operand(const struct array_loops *loops, int order, int k) {
  if (!loops->bytes[k]) return NULL;
  int width = 8 * (int)loops->bytes[k];
  return order ? term_variable(ORIGIN_ELEMENT, OPERAND_ARRAYS * order + k, width)
               : term_variable(ORIGIN_OPERAND, k, width);
}

/* A value that other elements may have had a hand in. */
static term from_other_elements(struct machine *m, size_t bytes) {
  return term_variable(ORIGIN_ELEMENT, OPERAND_ARRAYS * WINDOW_LANES + m->variables++,
                       8 * (int)bytes);
}

static void touch_lane(struct array_loops *loops, size_t lane) {
  struct turn *turn = &loops->turn;
  if (turn->order[lane]) return;
  for (int k = 0; k < OPERAND_ARRAYS; k++)
    if (loops->bytes[k])
      cells_write(turn->window[k] + lane * loops->bytes[k], lane_operand(loops, turn->lanes, k));
  turn->order[lane] = ++turn->lanes;
}

/* Every access of a turn must be to the same place, but for a constant. */
static bool is_at_place(struct turn *turn, struct linear offset, int64_t size) {
  for (int i = 0; i < offset.parts; i++) {
    if (offset.factor[i] % size || offset.part[i]->origins != ORIGIN_POSITION) return false;
    offset.factor[i] /= size;
  }
  if (!turn->lanes) turn->place = offset;
  bool is_same = offset.parts >= 0 && offset.parts == turn->place.parts;
  for (int i = 0; i < offset.parts; i++)
    is_same &= linear_factor(&turn->place, offset.part[i]) == offset.factor[i];
  return is_same;
}

static bool has_result(const struct machine *m, size_t lane) {
  size_t size = m->loops->bytes[OUT_ARRAY];
  for (size_t i = 0; i < size; i++)
    if (m->state->local[OUT_SLOT]->cell[lane * size + i].whole) return true;
  return false;
}

/* Outside a turn this may be the first try of a loop, so the path goes on, with bytes that mean
 * nothing. */
struct cell *arrays_cells(struct machine *m, size_t array, term offset, size_t bytes) {
  struct array_loops *loops = m->loops;
  if (!loops->turn.number) {
    loops->has_strayed = true;
    struct cell *cells = allocate(bytes, sizeof *cells);
    cells_write(cells, from_other_elements(m, bytes));
    return cells;
  }
  struct linear place = linear_of(offset);
  size_t size = loops->bytes[array], window = WINDOW_LANES * size;
  size_t start = (size_t)place.constant + MIDDLE_LANE * size;
  if (!is_at_place(&loops->turn, place, (int64_t)size) || start > window || bytes > window - start)
    machine_stop(m, EVENT_UNKNOWN, not_plain);
  for (size_t lane = start / size; lane * size < start + bytes; lane++) {
    touch_lane(loops, lane);
    if (array == 0 && size == loops->bytes[OUT_ARRAY] && has_result(m, lane))
      machine_event(m, EVENT_UNKNOWN, term_truth(true),
                    "it reads an operand after writing its result, which may be in the same place");
  }
  if (!term_is_ones(m->state->is_amid_element))
    m->state->depth_at_element = guard_depth(m->state->guard);
  m->state->is_amid_element = term_truth(true);
  return start + (array == OUT_ARRAY ? state_cells_to_write(m->state, OUT_SLOT)
                                     : loops->turn.window[array]);
}

void arrays_require_whole_turns(struct machine *m) {
  machine_event(m, EVENT_UNKNOWN, m->state->is_amid_element,
                "it may leave its loop through the arrays in the middle of a turn");
  m->state->is_amid_element = term_truth(false);
}

static void start_turn(struct machine *m, const struct stride *stride) {
  struct array_loops *loops = m->loops;
  if (loops->turn.number || m->instruction->kind == IR_PHI)
    machine_stop(m, EVENT_UNKNOWN, not_plain);
  arrays_require_whole_turns(m);
  struct turn *turn = &loops->turn;
  *turn = (struct turn){
      .number = term_variable(ORIGIN_POSITION, 1 + (int)(stride - loops->stride), POSITION_BITS)};
  for (int k = 0; k < OPERAND_ARRAYS; k++)
    turn->window[k] = allocate(WINDOW_LANES * loops->bytes[k] + 1, sizeof(struct cell));
  for (size_t slot = 0; slot < stride->locals; slot++) {
    const struct change *change = &stride->change[slot];
    size_t size = m->state->local[slot]->size;
    if (slot == OUT_SLOT)
      state_forget(m->state, slot);
    else if (change->kind == OVERWRITTEN)
      cells_write(state_cells_to_write(m->state, slot), from_other_elements(m, size));
    if (change->kind != STEPPED) continue;
    struct cell *cells = state_cells_to_write(m->state, slot);
    term first = cells_read(m, cells, size);
    term way = term_multiply(term_resize(turn->number, first->width, false),
                             term_of_int(first->width, change->step));
    cells_write(cells, term_add(first, way));
  }
}

void arrays_enter_loop(struct machine *m, struct loop *loop) {
  struct array_loops *loops = m->loops;
  loop->ordinal = loops->entries++;
  loop->position_branches = m->position_branches;
  for (size_t i = 0; i < loops->strides; i++)
    if (loops->stride[i].ordinal == loop->ordinal) loop->stride = &loops->stride[i];
  if (loop->stride) start_turn(m, loop->stride);
  loop->start = state_copy(m, m->state, 0);
}

static struct change change_of(struct machine *m, const struct loop *loop, size_t slot) {
  const struct contents *before = loop->start->local[slot], *after = m->state->local[slot];
  size_t size = before->size;
  if (slot == OUT_SLOT) return (struct change){OVERWRITTEN, 0};
  if (before == after || memcmp(before->cell, after->cell, size * sizeof(struct cell)) == 0)
    return (struct change){UNCHANGED, 0};
  if (size > sizeof(int64_t) || !cells_are_written(before->cell, size))
    return (struct change){OVERWRITTEN, 0};
  struct linear step =
      linear_of(term_subtract(cells_read(m, after->cell, size), cells_read(m, before->cell, size)));
  return (struct change){step.parts || !step.constant ? OVERWRITTEN : STEPPED, step.constant};
}

static _Noreturn void learn_stride(struct machine *m, const struct loop *loop) {
  struct array_loops *loops = m->loops;
  if (loops->strides == MOST_LOOPS || loops->turn.number) machine_stop(m, EVENT_UNKNOWN, not_plain);
  while (loops->strides && loops->stride[loops->strides - 1].ordinal > loop->ordinal)
    loops->strides--;
  struct stride *stride = &loops->stride[loops->strides++];
  *stride = (struct stride){loop->ordinal, loop->start->locals,
                            allocate(loop->start->locals, sizeof *stride->change)};
  for (size_t slot = 0; slot < stride->locals; slot++)
    stride->change[slot] = change_of(m, loop, slot);
  longjmp(loops->start_again, 1);
}

static bool is_unwritten(const struct contents *contents) {
  for (size_t i = 0; i < contents->size; i++)
    if (contents->cell[i].whole) return false;
  return true;
}

/* What a turn starts without, it may leave as it likes. */
static bool keeps_stride(struct machine *m, const struct loop *loop) {
  for (size_t slot = 0; slot < loop->stride->locals; slot++) {
    struct change wanted = loop->stride->change[slot], found = change_of(m, loop, slot);
    bool is_free = wanted.kind == OVERWRITTEN || is_unwritten(loop->start->local[slot]);
    if (!is_free && (found.kind != wanted.kind || found.step != wanted.step)) return false;
  }
  return true;
}

/* False unless the turn has adjacent lanes, and moves on by as many. */
static bool add_sweep(struct machine *m, const struct loop *loop) {
  const struct turn *turn = &m->loops->turn;
  int bits = m->program->pointer_bits, lowest = 0;
  while (lowest < WINDOW_LANES && !turn->order[lowest]) lowest++;
  for (int lane = lowest; lane < lowest + turn->lanes; lane++)
    if (lane >= WINDOW_LANES || !turn->order[lane]) return false;
  term first = term_of_int(bits, lowest - MIDDLE_LANE), zero = term_of_int(POSITION_BITS, 0);
  for (int i = 0; i < turn->place.parts; i++) {
    term part = turn->place.part[i];
    if (part != turn->number && term_substitute(part, &turn->number, &zero, 1) != part)
      return false;
    first = term_add(first, term_multiply(term_resize(part, bits, false),
                                          term_of_int(bits, turn->place.factor[i])));
  }
  int64_t advance = linear_factor(&turn->place, turn->number);
  if (!advance || (advance != turn->lanes && advance != -turn->lanes)) return false;
  m->loops->sweep[m->loops->sweeps++] = (struct sweep){turn->number,
                                                       guard_condition(loop->start->guard),
                                                       guard_condition(m->state->guard),
                                                       first,
                                                       turn->lanes,
                                                       advance < 0};
  return true;
}

/* Exchanges a lane's operands with the ones in question. */
static term as_if_first(const struct array_loops *loops, term result, int order) {
  term from[2 * OPERAND_ARRAYS], to[2 * OPERAND_ARRAYS];
  size_t count = 0;
  for (int k = 0; k < OPERAND_ARRAYS && loops->bytes[k]; k++, count += 2) {
    from[count] = to[count + 1] = lane_operand(loops, order, k);
    to[count] = from[count + 1] = lane_operand(loops, 0, k);
  }
  return order ? term_substitute(result, from, to, count) : result;
}

static void add_results(struct machine *m) {
  struct translation *t = &m->translation;
  const struct turn *turn = &m->loops->turn;
  size_t size = m->loops->bytes[OUT_ARRAY];
  t->result = reallocate(t->result, t->results + (size_t)turn->lanes + 1, sizeof *t->result);
  for (size_t lane = 0; lane < WINDOW_LANES; lane++) {
    if (!turn->order[lane]) continue;
    term result = cells_read(m, m->state->local[OUT_SLOT]->cell + lane * size, size);
    t->result[t->results++] =
        (struct lane_result){as_if_first(m->loops, result, turn->order[lane] - 1), NULL};
  }
  for (; t->neighbours + 1 < (size_t)turn->lanes; t->neighbours++) {
    t->neighbour = reallocate(t->neighbour, t->neighbours + 1, sizeof *t->neighbour);
    for (int k = 0; k < OPERAND_ARRAYS; k++)
      t->neighbour[t->neighbours][k] = lane_operand(m->loops, (int)t->neighbours + 1, k);
  }
}

bool arrays_end_turn(struct machine *m, struct loop *loop) {
  if (!loop->stride && loop->position_branches == m->position_branches) return false;
  if (!loop->stride) learn_stride(m, loop);
  struct turn *turn = &m->loops->turn;
  if (!turn->number) machine_stop(m, EVENT_UNKNOWN, not_plain);
  bool is_sound = keeps_stride(m, loop) && add_sweep(m, loop);
  add_results(m);
  turn->number = NULL;
  if (!is_sound) machine_stop(m, EVENT_UNKNOWN, not_plain);
  return true;
}
