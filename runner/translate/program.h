/* A whole shim as LLVM IR that no optimiser has touched, with an index of its functions. */
#ifndef RUNNER_TRANSLATE_PROGRAM_H
#define RUNNER_TRANSLATE_PROGRAM_H

#include "runner/translate/llvm.h"
#include "runner/util/numbering.h"
#include "runner/util/text.h"

struct instruction {
  ir_value value;
  unsigned kind;    /* IR_Add and the like */
  const char *text; /* as LLVM prints it, from the word for its kind to the end of the line */
  bool outlives_block;
  bool is_vetted;
  unsigned flags; /* once it is vetted */
};

struct basic_block {
  ir_block value;
  size_t first, end; /* of its instructions */
  size_t loop_end;   /* the last block that jumps back to it; 0 if none does */
};

/* Its values are numbered: the instructions in order, and then the parameters. */
struct function {
  ir_value value;
  const char *text; /* where its definition starts */
  size_t instructions, parameters, blocks;
  struct instruction *instruction;
  struct basic_block *block;
  struct numbering numbers; /* of its values and its blocks */
  bool is_vetted, has_odd_floats;
};

struct program {
  ir_context context;
  ir_module module;
  ir_layout layout;
  int pointer_bits;
  struct function *function; /* each one that has a body */
  struct numbering functions;
  const char *ambiguity; /* why the build may have used other definitions than these; or null */
};

/* Links bitcode files. LLVM must be loaded. Returns why it could not, or null. */
const char *program_read(struct program *program, const struct words *paths);
/* Null for a function without a body. */
struct function *program_function(struct program *program, ir_value value);
const char *ir_name(ir_value value);
/* The name as the source has it. */
const char *ir_title(ir_value value);

#endif
