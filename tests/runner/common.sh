# shellcheck shell=bash
# What the command-line tests share. A test starts in an empty folder of its own.
set -euo pipefail
# shellcheck source=tests/sweeps.sh
source "$(dirname "${BASH_SOURCE[0]}")/../sweeps.sh"
numcert=$(realpath "$1")
here=$(dirname "$(realpath "${BASH_SOURCE[0]}")")
# shellcheck disable=SC2034
faults=$here/../faults/faults.c
PATH=$(dirname "$numcert"):$PATH
scratch=$(mktemp -d)
trap 'jobs -p | xargs -r kill 2>/dev/null || true; rm -rf "$scratch"' EXIT
cd "$scratch"

fail() {
  echo "FAILED at line ${BASH_LINENO[-2]}: $*" >&2
  [[ ! -f output ]] || tail -n 40 output >&2
  exit 1
}

# exits STATUS COMMAND...: keeps what the command prints in the file `output`.
exits() {
  local want=$1 got=0
  shift
  "$@" >output 2>&1 || got=$?
  ((got == want)) || fail "exit $got, not $want: $*"
}

says() { grep -qF -- "$1" output || fail "the output lacks: $1"; }

# check STATUS ARGUMENT...: a quick run whose result goes to result.json.
check() {
  local want=$1
  shift
  exits "$want" numcert check "$@" --level quick --json result.json
}

# holds FILTER [FILE]: the jq filter is true of the result.
holds() { jq -e "$1" "${2:-result.json}" >/dev/null || fail "not true of ${2:-result.json}: $1"; }

same_result() {
  diff <(jq -S "del(.timing${3:+, $3})" "$1") <(jq -S "del(.timing${3:+, $3})" "$2") >output || fail "$1 and $2 differ"
}

# replays: each finding's replay command shows its rule again.
replays() {
  local rule command
  while read -r rule command; do
    exits 1 bash -c "$command --json replayed.json"
    holds "any(.suites[].findings[]; .rule == \"$rule\")" replayed.json
  done < <(jq -r '.suites[].findings[] | "\(.rule) \(.replay)"' result.json)
}

# kit_shim FILE SUITE TYPE EXPRESSION: writes a shim for one operation on two values of a type.
kit_shim() {
  printf '#include <numcert/kit.h>\nNUMCERT_BINARY("%s", %s, %s, %s, %s)\nNUMCERT_SHIM("mine", "1")\n' \
    "$2" "$3" "$3" "$3" "$4" >"$1"
}

needs() {
  for tool; do
    command -v "$tool" >/dev/null || { echo "skipped: $tool is missing" && exit 77; }
  done
}

# until_true COMMAND...: waits up to a minute.
until_true() {
  for _ in $(seq 1200); do
    "$@" && return
    sleep 0.05
  done
  fail "never came true: $*"
}
