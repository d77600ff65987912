#include <numref/numref.h>
#include <stdio.h>

int main(void) {
  printf("%s %d %g\n", NUMREF_VERSION, numref_saturate_cast(int8_t, 300),
         numref_lerp(2.0, 4.0, 0.25));
  return 0;
}
