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

# Without those two operators, everything else is still offered, and right.
check 0 "-include '$adapter' -DVENDOR_LACKS" 'fixed.*'
holds 'all(.suites[]; .cases == 0 or (.id | test("^fixed[.](mod|xor)[.]") | not))'
holds 'any(.notes[]; tostring | contains("op_xor"))'
grep -q 'lacks the operation for these operands: .*fixed.mod,' "$work/output"
grep -q 'does not compile for some operands of this kind: fixed.xor$' "$work/output"
for suite in add.i8e-7.u8e-3 add.i32.i32e-8 add.i32e-16.f32 mul.c48.i16e-4 mul.i8e-2r10.u8e1r10 \
  lt.i32e5.u64e-20 neg.i8e-4 shl.i8e-4.c3 add_assign.i8e-4.u8e-2 convert.i32e-16.f32 \
  fraction.i16e-8.i8.i8 fraction.i32.i32; do
  passed "fixed.$suite"
done

# The paper requires them, so an unrestricted run fails.
check 1 "-include '$adapter' -DVENDOR_LACKS"
holds 'all(.suites[]; .verdict != "fail")'
grep -q '^FAIL: .* requires .* fixed.mod, .* fixed.xor,' "$work/output"

check 1 "-include '$adapter' -DVENDOR_FLOORS -DVENDOR_NARROWS" 'fixed.convert.i8*' 'fixed.mul.i8*'
failed fixed.convert.i8e2.i16e-15 value
failed fixed.mul.i8e-4.i8e-4 type
