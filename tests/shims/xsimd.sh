#!/usr/bin/env bash
# xsimd 8's ssub negates its second operand, which is wrong for the least value.
# shellcheck source=tests/shims/common.sh
source "$(dirname "$0")/common.sh"

require_header xsimd/config/xsimd_config.hpp c++ -x c++
require grep -q 'XSIMD_VERSION_MAJOR 8$' <(c++ -x c++ -E -dM "$scratch/header")

check 1 xsimd
failures_are 'sub_sat.i'{8,16,32,64}' value'
example sub_sat.i32 '1 -2147483648' -2147483647 2147483647
passed add_sat.{i,u}{8,16,32,64} sub_sat.u{8,16,32,64}
