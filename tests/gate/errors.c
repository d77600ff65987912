/* A shim that is wrong where, and by as much as, a file in the current folder says. */
#include "tests/gate/errors.h"

#include <numcert/kit.h>
#include <stdio.h>
#include <stdlib.h>

static uint8_t errors[CELLS];

__attribute__((constructor)) static void read_errors(void) {
  FILE *file = fopen(ERRORS_FILE, "rb");
  if (!file || fread(errors, 1, CELLS, file) != CELLS) abort();
  fclose(file);
}

static uint8_t small_sum(uint8_t a, uint8_t b) {
  int sum = a + b > UINT8_MAX ? UINT8_MAX : a + b, error = errors[a << 8 | b];
  return (uint8_t)(sum > MOST_ERROR ? sum - error : sum + error);
}

static int32_t swept_sum(int8_t a, int16_t b) {
  return a + b + ((uint8_t)b < CASES_IN_CELL ? errors[(uint8_t)a << 8 | (uint16_t)b >> 8] : 0);
}

NUMCERT_BINARY(SMALL_SUITE, uint8_t, uint8_t, uint8_t, small_sum(a, b))
NUMCERT_BINARY(SWEPT_SUITE, int32_t, int8_t, int16_t, swept_sum(a, b))
NUMCERT_SHIM("errors", NULL)
