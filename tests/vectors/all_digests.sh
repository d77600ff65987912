#!/usr/bin/env bash
# The screens give the committed digest of every chunk. screens.sh tries a few of each domain.
# shellcheck source=tests/vectors/common.sh
. "$(dirname "$0")/common.sh"

runs_all || { echo "skipped: only ./run test --all runs this" && exit 77; }
numcert digest --check "$root/vectors/digests.txt"
