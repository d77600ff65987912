# shellcheck shell=bash
# What the report and package tests share. Each runs in a new folder, with numcert as its argument.
set -euo pipefail
numcert=$(realpath "$1")
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
cp "$root/tests/report/faulty.c" .

fail() {
  echo "FAILED at line ${BASH_LINENO[-2]}: $*"
  [[ ! -f out ]] || tail -n 40 out
  exit 1
}

needs() {
  for tool; do command -v "$tool" >/dev/null || { echo "skipped: no $tool" && exit 77; }; done
}

# exits STATUS COMMAND...: what it prints goes to the file `out`.
exits() {
  local status=0
  "${@:2}" >out 2>&1 || status=$?
  ((status == $1)) || fail "status $status, not $1, from: ${*:2}"
}

has() { grep -qF -- "$1" "${2:-out}" || fail "no '$1' in ${2:-out}"; }
lacks() { ! grep -qF -- "$1" "${2:-out}" || fail "'$1' is in ${2:-out}"; }
same() { [[ $1 == "$2" ]] || fail "'$1' is not '$2'"; }

# The functions of faulty.c. Those in `sums` have the faults that $FAULTS names.
check() { "$numcert" check faulty.c --level quick --jobs 1 --flags -O0 "$@"; }
# shellcheck disable=SC2034
{
  sums=(--bind add_sat.i16=add --bind sub_sat.i16=subtract)
  mixed=(--bind mul_sat.i8=wrapping_product --bind lerp.f32=weighted_sum
    --bind q.mul.i16e-8.half-up.sat=floor_product)
}

# program MARKDOWN N: saves the Nth reproducer, and its command as `build.sh`.
program() {
  awk -v n="$2" '
    /^```/ && file { file = ""; next }
    /^```(c|cpp|rust)$/ && ++seen == n { file = "repro." ($0 == "```rust" ? "rs" : substr($0, 4)); next }
    /^```sh$/ && seen == n && !done++ { file = "build.sh"; next }
    file { print > file }
    END { exit !done }' "$1"
}
