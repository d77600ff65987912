#!/usr/bin/env bash
# Shards merge into the unsharded result, and strangers are refused.
# shellcheck source=tests/runner/common.sh
source "$(dirname "$0")/common.sh"

run=("$faults" --flags -ffp-contract=off --bind add_sat.i8=add_wraps --bind mul_sat.u64=mul_limit_off_by_one
  --bind midpoint.i32=good_midpoint_i32 --bind lerp.f32=lerp_flushes --bind q.mul.i32e-16.half-away.sat=q_mul_floors)
check 1 "${run[@]}" && mv result.json all.json
for i in 1 2 3 4 5; do
  numcert check "${run[@]}" --level quick --shard $i/5 --json $i.json >output || (($? == 1))
  holds '.suites[2] | .exhaustive == false and .coverage == "partial"' $i.json
done
merge() {
  local want=$1
  shift
  exits "$want" numcert merge "$@" --json result.json
}
merge 1 {5,3,1,2,4}.json && same_result all.json result.json
merge 1 {1,2,2,3,4,5,1}.json && same_result all.json result.json
merge 3 {1,5}.json && says 2-4 && holds '.verdict == "incomplete"' && mv result.json ends.json
merge 3 {2,3}.json && mv result.json middle.json
merge 1 ends.json 2.json middle.json 4.json && same_result all.json result.json
merge 1 all.json 3.json && same_result all.json result.json
merge 3 {1,2}.json && mv result.json overlapping.json
merge 2 ends.json overlapping.json && says "only some"

stranger() {
  jq "$1" 2.json >stranger.json
  merge 2 1.json stranger.json && says "$2"
}
stranger '.run.seed = 2' seed
stranger '.run.level = "standard"' level
stranger '.numcert = "0.1"' version
stranger '.shards.count = 6' "6 shards"
stranger '.format_version = 99' "newer numcert"
stranger '.suites[1].findings[0].examples[0].operands[0] = "x"' damaged
stranger 'del(.suites[0])' damaged
numcert check "${run[@]/-ffp-contract=off/-O1}" --level quick --shard 2/5 --json other.json >output || true
merge 2 1.json other.json && says implementation
head -c 500 2.json >cut.json
merge 2 1.json cut.json && says "cut off"

# A result that is out of order with the last one of the block before is found.
# lerp.f16's whole domain has 2^24 units of 256 pairs of ends, and a block border falls at t = 2^-13.
cat >border.c <<'END'
unsigned short lerp(unsigned short a, unsigned short b, unsigned short t) { return t == 0x800 ? 0 : t; }
END
exits 1 numcert check border.c --bind lerp.f16=lerp --level whole --shard 61/16777216 --json result.json
holds '.suites[0] | .cases == 16777216 and .planned.inputs == 281474976710656'
holds '.suites[0].findings[] | select(.rule == "monotonic") | .count == 256 and .examples[0].neighbour.operands[2] == "0x1.ffcp-14"'

# Counts past 2^64 keep their digits through a merge.
for i in 1 2; do
  exits 0 numcert check "$faults" --bind midpoint.i32=good_midpoint_i32 --level quick --shard $i/2 --json $i.json
  sed -i -E 's/"(loop|cases)": [0-9]+/"\1": 9223372036854775809/; s/"inputs": [0-9]+/"inputs": 18446744073709551618/' $i.json
done
merge 0 1.json 2.json
grep -q '"cases": 18446744073709551618,' result.json || fail "a count lost digits"
