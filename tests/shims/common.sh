# shellcheck shell=bash
# What the tests of the bundled shims share. Each takes the path of numcert as its first argument.
set -euo pipefail
# shellcheck source=tests/sweeps.sh
source "$(dirname "${BASH_SOURCE[0]}")/../sweeps.sh"

numcert=$1
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
result=$scratch/result.json

fail() {
  echo "FAILED: $*" >&2
  cat "$scratch/log" >&2
  exit 1
}

# Skips the test unless a command, which tries a toolchain, succeeds.
require() {
  "$@" >/dev/null 2>&1 </dev/null && return
  echo "skipped, since this failed: $*"
  exit 77
}

# require_header HEADER COMPILER [FLAG]...
require_header() {
  echo "#include <$1>" >"$scratch/header"
  shift
  require "$@" -E "$scratch/header"
}

# check STATUS ARGUMENT...: a quick `numcert check`, which must exit with STATUS.
check() {
  local expected=$1 status=0
  shift
  rm -f "$result"
  "$numcert" check "$@" --level quick --json "$result" >"$scratch/log" 2>&1 || status=$?
  [[ $status == "$expected" ]] || fail "check $* exited $status, not $expected"
}

# failures_are 'SUITE RULE'...: these are all the required findings of the last run.
failures_are() {
  diff <(printf '%s\n' "$@" | sort) <(jq -r '.suites[] | .id as $id | .findings[]?
    | select(.level == "required") | "\($id) \(.rule)"' "$result" | sort -u) >&2 ||
    fail "the required findings differ (< expected, > found)"
}

# found SUITE RULE [TEXT]: the suite has a finding under the rule, with TEXT somewhere in it.
found() {
  jq -e --arg id "$1" --arg rule "$2" --arg text "${3-}" 'any(.suites[] | select(.id == $id)
    | .findings[]? | select(.rule == $rule) | .. | strings; contains($text))' "$result" \
    >/dev/null || fail "$1 has no finding for $2 ${3:+that mentions $3}"
}

# count_is VERDICT PREFIX N: so many suites whose names start with PREFIX have that verdict.
count_is() {
  local count
  count=$(jq --arg verdict "$1" --arg prefix "$2" \
    '[.suites[] | select(.verdict == $verdict and (.id | startswith($prefix)))] | length' "$result")
  [[ $count == "$3" ]] || fail "$count suites of $2* have the verdict $1, not $3"
}

passed() {
  local suite
  for suite; do
    jq -e --arg id "$suite" 'any(.suites[]; .id == $id and .verdict == "pass")' "$result" \
      >/dev/null || fail "$suite did not pass"
  done
}

# reproduces SUITE: the program in the report of that suite's finding exits with 1, without numcert.
reproduces() {
  jq --arg id "$1" '.suites |= map(select(.id == $id))' "$result" >"$scratch/one.json"
  "$numcert" report "$scratch/one.json" --markdown "$scratch/page.md" >"$scratch/log" 2>&1 || true
  local language command status=0
  language=$(sed -En 's/^```(c|cpp)$/\1/p' "$scratch/page.md" | head -n 1)
  [[ -n $language ]] || fail "$1 has no reproducer"
  awk '/^```(c|cpp)$/ { inside = 1; next } inside && /^```/ { exit } inside' "$scratch/page.md" >"$scratch/repro.$language"
  command=$(grep -m 1 -- '-o repro && ' "$scratch/page.md")
  (cd "$scratch" && bash -c "${command%% && *}") >"$scratch/log" 2>&1 || fail "the reproducer of $1 does not build"
  (cd "$scratch" && bash -c "${command#* && }") >"$scratch/log" 2>&1 || status=$?
  ((status == 1)) || fail "the reproducer of $1 exits with $status"
}

# example SUITE 'OPERAND...' GOT EXPECTED: one of the suite's findings shows this case.
example() {
  jq -e --arg id "$1" --arg operands "$2" --arg got "$3" --arg expected "$4" 'any(.suites[]
    | select(.id == $id) | .findings[]?.examples[]; (.operands | join(" ")) == $operands
    and .got == $got and .expected == $expected)' "$result" >/dev/null ||
    fail "$1 does not show that $2 gives $3 in place of $4"
}
