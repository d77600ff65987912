#!/usr/bin/env bash
# clang 15 promotes the scalar operands of __builtin_elementwise_add_sat, so it fails to saturate.
# shellcheck source=tests/shims/common.sh
source "$(dirname "$0")/common.sh"

require clang-15 --version

check 1 builtins --cc clang-15 --only add_sat.i8 --only add_sat.i32
failures_are 'add_sat.i8 value'
jq -e '.suites[] | select(.id == "add_sat.i8") | .findings[0]
  | .count == 16384 and any(.examples[]; .operands == ["127", "1"] and .got == "-128")
    and all(.forms | keys[]; startswith("elementwise") and (contains("vector") | not))' \
  "$result" >/dev/null || fail "the finding is not that of the scalar builtin alone"
