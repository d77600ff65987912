# shellcheck shell=bash
# What the tests of proofs of machine code share.
# shellcheck source=tests/prove/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/../prove/common.sh"
needs valgrind

has_avx2() { [[ $(uname -m) == x86_64 ]] && grep -qw avx2 /proc/cpuinfo; }

# twins ARGUMENT...: with -DSLIP=1 the code is wrong for one input, which only a solver finds. With
# -DSLIP=0 its machine code is proved. FLAGS has more flags.
twins() {
  proves refuted 1 "$@" --flags "${FLAGS:--O2} -DSLIP=1"
  holds 'all(.suites[]; .findings[0].from_proof and .proof.machine_code.status == "refuted")'
  proves proved 0 "$@" --flags "${FLAGS:--O2} -DSLIP=0"
  holds 'all(.suites[]; .proof.machine_code.status == "proved")'
}
