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
  (($(grep -c 'error:' "$work/error") <= 3 && $(wc -l <"$work/error") < 80)) || fail "$1 says too much: $(cat "$work/error")"
}
refuses 'numref_fixed_add(x, tiny)' 'the exponents are too far apart'
refuses 'numref_fixed_sqrt(2.0)' 'this operand or type must be fixed-point'
refuses 'numref_q_mac(x, x, 1, NUMREF_ROUND_FLOOR, NUMREF_OVERFLOW_SAT)' 'this operand or type must be fixed-point'
refuses 'numref_q_mul_to(int, x, x, NUMREF_ROUND_FLOOR, NUMREF_OVERFLOW_SAT)' 'this operand or type must be fixed-point'
refuses 'numref_fixed_to(T, &x)' 'this operand or type must be fixed-point, an integer or a float'
refuses 'numref_fixed_fraction(x, 3)' 'this operand must be an integer'
refuses 'numref_fixed_parse(x, "1", NUMREF_ROUND_FLOOR)' 'this operand must point to'
refuses 'numref_q_mul_to(T, x, cents, NUMREF_ROUND_FLOOR, NUMREF_OVERFLOW_SAT)' 'Q operands and their result need one radix'
for call in 'numref_q_mul(x, x, NUMREF_OVERFLOW_SAT, NUMREF_ROUND_FLOOR)' 'numref_q_add(x, x, NUMREF_ROUND_HALF_UP)' \
  'numref_q_to(T, 0.5, NUMREF_OVERFLOW_WRAP, NUMREF_ROUND_FLOOR)' 'numref_q_mean(x, x, NUMREF_OVERFLOW_SAT)' \
  'numref_scaled_q_sqrt(numref_fixed_scaled(x), NUMREF_OVERFLOW_SAT, (enum numref_rounding)x.rep)'; do
  refuses "$call" 'a rounding and an overflow are confused'
done
refuses 'numref_fixed_add(x, cents)' 'the radixes differ'
refuses 'numref_fixed_add(1, 2.0)' 'needs a fixed-point operand'
refuses 'numref_fixed_mod(x, 2.0)' 'this operator takes no floating operand'
refuses 'numref_fixed_and(cents, cents)' '& needs radix 2'
refuses 'numref_q_add(x, tiny, NUMREF_OVERFLOW_SAT)' 'Q operands need one format'
refuses 'sizeof(NUMREF_FIXED(float, 0))' 'a rep is an integer type'
refuses 'sizeof(NUMREF_FIXED_RADIX(int, 0, 1))' 'a radix is 2 or more'

# A rounding or an overflow may be held in any integer, and an operand may be a compound literal.
echo '#include <numref/q.h>
  numref_rep f(short rounding, unsigned char overflow, unsigned either) {
    struct numref_scaled x = numref_scaled_q_mul((struct numref_scaled){1, {16, true, -8, 2}},
                                                 (struct numref_scaled){1, {16, true, -8, 2}}, rounding, overflow);
    return numref_scaled_q_sqrt(x, either, either).rep;
  }' | "$cc" -I"$include" -std=c11 -pedantic-errors -Wall -Wextra -Werror -fsyntax-only -x c -

# The everyday layer is ISO C11 and C++11, and a wrong argument gets the compiler's own short error.
named() {
  echo "#include <numref/q.h>
    NUMREF_DEFINE_Q(q15, int16_t, -15, $1)
    NUMREF_DEFINE_Q(q31, int32_t, -31, NUMREF_ROUND_FLOOR, NUMREF_OVERFLOW_WRAP)
    NUMREF_DEFINE_Q_PRODUCT(q31, q15, q15)
    static const q15 half = NUMREF_Q_CONSTANT(q15, -0.5);
    q31 f(q15 x) { return $2; }" |
    "$cc" -I"$include" -pedantic-errors -Wall -Wextra -Wconversion -Wshadow -Werror -fsyntax-only "${@:3}" - 2>"$work/error"
}
profile='NUMREF_ROUND_HALF_UP, NUMREF_OVERFLOW_SAT'
for language in '-xc -std=c11' '-xc++ -std=c++11'; do
  read -ra options <<<"$language"
  named "$profile" 'q31_mul_q15_q15(x, half)' "${options[@]}" || fail "$(cat "$work/error")"
  ! named 'NUMREF_OVERFLOW_SAT, NUMREF_ROUND_HALF_UP' 'q31_mul_q15_q15(x, half)' "${options[@]}" || fail "the profile may be reversed"
  ! named "$profile" 'q31_add(q31_mul_q15_q15(x, x), half)' "${options[@]}" || fail "two types may be mixed"
  (($(grep -c 'error:' "$work/error") == 1)) || fail "$(cat "$work/error")"
done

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
