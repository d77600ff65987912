/* Encodings of instructions, and operands that are hard for them. */
#ifndef TESTS_LIFT_DRAWS_H
#define TESTS_LIFT_DRAWS_H

#include "runner/lift/architecture.h"

uint64_t random_word(void);
/* How many draws reach every kind of instruction. */
uint64_t encodings_needed(enum family family);
void draw_encoding(enum family family, bool is_thumb, uint64_t index,
                   uint8_t bytes[LONGEST_INSTRUCTION + 1]);
/* Fills memory with lanes of one kind, which `style` chooses. Many are alike, or nearly. */
void draw_lanes(uint64_t style, void *memory, size_t size);

#endif
