#include "runner/lift/architecture.h"

enum { RAX, RCX, RDX, RBX, RSP, RBP, RSI, RDI, R8, R9, R12 = 12, R15 = 15 };
#define RANGE(first, last) ((2u << (last)) - (1u << (first)))

static const struct architecture architectures[FAMILIES] = {
    {.family = FAMILY_X86,
     .name = "x86-64",
     .set = {{"X86", "x86_64", ""}},
     .word_bytes = 8,
     .generals = 16,
     .vector_bytes = 32,
     .vectors = 16,
     .stack_pointer = RSP,
     .link = NO_REGISTER,
     .returned = RAX,
     .argument = {RDI, RSI, RDX, RCX, R8, R9},
     .kept_generals = 1u << RBX | 1u << RBP | RANGE(R12, R15)},
    {.family = FAMILY_AARCH64,
     .name = "aarch64",
     .set = {{"AArch64", "aarch64", "+all"}},
     .word_bytes = 8,
     .generals = 32,
     .vector_bytes = 16,
     .vectors = 32,
     .stack_pointer = 31,
     .link = 30,
     .argument = {0, 1, 2, 3, 4, 5},
     .kept_generals = RANGE(19, 29),
     .kept_vectors = RANGE(8, 15)},
    {.family = FAMILY_ARM,
     .name = "arm",
     .set = {{"ARM", "armv8a", "+neon,+fullfp16"}, {"ARM", "thumbv8a", "+neon,+fullfp16"}},
     .word_bytes = 4,
     .generals = 15,
     .vector_bytes = 8,
     .vectors = 32,
     .stack_pointer = 13,
     .link = 14,
     .argument = {0, 1, 2, 3, NO_REGISTER, NO_REGISTER},
     .kept_generals = RANGE(4, 11),
     .kept_vectors = RANGE(8, 15)},
};

const struct architecture *architecture_named(const char *name) {
  for (enum family family = 0; family < FAMILIES; family++)
    if (text_equal(architectures[family].name, name)) return &architectures[family];
  return NULL;
}
