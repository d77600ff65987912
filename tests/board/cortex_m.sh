#!/usr/bin/env bash
# On an emulated Cortex-M0 and M4, with no C library: the vectors hold, and the stack stays small.
# shellcheck source=tests/board/common.sh
source "$(dirname "$0")/common.sh"
needs arm-none-eabi-gcc qemu-system-arm

# build FILE CPU FLAG...
build() {
  exits 0 arm-none-eabi-gcc "$board/$1" "$board/cortex_m.c" -mcpu="$2" "${@:3}" -std=c11 -Wall -Wextra -Werror -I. -I"$include" \
    -nostdlib -T "$board/cortex_m.ld" -lgcc -o program
}
# run STATUS BOARD
run() { exits "$1" timeout 120 qemu-system-arm -M "$2" -nographic -semihosting -kernel program </dev/null; }

numcert vectors "${suites[@]}" --count 30 --output vectors.h
for level in -O1 -Os -O2; do
  build self_test.c cortex-m0 $level && run 0 microbit
done
build self_test.c cortex-m4 -O2 && run 0 mps2-an386
(($(tr -dc 0-9 <output) > 5000)) || fail "too few vectors were checked"
build self_test.c cortex-m0 -Os -DFAULTY && run 1 microbit && says "add_sat.i16 fails in row"

for level in -Os -O2; do
  build stack.c cortex-m0 $level && run 0 microbit
  (($(grep -c '^conversion' output) > 10 && $(grep -c '^text' output) > 4)) || fail "nothing was measured"
  awk '$1 == "conversion" && $3 > 128 || $1 == "text" && $3 > 512 { exit 1 }' output || fail "too much stack at $level"
done
