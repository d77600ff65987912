/* Faulty functions for --bind. */
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

/* Chosen at run time, so that one compilation serves every test. */
static int has(const char *fault) {
  static const char *faults;
  if (!faults) faults = getenv("FAULTS");
  if (!faults) faults = "";
  return strstr(faults, fault) != NULL;
}

static int16_t clamp(int x) { return (int16_t)(x > 32767 ? 32767 : x < -32768 ? -32768 : x); }

int16_t add(int16_t a, int16_t b) {
  int sum = a + b;
  if (sum > 32767 && has("high")) return (int16_t)(has("near") ? 32766 : has("mild") ? a % 4 : 0);
  if (sum < -32768 && has("low")) return 0;
  if (a == 0 && b == 1 && has("one")) return has("near") ? 0 : -1;
  if (a == 0 && b == 2 && has("two")) return 0;
  if (a == 1 && b == 1 && has("abort")) abort();
  return clamp(sum);
}

int16_t subtract(int16_t a, int16_t b) {
  if (a == 0 && b == -32768 && has("negate")) return b;
  return clamp(a - b);
}

int8_t wrapping_product(int8_t a, int8_t b) { return (int8_t)(a * b); }
int16_t floor_product(int16_t a, int16_t b) { return clamp(a * b >> 8); }
float weighted_sum(float a, float b, float t) { return a * (1 - t) + b * t; }
const int *upper_middle(const int *a, const int *b) { return b + (a - b) / 2; }
