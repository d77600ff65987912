/* From a shim's IR to formulas for what its functions compute. The IR is executed on symbols: both
 * sides of a branch are followed, and joined where they meet. */
#ifndef RUNNER_TRANSLATE_TRANSLATION_H
#define RUNNER_TRANSLATE_TRANSLATION_H

#include "formula/term.h"
#include "runner/build/bitcode.h"
#include "runner/host/serve.h"

/* The oldest LLVM whose IR can be read. */
enum { LEAST_LLVM = 15 };
/* Arrays have fewer than 2^POSITION_BITS elements. */
enum { POSITION_BITS = 24 };

enum event_kind {
  EVENT_UNDEFINED, /* the behaviour is undefined; the path goes on as hardware usually would */
  EVENT_ABORT,     /* the call does not return */
  EVENT_UNKNOWN,   /* the translation says nothing of what happens */
  EVENT_KINDS
};

struct event {
  enum event_kind kind;
  term condition;
  const char *text;
  void *place; /* an instruction as the front end knows it, or null */
};
/* "a signed addition overflows, at mix.c:12"; for the caller to free. */
char *event_text(const struct event *event);

/* What one batch function computes, for the operands term_variable(ORIGIN_OPERAND, 0 to 2, ...). A
 * function that works on several elements at once has a result for each place that the operands can
 * have among them. The other places then hold the neighbours. */
struct translation {
  size_t results, neighbours, events;
  struct lane_result {
    term value;
    term constant; /* if it is not null, the value is for this one of a constant form's constants */
  } * result;
  term (*neighbour)[3];
  struct event *event;
  term constants_are_listed; /* what may be assumed of a constant form's operand; or null */
  const char
      *state; /* "it reads X, which may change between calls", if a formula has that; or null */
};

/* An entry of the shim's table, as the IR builds it. */
struct ir_entry {
  char *suite, *variant;
  struct wire_entry wire;
  term batch, context, constants; /* addresses */
};

struct machine;
/* Loads Clang's LLVM into this process, and reads the bitcode. Returns why it could not, or null.
 */
const char *machine_open(struct machine **machine, const struct clang *clang,
                         const struct bitcode *bitcode);

/* Why the build may have used other definitions than the IR has, or null. */
const char *machine_ambiguity(const struct machine *machine);

struct ir_table {
  size_t count;
  struct ir_entry *entry;
};
/* Runs numcert_shim(), after the constructors if it needs them. Returns why it could not, or null.
 */
char *machine_read_table(struct machine *machine, bool runs_constructors, struct ir_table *table);
/* One of an entry's constants; null if it cannot be read. */
term machine_read_constant(struct machine *machine, const struct ir_entry *entry, size_t index,
                           size_t bytes);

/* `bytes` has the sizes of the elements of a, b, t and the result, with 0 for an operand that is
 * not there. */
struct translation machine_translate(struct machine *machine, const struct ir_entry *entry,
                                     const size_t bytes[4]);

#endif
