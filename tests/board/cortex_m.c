/* Start-up code for a Cortex-M under qemu, which prints and ends by semihosting. */
#include "board.h"
#include <stdint.h>

#ifdef __arm__
enum { WRITE_STRING = 0x04, EXIT = 0x18, WELL_ENDED = 0x20026 };

static void ask_host(uintptr_t request, uintptr_t argument) {
  register uintptr_t r0 __asm__("r0") = request, r1 __asm__("r1") = argument;
  __asm__ volatile("bkpt 0xab" : "+r"(r0) : "r"(r1) : "memory");
}

void board_print(const char *text) { ask_host(WRITE_STRING, (uintptr_t)text); }

int main(void);
extern char stack_top[];

/* The emulator loads each section where it belongs, and starts with memory all zero. */
void reset(void) { ask_host(EXIT, main() == 0 ? WELL_ENDED : 0); }
static void fault(void) { ask_host(EXIT, 0); }

__attribute__((section(".vectors"), used)) static const struct {
  char *stack;
  void (*handler[3])(void);
} vectors = {stack_top, {reset, fault, fault}};
#endif
