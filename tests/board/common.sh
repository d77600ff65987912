# shellcheck shell=bash
# shellcheck source=tests/runner/common.sh
source "$(dirname "$0")/../runner/common.sh"
# shellcheck disable=SC2034
board=$here/../board include=$here/../../reference/include

# The suites that self_test.c has macros for.
# shellcheck disable=SC2034
mapfile -t suites < <(sed -En 's/^#define NUMCERT_([a-z0-9_]+).*/\1/p' "$board/self_test.c" | sort -u |
  sed -E 's/_/./g; s/\.(sat\.[iu]|cast)/_\1/; s/half\./half-/; s/em([0-9])/e-\1/g')
