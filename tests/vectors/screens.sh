#!/usr/bin/env bash
# screens.sh NUMCERT ISA N [GLOB]...: one instruction set's screens give the committed digests of N
# chunks of each domain.
# shellcheck source=tests/vectors/common.sh
. "$(dirname "$0")/common.sh"

export NUMCERT_SCREENS=$1
status=0
numcert digest --check "$root/vectors/digests.txt" --sample "${@:2}" >output 2>&1 || status=$?
cat output
if grep -q 'this machine cannot run' output; then exit 77; fi
[ $status = 0 ] && grep -qF "0 differ ($1)" output
