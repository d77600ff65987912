#!/usr/bin/env bash
# The C and C++ vectors accept exactly the results that check accepts.
# shellcheck source=tests/vectors/common.sh
. "$(dirname "$0")/common.sh"

need g++

# agree STATUS SUITE EXPRESSION [OPTION]...
agree() {
  local status=$1 suite=$2 expression=$3 macro
  shift 3
  macro=NUMCERT_$(tr .- _m <<<"${suite//half-/half_}")
  printf '#include <stdint.h>\nstatic CONSTEXPR %s f(%s a, %s b) { return %s; }\n' "$result" "$operand" "$operand" "$expression" >f.h
  expect "$status" "" numcert check f.h --flags -DCONSTEXPR= --bind "$suite=f" --level quick "$@"
  printf '#include "f.h"\n#define %s(a, b) f(a, b)\n#include VECTORS\n' "$macro" >use.c
  numcert vectors "$suite" --count 60 --output vectors.h "$@"
  numcert vectors "$suite" --count 60 --output vectors.cpp "$@"
  expect "$status" "" g++ -std=c++20 -fsyntax-only -DNUMCERT_FINITE_ONLY -DCONSTEXPR=constexpr '-DVECTORS="vectors.cpp"' -x c++ use.c
  echo 'int main(void) { return numcert_check(0).failed != 0; }' >>use.c
  cc -DCONSTEXPR= '-DVECTORS="vectors.h"' use.c -o use
  expect "$status" "" ./use
}

# A wider result is judged by its value.
operand=int8_t result=int
agree 0 add_sat.i8 'a + b > 127 ? 127 : a + b < -128 ? -128 : a + b'
agree 1 add_sat.i8 'a + b > 127 ? 127 : a + b < -128 ? 128 : a + b'

result=uint64_t
agree 1 add_sat.i8 'a + b > 127 ? 127 : a + b < -128 ? -128 : a + b'

# A range goes round through the limits only where the profile wraps.
result=int8_t
agree 0 q.add.i8e-4.floor.wrap 'a + b + 1' --tolerance 1
agree 1 q.add.i8e-4.floor.wrap 'a + b + 2' --tolerance 1
agree 1 add_sat.i8 'a + b >= 127 ? -128 : a + b < -128 ? -128 : a + b' --tolerance 1

# The sign of a zero counts under --strict alone.
operand=float result=float
agree 0 midpoint.f32 '(float)(((double)a + b) / 2) + 0.0f'
agree 1 midpoint.f32 '(float)(((double)a + b) / 2) + 0.0f' --strict
