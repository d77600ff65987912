#include "include/mixer.h"

int16_t mixer_add(int16_t a, int16_t b) {
  int sum = a + b;
  return (int16_t)(sum > 32767 ? 32767 : sum < -32768 ? -32768 : sum);
}

/* A known fault: this rounds toward zero, not toward a. */
int32_t mixer_middle(int32_t a, int32_t b) { return (int32_t)(((int64_t)a + b) / 2); }
