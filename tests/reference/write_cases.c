/* write_cases COUNT: prints hard cases with MPFR's answers, for replay.c on another target.
 * A line has a format, a, b, t, and then lerp and midpoint in each mode. */
#include "exact.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

int main(int argc, char **argv) {
  if (argc != 2) return 2;
  for (size_t f = 0; f < format_count; f++) {
    uint64_t seed = 100 + f;
    for (long left = strtol(argv[1], NULL, 10); left > 0; left--) {
      struct bits row[3 + 2 * MODE_COUNT];
      hard_case(&formats[f], &seed, row);
      if (!exact_lerp(&formats[f], row, row + 3)) continue;
      exact_midpoint(&formats[f], row, row + 3 + MODE_COUNT);
      printf("%s", formats[f].name);
      for (size_t i = 0; i < sizeof row / sizeof *row; i++)
        printf(" %" PRIx64 ":%" PRIx64, row[i].high, row[i].low);
      printf("\n");
    }
  }
  return 0;
}
