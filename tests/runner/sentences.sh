#!/usr/bin/env bash
# What a report says can be checked. The test of claims draws many more of these.
# shellcheck source=tests/runner/common.sh
source "$(dirname "$0")/common.sh"

cat >mine.c <<'END'
#include <stdint.h>
int32_t add(int32_t a, int32_t b) {
  int64_t sum = (int64_t)a + b;
  return sum > INT32_MAX || (a == 0 && b == INT32_MIN) ? INT32_MAX : sum < INT32_MIN ? INT32_MIN : sum;
}
int16_t convert(float x) { return !(x >= -32768) ? INT16_MIN : x >= 32767 ? INT16_MAX : (int16_t)x; }
float fade(float a, float b, float t) { return RESULT; }
END
mine=(mine.c --flags -DRESULT=0)

check 1 "${mine[@]}" --bind add_sat.i32=add && says 'in 1 distinct input, which'
check 0 "${mine[@]}" --bind q.convert.i16.f32.trunc.sat=convert --markdown page.md --html page.html --junit junit.xml
for file in output page.md page.html junit.xml; do grep -q NaN $file || fail "$file does not say that NaN is left out"; done

# Each of many failing functions is named, with a replay, in a comparison too.
many=()
for exponent in $(seq 14); do many+=(--bind "q.mul.i8e-$exponent.floor.sat=(a + 1000 + $exponent)"); done
check 1 "${mine[@]}" "${many[@]}" --markdown page.md
cp output text && exits 1 numcert report result.json result.json
for exponent in $(seq 14); do
  for file in text output page.md; do grep -q "1000 + $exponent)" $file || fail "$file does not name function $exponent"; done
done
[ "$(grep -c '^numcert check' page.md)" = 14 ] || fail 'the page lacks a replay'

# A command that holds a line break works when it is pasted.
check 1 "${mine[@]}" --bind "sub_sat.u8=a > b ?
  a - b : '\\1'"
exits 1 sh -c "$(sed -n 's/^  Replay: //p' output)" && says 'got 1, expected 0'

# The reproducer of a float exits with 0 for just those results that conform.
for flags in -O1 -ffast-math; do
  check 1 mine.c --flags "$flags -DRESULT=0" --bind lerp.f32=fade --case '1 2 0.25' --markdown page.md
  awk '/^```c$/ && !seen++ { on = 1; next } /^```/ { on = 0 } on' page.md >repro.c
  for result in 1.25f:0 0x1.400002p0f:0 1.26f:1 -1.25f:1 '__builtin_nanf("")':1; do
    cc -w "$flags" "-DRESULT=${result%:*}" repro.c -o repro
    exits "${result#*:}" ./repro
  done
done

# A crash is blamed on its own variant, and an exit does not pass for a result.
sub='a > b ? a - b : 0'
check 1 "${mine[@]}" --bind "sub_sat.u8=a == 5 && b == 7 ? (__builtin_exit(0), 0) : $sub" --bind "sub_sat.u8=$sub" --markdown page.md
says 'left out of the others' && if grep -q 'every variant' output; then fail 'a right variant is blamed'; fi
awk '/^```c$/ && !seen++ { on = 1; next } /^```/ { on = 0 } on' page.md >repro.c
cc -DRESULT=0 repro.c -o repro && exits 1 ./repro

# A hint names its contract, and within a tolerance it names no rounding.
check 1 "${mine[@]}" --bind 'q.mul.i8e-5.half-up.sat=a * b >> 5' --tolerance 1
says 'It passes q.mul.i8e-5.half-up.wrap at level quick, within a tolerance of 1 step.'

# A hint mends a slip, and never offers another operation.
exits 2 numcert eval add_sta.i8 1 2 && says add_sat.i8
for name in abs_sat.i8 neg_sat.i8 q.min.i16.floor.sat; do
  exits 2 numcert eval $name 1 2
  if grep -qi 'did you mean' output; then fail "$name is taken for another operation"; fi
done
