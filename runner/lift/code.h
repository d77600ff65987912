/* The memory of a process that has loaded a shim, and the instructions in it. Each is lifted when
 * it is first needed. A process proves one check and ends, so little in this folder is freed. */
#ifndef RUNNER_LIFT_CODE_H
#define RUNNER_LIFT_CODE_H

#include "runner/lift/lifter.h"
#include "runner/lift/operations.h"
#include "runner/shim/connection.h"
#include "runner/util/numbering.h"

enum statement_kind {
  STATEMENT_GET,
  STATEMENT_PUT,
  STATEMENT_LOAD,
  STATEMENT_STORE,
  STATEMENT_COPY,
  STATEMENT_SELECT,
  STATEMENT_JUMP,
  STATEMENT_RETURN,
  STATEMENT_TRAP,
  STATEMENT_UNKNOWN, /* an exit to something that the prover does not follow */
  STATEMENT_OPERATION
};

struct statement {
  enum statement_kind kind;
  struct vex_operation operation;
  int result, width, operands;
  term constant[MOST_OPERANDS]; /* null for an operand that is a temporary */
  int temporary[MOST_OPERANDS];
};

struct lifted {
  uint64_t address, next; /* odd for Thumb */
  size_t number;
  const char *text, *mnemonic;
  enum role role;
  const char *advice; /* for a refused one */
  const char *undefined_flags;
  size_t statements;
  struct statement *statement;
  int temporaries;
  size_t targets;
  uint64_t *target; /* where it may go on within its function, as far as that is known */
  bool has_stopped; /* no path went on from its last run; for a call, none came back */
};

struct code {
  const struct architecture *architecture;
  struct process_layout layout;
  /* `read` is false if the process has gone. `name` is as connection_symbol. */
  bool (*read)(void *process, uint64_t address, size_t size, void *bytes);
  const char *(*name)(void *process, uint64_t address);
  void *process;
  const char *float_refusal; /* why floats do not behave as usual there; or null */

  struct lifter lifter;
  void *disassembler[2];
  struct numbering page_numbers, instruction_numbers, name_numbers;
  struct list pages, instructions, names;
  size_t found_targets; /* how many targets of jumps were found only by running them */
};

/* Takes a code whose first members are set. Returns why it cannot be read, or null. */
const char *code_open(struct code *code, const char *lifter_path);
/* Null for an address in no area. */
const struct area *code_area(const struct code *code, uint64_t address);
/* Of an address in a page that has some area. It exits if the process has gone. */
uint8_t code_byte(struct code *code, uint64_t address);
/* The function or variable there, as the source names it; or "". */
const char *code_name(struct code *code, uint64_t address);
struct lifted *code_instruction(struct code *code, uint64_t address);
/* As `disassemble`. */
size_t code_disassemble(const struct code *code, bool is_thumb, const uint8_t *bytes, size_t size,
                        char text[INSTRUCTION_TEXT_SIZE]);
void code_add_target(struct code *code, struct lifted *instruction, uint64_t target);

#endif
