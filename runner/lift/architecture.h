/* The machines whose code can be proved: their calling conventions, and the instructions that are
 * accepted. */
#ifndef RUNNER_LIFT_ARCHITECTURE_H
#define RUNNER_LIFT_ARCHITECTURE_H

#include "runner/translate/disassembler.h"

enum family { FAMILY_X86, FAMILY_AARCH64, FAMILY_ARM, FAMILIES };
enum { BATCH_PARAMETERS = 6, NO_REGISTER = -1, LONGEST_INSTRUCTION = 15 };

/* Registers are numbered as instructions encode them. */
struct architecture {
  enum family family;
  const char *name;
  struct instruction_set set[2]; /* for even addresses, and for odd ones if those are of Thumb */
  int word_bytes, generals, vector_bytes, vectors;
  int stack_pointer, link, returned;
  int argument[BATCH_PARAMETERS];       /* NO_REGISTER for one that goes on the stack */
  uint32_t kept_generals, kept_vectors; /* a call keeps these, and the low 8 bytes of those */
};
/* Null for any other machine. */
const struct architecture *architecture_named(const char *name);

enum role {
  ROLE_REFUSED,
  ROLE_PLAIN,
  ROLE_CALL,
  ROLE_TRAP, /* it stops the program */
};
/* `text` is the instruction as LLVM writes it. */
enum role instruction_role(enum family family, const char *text, const uint8_t *bytes);
/* What kind of instruction a refused one is, and how to avoid it; or "". */
const char *instruction_advice(enum family family, const char *text, const uint8_t *bytes);
/* Its first word, with any prefix; kept. */
const char *instruction_mnemonic(const char *text);
/* The list of plain instructions: patterns for fnmatch with FNM_EXTMATCH, between spaces. */
const char *accepted_instructions(enum family family);
bool mnemonic_matches(enum family family, const char *pattern, const char *mnemonic);

#endif
