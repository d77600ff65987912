/* The operations and helpers of VEX's IR, as terms. */
#ifndef RUNNER_LIFT_OPERATIONS_H
#define RUNNER_LIFT_OPERATIONS_H

#include "runner/lift/architecture.h"
#include "runner/lift/contents.h"

enum { MOST_OPERANDS = 5, NAME_NUMBERS = 4 };

/* VEX's names follow a grammar: QAdd16Sx8 is QAdd#x#, with the numbers 16, which is signed, and 8.
 */
struct vex_operation {
  const struct meaning *meaning;
  int number[NAME_NUMBERS];
  bool is_signed[NAME_NUMBERS];
};
/* False for one that the prover does not know. */
bool operation_named(const char *name, struct vex_operation *operation);

/* An operation at work. For a function that does one lane, x and width are that lane's. */
struct use {
  const struct vex_operation *operation;
  enum family family;
  const char *mnemonic; /* of the instruction, where VEX has one operation for several meanings */
  int width;
  term x[MOST_OPERANDS]; /* null beyond the last */
  term rounding;         /* VEX's mode, if the operation has one */
  term *traps;           /* where it may put a condition under which the processor traps */
};
/* Null if the prover does not know this use. */
term operation_apply(struct use use);
bool operation_is_on_floats(const struct vex_operation *operation);

/* The first letters of the flags of x86 that an instruction leaves undefined unbeknown to VEX; or
 * null. */
const char *flags_left_undefined(enum family family, const char *mnemonic);
/* Makes them so in VEX's record of the flags. */
void flags_forget(const char *letters, term record[4]);

/* The rest is what the files that hold meanings share. */
enum way {
  WAY_LANES,  /* on each lane, whose width is the name's first number. A narrower operand goes to
                 each */
  WAY_PAIRS,  /* the same, on lanes of twice that width */
  WAY_JOINED, /* the same, on the lanes of both operands in a row */
  WAY_LOWEST, /* on the lowest lane; the others are the first operand's */
  WAY_WHOLE
};
struct meaning {
  const char *shape; /* a pattern for fnmatch with FNM_EXTMATCH; null at the end of a table */
  term (*compute)(const struct use *use);
  int operands; /* without the rounding mode */
  enum way way;
  int option;
};
extern const struct meaning integer_meanings[], shuffle_meanings[], float_meanings[],
    flag_meanings[];

static inline int option_of(const struct use *use) { return use->operation->meaning->option; }
static inline int number_of(const struct use *use, int k) { return use->operation->number[k]; }
static inline bool is_signed_use(const struct use *use) { return use->operation->is_signed[0]; }
/* All ones or all zeros. */
static inline term mask_of(term condition, int width) {
  return term_select(condition, term_of_int(width, -1), term_of_int(width, 0));
}
static inline term lane_of(term x, int width, int index) {
  return term_extract(x, index * width, width);
}
/* `low` may be null. */
static inline term above(term high, term low) { return low ? term_concat(high, low) : high; }

#endif
