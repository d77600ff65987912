#!/usr/bin/env bash
# What the compilers for small machines make of numref.
# shellcheck source=tests/board/common.sh
source "$(dirname "$0")/common.sh"
needs arm-none-eabi-gcc clang-22
strict=(-std=c11 -pedantic -Wall -Wextra -Wconversion -Werror -ffreestanding -I"$include")

# What is not used costs nothing.
printf '#include <numref/numref.h>\n#include <numref/q.h>\n%s\n' \
  'NUMREF_DEFINE_Q(q15, int16_t, -15, NUMREF_ROUND_HALF_UP, NUMREF_OVERFLOW_SAT)' >unused.c
for compiler in gcc clang-22 'arm-none-eabi-gcc -mcpu=cortex-m0'; do
  for level in -O0 -Og -O1 -Os -O3; do
    # shellcheck disable=SC2086
    exits 0 $compiler "${strict[@]}" $level -c unused.c
    [[ $(size unused.o | awk 'END { print $4 }') == 0 && -z $(nm -u unused.o 2>/dev/null) ]] ||
      fail "an unused header costs something under $compiler $level"
  done
done

numcert vectors 'add_sat.i16' --output vectors.h
for target in avr msp430; do
  exits 0 clang-22 --target=$target -Os -std=c11 -ffreestanding -Wall -Werror -Wno-avr-rtlib-linking-quirks -I. -I"$include" -c "$board/self_test.c"
  printf '#include <numref/saturate.h>\nint f(int a, int b) { return numref_div_sat(a, b); }\n' >sat.c
  exits 0 clang-22 --target=$target "${strict[@]}" -Wno-avr-rtlib-linking-quirks -c sat.c
done

# uses INSTRUCTION RESULT CALL: on a Cortex-M4, with a and b of the type T.
uses() {
  { cat unused.c && echo "NUMREF_DEFINE_Q(q31, int32_t, -31, NUMREF_ROUND_FLOOR, NUMREF_OVERFLOW_SAT)
    int32_t f($2 a, $2 b) { (void)b; return $3; }"; } >uses.c
  for compiler in arm-none-eabi-gcc 'clang-22 --target=arm-none-eabi'; do
    # shellcheck disable=SC2086
    exits 0 $compiler -mcpu=cortex-m4 -O2 "${strict[@]}" -S uses.c -o -
    grep -qE "^\s+($1)\s" output || fail "$3 has no $1 under $compiler"
  done
}
uses qadd int32_t 'numref_add_sat(a, b)'
uses qsub int32_t 'numref_sub_sat(a, b)'
uses 'ssat|qadd16' int16_t 'numref_add_sat(a, b)'
uses 'usat|uqsub8' uint8_t 'numref_sub_sat(a, b)'
uses usat int32_t 'numref_saturate_cast(uint8_t, a)'
uses qadd q31 'q31_add(a, b).rep'
uses ssat q15 'q15_mul(a, b).rep'

# The manual's filter is as small as one in integers.
awk '/^```/ { inside = 0 } inside; /^\/\* biquad.c/ { inside = 1 }' "$here/../../docs/fixed-point.md" >biquad.c
bytes_of() { nm -S -t d "$1.o" | awk -v name="$2" '$4 == name { print $2 + 0 }'; }
for compiler in gcc clang-22 'arm-none-eabi-gcc -mcpu=cortex-m0' 'arm-none-eabi-gcc -mcpu=cortex-m4'; do
  for level in -Os -O2; do
    # shellcheck disable=SC2086
    exits 0 $compiler "${strict[@]}" $level -c biquad.c "$board/by_hand.c"
    own=$(bytes_of biquad biquad_step) hand=$(bytes_of by_hand by_hand)
    echo "$compiler $level: $own bytes, by hand $hand"
    ((own * 100 <= hand * 105)) || fail "the filter is larger than by hand"
    ! nm biquad.o | grep -qi ' [tu] [_n]' || fail "the filter calls a helper"
  done
done
