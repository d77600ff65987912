#!/usr/bin/env bash
# --flag: each way in which a sticky flag can be wrong.
# shellcheck source=tests/runner/common.sh
source "$(dirname "$0")/common.sh"

cat >flag.c <<'END'
#include <stddef.h>
#include <stdint.h>
#ifndef KIND
#define KIND 1
#endif
int Overflow;
static int32_t fit(int64_t x) { return x > INT32_MAX ? INT32_MAX : x < INT32_MIN ? INT32_MIN : x; }
#define ADD(name, statement) \
  int32_t name(int32_t a, int32_t b) { int64_t sum = (int64_t)a + b; int over = fit(sum) != sum; statement; return fit(sum); }
ADD(right, Overflow |= over)
ADD(never, (void)over)
ADD(upward, Overflow |= sum > INT32_MAX)
ADD(eager, Overflow |= over || sum == INT32_MAX)
ADD(forgetful, Overflow = over)
ADD(toggles, Overflow ^= over)
ADD(reads, sum -= Overflow && !sum; Overflow |= over)
ADD(needle, Overflow |= over || (a == 271828 && b == -31415))
void all(const int32_t *a, const int32_t *b, int32_t *out, size_t n) {
  for (size_t i = 0; i < n; i++) out[i] = right(a[i], b[i]);
}
void not_lane_5(const int32_t *a, const int32_t *b, int32_t *out, size_t n) {
  for (size_t i = 0; i < n; i++) out[i] = (i % 8 == 5 ? never : right)(a[i], b[i]);
}
#define ARRAYS(name, element, end) \
  void name(const int32_t *a, const int32_t *b, int32_t *out, size_t n) { \
    int count = 0; \
    for (size_t i = 0; i < n; i++) { \
      int64_t sum = (int64_t)a[i] + b[i]; \
      int over = (out[i] = fit(sum)) != sum; \
      element; \
    } \
    Overflow |= end; \
  }
ARRAYS(one_input, count |= over && !(i < (n & ~15) && sum == 2LL * INT32_MIN), count)
ARRAYS(in_place, count |= out[i] != (int64_t)a[i] + b[i], count)
ARRAYS(prologue, count |= over && (i || (uintptr_t)out % 16 == 0), count)
ARRAYS(last_block, count = (i % 256 && count) | over, count)
ARRAYS(count_wraps, count += over, (uint8_t)count != 0)
ARRAYS(cancels, count += sum < 0 ? -over : over, count != 0)
int32_t kinds(int32_t a, int32_t b) {
  if (a == 1 && b == 1) Overflow = KIND == 1 || !Overflow;
  return right(a, b);
}
END
flagged=(flag.c --flags -O1 --flag Overflow)

check 0 "${flagged[@]}" --bind add_sat.i32=right --bind 'add_sat.i32=all(a, b, out, n)' --write-baseline clean.txt
for call in never upward eager forgetful toggles reads \
  {not_lane_5,one_input,in_place,prologue,last_block,count_wraps,cancels}'(a, b, out, n)'; do
  check 1 "${flagged[@]}" --bind "add_sat.i32=$call" --markdown report.md
  holds 'any(.suites[].findings[]; .rule == "flag")'
  [[ $call != reads ]] || continue
  replays
  [[ $call != cancels* ]] || continue # it has no reproducer
  awk '/^```/ { inside = $0 == "```c"; next } inside' report.md >repro.c
  exits 0 cc repro.c -o repro
  exits 1 ./repro
done
check 1 "${flagged[@]}" --bind add_sat.i32=upward --exec env
check 0 flag.c --bind add_sat.i32=never

# Only sat raises the flag of a specification.
check 0 "${flagged[@]}" --spec 'i32 f(i32 a, i32 b) = sat(i32, a + b)' --bind f=right
check 0 "${flagged[@]}" --spec 'i32 f(i32 a, i32 b) = sat(i32, clamp(a + b, -(1 << 31), 1 << 31))' --bind f=upward

# A second way of being wrong is worse.
check 0 flag.c --flag Overflow --bind add_sat.i32=kinds --write-baseline one.txt
check 1 flag.c --flag Overflow --bind add_sat.i32=kinds --baseline one.txt --flags -DKIND=2

# A gate notices that the flag is no longer judged.
check 2 flag.c --flags -O1 --bind add_sat.i32=right --bind 'add_sat.i32=all(a, b, out, n)' --baseline clean.txt
says "had the flag Overflow"
check 2 "${flagged[@]}" --bind midpoint.i32=right
check 2 flag.c --flag Underflow --bind add_sat.i32=right
says Underflow

hash clang-22 z3 valgrind 2>/dev/null && [[ $(uname -m) == x86_64 ]] || exit 0
check 0 "${flagged[@]}" --bind add_sat.i32=needle
check 1 "${flagged[@]}" --bind add_sat.i32=needle --prove
says 'a = 271828, b = -31415'
check 0 "${flagged[@]}" --bind add_sat.i32=right --prove
holds '.suites[0].proof.status == "proved"'
