# shellcheck shell=bash
# What the command-line tests of the prover share.
# shellcheck source=tests/runner/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/../runner/common.sh"
needs clang-22 z3 cvc5
# shellcheck disable=SC2034
root=$here/../..

# A right saturating sum of two int32_t, and the same with one wrong pair.
cat >sums.c <<'END'
#include <stdint.h>
static inline int32_t clamp(int64_t x) { return x > INT32_MAX ? INT32_MAX : x < INT32_MIN ? INT32_MIN : (int32_t)x; }
static inline int32_t right(int32_t a, int32_t b) { return clamp((int64_t)a + b); }
static inline int is_rare(int32_t a, int32_t b) { return a == 314159265 && b == -271828182; }
static inline int32_t needle(int32_t a, int32_t b) { return right(a, b) + is_rare(a, b); }
END

# source_with TEXT: writes mine.c, which has the sums and then this.
source_with() { printf '#include "sums.c"\n%s\n' "$1" >mine.c; }

# proves STATUS EXIT ARGUMENT...: every suite's proof has that status.
proves() {
  local status=$1 want=$2
  shift 2
  local patience=(--prove-timeout 1200) # so that no slow machine leaves it undecided
  [[ " $* " != *" --prove-timeout "* ]] || patience=()
  check "$want" "$@" --prove "${patience[@]}"
  holds "[.suites[].proof.status] | unique == [\"$status\"]"
}

# undecided REASON ARGUMENT...: the run passes, and has no proof, for that reason.
undecided() {
  local reason=$1
  shift
  proves undecided 0 "$@"
  says "$reason"
}

# From here on Valgrind is not found, so that the source alone decides.
source_alone() {
  mkdir -p no-valgrind && cat >no-valgrind/cc <<'END'
#!/bin/sh
case $* in *print-file-name=valgrind*) exit 0 ;; esac
exec /usr/bin/cc "$@"
END
  chmod +x no-valgrind/cc
  PATH=$PWD/no-valgrind:$PATH
}

# late_solvers FOLDER COMMANDS: puts solvers there that answer the prover's first, known questions
# rightly, and run these commands for any other.
late_solvers() {
  cat >"$1/z3" <<END
#!/bin/sh
[ "\$1" != --version ] || exit 0
script=\$(cat)
case \$script in
*bv1414213562*) ;;
*declare-const*) $2; exit ;;
esac
echo "\$script" | /usr/bin/z3 -smt2 -in -model
END
  chmod +x "$1/z3" && cp "$1/z3" "$1/cvc5"
}
