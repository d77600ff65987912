#include "runner/translate/disassembler.h"
#include "runner/translate/llvm.h"

#include <ctype.h>
#include <dlfcn.h>

const char *disassemblers_load(const struct clang *clang) {
  const char *refusal = llvm_load(clang->library_folder, clang->version);
  return refusal ? KEPT("%s cannot name instructions: %s", clang->name, refusal) : NULL;
}

void *disassembler_open(const struct instruction_set *set) {
  static const char *const parts[] = {"TargetInfo", "TargetMC", "Disassembler"};
  for (size_t i = 0; i < sizeof parts / sizeof *parts; i++) {
    void (*initialise)(void);
    *(void **)&initialise = dlsym(llvm.library, KEPT("LLVMInitialize%s%s", set->target, parts[i]));
    if (!initialise) return NULL;
    initialise();
  }
  return llvm.CreateDisasmCPUFeatures(set->triple, "", set->features, NULL, 0, NULL, NULL);
}

size_t disassemble(void *disassembler, const uint8_t *bytes, size_t size,
                   char text[INSTRUCTION_TEXT_SIZE]) {
  char printed[INSTRUCTION_TEXT_SIZE] = "", *end = text;
  size_t length =
      llvm.DisasmInstruction(disassembler, (uint8_t *)bytes, size, 0, printed, sizeof printed);
  for (const char *c = printed; length && *c && !text_starts(c, "# "); c++)
    if (!isspace((unsigned char)*c))
      *end++ = *c;
    else if (end > text && end[-1] != ' ')
      *end++ = ' ';
  end -= end > text && end[-1] == ' ';
  *end = 0;
  return length;
}

/* What the demangler returns belongs to another copy of the C library, so it is not freed. */
const char *symbol_title(const char *name) {
  const char *plain =
      llvm.demangle && text_starts(name, "_Z") ? llvm.demangle(name, NULL, NULL, &(int){0}) : NULL;
  return text_kept(plain ? plain : name);
}
