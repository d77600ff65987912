#!/usr/bin/env bash
# What a baseline lets through, and what it does not.
# shellcheck source=tests/report/common.sh
source "$(dirname "$0")/common.sh"

for faults in sound high low high,low high,one high,negate one two one,two abort high,abort abort,two \
  high,near high,mild one,near; do
  FAULTS=$faults check "${sums[@]}" --json "$faults.json" >out 2>&1 || (($? == 1))
  exits 0 "$numcert" report "$faults.json" --write-baseline "$faults.txt"
done
# gate BASELINE'S_FAULTS RUN'S_FAULTS STATUS TEXT
gate() {
  exits "$3" "$numcert" report "$2.json" --baseline "$1.txt" --junit gate.xml
  has "$4"
  same "$(xmllint --xpath 'count(//failure | //error) > 0' gate.xml)" "$( (($3)) && echo true || echo false)"
}

gate high high 0 'GATE PASSED: nothing new against high.txt; 1 known failure.'
gate sound high 1 'new: add_sat.i16 value: the baseline has no such failure'
gate high high,negate 1 'new: sub_sat.i16 value'
gate high high,one 1 'new: add_sat.i16 value: more cases fail'
gate high high,abort 1 'new: add_sat.i16 crash'
gate one two 1 'new: add_sat.i16 value'
gate high one 1 'new: add_sat.i16 value'
gate high,low high,one 1 'new: add_sat.i16 value'
gate high low 1 'new: add_sat.i16 value'
gate low high 1 'new: add_sat.i16 value'
gate high,low high 0 'changed: add_sat.i16 value: fewer cases fail'
gate high,low low 0 'fewer cases fail'
gate one,two two 0 'fewer cases fail'
gate high,negate high 0 'gone: sub_sat.i16 value'
gate high sound 0 'gone: add_sat.i16 value'
gate high,near high 1 'new: add_sat.i16 value: wrong values have become worse'
gate one,near one 1 'a case has become worse: 0 1 is'
gate one one,near 0 'some results have changed, and none is worse'
gate high high,mild 3 'GATE UNDECIDED'
exits 0 bash -c "$(sed -n 's/^To accept the new state: //p' out)"
gate high high,mild 0 'GATE PASSED'
exits 0 "$numcert" report high.json --write-baseline high.txt
gate abort abort,two 1 'new: add_sat.i16 value'
gate abort two 3 "a breakdown kept some cases from the baseline's run"
gate abort abort 0 'stopped: add_sat.i16 crash: because of this, only'
gate high abort 1 'stopped: add_sat.i16 crash'
lacks 'gone:'

# The result keeps its own verdict beside the gate's, and `report` shows both again.
export FAULTS=high
exits 0 check "${sums[@]}" --baseline high.txt --json gated.json
same "$(jq -r '.verdict + " " + .gate.verdict' gated.json)" 'fail pass'
exits 0 "$numcert" report gated.json
exits 1 "$numcert" merge gated.json

exits 0 check "${sums[@]}" --baseline high,negate.txt --only 'saturating_add.*'
lacks 'gone:'
jq 'del(.suites[1])' high.json >fewer.json
gate high fewer 1 'new: sub_sat.i16: it is no longer offered'
jq '.suites[1].verdict = "not-offered" | del(.implementation.bindings)' high.json >withdrawn.json
gate high withdrawn 1 'no longer offered'
jq '.verdict = "incomplete" | .interrupted = true' sound.json >stopped.json
gate high stopped 3 'GATE NOT PASSED'
lacks 'gone:'

# A shard holds only some of the known cases, so their number proves nothing.
for shard in 1 2; do
  check "${sums[@]}" --shard $shard/2 --json "shard$shard.json" >out 2>&1 || (($? == 1))
done
exits 0 "$numcert" merge shard1.json shard2.json --baseline high.txt
exits 3 "$numcert" merge shard1.json --baseline high.txt
jq '.shards = {count: 2, included: [1]}' high.json >part.json
jq '.shards = {count: 2, included: [1]}' high,mild.json >mild.json
gate high mild 3 'only a whole result shows'
gate sound part 1 'new: add_sat.i16 value'
exits 2 "$numcert" report part.json --write-baseline part.txt
[[ ! -e part.txt ]] || fail 'a shard wrote a baseline'

exits 2 check "${sums[@]}" --baseline high.txt --seed 2
has 'written with --seed 1, and this run has --seed 2'
exits 2 "$numcert" check faulty.c --flags -O0 "${sums[@]}" --baseline high.txt
has 'written with --level quick, and this run has --level standard'
exits 2 check "${sums[@]}" --baseline high.txt --only add_sat.i16 --case '1 1'

# Advisory findings count under --strict only.
exits 0 check "${mixed[@]}" --only lerp.f32 --write-baseline lerp.txt --json lerp.json
jq '.run.strict = true' lerp.json >strict.json
gate lerp strict 1 'new: lerp.f32 rounding'
exits 0 "$numcert" report strict.json --write-baseline strict.txt
gate strict strict 0 'GATE PASSED'
gate strict lerp 0 'GATE PASSED'
lacks 'gone:'

# Results computed elsewhere.
rows() {
  printf 'suite add_sat.i8\n%s\n' "$2" >"$1.rows"
  exits 1 "$numcert" verify "$1.rows" --json "$1.json"
}
rows first $'127 1 0\n127 2 127'
rows second $'127 1 127\n127 2 0'
exits 0 "$numcert" verify first.rows --write-baseline first.txt
gate first first 0 'GATE PASSED'
gate first second 1 'new: add_sat.i8 value'
rows worse $'127 1 -1\n127 2 127'
gate first worse 1 'has become worse'
rows fewer '127 1 0'
gate first fewer 3 'fewer cases were judged'

# Crashes on a whole row of inputs hide the other cases, so only the same build can pass.
cat >row.c <<'END'
#include <stdlib.h>
unsigned char add(unsigned char a, unsigned char b) {
  if (CRASHES) abort();
  return a == WRONG ? 0 : a + b > 255 ? 255 : a + b;
}
int wide(int a, int b) { return a == 255 && b == 1 ? WRONG : a + b > 255 ? 255 : a + b; }
END
row() { "$numcert" check row.c --bind "add_sat.u8=$1" --flags "-DCRASHES=$2 -DWRONG=$3" "$4" row.txt; }
exits 0 row add a==0 -1 --write-baseline
exits 0 row add a==0 -1 --baseline
exits 3 row add a==0 100 --baseline
has 'keeps some cases from being judged'

# A single crash hides nothing, so one that moves is new.
exits 0 row add 'a==1&&b==1' -1 --write-baseline
exits 1 row add 'a==1&&b==2' -1 --baseline

# A wider result that comes nearer is better, whatever its low bits are.
exits 0 row wide 0 511 --write-baseline
exits 0 row wide 0 256 --baseline
exits 1 row wide 0 767 --baseline
