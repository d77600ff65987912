#!/usr/bin/env bash
# The committed set is what numcert writes today, is small, matches its manifest, and conforms.
# shellcheck source=tests/vectors/common.sh
. "$(dirname "$0")/common.sh"

numcert vectors --folder fresh --jobs 2
for file in fresh/*; do
  cmp -s "$file" "$root/vectors/${file#fresh/}" ||
    fail "vectors/${file#fresh/} is stale; run: numcert vectors --folder vectors"
done

jq -r '.files[] | "\(.sha256)  \(.file)"' fresh/manifest.json | (cd "$root/vectors" && sha256sum --quiet -c)
[ "$(cat "$root"/vectors/* | wc -c)" -lt 10000000 ] || fail "vectors/ has reached 10 MB"

expect 0 "" numcert verify fresh/*.txt --strict --json result.json
holds "([.suites[].cases] | add) == $(jq '[.files[].vectors] | add' fresh/manifest.json)"
holds 'all(.suites[]; .verdict == "pass" and .outside == 0)'
