#!/usr/bin/env bash
# numcert vectors: round trips, independence of --jobs, streaming, and wrong calls.
# shellcheck source=tests/vectors/common.sh
. "$(dirname "$0")/common.sh"

for format in text json csv c c++ hex; do
  for jobs in 1 3; do
    numcert vectors div_sat.i8 fixed.sqrt.i16e-8 --level quick --format $format --jobs $jobs >$jobs.out
  done
  cmp 1.out 3.out || fail "$format depends on --jobs"
done

# Each readable format gives back the same cases of every suite.
for extension in txt json csv; do
  numcert vectors --count 4 --output all.$extension
  expect 0 "" numcert verify all.$extension --strict --json result.json
  jq '[.suites[] | {id, cases, accuracy}]' result.json >$extension.summary
done
cmp txt.summary json.summary
cmp txt.summary csv.summary
jq -r '.suites[].vectors[] | .operands + [.expected] | join(" ")' all.json >json.rows
grep -v '^#\|^suite' all.txt | cmp - json.rows
tail -n +2 all.csv | cut -d, -f3-6 | tr -s , ' ' | cmp - json.rows
[ -z "$(jq -r '.suites[].vectors[].id' all.json | sort | uniq -d)" ] || fail "an id is repeated"
jq -S . all.json | expect 0 "" numcert verify

# Answers that are known without the oracle.
numcert vectors add_sat.i8 --level quick | awk '/^-?[0-9]/ {
  sum = $1 + $2; if (sum > 127) sum = 127; if (sum < -128) sum = -128
  if ($3 != sum || seen[$1, $2]++) exit 1; rows++ } END { exit rows != 65536 }' || fail "add_sat.i8"
accepts() { # SUITE OPERANDS TEXT [OPTION]
  numcert vectors "$1" --count 1 --format csv "${@:4}" >one.csv
  [ "$(grep -F ",$1,$2," one.csv | head -n 1 | cut -d, -f8)" = "$3" ] || fail "$* in $(grep -F ",$2," one.csv)"
}
accepts lerp.f32 0x0p+0,0x1p+0,inf -inf..inf
accepts lerp.f32 0x0p+0,0x1p+0,0x1p+0 ""
accepts lerp.f32 0x0p+0,0x1p+0,0x1p-1 0x1.fffffp-2..0x1.000008p-1
accepts lerp.f32 0x0p+0,0x1p+0,nan any
accepts lerp.f32 0x0p+0,0x1p+0,nan nan --strict
accepts midpoint.f32 0x0p+0,0x1p-149, -0x0p+0..0x1p-149

# A domain of 2^64 starts at once, and stops when its reader does.
[ "$({ numcert vectors add_sat.i32 --level whole --jobs 2 || true; } | sed -n '9000{p;q}')" = "0 8994 8994" ] ||
  fail "a whole domain does not stream"

numcert vectors lerp.f32 --seed 2 --count 4 | tail -n +2 >other.txt
numcert vectors lerp.f32 --count 4 | tail -n +2 | cmp -s - other.txt && fail "--seed changes nothing"

expect 2 "matches no suite" numcert vectors 'nothing.*'
expect 2 "did you mean 'add_sat.i8'" numcert vectors add_sat.j8
expect 2 "--format takes" numcert vectors --format xml
expect 2 "more than 2^64" numcert vectors lerp.f32 --level whole
expect 2 "level compact" numcert vectors --level quick --count 3
expect 2 "cannot write" numcert vectors add_sat.i8 --output missing/file.txt
expect 2 "cannot write" numcert vectors add_sat.i32 --level whole --jobs 2 --output /dev/full
