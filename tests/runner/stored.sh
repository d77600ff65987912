#!/usr/bin/env bash
# Files in version 1 of each format, as the first release wrote them, still open whole.
# shellcheck source=tests/runner/common.sh
source "$(dirname "$0")/common.sh"

cp "$here"/version1/* .
mv result.json stored.json
exits 1 numcert report stored.json --json result.json --markdown page.md --html page.html --junit junit.xml
same_result stored.json result.json
exits 1 numcert merge shard-1.json shard-2.json --json result.json
same_result stored.json result.json
exits 0 numcert report stored.json --baseline baseline.txt
exits 3 numcert report checkpoint.json

# The checkpoint goes on to the stored counts, once it names this machine's build of the functions.
run=(wrong.c --flags -ffp-contract=off --bind add_sat.i32=add --bind lerp.f32=lerp)
check 0 "${run[@]}" --baseline baseline.txt
jq --slurpfile now result.json '.implementation = $now[0].implementation | .numcert = "0.9"' checkpoint.json >state.json
check 1 "${run[@]}" --checkpoint state.json && says continuing
counts='[.suites[] | .cases, .findings[].count]'
[[ $(jq -c "$counts" result.json) == "$(jq -c "$counts" stored.json)" ]] || fail "the counts have changed"
