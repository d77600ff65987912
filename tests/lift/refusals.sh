#!/usr/bin/env bash
# Machine code that the prover cannot establish is undecided, with its reason.
# shellcheck source=tests/lift/common.sh
source "$(dirname "$0")/common.sh"
has_avx2 || { echo "skipped: the processor lacks AVX2" && exit 77; }

# in_assembly REASON CODE [DEFINITIONS]: the code is run for one input, and leaves its operand 0.
in_assembly() {
  source_with "${3:-}
static int zero(void) { long x = 0; __asm__ volatile(\"$2\" : \"+a\"(x) : : \"rcx\", \"rdx\", \"memory\", \"cc\"); return (int)x; }"
  undecided "$1" mine.c --bind 'add_sat.i32=right(a, b) + (is_rare(a, b) ? zero() : 0)'
}
in_assembly "does not know the instruction 'rdtsc'" 'rdtsc; xor %%eax, %%eax'
in_assembly "the instruction 'fldz'" 'fldz; fstp %%st(0)'
in_assembly 'stmxcsr' 'stmxcsr -200(%%rsp); ldmxcsr -200(%%rsp)'
in_assembly 'reads mode, which may change' 'add mode(%%rip), %%eax' '__attribute__((visibility("hidden"))) int mode;'
in_assembly 'does not fail on the built shim' 'movq -4000(%%rsp), %%rdx; cmpq 0f(%%rip), %%rdx; sete %%al; jmp 1f; 0: .quad 0x5eed5eed5eed; 1:'
if grep -qw avx512vl /proc/cpuinfo; then in_assembly '-mno-avx512f' 'vpxord %%ymm20, %%ymm20, %%ymm20'; fi

# A call may leave behind what a later one reads.
source_with 'static int is_spoilt;
int32_t add(int32_t a, int32_t b) { int was = is_spoilt; is_spoilt = is_rare(a, b); return right(a, b) + (was && a == 99 && b == 12345); }'
undecided 'which may change' mine.c --bind add_sat.i32=add

# A lifter that misreads an instruction would hide this fault. The shim's own results give it away.
source_with 'int32_t add(int32_t a, int32_t b) {
  int32_t slip = is_rare(a, b), ones = -1;
  __asm__("andl %1, %0" : "+r"(slip) : "r"(ones) : "cc");
  return right(a, b) + slip;
}'
export NUMCERT_CACHE=$PWD/cache
proves refuted 1 mine.c --bind add_sat.i32=add
lifter=$(echo cache/*.lifter)
mv "$lifter" true-lifter
printf '#!/bin/sh\n%s "$@" | sed -u s/And32/Or32/\n' "$PWD/true-lifter" >"$lifter" && chmod +x "$lifter"
undecided 'and the code as the prover reads it does not' mine.c --bind add_sat.i32=add

# Without Valgrind, the source is still proved.
source_alone
proves proved 0 sums.c --bind add_sat.i32=right
holds '.suites[0].proof.machine_code | .status == "undecided" and (.reason | test("install valgrind"))'
