#!/usr/bin/env bash
# Each function of the fault corpus that breaks a required rule is refuted with no sample to help, unless
# the prover names what it cannot read. Running out of time is no excuse.
# shellcheck source=tests/prove/common.sh
source "$(dirname "$0")/common.sh"

# A suite can be bound once in a run, so each run takes the next function of every suite. A lerp is
# never proved, and a function that hangs would only wait for the time limit.
left_out='^lerp'
runs_all || source_alone
runs_all || left_out='^lerp|f[0-9]+|128|^fixed'
awk -F '\t' -v left_out="$left_out" '$6 == "required" && $4 != "timeout" && $2 !~ left_out { print $2 "=" $1 >("round-" ++seen[$2]) }' \
  "$root/tests/faults/faults.tsv"
runs_all || find . -name 'round-*' ! -name round-1 -delete
for round in round-*; do
  mapfile -t binds < <(sed 's/^/--bind=/' "$round")
  prove_alone "$faults" "${binds[@]}" --flags '-O1 -ffp-contract=off' --prove-timeout 1200 >>proofs.json
done
jq -s 'map({id} + (.proof | {status, reason}))' proofs.json >output
holds "length == $(cat round-* | wc -l) and (map(select(.status == \"refuted\")) | length) > 15" output
holds 'all(.status == "refuted" or (.status == "undecided" and (.reason | test("no formulas|x87|does not have"))))' output
