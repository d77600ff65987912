#!/usr/bin/env bash
# A Verilog simulator loads the hex words, and verify reads what it prints.
# shellcheck source=tests/vectors/common.sh
. "$(dirname "$0")/common.sh"

need iverilog vvp
numcert vectors add_sat.i16 --output vectors.hex
count=$(grep -c '^0000_' vectors.hex)

iverilog -o right "$here/bench.v"
vvp right >rows.txt
grep -qx "// checked $count, failed 0" rows.txt || fail "$(tail -n 1 rows.txt)"
expect 0 "" numcert verify rows.txt --hex --suite add_sat.i16 --json result.json
holds ".suites[0].cases == $count"

iverilog -Pbench.MOST=32766 -o wrong "$here/bench.v"
vvp wrong >rows.txt
expect 1 "" numcert verify rows.txt --hex --suite add_sat.i16 --json result.json
holds ".suites[0].findings[0].count == $(sed -n 's|^// checked.*failed ||p' rows.txt)"
