#!/usr/bin/env bash
# numcert verify: verdicts, exit statuses, and the lines that it names. rows_test.c has the spellings.
# shellcheck source=tests/vectors/common.sh
. "$(dirname "$0")/common.sh"

judge() { # STATUS TEXT CONTENT [OPTION]...
  printf '%b' "$3" >rows.txt
  expect "$1" "$2" numcert verify rows.txt --json result.json "${@:4}"
}

judge 0 "" 'suite div_sat.i8\n-128 -1 127\n5 0 99\n7 2 3\n'
holds '.suites[0] | .cases == 2 and .outside == 1 and .coverage == "listed" and (.exhaustive | not)'
judge 2 "" 'suite div_sat.i8\n5 0 99\n'
holds '.verdict == "not-judged"'

judge 1 "rows.txt:4" 'suite add_sat.i8\n100 99 -57\n1 1 2\n2 1 4\n'
holds '.suites[0].findings[0] | .rule == "value" and .count == 2 and
  [.examples[] | [.source, .got, .expected]] == [["rows.txt:4", "4", "3"], ["rows.txt:2", "-57", "127"]]'

# A stated type is judged, and the value is judged as the number that it is in that type.
judge 0 "" 'suite fixed.mul.u8e-7.u8e-3 -> i32e-10\n160 64 10240\n'
judge 1 "rows.txt:2" 'suite fixed.mul.u8e-7.u8e-3 -> i64e-11\n160 64 20480\n'
holds '[.suites[0].findings[].rule] == ["type"]'
judge 1 "" 'suite fixed.mul.u8e-7.u8e-3 -> i64e-11\n160 64 10240\n'
holds '[.suites[0].findings[].rule] == ["type", "value"]'
judge 1 "" 'suite lerp.f32 -> f64\n0 1 0.5 0.5\n'

# Each of these two is near enough, but they are in the wrong order; apart, that is not seen.
first='0 1 0x1p-1 0x1.000004p-1\n' second='0 1 0x1.000002p-1 0x1.000002p-1\n'
judge 1 "rows.txt:2" "$first$second" --suite lerp.f32
holds '[.suites[0].findings[] | select(.level == "required") | .rule] == ["monotonic"]'
judge 0 "" "${first}1 2 0 1\n$second" --suite lerp.f32
holds '.suites[0].accuracy | .measured == 3 and .worst.ulps == "2" and .worst.source == "rows.txt:1"'
judge 1 "" "$first" --suite lerp.f32 --strict

judge 1 "" '1 0x1p-30 0x1.000002p-1\n' --suite midpoint.f32
judge 0 "" '1 0x1p-30 0x1.000002p-1\n' --suite midpoint.f32 --rounding up
judge 1 "" '1 0x1p-30 0x1p-1\n' --suite midpoint.f32 --rounding up

judge 1 "cut off" 'suite add_sat.i8\n127 1 12'
judge 2 "rows.txt:2: the i8 result '128' does not fit" 'suite add_sat.i8\n127 1 128\n'
judge 2 "rows.txt: there are no rows" ''
expect 2 "cannot read absent.txt" numcert verify absent.txt
expect 2 "Is a directory" numcert verify .
expect 2 "one rounding mode" numcert verify rows.txt --rounding all

# Files join into one result, standard input among them.
printf 'suite add_sat.i8\n1 1 2\n' >rows.txt
printf 'add_sat.i8,1,2,4\n' | expect 1 "standard input:1" numcert verify rows.txt - --json result.json
holds '.suites | length == 1 and .[0].cases == 2'

# Files of format version 1, which every release must go on reading.
for file in "$here"/version1/*; do
  expect 0 "" numcert verify "$file" --json result.json
  holds '[.suites[].cases] == [2, 2, 1]'
done

# An interrupted run has no verdict. The writer's open returns once verify is reading.
mkfifo pipe
numcert verify pipe --suite add_sat.i8 --json result.json >output 2>&1 &
verifier=$!
exec 3>pipe
echo '1 1 2' >&3
kill -TERM $verifier
exec 3>&-
status=0
wait $verifier || status=$?
[ $status = 3 ] || fail "an interrupted run exited with $status"
holds '.verdict == "incomplete"'
