/* How much stack a call takes on a Cortex-M, with the compiler's helpers. */
#ifndef BOARD_DEPTH_H
#define BOARD_DEPTH_H

#include <stdint.h>

/* In bytes: the deepest word below the stack pointer that the call changes. */
__attribute__((noinline)) static unsigned long depth_of(void (*call)(void)) {
  enum { WORDS = 2048, PAINT = 0x5aa5c33c };
  volatile uint32_t *top = 0;
#ifdef __arm__
  __asm__ volatile("mov %0, sp" : "=r"(top));
#endif
  for (int i = 1; top && i <= WORDS; i++) top[-i] = PAINT;
  call();
  int words = top ? WORDS : 0;
  while (words && top[-words] == PAINT) words--;
  return (unsigned long)words * sizeof *top;
}

#endif
