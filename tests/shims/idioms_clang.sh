#!/usr/bin/env bash
# The spellings reach Clang's saturation code, and those of two widths are proved.
# shellcheck source=tests/shims/common.sh
source "$(dirname "$0")/common.sh"

require clang-22 --version
shims=$(dirname "$0")/../../shims
for op in add sub; do
  for sign in i u; do
    clang-22 -O2 -S -emit-llvm -I "$shims/include" -DSPELLINGS=${op}_$sign -DSUITE=${op}_sat.${sign}16 -DRESULT=${sign}16 \
      "$shims/idioms/suite.c" -o "$scratch/log"
    grep -q "call <[0-9]* x i16> @llvm.${sign/i/s}$op.sat" "$scratch/log" || fail "no spelling of $op gives LLVM's vector operation"
  done
done

require z3 --version
some=(--only add_sat.u32)
! runs_all || some=(--only '[as]??_sat.?32' --only 'q.mean.i64.*' --only 'saturate_cast.?16.i64')
check 0 idioms --cc clang-22 "${some[@]}" --prove --prove-timeout 600
jq -e '[.suites[] | select(.cases > 0) | .proof.status] | unique == ["proved"]' "$result" >/dev/null || fail "a spelling is not proved"
