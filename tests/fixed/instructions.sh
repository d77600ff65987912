#!/usr/bin/env bash
# At -O2, P0037's two formulas take no more instructions with numref than by hand.
# Usage: instructions.sh CC INCLUDE_DIR
set -euo pipefail
command -v "$1" >/dev/null || exit 77

flags=(-O2 -Wall -Wextra -Werror -S -o - -I"$2")
# GCC would merge a pair of identical functions into one and a jump.
"$1" --version | grep -q clang || flags+=(-fno-ipa-icf)

"$1" "${flags[@]}" "$(dirname "$0")/formulas.c" | awk '
  /^[a-z][a-z0-9_]*:/ { name = $1; sub(/:.*/, "", name) }
  /^\t[a-z]/ { count[name]++ }
  /^\t(call|bl\t)/ { print name " makes a call"; failed = 1 }
  END {
    for (name in count) {
      hand = name
      if (!sub(/_numref$/, "_hand", hand)) continue
      printf "%s: %d instructions, by hand %d\n", name, count[name], count[hand]
      pairs++
      if (count[name] > count[hand]) failed = 1
    }
    exit failed || pairs != 8
  }'
