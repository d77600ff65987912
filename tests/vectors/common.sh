# shellcheck shell=bash
# Sourced by each script here. It takes numcert from the first argument, and moves to a scratch folder.
set -euo pipefail
# shellcheck source=tests/sweeps.sh
source "$(dirname "${BASH_SOURCE[0]}")/../sweeps.sh"
program=$(realpath "$1")
shift
here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
root=$(cd "$here/../.." && pwd)
export root
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
mkdir bin
ln -s "$program" bin/numcert
PATH=$scratch/bin:$PATH

fail() {
  echo "FAILED: $*" >&2
  exit 1
}

need() {
  for tool; do command -v "$tool" >/dev/null || exit 77; done
}

# expect STATUS TEXT COMMAND...: the command exits so, and prints the text.
expect() {
  local wanted=$1 text=$2 status=0
  shift 2
  "$@" >output 2>&1 || status=$?
  [ "$status" = "$wanted" ] || fail "$* exited with $status, not $wanted: $(tail -n 20 output)"
  [ -z "$text" ] || grep -qF -- "$text" output || fail "$* did not print '$text': $(tail -n 20 output)"
}

# holds FILTER: the filter is true of result.json.
holds() {
  jq -e "$1" result.json >/dev/null || fail "not true: $1 in $(head -c 3000 result.json)"
}
