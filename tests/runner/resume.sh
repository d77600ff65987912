#!/usr/bin/env bash
# A run that is killed or interrupted continues to the same result.
# shellcheck source=tests/runner/common.sh
source "$(dirname "$0")/common.sh"

run=(numcert check "$faults" --flags -ffp-contract=off --bind midpoint.f64=midpoint_drops_small
  --bind mul_sat.u128=mul_checks_by_growth --bind add_sat.i16=add_aborts --bind lerp.f64=lerp_not_monotonic --level quick --rounding all --jobs 2)
exits 1 "${run[@]}" --json unbroken.json
seconds=$(jq .timing.seconds unbroken.json)

next_unit() { jq .checkpoint.next_unit "$1" 2>/dev/null || echo 0; }

# Twenty kills at seeded moments, each run going on from the one before; a run that gets to its end
# must have the unbroken result, and the next starts afresh.
RANDOM=811 kills=0 continued=0
while ((kills < 20)); do
  before=$(next_unit state)
  "${run[@]}" --checkpoint state --json result.json >output 2>&1 &
  sleep "$(jq -n "$seconds * $((RANDOM % 100)) / 300")"
  kill -KILL $! 2>/dev/null || true
  status=0 && wait $! 2>/dev/null || status=$?
  if ((status == 137)); then
    kills=$((kills + 1))
    (($(next_unit state) >= before)) || fail "progress was lost"
    ((before == 0)) || continued=$((continued + 1))
  else
    same_result unbroken.json result.json && rm state
  fi
done
((continued > 0)) || fail "no kill came after a checkpoint"
exits 1 "${run[@]}" --checkpoint state --json result.json
same_result unbroken.json result.json

cp state kept
exits 2 "${run[@]}" --checkpoint state --seed 2 && says "another seed"
exits 2 "${run[@]}" --checkpoint state --shard 1/2 && says "another shard"
exits 2 "${run[@]}" --checkpoint unbroken.json && says "no checkpoint"
cmp state kept

# Ctrl-C leaves a valid result that is marked incomplete, and no workers.
echo >empty.c
numcert check empty.c --bind 'add_sat.u32=a + b < a ? ~0u : a + b' --level whole --shard 1/2 --jobs 2 --checkpoint long --json result.json >output 2>&1 &
until_true test -f long
workers=$(pgrep -P $!)
kill -INT $!
status=0 && wait $! || status=$?
((status == 3)) || fail "exit $status after an interrupt"
holds '.verdict == "incomplete" and .interrupted and (.suites[0] | .cases > 0 and .coverage == "partial")'
for worker in $workers; do
  ! kill -0 "$worker" 2>/dev/null || fail "a worker was left"
done
exits 3 numcert merge result.json && says interrupted
