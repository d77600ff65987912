#!/usr/bin/env bash
# The vectors hold where int has 16 bits and double 32.
# shellcheck source=tests/board/common.sh
source "$(dirname "$0")/common.sh"
needs avr-gcc simavr

# run FLAG...
run() {
  exits 0 avr-gcc -mmcu=atmega1284p -Os -std=c11 -Wall -Wextra -Werror "$@" -I. -I"$include" "$board/self_test.c" "$board/avr.c" -o program.elf
  exits 0 timeout 120 simavr -m atmega1284p -f 16000000 program.elf
}

# The tables lie in its 16 KB of memory, so they go a few at a time.
for ((first = 0; first < ${#suites[@]}; first += 3)); do
  numcert vectors "${suites[@]:first:3}" --count 10 --output vectors.h
  run && says "and passed"
done
numcert vectors add_sat.i16 --count 10 --output vectors.h
run -DFAULTY && says "and FAILED"
