/* add_sat.i16, twice: right, and wrong wherever b is odd. Also a product in Q15. */
#include <stdint.h>

static inline int16_t add(int16_t a, int16_t b) {
  int sum = a + b;
  return (int16_t)(sum > INT16_MAX ? INT16_MAX : sum < INT16_MIN ? INT16_MIN : sum);
}

int16_t right(int16_t a, int16_t b) { return add(a, b); }
int16_t half_wrong(int16_t a, int16_t b) { return (int16_t)(add(a, b) ^ (b & 1)); }

int16_t product(int16_t a, int16_t b) {
  int high = a * b >> 15;
  return (int16_t)(high > INT16_MAX ? INT16_MAX : high);
}
