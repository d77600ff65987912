#!/usr/bin/env bash
# target_test.sh WRITE_CASES EMULATOR COMPILER [FLAG...]
# midpoint and lerp stay correctly rounded under this compiler. EMULATOR is "env" for none.
set -euo pipefail
here=$(dirname "$0")
write_cases=$1 emulator=$2
shift 2
command -v "$emulator" >/dev/null || exit 77
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# Skip where the compiler, its C library or one of the flags is missing.
printf '#include <fenv.h>\nint main(void) { return 0; }\n' | "$@" -x c - -o "$work/probe" -lm || exit 77

"$@" -Wall -Wextra -Wconversion -Werror -I"$here/../../reference/include" \
  "$here/replay.c" "$here/formats.c" -o "$work/replay" -lm
"$write_cases" "${CASES:-4000}" | "$emulator" "$work/replay"
