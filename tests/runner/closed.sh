#!/usr/bin/env bash
# Libraries that come without a header.
# shellcheck source=tests/runner/common.sh
source "$(dirname "$0")/common.sh"

cat >vendor.c <<'END'
#include <stdint.h>
int16_t narrow(int32_t a) { return a > 32767 ? 32767 : a < -32768 ? -32768 : a; }
int abs(int a) { return a == 77 ? 0 : a < 0 ? -(unsigned)a : a; }
float halfway(float a, float b) { return ((double)a + b) / 2; }
void offset(const int16_t *in, int16_t by, int unused, int16_t *out, unsigned n) {
  while (n--) *out++ = narrow(*in++ + by);
}
int table;
END
cc -O1 -fno-builtin -fPIC -c vendor.c
cc -shared vendor.o -o libvendor.so
ar rc libvendor.a vendor.o

for library in libvendor.so ./libvendor.a; do
  check 0 $library --bind saturate_cast.i16.i32=narrow --bind midpoint.f32=halfway --bind 'add_sat.i16=offset(a, *b, 0, out, n)'
  says 'assumed from its suite'
  says 'void offset(const int16_t *, int16_t, int, int16_t *, size_t)'
done

# The library's own function is judged, and neither the compiler's nor the C library's.
exits 1 numcert check ./libvendor.so --bind q.abs.i32.floor.wrap=abs --case 77 --json result.json --markdown report.md
awk '/^```/ { inside = $0 == "```c"; next } inside' report.md >repro.c
exits 1 bash -c "$(grep ' repro.c ' report.md)"
says 'expected 77'
replays
check 2 ./libvendor.so --bind q.abs.i64.floor.wrap=labs
says "exports no function 'labs'"
check 2 ./libvendor.so --bind q.abs.i32.floor.wrap=table
check 2 ./libvendor.so --bind 'saturate_cast.i16.i32=narrow(a + 1)'
says 'only a plain call'
echo words >text.so
check 2 text.so --bind saturate_cast.i16.i32=narrow
says 'is no C or C++ source, header or library'
