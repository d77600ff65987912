#!/usr/bin/env bash
# clang 22's builtins conform.
# shellcheck source=tests/shims/common.sh
source "$(dirname "$0")/common.sh"

require clang-22 --version

check 0 builtins --cc clang-22 --only '*_sat.[iu]8' --only '*_sat.i128' \
  --only 'saturate_cast.i16.*'
passed {add,sub,mul}_sat.{i8,u8,i128}
count_is pass saturate_cast. 10
