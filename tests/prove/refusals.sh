#!/usr/bin/env bash
# What the prover cannot establish of a source is undecided, with its reason, and accuses nobody.
# shellcheck source=tests/prove/common.sh
source "$(dirname "$0")/common.sh"
source_alone

# with_hole REASON DEFINITIONS EXPRESSION: the expression is 0, and is reached for one input.
with_hole() {
  source_with "$2"
  undecided "$1" mine.c --bind "add_sat.i32=is_rare(a, b) ? right(a, b) + ($3) : right(a, b)" "${@:4}"
}
with_hole 'assembly code' 'int zero(void) { int x = 0; __asm__("" : "+r"(x)); return x; }' 'zero()'
with_hole 'it calls rand, whose code' '#include <stdlib.h>' 'rand() < 0'
with_hole 'reads mode, which may change' 'int mode; void set(void) { mode = 1; }' mode
echo 'extern int bias; __attribute__((constructor)) static void start(void) { bias = 0; }' | cc -fPIC -x c -c - -o other.o
with_hole 'reads bias, which may change' 'int bias;' bias --ldflags other.o
with_hole 'calls, which may change' 'int calls;' '(calls++ < 0)'
with_hole 'may change' 'volatile int zero;' zero
with_hole 'which is weak' '__attribute__((weak)) int zero(void) { return 0; }' 'zero()'
with_hole "the instruction 'frem'" '#include <math.h>' '(int)fmodf(4, (float)(a > 0) * 2)' --flags -fno-math-errno
with_hole "the flag 'atomic'" 'int zero(void) { int x = 0; return __atomic_load_n(&x, 0); }' 'zero()'
with_hole "the attribute 'patchable" '__attribute__((patchable_function_entry(2))) int zero(void) { return 0; }' 'zero()'
with_hole 'more than 300 turns' 'int zero(unsigned n) { while (n) n--; return 0; }' 'zero(a)'
with_hole 'length varies' 'int zero(int n) { int x[n]; x[0] = 0; return x[0]; }' 'zero(a & 7)'
with_hole 'does not fail on the built shim' 'int any(void) { int x; volatile int y = x; return y == 0x5eed5eed; }' 'any()'
with_hole 'Clang cannot compile it' 'int zero(void) { int inner(void) { return 0; } return inner(); }' 'zero()' --cc gcc

# A finding is of what was built.
undecided 'does not fail on the built shim' sums.c --cc gcc --bind 'add_sat.i32=__GNUC__ == 4 ? needle(a, b) : right(a, b)'
proves refuted 1 sums.c --cc gcc --bind 'add_sat.i32=__GNUC__ == 4 ? right(a, b) : 0'
# The user's definitions reach Clang, wherever they are given, and flags that it lacks do not stop it.
proves refuted 1 sums.c --cc 'gcc -DCHOSEN=needle' --bind 'add_sat.i32=CHOSEN(a, b)'
proves proved 0 sums.c --cc gcc --flags '-DCHOSEN=right -Wlogical-op -g -flto' --bind 'add_sat.i32=CHOSEN(a, b)'
undecided 'it is proved, but another' sums.c --cc gcc --flags '-fno-tree-pre -fipa-pta' --bind add_sat.i32=right
says 'without them: -fno-tree-pre -fipa-pta'

# Floats that are not what the IR says.
echo 'float mean(float a, float b) { return (float)(((double)a + b) / 2); }
float long_mean(float a, float b) { return (float)(((long double)a + b) / 2); }' >mean.c
undecided 'rounding to nearest only' mean.c --bind midpoint.f32=mean --rounding nearest,zero
undecided "the flag 'contract'" mean.c --bind midpoint.f32=mean --flags -ffp-contract=fast
if [[ $(uname -m) == x86_64 ]]; then
  undecided 'x87' mean.c --bind midpoint.f32=long_mean
  numcert check mean.c --bind midpoint.f32=mean --cc gcc --flags -mfpmath=387 --level quick --prove --json result.json >output || true
  holds '.suites[0].proof.status == "undecided"'
fi

# There is no source to read.
kit_shim built.c add_sat.u32 uint32_t 'a + b < a ? ~0u : a + b'
proves proved 0 built.c
cc -shared -fPIC -I "$root/shims/include" built.c -o built.so
undecided 'has no source' ./built.so

check 2 sums.c --bind add_sat.i32=right --prove-timeout 5 && says 'needs --prove'
check 2 sums.c --bind add_sat.i32=right --prove --prove-timeout 0 && says 'above 0'
