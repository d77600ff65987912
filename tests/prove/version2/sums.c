/* One function that is right, and one that is wrong for one input. */
#include <stdint.h>

uint32_t add(uint32_t a, uint32_t b) { return a + b < a ? UINT32_MAX : a + b; }
uint32_t sub(uint32_t a, uint32_t b) {
  return a < b || (a == 31415926 && b == 2718281) ? 0 : a - b;
}
