#!/usr/bin/env bash
# Every case can meet every part of a function on arrays.
# shellcheck source=tests/runner/common.sh
source "$(dirname "$0")/common.sh"

cat >sums.c <<'END'
#include <stddef.h>
#include <stdint.h>
static int32_t clamp(int64_t x) { return x > INT32_MAX ? INT32_MAX : x < INT32_MIN ? INT32_MIN : (int32_t)x; }
#define SUM(name, wraps, second) \
  void name(const int32_t *a, const int32_t *b, int32_t *out, size_t n) { \
    for (size_t i = 0; i < n; i++) out[i] = (wraps) ? (int32_t)((int64_t)a[i] + b[second]) : clamp((int64_t)a[i] + b[second]); \
  }
SUM(right, 0, i)
SUM(in_tail, n > 16 && i >= n - n % 16, i)
SUM(in_lane, i % 32 == 13 && a[i] == INT32_MAX, i)
SUM(in_place_tail, a == out && n > 8 && i == n - 1, i)
SUM(swapped, 0, (i ^ 1) < n ? i ^ 1 : i)
SUM(first_only, 0, 0)
void offset(const int32_t *a, int32_t b, int32_t *out, size_t n) { first_only(a, &b, out, n); }
END

# Under a condition that few cases meet, and with one case alone.
for fault in in_tail in_lane in_place_tail; do
  check 1 sums.c --bind "add_sat.i32=$fault(a, b, out, n)" --where 'a == INT32_MAX && b == 1'
  replays
done
check 0 sums.c --bind 'add_sat.i32=right(a, b, out, n)' --where 'a == INT32_MAX && b == 1'
check 1 sums.c --bind 'add_sat.i32=in_lane(a, b, out, n)' --case '0 0' --case '2147483647 5' --case '1 1'

# A fault that needs its neighbours has a replay that fails, and no reproducer that would pass.
check 1 sums.c --bind 'add_sat.i32=swapped(a, b, out, n)' --markdown page.md
holds '.suites[0].findings[0].passes_alone' && says 'neighbouring elements'
replays
exits 1 grep -q '^```c$' page.md

# An operand is one value only if the binding reads nothing else of it.
for b in '*b' 'b[0]' '*(b)' '(int32_t) * b' 'b [ 0 ]' '(-1)&*b' '(UINT32_MAX)&b[0]'; do
  check 0 sums.c --bind "add_sat.i32=offset(a, $b, out, n)"
done
for call in 'first_only(a, b, out, n)' 'first_only(a, &b[0], out, n)' 'first_only(a, &*b, out, n)' \
  'first_only(a, (const int32_t *)&b[0], out, n)' \
  'first_only(a, b /* *b */, out, n)' '((void)*b, first_only(a, b, out, n))'; do
  check 1 sums.c --bind "add_sat.i32=$call"
done

# Two functions whose long names differ only at the end are both judged.
long=a_name_that_is_longer_than_any_that_a_report_shows
printf '#include "sums.c"\n#define %s_1 right\n#define %s_2 in_tail\n' $long $long >long.c
check 1 long.c --bind "add_sat.i32=${long}_1(a, b, out, n)" --bind "add_sat.i32=${long}_2(a, b, out, n)"
replays
