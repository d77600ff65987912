#!/usr/bin/env bash
# libstdc++ 12 has its known faults and no others; what it lacks is not offered.
# shellcheck source=tests/shims/common.sh
source "$(dirname "$0")/common.sh"

require g++-12 --version
require test "$(uname -m)" = x86_64

check 1 std --cxx g++-12 --only 'midpoint.*' --only 'lerp.*' --only 'add_sat.i8*' \
  --only 'compile.constexpr.add_*'  --only 'compile.*.midpoint'
failures_are 'lerp.f32 not-nan' 'lerp.f64 not-nan' 'lerp.f80 not-nan' 'midpoint.f128 rounding'
found lerp.f64 not-nan '0x0p+0 0x1p+0 inf'
found lerp.f64 spurious-overflow
found lerp.f64 nan-propagation
found midpoint.f128 rounding '0x1p-16494 0x1p-16494'
passed midpoint.{i,u}{8,16,32,64,128} midpoint.{ptr,f32,f64,f80}
count_is not-offered add_sat. 1
count_is not-offered lerp.f16 1
count_is not-offered compile. 1
count_is pass compile. 7

# The x87 unit rounds the sum twice.
check 1 std --cxx g++-12 --flags -mfpmath=387 --only midpoint.f32 --only midpoint.f64
failures_are 'midpoint.f64 rounding'
found midpoint.f64 rounding 0x1.0000000000001p-53
