#!/usr/bin/env bash
# A stored file is evidence: its verdicts are worked out again, and it must be whole and consistent.
# shellcheck source=tests/runner/common.sh
source "$(dirname "$0")/common.sh"

cat >mine.c <<'END'
#include <stdlib.h>
static int faulty;
__attribute__((constructor)) static void start(void) { faulty = getenv("FAULT") ? atoi(getenv("FAULT")) : 0; }
unsigned short sub(unsigned short a, unsigned short b) { return a > b ? a - b : faulty; }
END
run=(mine.c --bind sub_sat.u16=sub)
for fault in 0 1 2; do
  FAULT=$fault check $((fault > 0)) "${run[@]}" --checkpoint "state$fault" && mv result.json "whole$fault.json"
  for i in 1 2; do FAULT=$fault check $((fault > 0)) "${run[@]}" --shard $i/2 && mv result.json "$i-$fault.json"; done
done

# edited STATUS FILE FILTER: what `report` and `merge` make of a file after an edit.
edited() {
  jq "$3" "$2" >edited.json
  exits "$1" numcert report edited.json
  exits "$1" numcert merge edited.json
}
edited 1 whole1.json '.verdict = "pass"'
edited 1 whole1.json '.verdict = "pass" | .suites[0].verdict = "pass" | .suites[0].findings[0].level = "advisory"'
edited 2 whole1.json '.suites[0].findings = []' && says "damaged"
edited 2 whole0.json '.suites = []'
for level in 'del(.run.level)' '.run.level = null' '.run.level = "none"'; do edited 2 whole0.json "$level"; done
edited 3 whole0.json '.suites[0].cases -= 1'
edited 3 state0 '.verdict = "pass" | del(.interrupted)'
jq '.gate = {baseline: "x", verdict: "pass", known: 0, changes: []}' whole1.json >edited.json
exits 1 numcert report edited.json

# The order of members, the encoding and the line ends mean nothing.
exits 1 numcert merge 1-1.json 2-1.json --json result.json && same_result whole1.json result.json
exits 0 numcert report whole1.json --write-baseline known.txt
reverse='walk(if type == "object" then to_entries | reverse | from_entries else . end)'
for i in 1 2; do jq "$reverse" "$i-1.json" | tr '\n' '\r' | iconv -t UTF-16 >"saved$i.json"; done
tr '\n' '\r' <known.txt | iconv -t UTF-16 >saved.txt
exits 0 numcert merge saved1.json saved2.json --baseline saved.txt --write-baseline again.txt
cmp known.txt again.txt
jq "$reverse" state1 >reversed
FAULT=1 check 1 "${run[@]}" --checkpoint reversed && same_result whole1.json result.json

# Two records of the same work must agree, down to the wrong values.
for files in "1-0 1-1 2-0" "1-1 1-2 2-1" "whole0 2-1" "whole1 1-0 2-0" "whole1 whole2"; do
  read -ra names <<<"$files"
  exits 2 numcert merge "${names[@]/%/.json}" && says "disagree about sub_sat.u16"
done

# A checkpoint's counts must bear out how far it says it is.
jq '.checkpoint.next_unit -= 1' state0 >behind
check 2 "${run[@]}" --checkpoint behind && says damaged
jq '.suites[0] |= (.cases = 1 | .forms[] = 1)' state0 >ahead
check 2 "${run[@]}" --checkpoint ahead && says damaged

for file in whole0.json state0; do
  head -c -3 $file >cut.json
  exits 2 numcert report cut.json && says cut.json && says "cut off"
done
for ((kept = 1; kept < $(wc -l <known.txt); kept++)); do
  head -n $kept known.txt >cut.txt
  exits 2 numcert report whole1.json --baseline cut.txt && says cut.txt
done

# Rows.
printf 'suite add_sat.i8\nsuite sub_sat.i8\n1 1 0\n' >gap.txt
exits 2 numcert verify gap.txt && says gap.txt:1 && says add_sat.i8
echo '[{"suite": "add_sat.i8", "vectors": []}, {"suite": "sub_sat.i8", "a": 1, "b": 1, "result": 0}]' >gap.json
exits 2 numcert verify gap.json && says add_sat.i8
printf 'suite div_sat.i8\n1 0 0\nsuite sub_sat.i8\n1 1 0\n' >outside.txt
exits 2 numcert verify outside.txt && says div_sat.i8
echo '{"vectors": [{"result": 127, "b": 1, "a": 127}], "suite": "add_sat.i8"}' >last.json
exits 0 numcert verify last.json
printf 'suite,a,b,result,note\radd_sat.i8,127,1,127,"two\rlines"\radd_sat.i8,1,1,3,\r' >note.csv
exits 1 numcert verify note.csv && says "note.csv:4"
