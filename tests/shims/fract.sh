#!/usr/bin/env bash
# clang's saturating fixed-point types conform.
# shellcheck source=tests/shims/common.sh
source "$(dirname "$0")/common.sh"

require clang --version

check 0 fract
count_is pass q. 43
passed q.mul.i16e-15.faithful.sat q.div.u64e-32.faithful.sat
count_is pass q.mul.i16e-15.floor 0

# The suites that require `floor` still run by name.
check 0 fract --only q.mul.i16e-15.floor.sat
