#!/usr/bin/env bash
# The command that writes REPORT.md, on two of its runs.
# shellcheck source=tests/report/common.sh
source "$(dirname "$0")/common.sh"
needs dpkg-query
dpkg-query --show libfixmath-dev >/dev/null 2>&1 || exit 77
report() { "$root/scripts/conformance-report" --numcert "$numcert" --jobs 1 --results runs --output REPORT.md "$@"; }

exits 0 report --level quick libfixmath
has '== libfixmath'
has 'q.add.i32e-16.half-away.sat: value' REPORT.md
has '| libfixmath-dev' REPORT.md

exits 0 check "${sums[@]}" --json runs/xsimd.json
: >runs/xsimd.packages
exits 0 report --level quick libfixmath xsimd
lacks '=='
has '# Conformance of 2 implementations' REPORT.md

exits 2 report libfixmath
has 'is not of level standard'
exits 2 report --level quick --numcert ./missing
has '# Conformance of 2 implementations' REPORT.md
