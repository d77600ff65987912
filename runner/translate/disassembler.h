/* LLVM's disassembler, which names instructions independently of whoever says what they do. */
#ifndef RUNNER_TRANSLATE_DISASSEMBLER_H
#define RUNNER_TRANSLATE_DISASSEMBLER_H

#include "runner/build/clang.h"

/* Loads Clang's LLVM into this process. Returns why it could not, or null. */
const char *disassemblers_load(const struct clang *clang);

/* An instruction set, in LLVM's words. */
struct instruction_set {
  const char *target, *triple, *features;
};
/* Null if LLVM was built without it. */
void *disassembler_open(const struct instruction_set *set);

enum { INSTRUCTION_TEXT_SIZE = 128 };
/* Returns the length of the first instruction in the bytes, or 0 if there is none. Its text has
 * single spaces, and no comment. */
size_t disassemble(void *disassembler, const uint8_t *bytes, size_t size,
                   char text[INSTRUCTION_TEXT_SIZE]);
/* A symbol's name as the source has it; kept. */
const char *symbol_title(const char *name);

#endif
