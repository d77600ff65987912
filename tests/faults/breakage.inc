/* Implementations that do not return, or that disturb their surroundings. */
#include "common.inc"

#include <fenv.h>
#include <stdio.h>
#include <stdlib.h>

int64_t div_traps_on_overflow(int64_t a, int64_t b) {
  volatile int64_t divisor = b;
  if (a == INT64_MIN && b == -1) __builtin_trap(); /* as x86's division does */
  return a / divisor;
}
int16_t add_aborts(int16_t a, int16_t b) {
  if (a == 256 && b == -3) abort();
  return to_i16(a + b);
}
int16_t add_exits(int16_t a, int16_t b) {
  if (a == 4 && b == INT16_MAX) exit(0);
  return to_i16(a + b);
}
int16_t add_crashes_often(int16_t a, int16_t b) {
  if (a + b > INT16_MAX) __builtin_trap();
  return to_i16(a + b);
}
int16_t add_hangs(int16_t a, int16_t b) {
  for (volatile bool stuck = a == -1 && b == 100; stuck;) continue;
  return to_i16(a + b);
}
int8_t good_add_chatters(int8_t a, int8_t b) {
  if (a == b) puts("chatter");
  if (a == b) fflush(stdout);
  return (int8_t)clamp(a + b, INT8_MIN, INT8_MAX);
}
int32_t good_add_changes_mode(int32_t a, int32_t b) {
  if (a == b) fesetround(FE_UPWARD);
  return to_i32((int64_t)a + b);
}
