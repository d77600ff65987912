#!/usr/bin/env bash
# numref passes every rule: everywhere at level quick, and on some whole domains.
# shellcheck source=tests/runner/common.sh
source "$(dirname "$0")/common.sh"

check 0 reference --strict
holds 'all(.suites[]; .findings == [] and (.verdict == "pass" or (.id | test("f80|f128|f16"))))'

exits 0 numcert check reference --only mul_sat.i16 --only saturate_cast.u8.i32 --only midpoint.bf16 --only add_sat.i64 --json result.json
holds '[.suites[] | .coverage] == ["sampled", "exhaustive", "exhaustive", "exhaustive"]'
holds '.suites[0].cases >= 1e7 and all(.suites[1:][]; .cases == 4294967296)'
check 0 reference --only lerp.f32 --only midpoint.f64 --only mul_sat.i64 --strict --rounding all --flags -DNUMREF_PORTABLE
runs_all || exit 0

floats=(--only 'midpoint.*f*' --only 'lerp.*' --strict --rounding all --shard 1/3)
variants=("-march=native -ffp-contract=fast" -DNUMREF_PORTABLE)
[[ $(uname -m) != x86_64 ]] || variants+=(-mfpmath=387)
for flags in "${variants[@]}"; do
  check 0 reference "${floats[@]}" --flags "$flags"
  holds 'all(.suites[] | select(.accuracy); .accuracy | .measured > 0 and .measured == .correctly_rounded)'
done
check 0 reference --only '*_sat.*' --only 'saturate_cast.*' --only 'midpoint.[iup]*' --flags -DNUMREF_PORTABLE
check 0 reference-fast --only 'lerp.f[36]*'

# The arrays of quotients, which are worked out in float: every input, and then where the compiler may use reciprocals.
quotients=()
for type in i8 u8 i16 u16; do quotients+=(--bind "div_sat.$type=numref_div_sat_array_$type(out, a, b, n)"); done
echo '#include <numref/array.h>' >quotients.c
exits 0 numcert check quotients.c "${quotients[@]}" --flags -march=native --json result.json
holds '.suites | length == 4 and all(.[]; .exhaustive)'
check 0 quotients.c "${quotients[@]}" --flags '-O2 -freciprocal-math'
