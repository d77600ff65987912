#!/usr/bin/env bash
# numcert digest: shards, joining, resuming, and a check that can fail.
# shellcheck source=tests/vectors/common.sh
. "$(dirname "$0")/common.sh"

small=('*_sat.?8' 'saturate_cast.*.i16')
numcert digest "${small[@]}" --output whole.txt
grep -v '^#' whole.txt | grep -vxFf "$root/vectors/digests.txt" && fail "the committed digests differ"

for shard in 1 2; do numcert digest "${small[@]}" --shard $shard/2 --output $shard.txt; done
expect 3 "9 chunks are missing" numcert digest "${small[@]}" --join 1.txt --output joined.txt
expect 3 "missing" numcert digest "${small[@]}" --check joined.txt
expect 0 "" numcert digest "${small[@]}" --join 1.txt --join 2.txt --output joined.txt
cmp whole.txt joined.txt
numcert digest "${small[@]}" --output 2.txt
cmp whole.txt 2.txt
expect 0 "18 agree, 0 differ (exact)" numcert digest "${small[@]}" --check whole.txt --oracle exact

sed -E '/^mul_sat.u8/ s/[0-9a-f]{8}$/00000000/' whole.txt >changed.txt
expect 1 "mul_sat.u8 chunk 0 differs" numcert digest "${small[@]}" --check changed.txt
expect 2 "another digest" numcert digest --join whole.txt --join changed.txt --output joined.txt
head -c -5 whole.txt >cut.txt
expect 2 "cut.txt:20: the digest is not" numcert digest --check cut.txt
echo 'numcert-digests 99' >later.txt
expect 2 "newer numcert" numcert digest --check later.txt
echo precious >notes.txt
expect 2 "not a file of digests" numcert digest add_sat.i8 --output notes.txt
[ "$(cat notes.txt)" = precious ] || fail "another file was overwritten"
expect 2 "too many for a digest" numcert digest add_sat.i32 --output -
