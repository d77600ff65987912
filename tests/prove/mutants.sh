#!/usr/bin/env bash
# numref's functions are mutated at 8 bits, where the exhaustive run knows the truth. The prover must refute
# each mutant that fails and prove each other one, unless it shows undefined behaviour in it.
# shellcheck source=tests/prove/common.sh
source "$(dirname "$0")/common.sh"

source_alone

binds=()
for type in i8 u8; do
  for name in add_sat sub_sat mul_sat div_sat midpoint; do binds+=(--bind "$name.$type=numref_${name}_$type"); done
done
q() { echo "q.$1.i8e-4.$2.sat=numref_q_$1((q4){.rep = a}, (q4){.rep = b}, NUMREF_ROUND_$3, NUMREF_OVERFLOW_SAT).rep"; }
binds+=(--bind "$(q mul half-even HALF_EVEN)" --bind "$(q mul half-away HALF_AWAY)" --bind "$(q div half-up HALF_UP)")

# mutate K FILE: changes token number K of each function, among those that have a counterpart. The compiler's
# own saturation is turned off, so that there is code to change.
mutate() {
  awk -v wanted="$1" '
    BEGIN {
      count = split("+:- -:+ +=:-= <:<= >:>= >=:> ==:!= ^:| |:^ 0:1 1:0 a:b b:a NUMREF_MAX_:NUMREF_MIN_ NUMREF_MIN_:NUMREF_MAX_", pairs, " ")
      for (i = 1; i <= count; i++) { split(pairs[i], pair, ":"); other[pair[1]] = pair[2] }
    }
    /^#if NUMREF_ELEMENTWISE_$/ { print "#if 0"; skipped = 1; next }
    /^#else/ { skipped = 0 }
    /^(static inline|NUMREF_FOLD_) / { seen = 0 }
    skipped || !/^  (  )?[a-zA-Z]/ { print; next }
    {
      for (rest = $0; match(rest, /^([A-Za-z_0-9]+|[-+<>=!^|&]+|.)/); rest = substr(rest, RLENGTH + 1)) {
        token = substr(rest, 1, RLENGTH)
        printf "%s", (token in other && ++seen == wanted) ? other[token] : token
      }
      print ""
    }' "$2"
}

cp -r "$root/reference/include/numref" numref
printf '#include "numref/numref.h"\n#include "numref/q.h"\ntypedef NUMREF_FIXED(int8_t, -4) q4;\n' >mutant.c
tokens=(0 1)
! runs_all || tokens=({0..8})
for k in "${tokens[@]}"; do
  for file in detail/saturate_signed.h detail/saturate_unsigned.h detail/midpoint_integer.h fixed/machine_template.h; do
    mutate "$k" "$root/reference/include/numref/$file" >"numref/$file"
  done
  numcert check mutant.c "${binds[@]}" --flags "-O1 -I ." --level quick --json truth.json >output 2>&1 || (($? == 1)) || fail "mutant $k was not judged"
  prove_alone mutant.c "${binds[@]}" --flags "-O1 -I ." --prove-timeout 600 >proofs.json
  jq -c --slurpfile truth truth.json --argjson k "$k" '. as $suite | {
    $k, id, truth: ($truth[0].suites[] | select(.id == $suite.id).verdict), status: .proof.status, reason: .proof.reason,
    undefined: (.proof.rules["undefined-behaviour"].status == "refuted")}' proofs.json >>mutants.json
done
jq -s 'map(select([.truth, .status] | . != ["pass", "proved"] and . != ["fail", "refuted"]))' mutants.json >output
holds 'all(.undefined and .status == "undecided") and length < 5' output
jq -s 'group_by(.status) | map({(.[0].status): length}) | add' mutants.json | tee output
holds ".refuted > 4 * ${#tokens[@]} and .proved > 2 * ${#tokens[@]}" output
