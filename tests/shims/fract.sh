#!/usr/bin/env bash
# clang's saturating fixed-point types conform.
# shellcheck source=tests/shims/common.sh
source "$(dirname "$0")/common.sh"

require clang --version

check 0 fract
count_is pass q. 43
