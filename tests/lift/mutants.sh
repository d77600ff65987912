#!/usr/bin/env bash
# One byte of most of some compiled 8-bit functions is changed. The exhaustive run knows the truth, and the
# prover must never disagree with it.
# shellcheck source=tests/lift/common.sh
source "$(dirname "$0")/common.sh"
has_avx2 || { echo "skipped: the processor lacks AVX2" && exit 77; }

binds=()
echo '#include <numref/numref.h>' >library.c
echo '#include <stdint.h>' >library.h
for type in i8:int8_t u8:uint8_t; do
  for name in add_sat sub_sat mul_sat div_sat midpoint; do
    head="${type#*:} ${name}_${type%:*}(${type#*:} a, ${type#*:} b)"
    echo "$head;" >>library.h
    echo "$head { return numref_${name}_${type%:*}(a, b); }" >>library.c
    binds+=(--bind "$name.${type%:*}=${name}_${type%:*}")
  done
done

# In a library as the linker lays it out, a function's address is its place in the file.
mutate() {
  local address size place byte
  cp original.so libmutant.so
  while read -r address size _; do
    ((RANDOM % 5)) || continue # some stay whole, so that there is something to prove
    place=$((16#$address + RANDOM % 16#$size))
    byte=$(($(od -An -tu1 -j $place -N1 original.so) ^ 1 << RANDOM % 8))
    printf '%b' "\\$(printf %03o $byte)" | dd of=libmutant.so bs=1 seek=$place conv=notrunc status=none
  done < <(nm -S --defined-only original.so | grep ' T .*_[iu]8$')
}

RANDOM=1
rounds=2
! runs_all || rounds=40
levels=('-O2 -march=x86-64-v3' -Os -O0 -O2)
for ((round = 0; round < rounds; round++)); do
  # shellcheck disable=SC2086
  cc ${levels[round % 4]} -fPIC -shared -I "$root/reference/include" library.c -o original.so
  mutate
  target=(library.h "${binds[@]}" --ldflags ./libmutant.so --timeout 1)
  numcert check "${target[@]}" --level quick --json truth.json >output 2>&1 || (($? != 2 && $? != 4)) || fail "round $round was not judged"
  prove_alone "${target[@]}" --prove-timeout 10 >proofs.json
  jq -c --slurpfile truth truth.json --argjson round $round '. as $suite | {
    $round, id, truth: ($truth[0].suites[] | select(.id == $suite.id).verdict), status: .proof.status}' proofs.json >>mutants.json
done
jq -s 'map(select([.truth, .status] | (.[0] != "pass" and .[1] == "proved") or . == ["pass", "refuted"]))' mutants.json >output
holds 'length == 0' output
jq -s 'group_by(.status) | map({(.[0].status): length}) | add' mutants.json | tee output
holds ".refuted > 3 * $rounds and .proved >= $rounds / 2" output
