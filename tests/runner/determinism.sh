#!/usr/bin/env bash
# A result depends on the seed, but not on the workers, the screens or the oracle setting.
# shellcheck source=tests/runner/common.sh
source "$(dirname "$0")/common.sh"

run=("$faults" --flags -ffp-contract=off --bind add_sat.i8=add_wraps --bind mul_sat.u64=mul_drops_cross_carry
  --bind div_sat.i16=div_wraps --bind midpoint.f32=midpoint_flushes --bind lerp.f32=lerp_flushes
  --bind q.mul.i16e-15.half-up.sat=q15_mul_wraps --bind fixed.convert.u64e-20.u32e0=fixed_widens_late)
check 1 "${run[@]}" --jobs 1 && mv result.json first.json
check 1 "${run[@]}" --jobs 3 && same_result first.json result.json
check 1 "${run[@]}" --oracle exact && same_result first.json result.json .run.oracle
for isa in baseline avx2 avx512; do
  if [[ $isa == baseline ]] || grep -qw "${isa/512/512bw}" /proc/cpuinfo; then
    NUMCERT_SCREENS=$isa check 1 "${run[@]}" && same_result first.json result.json
  fi
done
check 1 "${run[@]}" --seed 18446744073709551615
grep -q '"seed": 18446744073709551615,' result.json || fail "the seed lost digits"
[[ $(jq .suites first.json) != "$(jq .suites result.json)" ]] || fail "the seed changes nothing"
