#!/usr/bin/env bash
# c_header.sh NUMCERT RUNNER CC...: the C header passes numref, catches faults, and needs no libc.
# shellcheck source=tests/vectors/common.sh
. "$(dirname "$0")/common.sh"

run=$1
shift
need "$run" "$1"
numcert vectors '*_sat.*' 'saturate_cast.?8.*' 'saturate_cast.*.i128' 'midpoint.*' 'lerp.*' \
  fixed.mul.i16e-8.u8e-4 fixed.gt.i16e-8.u8e-4 q.convert.i16e-8.i32e-16.faithful.wrap \
  --count 40 --output vectors.h
sed -En 's/^#ifdef NUMCERT_(([a-z]+_sat|saturate_cast|midpoint|lerp)_[a-z0-9_]+)$/\1/p' vectors.h |
  sort -u | grep -v ptr | while read -r name; do
  case $name in
  *_f16 | *_f80 | *_f128) condition=NUMREF_HAS_F${name##*_f} ;;
  *) condition=1 ;;
  esac
  printf '#if %s\n#define NUMCERT_%s numref_%s\n#endif\n' "$condition" "$name" "$name"
done >numref_macros.h

flags=(-std=c11 -Wall -Wextra -Wconversion -Werror -I. -I"$root/reference/include")
"$@" "${flags[@]}" -x c "$here/c_header.in" -o right
expect 0 "failed 0" "$run" ./right
[ "$(sed -n 's/checked \([0-9]*\).*/\1/p' output)" -gt 15000 ] || fail "too few: $(cat output)"
"$@" "${flags[@]}" -DFAULTY -x c "$here/c_header.in" -o wrong
expect 1 "" "$run" ./wrong
[ "$(grep -vc checked output)" = 7 ] || fail "not all 7 faults were caught: $(cat output)"

cat >bare.c <<'END'
#define NUMCERT_add_sat_i16(a, b) (int16_t)(a + b)
#define NUMCERT_lerp_f32(a, b, t) (a + t * (b - a))
#include "vectors.h"
unsigned long failures(void) { return numcert_check(0).failed; }
END
"$@" -std=c99 -pedantic -Wall -Wextra -Werror -O2 -ffreestanding -fno-stack-protector -nostdinc \
  -isystem "$("$1" -print-file-name=include)" -c bare.c
if nm -u bare.o | grep -v _GLOBAL_OFFSET_TABLE_; then fail "the header needs a library"; fi
expect 1 "nothing would be checked" "$@" -c -x c vectors.h
