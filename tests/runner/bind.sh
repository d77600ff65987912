#!/usr/bin/env bash
# --bind: functions, expressions, other types, C++, and what does not compile.
# shellcheck source=tests/runner/common.sh
source "$(dirname "$0")/common.sh"

mkdir "it's here"
cat >"it's here/my \$code.c" <<'END'
#include <stdint.h>
#include <string.h>
static long wide_add(long a, long b) { return a + b > 127 ? 127 : a + b < -128 ? -128 : a + b; }
int8_t by_pointer(const int8_t *a, const int8_t *b) { return (int8_t)(*a + *b); }
int8_t no_prototype();
int8_t elsewhere(int8_t, int8_t);
uint16_t keeps_a(uint16_t a, uint16_t b) { return a; }
static uint8_t div(uint8_t a, uint8_t b) { return a / b; }
int main(void) { return 0; }
END
file="it's here/my \$code.c"
check 0 "$file" --bind saturating_add.i8=wide_add --bind 'sub_sat.u8=a > b ? a - b : 0'
holds '[.suites[] | [.id, .cases, .exhaustive]] == [["add_sat.i8", 65536, true], ["sub_sat.u8", 65536, true]]'
check 0 "$file" --bind div_sat.u8=div
holds '.suites[0] | .cases == 65280 and .outside == 256 and .exhaustive'
check 1 "$file" --bind 'midpoint.i8=(a + b) / 2' --bind 'midpoint.ptr=a + (b - a + 1) / 2' --bind midpoint.bf16=keeps_a
holds '.suites[0].findings[0] | .count == 16384 and .examples[0] == {operands: ["1", "0"], got: "0", expected: "1"}'
holds 'all(.suites[]; .verdict == "fail")'
replays

check 2 "$file" --bind add_sat.i8=by_pointer && says "does not compile" && says by_pointer
check 2 "$file" --bind add_sat.i8=no_prototype && says "without its parameters"
check 2 "$file" --bind add_sat.i8=undeclared && says undeclared
check 2 "$file" --bind add_sat.i8=elsewhere && says elsewhere
check 2 "$file" --bind lerp.f32=wide_add && says "too many arguments"
check 2 "$file" --bind midpoint.f16=wide_add && says "16 bits"
check 2 "$file" --bind add_sat.i8 && says SUITE=FUNCTION
check 2 "$file" --bind add_sat.i8=a --bind saturating_add.i8=a && says twice
check 2 "$file" --bind 'add_sat.i8=wide_add(a, t)' && says "no operand"
check 0 "$file" --bind add_sat.i8=wide_add --flags '-Werror -Wall -Wextra -Wdeclaration-after-statement'
cp "$file" kept.c
for output in --json --html --write-baseline; do
  exits 2 numcert check kept.c --bind add_sat.i8=wide_add $output kept.c && says overwrite
done
exits 2 numcert check "$file" --bind add_sat.i8=wide_add --write-baseline kept.c && says "no baseline"
cmp "$file" kept.c
check 2 "$file" && says --bind
check 2 "$file" --bind add_sat.i8=a --cc no-such-compiler && says no-such-compiler

cat >mine.hpp <<'END'
#include <stdexcept>
namespace mine {
template <class T> T middle(T a, T b) { return T(a + (b - a) / 2); }
inline short throws(short a, short b) { return a == 2 ? throw std::range_error("too two") : middle(a, b); }
}
END
check 1 mine.hpp --bind 'midpoint.i8=mine::middle<signed char>' --bind midpoint.i16=mine::throws
holds '.suites[0].verdict == "pass"'
holds '.suites[1].findings[0] | .rule == "crash" and .examples[0].operands[0] == "2" and (.detail | contains("too two"))'

# A Q function that fails is told which profile it follows.
check 1 "$faults" --bind q.mul.i32e-16.half-away.sat=q_mul_floors
holds '.suites[0].fits == "q.mul.i32e-16.floor.sat"'

# A known failure stays with its function, though long names start alike.
long=a_name_of_more_than_thirty_two_bytes
for name in a b c; do
  echo "unsigned char ${long}_$name(unsigned char x, unsigned char y) { return x + y > 255 ? 255 - (WRONG == '$name') : x + y; }"
done >long.c
check 0 long.c --flags "\"-DWRONG='c'\"" --bind add_sat.u8=${long}_a --bind add_sat.u8=${long}_c --write-baseline long.txt
check 1 long.c --flags "\"-DWRONG='b'\"" --bind add_sat.u8=${long}_a --bind add_sat.u8=${long}_b --bind add_sat.u8=${long}_c --baseline long.txt
says 'new: add_sat.u8 value'
