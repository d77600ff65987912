#!/usr/bin/env bash
# A Clang or a solver that cannot work gives no proof, and does not let a fault pass.
# shellcheck source=tests/prove/common.sh
source "$(dirname "$0")/common.sh"

# Solvers that die, lie or never end: from the start, or only once they have passed the canary.
mkdir fake
with_solvers() {
  late_solvers fake "$2"
  PATH=$PWD/fake:$PATH undecided "$1" sums.c --bind add_sat.i32=needle --where 'b != 5' --prove-timeout 1
  [ $# = 3 ] || return 0
  printf '#!/bin/sh\n%s\n' "$2" | tee fake/z3 >fake/cvc5
  PATH=$PWD/fake:$PATH check 2 sums.c --bind add_sat.i32=needle --prove
  says 'prove cannot work' && says "$3"
}
# shellcheck disable=SC2016
with_solvers 'SIGKILL' '[ "$1" = --version ] || { echo unsat; kill -9 $$; }' SIGKILL
with_solvers 'did not show that any input meets the assumptions' 'echo unsat' 'did not show'
with_solvers 'gave no answer: unknown' 'echo unknown' unknown
with_solvers 'gave no answer: (error' 'echo "(error 1)"; echo unsat' error
with_solvers 'does not bear out' 'echo sat' 'false counterexample'
with_solvers 'no answer in 1 s' 'sleep 100'

# A solver that rounds one operation wrongly is believed on the others alone.
mkdir skewed && ln -s /usr/bin/* skewed/ && rm skewed/z3 skewed/cvc5
cat >skewed/z3 <<END
#!/bin/sh
[ "\$1" != --version ] || exec /usr/bin/z3 --version
sed 's/fp.mul RNE/fp.mul RTZ/g' | /usr/bin/z3 "\$@"
END
chmod +x skewed/z3
source_with 'static int32_t by_product(int32_t a, int32_t b) { return right(a, b) + ((float)a * 1.7f == 0.5f); }
static int32_t by_sum(int32_t a, int32_t b) { return right(a, b) + ((float)a + 1.0f == 0.5f); }'
proves proved 0 mine.c --bind add_sat.i32=by_product
PATH=${numcert%/*}:$PWD/skewed undecided 'gets a product of f32 wrong' mine.c --bind add_sat.i32=by_product
PATH=${numcert%/*}:$PWD/skewed proves proved 0 mine.c --bind add_sat.i32=by_sum

# A newer Clang whose IR the prover cannot read is passed over. With no other, --prove is refused.
mkdir newer only && ln -s /usr/bin/* only/ && rm only/clang*
cat >newer/clang-31 <<END
#!/bin/sh
case " \$* " in
*" -dM "*) /usr/bin/clang-22 "\$@" | sed 's/__clang_major__ .*/__clang_major__ 31/' ;;
*) exec /usr/bin/clang-22 "\$@" ;;
esac
END
chmod +x newer/clang-31
PATH=$PWD/newer:$PATH proves refuted 1 sums.c --cc gcc --bind add_sat.i32=needle
says 'libLLVM was not found), so it took another Clang'
PATH=${numcert%/*}:$PWD/newer:$PWD/only check 2 sums.c --cc gcc --bind add_sat.i32=needle --prove
says 'cannot work with any Clang'

# Without the tools, --prove is refused, and nothing else is.
mkdir bare
for tool in cc as ld; do ln -s "$(realpath "$(command -v "$tool")")" "bare/$tool"; done
exits 2 env PATH="$PWD/bare" "$numcert" check sums.c --bind add_sat.i32=right --level quick --prove
says 'clang-22 z3 cvc5'
exits 0 env PATH="$PWD/bare" "$numcert" check sums.c --bind add_sat.i32=right --level quick

# LLVM 23 has two kinds of branch where the others have one.
if command -v clang-23 >/dev/null; then
  proves refuted 1 sums.c --cc gcc --bind add_sat.i32=needle
  proves proved 0 sums.c --cc gcc --bind add_sat.i32=right
  holds '.suites[0].proof.read_by | test("version 23")'
fi
