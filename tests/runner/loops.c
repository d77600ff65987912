/* sub_sat.u16 as a hand-written array function, with the one fault that -DFAULT names; and a right
 * mul_sat.u8 beside it. */
#include <numcert/kit.h>
#include <stdlib.h>

enum fault {
  NONE,
  TAIL,
  BODY,
  ONE_LENGTH,
  UNALIGNED,
  IN_PLACE,
  IN_PLACE_TAIL,
  IN_PLACE_UNALIGNED,
  UNALIGNED_TAIL,
  LONG_TAIL,
  OVERRUN,
  TAIL_OVERRUN,
  UNDERRUN,
  CHANGES_A,
  CHANGES_B,
  UNWRITTEN,
  BODY_CRASH
};
#ifndef FAULT
#define FAULT NONE
#endif
enum fault fault = FAULT;

enum { VECTOR = 16 };

static void subtract(void *out, const void *left, const void *right, const void *c, size_t n,
                     const void *context) {
  uint16_t *r = out, *a = (uint16_t *)left, *b = (uint16_t *)right;
  (void)c, (void)context;
  for (size_t i = 0; i < n; i++) {
    int in_body = i < n - n % VECTOR, chosen = a[i] == 100 && b[i] == 256;
    int wraps = (fault == TAIL && !in_body) || (fault == BODY && in_body) ||
                (fault == ONE_LENGTH && n == 77) ||
                (fault == UNALIGNED && n > 512 && (uintptr_t)b % 16);
    wraps |= (fault == IN_PLACE_TAIL && r == a && !in_body) ||
             (fault == IN_PLACE_UNALIGNED && r == a && (uintptr_t)a % 16) ||
             (fault == UNALIGNED_TAIL && n == 77 && (uintptr_t)b % 16) ||
             (fault == LONG_TAIL && n > 256 && !in_body && i % 2 && n % 2);
    if (fault == IN_PLACE) r[i] = 0;
    uint16_t result = a[i] > b[i] || wraps ? (uint16_t)(a[i] - b[i]) : 0;
    if (fault != UNWRITTEN || !chosen) r[i] = result;
    if (fault == OVERRUN && chosen) r[n] = 0;
    if (fault == UNDERRUN && chosen) r[-1] = 0;
    if (fault == CHANGES_A && chosen) a[i] = 0;
    if (fault == CHANGES_B && chosen) b[i]++;
    if (fault == BODY_CRASH && chosen && in_body) abort();
  }
  for (size_t i = n; fault == TAIL_OVERRUN && i % VECTOR; i++) r[i] = 0;
}

NUMCERT_BATCH(NUMCERT_PLAIN("sub_sat.u16"), subtract)
NUMCERT_BINARY("mul_sat.u8", uint8_t, uint8_t, uint8_t, (uint8_t)(a *b > 255 ? 255 : a * b))
NUMCERT_SHIM("loops", NULL)
