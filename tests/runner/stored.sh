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
for release in 1.2 1.3 1.4 1.5; do
  check 0 "${bundled[@]}" --release $release
  holds ".implementation.version == \"1.2.2\" and .run.cases_version == 3 and .run.release == \"$release\""
done
check 2 "${bundled[@]}" --release 0.7 && says "takes a release from 1.0"

# Each baseline sees a case that was right and is now wrong.
for version in 1 2; do
  sed 's/{ return (int32_t)/{ return a == 1 \&\& b == 1 ? 3 : (int32_t)/' "$here/version1/wrong.c" >wrong.c
  check 1 "${run[@]}" --baseline "$here/version$version/baseline.txt"
done

cp "$here/version1/wrong.c" .
cp "$here/version1/checkpoint.json" state.json
check 2 "${run[@]/-ffp-contract=off/-O1}" --checkpoint state.json && says "another implementation"

# A later checkpoint whose bundled code has changed is kept, and its run starts again.
cp -rL "$(dirname "$numcert")/../share" .
mkdir bin && cp "$numcert" bin
small=(reference --only add_sat.u32 --only add_sat.u8 --level quick)
exits 0 bin/numcert check "${small[@]}" --checkpoint later.json
exits 0 bin/numcert plan "${small[@]}" --shards 2 --prefix later-
exits 0 bash -c "$(grep -m 1 -e --checkpoint output)"
cp later.json before.json
echo '/* A comment changes no code. */' >>share/numcert/shims/reference/main.c
exits 0 bin/numcert check "${small[@]}" --checkpoint later.json && says 'holds the finished run'
cp before.json later.json
sed -i 's/"numref"/"upgraded"/' share/numcert/shims/reference/main.c
exits 2 bin/numcert check "${small[@]}" --seed 2 --checkpoint later.json && says 'another seed'
exits 2 bin/numcert check "${small[@]}" --flags -DOTHER --checkpoint later.json && says 'another implementation'
exits 0 bin/numcert check "${small[@]}" --checkpoint later.json --json result.json
says 'It is kept as later.json.old, and the run starts again'
holds '.implementation.name == "upgraded" and .verdict == "pass"'
cmp before.json later.json.old
exits 2 bin/numcert check "${small[@]}" --flags -O1 --checkpoint later.json && says 'another implementation'
cp before.json later.json
exits 0 bin/numcert check "${small[@]}" --checkpoint later.json --json later.json.old2 && says later.json.old3
cmp before.json later.json.old3
# A shard that the old code finished must not be merged as one of the new.
exits 2 bin/numcert plan "${small[@]}" --shards 2 --prefix later- && says 'later-1.json is a shard of another'
rm later-1.json
exits 0 bin/numcert plan "${small[@]}" --shards 2 --prefix later-

# An old release's code is whole again after a cleaner has been through the cache.
export NUMCERT_CACHE=$PWD/cleaned
old=(reference-fast --only lerp.f16 --release 1.5 --case '0 1 0.5')
check 0 "${old[@]}"
find cleaned/release-* -name 'main.c' -delete
check 0 "${old[@]}"
