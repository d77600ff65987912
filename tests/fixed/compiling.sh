#!/usr/bin/env bash
# What the headers do at compile time: growth, refusals, strict C11, and no use of libc.
# Usage: compiling.sh CC INCLUDE_DIR
set -euo pipefail
cc=$1 include=$2
command -v "$cc" >/dev/null || exit 77
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
fail() {
  echo "FAIL: $*" >&2
  exit 1
}

# A source file that evaluates $1 for the values x, tiny and cents.
program() {
  echo "#include <numref/q.h>
    #include <numref/numref.h>
    typedef NUMREF_FIXED(int, -8) T;
    void f(T x) {
      NUMREF_FIXED(int, -60) tiny = {.rep = 1};
      NUMREF_FIXED_RADIX(int, -2, 10) cents = {.rep = 1};
      (void)x, (void)tiny, (void)cents, (void)$1;
    }"
}
nested() {
  local expression=x i
  for ((i = 0; i < $1; i++)); do
    expression="numref_fixed_to(T, numref_fixed_mul(x, numref_fixed_add($expression, 1)))"
  done
  program "$expression"
}
size() { nested "$1" | "$cc" -I"$include" -E -P -x c - | wc -c; }

base=$(size 0) one=$(size 1) twelve=$(size 12)
((twelve - base <= 13 * (one - base))) || fail "12 levels grow by $((twelve - base)), 1 by $((one - base))"
nested 12 | "$cc" -I"$include" -Wall -Wextra -Wconversion -Wshadow -Werror -fsyntax-only -x c -

# An optimiser that mistakes the zero-length arrays for an 8-bit rep warns of it.
echo '#include <numref/q.h>
  typedef NUMREF_FIXED(int8_t, -4) T;
  T f(T x, T y) { return numref_fixed_add_assign(x, numref_fixed_sqrt(y)); }' |
  "$cc" -I"$include" -O2 -Wall -Werror -c -x c - -o /dev/null

refuses() {
  if program "$1" | "$cc" -I"$include" -fsyntax-only -x c - 2>"$work/error"; then
    fail "$1 compiles"
  fi
  grep -q "error.*numref: $2" "$work/error" || fail "$1 does not say '$2': $(cat "$work/error")"
}
refuses 'numref_fixed_lt(x, tiny)' 'the exponents are too far apart'
refuses 'numref_fixed_add(x, cents)' 'the radixes differ'
refuses 'numref_fixed_add(1, 2.0)' 'needs a fixed-point operand'
refuses 'numref_fixed_mod(x, 2.0)' 'this operator takes no floating operand'
refuses 'numref_fixed_and(cents, cents)' '& needs radix 2'
refuses 'numref_q_add(x, tiny, NUMREF_OVERFLOW_SAT)' 'Q operands need one format'
refuses 'sizeof(NUMREF_FIXED(float, 0))' 'a rep is an integer type'
refuses 'sizeof(NUMREF_FIXED_RADIX(int, 0, 1))' 'a radix is 2 or more'

# The plain layer is ISO C11, and leaves no symbol for a C library to supply.
cat >"$work/plain.c" <<'END'
#include <numref/q.h>
size_t f(struct numref_scaled x, char *text) {
  numref_scaled_parse(&x, text, NUMREF_ROUND_FLOOR);
  x = numref_scaled_from_double(x.format, numref_scaled_to_double(numref_scaled_sqrt(x)));
  return numref_scaled_print(text, 9, numref_scaled_q_div(x, x, NUMREF_ROUND_FLOOR, NUMREF_OVERFLOW_SAT));
}
END
"$cc" -I"$include" -std=c11 -pedantic-errors -DNUMREF_PORTABLE -O1 -ffreestanding \
  -fno-stack-protector -c "$work/plain.c" -o "$work/plain.o"
if nm -u "$work/plain.o" | grep -v ' _'; then fail "needs a library"; fi
