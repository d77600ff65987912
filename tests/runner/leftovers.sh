#!/usr/bin/env bash
# Nothing outlives a kill, and no loss is hidden.
# shellcheck source=tests/runner/common.sh
source "$(dirname "$0")/common.sh"

needs pgrep

# Every process of a run has this in its command, and the slow compiler's own child does too.
mark=mark-$$-$RANDOM
is_running() { pgrep -f "$1" >/dev/null; }
is_over() { ! is_running "$mark"; }
printf '#!/bin/sh\ncase "$*" in *" -c "*) sh -c "sleep 300; : %s-asleep" ;; esac\nexec cc "$@"\n' "$mark" >slow-cc
chmod +x slow-cc
printf '#include <stdio.h>\n#include <unistd.h>\nint add(int a, int b) { fclose(fopen("called", "w")); sleep(300); return a; }\n' >"$mark.c"
bound=("$mark.c" --bind add_sat.i8=add --timeout 300)

# killed CONDITION... -- COMMAND...: kills the command alone, once the condition is true.
killed() {
  local condition=()
  while [ "$1" != -- ]; do condition+=("$1") && shift; done
  "${@:2}" >output 2>&1 &
  until_true "${condition[@]}"
  kill -KILL $!
  wait $! 2>/dev/null || true
  until_true is_over
  rm -f called
}
killed test -e called -- numcert check "${bound[@]}"
killed test -e called -- numcert check "${bound[@]}" --exec 'timeout 300'
killed test -e called -- numcert matrix "${bound[@]}" --folder cells --flags -O1 --flags -O2
killed is_running "$mark-asleep" -- numcert check "${bound[@]}" --cc ./slow-cc

mkdir "$mark"
is_writing() { [ "$(awk '/^wchar/ { print $2 }' "/proc/$!/io")" -gt 1000000 ]; }
killed is_writing -- numcert vectors add_sat.i16 --level standard --output "$mark/all.txt"
[ -z "$(ls -A "$mark")" ] || fail "a killed run leaves $(ls -A "$mark")"

echo >empty.c
right=(empty.c --bind 'sub_sat.u8=a > b ? a - b : 0')
check 0 "${right[@]}"
for command in 'list' 'eval add_sat.i8 1 2' 'vectors add_sat.i8' 'report result.json' '--version' 'check --help' \
  'plan reference --only add_sat.i8 --level quick --shards 2'; do
  exits 2 sh -c "numcert $command >/dev/full"
done
exits 2 sh -c 'numcert report result.json --junit - 2>/dev/full'

# A run that is interrupted before its first case leaves a result that says so.
numcert check "${bound[@]}" --cc ./slow-cc --json result.json >output 2>&1 &
until_true is_running "$mark-asleep"
kill -TERM $!
exits 3 wait $!
exits 3 numcert report result.json
