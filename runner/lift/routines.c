/* Functions whose code is not read: the C library's on blocks of memory, and those that a right
 * function never comes to. */
#include "runner/lift/executor.h"
#include "runner/util/fail.h"

#include <stdlib.h>

enum { PIECE = 32, LARGEST_BLOCK = 1 << 16, INT_BITS = 32 };

static term moved(term address, size_t offset) {
  return term_add(address, term_of_bits(address->width, offset));
}
static size_t piece_at(size_t offset, size_t size) {
  return size - offset < PIECE ? size - offset : PIECE;
}

static bool copy(struct executor *e, term to, term from, size_t size) {
  term *piece = allocate(size / PIECE + 1, sizeof(term));
  bool goes_on = true;
  for (size_t at = 0; at < size && goes_on; at += PIECE) {
    piece[at / PIECE] = memory_read(e, moved(from, at), piece_at(at, size), term_truth(true));
    goes_on = piece[at / PIECE];
  }
  for (size_t at = 0; at < size && goes_on; at += PIECE)
    goes_on = memory_write(e, moved(to, at), piece[at / PIECE], term_truth(true));
  free(piece);
  return goes_on;
}

static bool set(struct executor *e, term to, term byte, size_t size) {
  for (size_t at = 0; at < size; at++)
    if (!memory_write(e, moved(to, at), byte, term_truth(true))) return false;
  return true;
}

/* Only the sign of a difference is promised. */
static term compare(struct executor *e, term first, term second, size_t size) {
  term is_equal = term_truth(true), is_less = term_truth(false);
  for (size_t at = 0; at < size; at++) {
    term a = memory_read(e, moved(first, at), 1, term_truth(true));
    term b = a ? memory_read(e, moved(second, at), 1, term_truth(true)) : NULL;
    if (!b) return NULL;
    is_less = term_select(is_equal, term_less(a, b, false), is_less);
    is_equal = term_and(is_equal, term_equal(a, b));
  }
  term rest = term_unknown(INT_BITS - 1);
  term some = term_concat(
      is_less, term_select(term_equals_int(rest, 0), term_of_int(INT_BITS - 1, 1), rest));
  return term_resize(term_select(is_equal, term_of_int(INT_BITS, 0), some), first->width, false);
}

/* Null if the path cannot go on. */
static term result_of(struct executor *e, enum routine routine) {
  const int *argument = e->code->architecture->argument;
  term first = general_read(e, argument[0]), second = general_read(e, argument[1]);
  term size = placement_seen(&e->placements, e->path->address, general_read(e, argument[2]));
  if (!term_is_constant(size) || term_word(size) > LARGEST_BLOCK) {
    executor_event(
        e, EVENT_UNKNOWN, term_truth(true),
        "it works on a block of memory whose size varies, or is too large for the prover");
    return NULL;
  }
  if (routine == ROUTINE_MEMCMP) return compare(e, first, second, term_word(size));
  bool goes_on = routine == ROUTINE_MEMSET
                     ? set(e, first, term_extract(second, 0, 8), term_word(size))
                     : copy(e, first, second, term_word(size));
  return goes_on ? first : NULL;
}

static term take_return_address(struct executor *e) {
  const struct architecture *architecture = e->code->architecture;
  if (architecture->link != NO_REGISTER) return general_read(e, architecture->link);
  term stack = general_read(e, architecture->stack_pointer);
  general_write(e, architecture->stack_pointer, moved(stack, (size_t)architecture->word_bytes));
  return memory_read(e, stack, (size_t)architecture->word_bytes, term_truth(true));
}

/* Returns whether the path goes on. */
static bool run_routine(struct executor *e, enum routine routine) {
  term result = result_of(e, routine), back = result ? take_return_address(e) : NULL;
  if (back && !term_is_constant(back))
    executor_event(e, EVENT_UNKNOWN, term_truth(true), "it returns to an address that varies");
  if (!back || !term_is_constant(back)) return false;
  general_write(e, e->code->architecture->returned, result);
  e->path->address = term_word(back);
  e->path->from = NULL;
  return true;
}

/* Whatever such a function does, the proof then has to show that no input leads there. No solver
 * follows the long divisions among them to the end. */
static bool is_dead_end(const char *name) {
  static const char *const starts[] = {"__assert",
                                       "__stack_chk_fail",
                                       "__divti3",
                                       "__udivti3",
                                       "__modti3",
                                       "__umodti3",
                                       "__cxa_allocate_exception",
                                       "__ubsan_handle_",
                                       "std::__throw_",
                                       "std::__glibcxx_assert_fail",
                                       NULL};
  return text_starts_any(name, starts) || strstr(name, "panicking") || text_equal(name, "abort") ||
         text_equal(name, "exit");
}

bool step_over_routine(struct executor *e, struct path path, struct paths *next) {
  const struct lifted *from = path.from;
  if (!from || path.address == from->next) return false;
  enum routine routine = 0;
  while (routine < ROUTINES && (!path.address || e->code->layout.routine[routine] != path.address))
    routine++;
  bool may_be_function =
      from->role == ROLE_CALL || !from->statement[from->statements - 1].constant[1];
  const char *name = may_be_function ? code_name(e->code, path.address) : "";
  if (routine == ROUTINES && !is_dead_end(name)) return false;
  e->path = &path;
  if (routine == ROUTINES)
    executor_event(e, EVENT_UNKNOWN, term_truth(true), KEPT("it calls %s", name));
  if (routine < ROUTINES && run_routine(e, routine))
    *APPEND(next->path, next->count) = path;
  else
    store_free(&path.store);
  e->path = NULL;
  return true;
}
