/* Runs instructions on this processor, or under qemu. A signal handler sets the registers and goes
 * to the code. All around that traps, so the handler then gets the registers back. */
#ifndef _GNU_SOURCE
#define _GNU_SOURCE
#endif
#include "trial.h"

#include <signal.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <ucontext.h>

enum { SAVED_BYTES = 1024 };

static struct trial trial;
static bool is_running;

static void swap(void *a, void *b, size_t size) {
  char held[SAVED_BYTES];
  memcpy(held, a, size);
  memcpy(a, b, size);
  memcpy(b, held, size);
}

/* Each machine exchanges the trial's registers with those of the interrupted code. */
#if defined __x86_64__
static void exchange(ucontext_t *context) {
  enum { STATE_MASK = 512, HIGH_HALVES = 576, SSE_AND_AVX = 6, FLAGS = 0x8d5 };
  static const int names[] = {REG_RAX, REG_RCX, REG_RDX, REG_RBX, REG_RSP, REG_RBP,
                              REG_RSI, REG_RDI, REG_R8,  REG_R9,  REG_R10, REG_R11,
                              REG_R12, REG_R13, REG_R14, REG_R15};
  greg_t *general = context->uc_mcontext.gregs;
  char *state = (char *)context->uc_mcontext.fpregs;
  for (size_t i = 0; i < 16; i++) {
    swap(&general[names[i]], &trial.general[i], 8);
    if (!(state[STATE_MASK] & 4)) memset(state + HIGH_HALVES + 16 * i, 0, 16);
    swap(&context->uc_mcontext.fpregs->_xmm[i], trial.vectors + 32 * i, 16);
    swap(state + HIGH_HALVES + 16 * i, trial.vectors + 32 * i + 16, 16);
  }
  state[STATE_MASK] |= SSE_AND_AVX;
  trial.flags &= FLAGS;
  swap(&general[REG_EFL], &trial.flags, 8);
  swap(&general[REG_RIP], &trial.address, 8);
}
#elif defined __aarch64__
static void exchange(ucontext_t *context) {
  enum { VECTORS = 16 };
  mcontext_t *machine = &context->uc_mcontext;
  swap(machine->regs, trial.general, sizeof machine->regs);
  swap(&machine->sp, &trial.general[31], 8);
  swap(machine->__reserved + VECTORS, trial.vectors, TRIAL_VECTORS);
  trial.flags &= 0xf0000000;
  swap(&machine->pstate, &trial.flags, 8);
  swap(&machine->pc, &trial.address, 8);
}
#else
static const uint32_t trap =
    0xe7fddefe; /* as Arm and as Thumb; its second half branches to the first */
static void exchange(ucontext_t *context) {
  enum { VECTORS = 8, USER_MODE = 0x10, THUMB_BIT = 5 };
  mcontext_t *machine = &context->uc_mcontext;
  for (int i = 0; i < 15; i++) {
    trial.general[i] &= UINT32_MAX;
    swap(&machine->arm_r0 + i, &trial.general[i], 4);
  }
  swap((char *)context->uc_regspace + VECTORS, trial.vectors, TRIAL_VECTORS / 2);
  struct trial given = trial;
  trial.flags = machine->arm_cpsr;
  trial.address = machine->arm_pc | (machine->arm_cpsr >> THUMB_BIT & 1);
  machine->arm_cpsr =
      (unsigned long)((given.flags & 0xf00f0000) | USER_MODE | given.address % 2 << THUMB_BIT);
  machine->arm_pc = (unsigned long)given.address & ~1ul;
}
#endif

static void on_signal(int number, siginfo_t *information, void *context) {
  (void)number, (void)information;
  exchange(context);
  is_running = !is_running;
}

static char *page_at(uintptr_t address, int rights) {
  // NOLINTNEXTLINE(performance-no-int-to-ptr)
  return mmap((void *)address, PAGE, rights, MAP_PRIVATE | MAP_ANONYMOUS | MAP_FIXED, -1, 0);
}

static void put_code(char *page) {
  static char wanted[PAGE];
  trial_page(&trial, wanted);
  char *code = page + (CODE_ADDRESS - CODE_PAGE);
  if (memcmp(page, wanted, sizeof trial.trap) != 0) {
    memcpy(page, wanted, PAGE);
    __builtin___clear_cache(page, page + PAGE);
  }
  if (memcmp(code, wanted + (code - page), TRIAL_CODE) != 0)
    memcpy(code, wanted + (code - page), TRIAL_CODE);
  __builtin___clear_cache(code, code + TRIAL_CODE);
}

int main(void) {
  static const int signals[] = {SIGUSR1, SIGILL, SIGSEGV, SIGBUS, SIGFPE, SIGTRAP};
  static char stack[1 << 16];
  char *code = page_at(CODE_PAGE, PROT_READ | PROT_WRITE | PROT_EXEC);
  memset(code, 1, PAGE);
  char *memory = page_at(MEMORY_ADDRESS, PROT_READ | PROT_WRITE);
  sigaltstack(&(stack_t){.ss_sp = stack, .ss_size = sizeof stack}, NULL);
  for (size_t i = 0; i < sizeof signals / sizeof *signals; i++)
    sigaction(signals[i],
              &(struct sigaction){.sa_sigaction = on_signal, .sa_flags = SA_SIGINFO | SA_ONSTACK},
              NULL);
  while (fread(&trial, sizeof trial, 1, stdin) == 1) {
    put_code(code);
    memcpy(memory, trial.memory, TRIAL_MEMORY);
    raise(SIGUSR1);
    memcpy(trial.memory, memory, TRIAL_MEMORY);
    fwrite(&trial, sizeof trial, 1, stdout);
    fflush(stdout);
  }
  return is_running;
}
