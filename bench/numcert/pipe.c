/* The far end of --via for the benchmark: a saturating sum of 16-bit integers, whatever is asked.
 */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_CASES = 65536, LINE_SIZE = 256 };

int main(void) {
  static int16_t a[MOST_CASES], b[MOST_CASES], out[MOST_CASES];
  static char input[4 * sizeof a], output[sizeof out];
  char line[LINE_SIZE];
  setvbuf(stdin, input, _IOFBF, sizeof input);
  setvbuf(stdout, output, _IOFBF, sizeof output);
  while (fgets(line, sizeof line, stdin)) {
    size_t n = strtoul(line + strcspn(line, " "), NULL, 10);
    if (fread(a, sizeof *a, n, stdin) != n || fread(b, sizeof *b, n, stdin) != n) return 1;
    for (size_t i = 0; i < n; i++) {
      int sum = a[i] + b[i];
      out[i] = (int16_t)(sum > INT16_MAX ? INT16_MAX : sum < INT16_MIN ? INT16_MIN : sum);
    }
    fwrite(out, sizeof *out, n, stdout);
    fflush(stdout);
  }
  return 0;
}
