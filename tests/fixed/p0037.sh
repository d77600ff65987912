#!/usr/bin/env bash
# The p0037 shim on a right template, faulty ones, and one that lacks operators.
# Usage: p0037.sh NUMCERT
set -euo pipefail
numcert=$1
adapter="$(cd "$(dirname "$0")" && pwd)/vendor_adapter.hpp"
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# check STATUS FLAGS GLOB...
check() {
  local want=$1 flags=$2 status=0 only=() glob
  for glob in "${@:3}"; do only+=(--only "$glob"); done
  "$numcert" check p0037 --level quick --jobs 1 --flags "-O1 $flags" "${only[@]}" \
    --json "$work/result.json" >"$work/output" 2>&1 || status=$?
  [[ $status == "$want" ]] && return
  cat "$work/output"
  echo "FAIL: exit $status, not $want, with $flags" >&2
  exit 1
}
holds() {
  jq -e "$1" "$work/result.json" >/dev/null && return
  echo "FAIL: $1" >&2
  exit 1
}
passed() { holds "any(.suites[]; .id == \"$1\" and .verdict == \"pass\" and .cases > 0)"; }
failed() { holds "any(.suites[]; .id == \"$1\" and any(.findings[]; .rule == \"$2\"))"; }

check 2 '' 'fixed.neg.*'
grep -q 'p0037 needs an adapter' "$work/output"

check 0 "-include '$adapter'" 'fixed.mod.*' 'fixed.xor.*'
passed fixed.mod.i8e-2r10.u8e1r10
passed fixed.xor.i8e-7.u8e-3

# Without %, and with an error in two instantiations of ^, everything else is still offered, and right.
check 0 "-include '$adapter' -DVENDOR_LACKS" 'fixed.*'
holds 'all(.suites[]; .cases == 0 or (.id | test("^fixed[.](mod[.]|xor[.].64)") | not))'
holds 'any(.notes[]; test("fixed.xor.i64e-32.u32e-9.*not written"))'
grep -q 'lacks the operation for these operands: .*fixed.mod,' "$work/output"
grep -q 'does not compile for these operands: .*fixed.xor' "$work/output"
for suite in add.i8e-7.u8e-3 add.i32.i32e-8 add.i32e-16.f32 mul.c48.i16e-4 mul.i8e-2r10.u8e1r10 \
  lt.i32e5.u64e-20 neg.i8e-4 shl.i8e-4.c3 add_assign.i8e-4.u8e-2 convert.i32e-16.f32 \
  fraction.i16e-8.i8.i8 fraction.i32.i32 mul.i32e-16.i32e-16 mul.i128e-64.i64e-32 shl_assign.i8e-4.i8 \
  xor.i8e-7.u8e-3 xor.u32e-4.i16e-12; do
  passed "fixed.$suite"
done

# The paper requires them, so an unrestricted run fails.
check 1 "-include '$adapter' -DVENDOR_LACKS"
holds 'all(.suites[]; .verdict != "fail")'
for rule in constexpr members conversions deduction; do passed "compile.$rule.fixed_point"; done
grep -q '^FAIL: .* requires .* fixed.mod, .* fixed.xor' "$work/output"

check 1 "-include '$adapter' -DVENDOR_FLOORS -DVENDOR_NARROWS" 'fixed.convert.i8*' 'fixed.mul.i8*'
failed fixed.convert.i8e2.i16e-15 value
failed fixed.mul.i8e-4.i8e-4 type

check 0 "-include '$adapter' -DVENDOR_UNSAID" 'fixed.xor.?[36][24]e*'
holds '[.suites[] | select(.cases == 0) | .id] == ["fixed.xor.i64e-32.u32e-9", "fixed.xor.u64e-8.u128e-40"]'

# Any suite that is named in full is built, in C++17 too.
named=(fixed.mul.i16e-3.u32e7 fixed.add.u8e-1r5.i64e-3r5 fixed.convert.f32.i16e-9 fixed.mul.c-4096.i16e-1
  fixed.fraction.i64e-5.i16.u8 fixed.neg.i128e3)
check 0 "-include '$adapter' -std=c++17" "${named[@]}"
for suite in "${named[@]}"; do passed "$suite"; done
check 1 "-include '$adapter' -DVENDOR_NARROWS" fixed.mul.i16e-3.u32e7
failed fixed.mul.i16e-3.u32e7 type

check 1 "-include '$adapter' -DVENDOR_SLIPS -std=c++17" 'compile.*'
for rule in constexpr members conversions deduction; do failed "compile.$rule.fixed_point" $rule; done
holds '[.suites[] | select(.id == "compile.constexpr.fixed_point") | .findings[].errors[]]
  | length == 1 and (.[0] | contains("op_lnot"))'
