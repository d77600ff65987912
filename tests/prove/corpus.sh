#!/usr/bin/env bash
# No function of the fault corpus that breaks a required rule is proved, even with no sample to refute it.
# shellcheck source=tests/prove/common.sh
source "$(dirname "$0")/common.sh"

# A suite can be bound once in a run, so each run takes the next function of every suite.
awk -F '\t' '$6 == "required" { print $2 "=" $1 >("round-" ++seen[$2]) }' "$root/tests/faults/faults.tsv"
for round in round-*; do
  mapfile -t binds < <(sed 's/^/--bind=/' "$round")
  prove_alone "$faults" "${binds[@]}" --flags '-O1 -ffp-contract=off' --timeout 0.5 --prove-timeout 2 >>proofs.json
done
jq -s 'group_by(.proof.status) | map({(.[0].proof.status): map(.id)}) | add' proofs.json >output
holds ".proved == null and (.refuted + .undecided | length) == $(cat round-* | wc -l) and (.refuted | length) > 15" output
jq -c 'map_values(length)' output
