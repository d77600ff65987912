#!/usr/bin/env bash
# Files of each version, as earlier releases wrote them, still open whole.
# shellcheck source=tests/runner/common.sh
source "$(dirname "$0")/common.sh"

run=(wrong.c --flags -ffp-contract=off --bind add_sat.i32=add --bind lerp.f32=lerp)
counts='[.suites[] | .cases, .forms[], .findings[].count]'

stated=()
for version in 1 2 3; do
  ((version < 3)) || stated=(--tolerance add_sat.i32=1 --where 'add_sat.i32: b != 7')
  cp "$here/version$version"/* .
  mv result.json stored.json
  exits 1 numcert report stored.json --json result.json --markdown page.md --html page.html --junit junit.xml
  same_result stored.json result.json
  exits 1 numcert merge shard-1.json shard-2.json --json result.json
  same_result stored.json result.json
  exits 0 numcert report stored.json --baseline baseline.txt
  exits 3 numcert report checkpoint.json
  sed '/^offered/,$d' baseline.txt >cut.txt
  exits 2 numcert report stored.json --baseline cut.txt && says "cut off"

  # The checkpoint goes on to the stored counts, once it names this machine's build of the functions.
  check 0 "${run[@]}" "${stated[@]}" --baseline baseline.txt
  ((version > 1)) || says "cannot pin wrong values"
  jq --slurpfile now result.json '.implementation = $now[0].implementation | .numcert = "0.9"' checkpoint.json >state.json
  check 1 "${run[@]}" "${stated[@]}" --checkpoint state.json && says continuing
  [[ $(jq -c "$counts" result.json) == "$(jq -c "$counts" stored.json)" ]] || fail "the counts have changed"
done

# A checkpoint of a bundled shim goes on with that shim, and with numref, as its release had them.
bundled=(reference --only add_sat.i128 --only midpoint.f64 --only 'q.sqrt.i16*')
check 0 "${bundled[@]}" --release 1.1
jq --slurpfile now result.json '.implementation = $now[0].implementation' bundled-checkpoint.json >state.json
check 0 "${bundled[@]}" --checkpoint state.json && says continuing
holds "$counts | add == 13351057"
check 0 "${bundled[@]}"
holds "$counts | add > 13351057"
check 0 "${bundled[@]}" --release 1.2
holds '.implementation.version == "1.1.0" and .run.cases_version == 3'
check 0 "${bundled[@]}" --release 1.3
holds '.implementation.version == "1.2.0"'
check 0 "${bundled[@]}" --release 1.4
holds '.implementation.version == "1.2.1" and .run.release == "1.4"'
check 0 "${bundled[@]}" --release 1.5
holds '.implementation.version == "1.2.2" and .run.cases_version == 3'
check 2 "${bundled[@]}" --release 0.7 && says "takes a release from 1.0"

# Each baseline sees a case that was right and is now wrong.
for version in 1 2; do
  sed 's/{ return (int32_t)/{ return a == 1 \&\& b == 1 ? 3 : (int32_t)/' "$here/version1/wrong.c" >wrong.c
  check 1 "${run[@]}" --baseline "$here/version$version/baseline.txt"
done

# The first release knew an implementation by the sum of its binary, which is built again to compare.
cp "$here/version1/wrong.c" .
if [[ $(cc --version | head -n 1) == "$(jq -r .implementation.compiler "$here/version1/checkpoint.json")" &&
  $(cc -dumpmachine) == x86_64-linux-gnu ]]; then
  cp "$here/version1/checkpoint.json" state.json
  check 1 "${run[@]}" --checkpoint state.json && says continuing
fi
cp "$here/version1/checkpoint.json" state.json
check 2 "${run[@]/-ffp-contract=off/-O1}" --checkpoint state.json && says "another implementation"
