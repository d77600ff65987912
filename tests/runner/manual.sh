#!/usr/bin/env bash
# Runs the manual's examples: a C block whose first line names a file is saved as that file, and each
# line of a shell block must exit as its comment says.
# shellcheck source=tests/runner/common.sh
source "$(dirname "$0")/common.sh"

needs parallel
export PARALLEL_HOME=$PWD
ran=0
for page in checking clusters; do
  while IFS= read -r line; do
    [[ $line =~ ^(.*[^\ ])\ +#\ exit\ ([0-9])$ ]] || fail "no status is given for: $line"
    exits "${BASH_REMATCH[2]}" bash -c "${BASH_REMATCH[1]}" </dev/null
    ran=$((ran + 1))
  done < <(awk '/^```/ { kind = $0; file = ""; if (kind == "```c") { getline; file = $2 } next }
                file { print >file }
                kind == "```sh" { print }' "$here/../../docs/$page.md" >commands && cat commands)
done
((ran >= 10)) || fail "only $ran examples were found"
(($(wc -l <shim.c) < 30)) || fail "the whole shim has grown past 30 lines"
