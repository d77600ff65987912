#!/usr/bin/env bash
# Highway 1.0.3 demotes int32_t to uint8_t wrongly on its AVX2 target.
# shellcheck source=tests/shims/common.sh
source "$(dirname "$0")/common.sh"

require_header hwy/highway.h c++ -x c++
require grep -q 'HWY_PATCH 3' /usr/include/hwy/highway.h
require grep -qw avx2 /proc/cpuinfo

check 1 highway
failures_are 'saturate_cast.u8.i32 value'
example saturate_cast.u8.i32 32768 0 255
found saturate_cast.u8.i32 value 'AVX2 loop'
jq -e '.suites[0].forms | has("SSE4 tail") and has("SSSE3 loop")' "$result" >/dev/null || fail "a target is missing"
reproduces saturate_cast.u8.i32
