/* The scalar functions of subject.c, as a program for --via. */
#include "subject.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_CASES = 65536, LINE_SIZE = 256 };

// clang-format off
#define ANSWER_VARIANT(function, R, A) \
  if (strcmp(name, #function) == 0) { \
    static A a[MOST_CASES], b[MOST_CASES]; \
    if (fread(a, sizeof *a, n, stdin) != n || (has_b && fread(b, sizeof *b, n, stdin) != n)) exit(1); \
    for (size_t i = 0; i < n; i++) putchar((uint8_t)function(a[i], b[i])); \
  }
#define ANSWER(name, R, A, right) ANSWER_VARIANT(scalar_##name##_1, R, A) ANSWER_VARIANT(scalar_##name##_2, R, A)
// clang-format on

int main(void) {
  for (char line[LINE_SIZE]; fgets(line, sizeof line, stdin); fflush(stdout)) {
    const char *name = strtok(line, " ");
    size_t n = strtoul(strtok(NULL, " "), NULL, 10), types = 0;
    while (strtok(NULL, " ")) types++;
    int has_b = types > 2;
    OPERATIONS(ANSWER)
  }
  return 0;
}
