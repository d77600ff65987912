/* What goes to the program that runs instructions, and comes back from it. */
#ifndef TESTS_LIFT_TRIAL_H
#define TESTS_LIFT_TRIAL_H

#include <stdint.h>
#include <string.h>

enum {
  CODE_PAGE = 0x20000000,
  CODE_ADDRESS = CODE_PAGE + 0x800,
  MEMORY_ADDRESS = CODE_PAGE + 0x10000
};
enum { PAGE = 4096, TRIAL_CODE = 32, TRIAL_VECTORS = 512, TRIAL_MEMORY = 512 };

struct trial {
  uint64_t general[32], flags;
  uint64_t
      address; /* of the first instruction, and afterward of the one that trapped; odd for Thumb */
  uint64_t length, trap; /* some instructions that trap, with which the code is surrounded */
  uint8_t code[TRIAL_CODE], vectors[TRIAL_VECTORS], memory[TRIAL_MEMORY];
};

static inline void trial_page(const struct trial *trial, char page[PAGE]) {
  for (size_t i = 0; i < PAGE; i += sizeof trial->trap)
    memcpy(page + i, &trial->trap, sizeof trial->trap);
  memcpy(page + (CODE_ADDRESS - CODE_PAGE), trial->code, (size_t)trial->length);
}

#endif
