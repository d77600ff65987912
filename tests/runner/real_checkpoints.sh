#!/usr/bin/env bash
# Checkpoints continue just as releases 1.0.0 and 1.5.0 wrote them. Each is of one build, so this
# needs the compiler and the libraries that they were made with.
# shellcheck source=tests/runner/common.sh
source "$(dirname "$0")/common.sh"

if [[ $(cc --version | head -n 1) != "$(jq -r .implementation.compiler "$here/version1/checkpoint.json")" ||
  $(cc -dumpmachine) != x86_64-linux-gnu ]]; then
  echo "skipped: the checkpoints were made with another compiler" && exit 77
fi
cp "$here/version1/wrong.c" .
cp "$here/version1/checkpoint.json" state.json
check 1 wrong.c --flags -ffp-contract=off --bind add_sat.i32=add --bind lerp.f32=lerp --checkpoint state.json
says continuing

# The C library is part of a later identity, and Debian's updates change it.
bundled=(reference --flags -O2 --only add_sat.i128 --only midpoint.f64 --only 'q.sqrt.i16*')
check 0 "${bundled[@]}" --release 1.5
mv result.json whole.json
jq --slurpfile now whole.json '.implementation.identity += ($now[0].implementation.identity | del(.code))' \
  "$here/version3/released-checkpoint.json" >state.json
check 0 "${bundled[@]}" --checkpoint state.json && says continuing
same_result whole.json result.json
