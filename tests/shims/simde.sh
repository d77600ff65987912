#!/usr/bin/env bash
# SIMDe 0.7.4 wraps some doubled products of -1 and -1.
# shellcheck source=tests/shims/common.sh
source "$(dirname "$0")/common.sh"

require_header simde/simde-common.h cc -x c
require grep -q 'SIMDE_VERSION_MICRO 4' /usr/include/simde/simde-common.h
require test "$(uname -m)" = x86_64

check 1 simde
wrong=(q.mul.i16e-15.half-up.sat q.mul.i32e-31.{floor,half-up}.sat q.mul.i64e-63.i32e-31.i32e-31.floor.sat)
failures_are "${wrong[@]/%/ value}"
example q.mul.i16e-15.half-up.sat '-32768 -32768' -32768 32767
for suite in "${wrong[@]}"; do reproduces "$suite"; done
