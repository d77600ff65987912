/* Checks numref on the lines of write_cases.c. It needs only libc, so any compiler can build it. */
#include "formats.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int main(void) {
  long checked = 0, wrong = 0;
  char line[512];
  while (fgets(line, sizeof line, stdin)) {
    char *next = strchr(line, ' ');
    if (!next) return 2;
    *next++ = '\0';
    const struct format *format = find_format(line);
    if (!format) continue;
    const char *numbers = next;
    struct bits row[3 + 2 * MODE_COUNT];
    for (size_t i = 0; i < sizeof row / sizeof *row; i++) {
      row[i].high = strtoull(next, &next, 16);
      row[i].low = strtoull(next + 1, &next, 16);
    }
    for (int i = 0; i < 2 * MODE_COUNT; i++, checked++) {
      set_mode(i % MODE_COUNT);
      struct bits got = (i < MODE_COUNT ? format->lerp : format->midpoint)(row);
      if (!same_result(format, got, row[3 + i]) && wrong++ < 5)
        printf("%s, answer %d is %" PRIx64 ":%" PRIx64 " in %s", line, i, got.high, got.low,
               numbers);
    }
  }
  printf("%ld wrong of %ld\n", wrong, checked);
  return wrong || !checked;
}
