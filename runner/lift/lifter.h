/* numcert's end of the lifter; lifter/main.c describes that program. */
#ifndef RUNNER_LIFT_LIFTER_H
#define RUNNER_LIFT_LIFTER_H

#include "runner/lift/architecture.h"

/* The program's path, from the cache or newly built; kept. Null and a reason if there is none. */
const char *lifter_build(const char **refusal);

/* Offsets in VEX's block of registers. */
struct register_places {
  size_t size, generals, vectors;
  size_t flags;   /* four words that say how the flags follow from the last operation to set them */
  size_t thread;  /* the address of the thread's own variables */
  size_t control; /* the direction of x86's string instructions, or Arm's FPSCR; otherwise 0 */
};

struct lifter {
  FILE *requests, *answers;
  struct register_places places;
};
/* It ends when this process does. False if it does not start. */
bool lifter_start(struct lifter *lifter, const char *path, const struct architecture *architecture);
/* An instruction's statements; none if the lifter has died. */
struct words lifter_ask(const struct lifter *lifter, uint64_t address, const uint8_t *bytes,
                        size_t length);

#endif
