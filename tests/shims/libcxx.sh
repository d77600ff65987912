#!/usr/bin/env bash
# libc++ 22 has the known faults of lerp and no others, and keeps every compile-time rule.
# shellcheck source=tests/shims/common.sh
source "$(dirname "$0")/common.sh"

require_header numeric clang++-22 -stdlib=libc++ -x c++

check 1 std --cxx clang++-22 --flags -stdlib=libc++ --only lerp.f64 --only midpoint.f64 \
  --only mul_sat.i8 --only div_sat.u128 --only saturate_cast.u8.i64 --only 'compile.*'
failures_are 'lerp.f64 not-nan'
found lerp.f64 not-nan '0x0p+0 0x1p+0 inf'
found lerp.f64 spurious-overflow
found lerp.f64 nan-propagation
passed midpoint.f64 mul_sat.i8 div_sat.u128 saturate_cast.u8.i64
count_is pass compile. 23
