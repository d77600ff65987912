#include <numref/numref.h>
#include <stdio.h>
#include <string.h>

int main(void) {
  char numbers[32];
  snprintf(numbers, sizeof numbers, "%d.%d.%d", NUMREF_VERSION_MAJOR, NUMREF_VERSION_MINOR,
           NUMREF_VERSION_PATCH);
  if (strcmp(numbers, NUMREF_VERSION) != 0) {
    fprintf(stderr, "the version is %s as numbers, but %s as a string\n", numbers, NUMREF_VERSION);
    return 1;
  }
  printf("%s %d %g\n", NUMREF_VERSION, numref_saturate_cast(int8_t, 300),
         numref_lerp(2.0, 4.0, 0.25));
  return 0;
}
