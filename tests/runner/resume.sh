#!/usr/bin/env bash
# A run that is killed or interrupted continues to the same result.
# shellcheck source=tests/runner/common.sh
source "$(dirname "$0")/common.sh"

# The functions kill numcert when their worker has called them as often as the environment says.
cat >fused.c <<END
#include "$faults"
#include <signal.h>
#include <unistd.h>
static void burn(void) {
  static long left;
  if (!left) left = getenv("CALLS") ? atol(getenv("CALLS")) : -1;
  if (left > 0 && --left == 0) kill(getppid(), SIGKILL);
}
END
run=(numcert check fused.c --flags -ffp-contract=off --bind 'midpoint.f64=burn(), midpoint_drops_small(a, b)'
  --bind 'mul_sat.u128=burn(), mul_checks_by_growth(a, b)' --bind add_sat.i16=add_aborts
  --bind 'lerp.f64=burn(), lerp_not_monotonic(a, b, t)' --level quick --rounding all --jobs 2)
exits 1 "${run[@]}" --json unbroken.json

next_unit() { jq .checkpoint.next_unit "$1" 2>/dev/null || echo 0; }

# Twenty kills at seeded calls, each run going on from the one before; a run that gets to its end
# must have the unbroken result, and the next starts afresh.
RANDOM=811 kills=0 continued=0
while ((kills < 20)); do
  before=$(next_unit state)
  CALLS=$((RANDOM * 200 + 1)) "${run[@]}" --checkpoint state --json result.json >output 2>&1 &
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
