#!/usr/bin/env bash
# The builtins in constant expressions and on _BitInt, and that only selected suites are linked.
# shellcheck source=tests/shims/common.sh
source "$(dirname "$0")/common.sh"

check 0 builtins --cc gcc --only compile.folding.overflow_p
passed compile.folding.overflow_p

echo '#define __builtin_mul_overflow(x, y, r) (__builtin_mul_overflow(x, y, r) && (x) != 2)
#define __builtin_sub_overflow_p(x, y, r) 0' >"$scratch/fault.h"
check 1 builtins --cc gcc --flags "-include $scratch/fault.h" --only 'compile.*'
found compile.folding.overflow folding '__builtin_mul_overflow(2, '
found compile.folding.overflow_p folding '__builtin_sub_overflow_p(0, 1) on u8 gives the wrong flag'

# Here a product needs a function that is nowhere to be had, as __muloti4 may be.
echo 'int missing(void);
#define __builtin_mul_overflow(x, y, r) (*(r) = 0, missing())' >"$scratch/fault.h"
check 0 builtins --cc gcc --flags "-include $scratch/fault.h" --only sub_sat.u8
check 2 builtins --cc gcc --flags "-include $scratch/fault.h" --only '*_sat.u8'

runs_all || exit 0
check 0 builtins --cc gcc --only 'compile.*'
passed compile.folding.overflow
require clang-22 --version
check 1 builtins --cc clang-22 --cxx clang++-22 --only 'compile.*'
failures_are 'compile.folding.overflow_bitint folding'
found compile.folding.overflow_bitint folding '__builtin_mul_overflow(1, -1) on i13 must store -1'
passed compile.folding.{overflow,overflow_int128,elementwise,elementwise_bitint}
echo '#define __builtin_elementwise_add_sat(x, y) ((x) + (y))' >"$scratch/fault.h"
check 1 builtins --cc clang-22 --flags "-include $scratch/fault.h" --only compile.folding.elementwise

check 0 builtins --cc clang-22 --only '*_sat.?13' --only '*_sat.?100' --only saturate_cast.i24.i64
passed {add,sub,mul}_sat.{i,u}{13,100} saturate_cast.i24.i64
echo '#define __builtin_mul_overflow(x, y, r) (__builtin_mul_overflow(x, y, r) && (x) != 3)' >"$scratch/fault.h"
check 1 builtins --cc clang-22 --flags "-include $scratch/fault.h" --only mul_sat.i13
reproduces mul_sat.i13
