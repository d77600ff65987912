#!/usr/bin/env bash
# The programs in a report compile, fail while the fault is there, and pass once it is mended.
# shellcheck source=tests/report/common.sh
source "$(dirname "$0")/common.sh"

# each_exits STATUS MARKDOWN: every finding has a program, which prints something and ends so.
each_exits() {
  local findings n
  findings=$(grep -c '^### ' "$2")
  for ((n = 1; n <= findings; n++)); do
    program "$2" $n || fail "$2 has $findings findings, and no program $n"
    rm -f repro
    exits "$1" sh build.sh
    [[ -x repro && -s out ]] || fail "program $n of $2 did not run"
  done
}

exits 1 check "${mixed[@]}" --json mixed.json --markdown mixed.md
each_exits 1 mixed.md
exits 1 check --bind 'midpoint.f64=(a + b) / 2' --bind 'midpoint.i128=b' --bind midpoint.ptr=upper_middle \
  --bind 'saturate_cast.u64.i64=a' --bind 'midpoint.f128=a / 2 + b / 2' --markdown wide.md
each_exits 1 wide.md
# Made to look like a fault that only loops have.
jq 'del(.suites[].findings[].forms.scalar)' mixed.json >loops.json
exits 1 "$numcert" report loops.json --markdown loops.md
has 'only in a loop' loops.md
each_exits 1 loops.md
FAULTS=abort exits 1 check "${sums[@]}" --markdown crash.md
FAULTS=abort each_exits 134 crash.md

cat >faulty.c <<'END'
#include <numref/q.h>
#include <numref/numref.h>
#define wrapping_product numref_mul_sat_i8
#define weighted_sum numref_lerp_f32
#define Q8(x) numref_fixed_from_rep(q8, x)
typedef NUMREF_FIXED(int16_t, -8) q8;
#define floor_product(a, b) numref_q_mul(Q8(a), Q8(b), NUMREF_ROUND_HALF_UP, NUMREF_OVERFLOW_SAT).rep
END
CPATH=$root/reference/include each_exits 0 mixed.md

# The user's macros do not disturb a program's own names.
printf 'static int sum(int x, int y) { return x + y; }\n#define a 3\n#define n 4\n' >faulty.c
exits 1 check --bind add_sat.i8=sum --markdown macros.md
each_exits 1 macros.md
