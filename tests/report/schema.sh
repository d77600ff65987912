#!/usr/bin/env bash
# Real result documents of every kind match the published schema.
# shellcheck source=tests/report/common.sh
source "$(dirname "$0")/common.sh"

exits 1 check "${mixed[@]}" --json mixed.json
FAULTS=abort exits 0 check "${sums[@]}" --json gate.json --write-baseline known.txt
exits 0 check "${sums[@]}" --shard 1/2 --json shard.json
exits 3 "$numcert" merge shard.json --json merged.json
exits 0 check "${sums[@]}" --only add_sat.i16 --case '1 2' --json case.json
exits 0 "$numcert" check std --only compile.noexcept.lerp --json compile.json
exits 2 "$numcert" check reference-fast --level quick --only midpoint.i8 --flags -O0 --json none.json
cp case.json error.json
exits 2 "$numcert" check missing.c --json error.json
FAULTS=two exits 3 check "${sums[@]}" --json undecided.json --baseline known.txt
printf 'suite add_sat.i8\n127 1 -128\n' >rows.txt
exits 1 "$numcert" verify rows.txt --json verify.json

# Debian's package serves the system's interpreter, which need not be the first on the path.
python=python3
$python -c 'import jsonschema' 2>/dev/null || python=/usr/bin/python3
$python "$root/tests/report/validate.py" "$root/docs/result.schema.json" ./*.json
$python "$root/tests/report/validate.py" "$root/docs/calls.schema.json" "$root"/shims/*/calls.json
for damage in 'del(.suites[0].cases)' '.suites[0].findings[0].count = "1"' '.suites[0].news = 1'; do
  jq "$damage" mixed.json >damaged
  exits 1 $python "$root/tests/report/validate.py" "$root/docs/result.schema.json" damaged
  has 'damaged: '
done
