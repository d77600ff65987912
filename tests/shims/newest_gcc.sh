#!/usr/bin/env bash
# GCC 16 or later, which NUMCERT_NEWEST_GXX names: its library has the C++26 names and the types of
# <stdfloat>, and its optimiser recognises the spellings of the shim idioms.
# shellcheck source=tests/shims/common.sh
source "$(dirname "$0")/common.sh"

require "${NUMCERT_NEWEST_GXX:-false}" --version
library=$(dirname "$(realpath "$("$NUMCERT_NEWEST_GXX" -print-file-name=libstdc++.so)")")
check 1 std --cxx "$NUMCERT_NEWEST_GXX" --ldflags "-Wl,-rpath,$library"
failures_are lerp.{f16,bf16,f32,f64,f80,f128}' not-nan'
count_is not-offered '' 0
passed {add,sub,mul,div}_sat.{i8,u128} saturate_cast.u8.i64 midpoint.f128 compile.feature-macro.saturation
reproduces lerp.f128

shims=$(dirname "$0")/../../shims
# recognises NODE SPELLINGS SUITE RESULT FIRST
recognises() {
  "$NUMCERT_NEWEST_GXX" -x c -O3 -march=x86-64-v3 -c -I "$shims/include" -DSPELLINGS="$2" -DSUITE="$3" -DRESULT="$4" -DFIRST="$5" \
    "$shims/idioms/suite.c" -o /dev/null -fdump-tree-optimized="$scratch/log"
  grep -qF " .$1 (" "$scratch/log" || fail "no spelling of $3 gives .$1"
}
[[ $("$NUMCERT_NEWEST_GXX" -dumpmachine) == x86_64* ]] || exit 0
recognises SAT_ADD add_i add_sat.i16 i16 i16
recognises SAT_SUB sub_u sub_sat.u8 u8 u8
recognises SAT_TRUNC narrow saturate_cast.u8.u16 u8 u16
recognises AVG_CEIL mean_ceil q.mean.u8.ceil.sat u8 u8
