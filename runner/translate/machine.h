/* The machine that executes IR on symbols, as the files of this folder share it. Every value is one
 * term: a vector or a structure is its bits as memory has them, and a pointer is an object's
 * address, which is a variable, plus an offset. A process translates one suite and ends, so little
 * is freed. */
#ifndef RUNNER_TRANSLATE_MACHINE_H
#define RUNNER_TRANSLATE_MACHINE_H

#include "formula/cells.h"
#include "formula/guard.h"
#include "runner/translate/program.h"
#include "runner/translate/translation.h"
#include "runner/util/fail.h"

#include <setjmp.h>

enum { OPERAND_ARRAYS = 3, OUT_ARRAY = 3, ALL_ARRAYS = 4 };

enum object_kind { OBJECT_LOCAL, OBJECT_GLOBAL, OBJECT_HEAP, OBJECT_FUNCTION, OBJECT_ARRAY };
struct object {
  enum object_kind kind;
  size_t size;
  ir_value value;     /* a global or a function */
  size_t slot;        /* a local's place in a state, or which array it is */
  struct cell *cells; /* of a global, once it is used, or of the heap */
  enum { UNCHECKED, NEVER_WRITTEN, MAY_BE_WRITTEN } constancy;
};

/* A local's bytes. States share them until one writes. */
struct contents {
  unsigned owner;
  size_t object, size;
  struct cell cell[];
};

/* What differs between paths. */
struct state {
  const struct guard *guard; /* null for a path that is always taken */
  unsigned owner;
  size_t locals;
  struct contents **local;
  term *value;             /* of the function that is running */
  term is_amid_element;    /* it has touched an array in this turn of an array loop */
  size_t depth_at_element; /* of the guard, when it first did */
};

/* What the functions that are running have promised to leave alone: all memory but the locals from
 * some place on. */
struct purity {
  bool reads_nothing, writes_nothing;
  size_t first_read, first_written;
};

/* The variables that working out a value has read or written, and written: a bit for each. */
struct effects {
  uint64_t touched, written;
};

/* What sequence.c knows of one call. */
struct sequence {
  struct sequence *caller;
  struct effects *of_value;       /* null if the order is known to be Clang's */
  struct effects *of_instruction; /* the same, without those of its operands */
  struct effects running;         /* of the instruction that is running */
  size_t locals;                  /* that there were when it started */
  struct effects conditions;      /* of the branches since the last assignment */
  uint64_t temporaries;
};

struct array_loops;

struct machine {
  struct program *program;
  struct build_facts build;
  size_t objects;
  struct object *object;
  struct numbering globals; /* and functions; to their objects */

  bool is_loading; /* constructors and numcert_shim() run on constants, and may write to globals */
  struct state *state;
  struct function *function;
  struct instruction *instruction;
  struct purity purity;
  struct sequence *sequence;
  jmp_buf *path_end;
  size_t steps, blocks, depth, position_branches;
  unsigned owners;
  int variables;
  struct translation translation;
  struct array_loops *loops; /* null while loading */
};

/* machine.c */
term machine_variable(struct machine *m, enum origin origin, int width);
/* Records that something happens on the running path if `condition` holds. */
void machine_event(struct machine *m, enum event_kind kind, term condition, const char *text);
/* Ends the running path. */
_Noreturn void machine_stop(struct machine *m, enum event_kind kind, const char *text);
#define machine_refuse(m, ...) machine_stop(m, EVENT_UNKNOWN, text_format(__VA_ARGS__))
/* Refuses anything but a constant. */
int64_t machine_constant(struct machine *m, term x, const char *what);
size_t machine_add_object(struct machine *m, struct object object);
term machine_address(const struct machine *m, size_t object);
struct place {
  size_t object; /* NO_NUMBER if the address is not one object's */
  term base, offset;
};
struct place place_of(term address);
/* a - b, which for two addresses in one object is the distance between them. */
term difference_of(term a, term b);

/* state.c */
struct state *state_new(struct machine *m);
/* `values` is how many the running function has. */
struct state *state_copy(struct machine *m, struct state *state, size_t values);
void state_free(struct state *state);
/* Makes `state` stand for both paths, and returns the condition that tells the first from the
 * other. */
term state_join(struct machine *m, struct state *state, const struct state *other);
/* Returns the new object. */
size_t state_add_local(struct machine *m, size_t size);
struct cell *state_cells_to_write(struct state *state, size_t slot);
void state_forget(struct state *state, size_t slot);
/* A byte that was never written reads as a new variable. */
term cells_read(struct machine *m, const struct cell *cells, size_t bytes);
bool cells_are_written(const struct cell *cells, size_t bytes);

/* memory.c */
term memory_load(struct machine *m, term address, size_t bytes);
void memory_store(struct machine *m, term address, term value);
void memory_copy(struct machine *m, term to, term from, size_t bytes);
/* For the caller to free; null for a null pointer. */
char *memory_string(struct machine *m, term address);

/* constants.c */
/* A vector's lanes, or one for any other type. */
unsigned type_lanes(ir_type type);
ir_type type_lane(ir_type type);
int type_bits(struct machine *m, ir_type type);
size_t type_bytes(const struct machine *m, ir_type type);
/* Refuses a format, or a target, whose arithmetic the IR does not describe. */
struct type type_format(struct machine *m, ir_type type);
/* A member of an array or structure: its type, and its offset in bytes. */
ir_type type_member(const struct machine *m, ir_type type, unsigned index, size_t *offset);
/* Of a constant, or of something that the running function has computed. */
term term_of(struct machine *m, ir_value value);
term operand_of(struct machine *m, ir_value user, unsigned index);
term element_address(struct machine *m, ir_value value);
/* A global's bytes, or null if another file defines it. */
struct cell *global_cells(struct machine *m, struct object *object);
bool global_is_never_written(const struct machine *m, struct object *object);

/* vet.c */
enum flag { FLAG_NO_SIGNED_WRAP = 1, FLAG_NO_UNSIGNED_WRAP = 2, FLAG_EXACT = 4 };
/* Each refuses a flag, an attribute or a note whose meaning is not known. */
void vet_instruction(struct machine *m, struct instruction *instruction);
void vet_function(struct machine *m, struct function *function);

/* promises.c: the attributes that an optimiser trusts. Code that breaks one means nothing. */
void take_promises(struct machine *m, ir_value call, const struct function *function,
                   const term *arguments);
bool breaks_purity(const struct machine *m, const struct object *object, bool writes);

/* sequence.c: notes it as an ambiguity if the code depends on the order within an expression. */
void sequence_enter(struct machine *m, struct sequence *sequence, const struct function *function);
void sequence_leave(struct machine *m);
void sequence_start_instruction(struct machine *m);
void sequence_note_access(struct machine *m, const struct object *object, bool writes);
void sequence_end_instruction(struct machine *m, const struct instruction *instruction);

/* lanes.c: an operation on vectors is done on each lane. */
struct lane {
  term x[3];
  int width;          /* of the result */
  ir_type from, to;   /* of the first operand, and of the result */
  unsigned operation; /* for a function that serves several */
};
typedef term lane_operation(struct machine *m, const struct lane *lane);
/* `user` is an instruction or a call. An operand that is no vector goes to every lane. */
term on_each_lane(struct machine *m, ir_value user, unsigned operands, lane_operation *operate,
                  unsigned operation);
term lane_at(term vector, unsigned lanes, unsigned index);
/* Takes, replaces or shuffles lanes. */
term move_lanes(struct machine *m, const struct instruction *instruction);

/* arithmetic.c, and functions.c for LLVM's own functions and the C library's arithmetic. Each
 * returns null for an instruction or a name that it does not know. */
term compute_instruction(struct machine *m, const struct instruction *instruction);
term compute_function(struct machine *m, const char *name, ir_value call);
/* fusing.c: `kind` is TERM_FLOAT_ADD or TERM_FLOAT_SUBTRACT. */
term float_sum(struct machine *m, struct type format, enum term_kind kind, term x, term y);
term float_multiply_add(struct machine *m, struct type format, term x, term y, term addend);
/* x86.c */
term compute_x86_function(struct machine *m, const char *name, ir_value call);
/* library.c: a call of a function without a body. Its result is null if it has none. */
term call_library(struct machine *m, const char *name, ir_value call);

/* execute.c: runs a function on the machine's state, which is null afterward if no path returns. */
term execute(struct machine *m, struct function *function, const term *arguments);

/* arrays.c; arrays.h has what batch.c needs of it. */
struct loop {
  size_t ordinal, turns, position_branches;
  const struct guard *guard; /* of the latest turn */
  struct state *start;
  const struct stride *stride; /* null unless it goes through the arrays */
};
void arrays_enter_loop(struct machine *m, struct loop *loop);
/* Whether this is a loop through the arrays, which needs no second turn. */
bool arrays_end_turn(struct machine *m, struct loop *loop);
/* The cells for some bytes of an array. */
struct cell *arrays_cells(struct machine *m, size_t array, term offset, size_t bytes);

#endif
