/* The filter of the manual, in plain integers. */
#include <stdint.h>

struct plain_biquad {
  int16_t b0, b1, b2, a1, a2;
  int16_t x1, x2, y1, y2;
};

int16_t by_hand(struct plain_biquad *f, int16_t x) {
  int32_t sum = f->b0 * x + f->b1 * f->x1 + f->b2 * f->x2 - f->a1 * f->y1 - f->a2 * f->y2;
  sum = (sum + (1 << 13)) >> 14;
  int16_t y = (int16_t)(sum > INT16_MAX ? INT16_MAX : sum < INT16_MIN ? INT16_MIN : sum);
  f->x2 = f->x1;
  f->x1 = x;
  f->y2 = f->y1;
  f->y1 = y;
  return y;
}
