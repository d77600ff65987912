#!/usr/bin/env bash
# --against: a port that differs, and a reference that is itself at fault.
# shellcheck source=tests/runner/common.sh
source "$(dirname "$0")/common.sh"

cat >port.c <<'END'
#include <stddef.h>
#include <stdint.h>
int32_t plain(int32_t a, int32_t b) { return a == INT32_MIN && b == a ? INT32_MAX : (int64_t)a * b >> 31; }
int32_t wraps(int32_t a, int32_t b) { return (int64_t)a * b >> 31; }
void port(const int32_t *a, const int32_t *b, int32_t *out, size_t n) {
  for (size_t i = 0; i < n; i++) out[i] = plain(b[i], a[i]);
}
int32_t mix(int32_t a, int32_t b) { return (a & b) ^ (a >> 3); }
int32_t same_mix(int32_t a, int32_t b) { return ~(~a | ~b) ^ (a >> 3); }
int32_t needle(int32_t a, int32_t b) { return mix(a, b) ^ (a == 271828 && b == -31415); }
int32_t crashes(int32_t a, int32_t b) { if (a == 1 && !b) __builtin_trap(); return plain(a, b); }
int64_t too_wide(int32_t a, int32_t b) { return (int64_t)a * b >> 31; }
int32_t overflows(int32_t a, int32_t b) { return a + b; }
static int32_t one;
int32_t prepares(int32_t a, int32_t b) { one = 1; return a ^ b ^ one; }
int32_t unprepared(int32_t a, int32_t b) { return a ^ b ^ one; }
int32_t hangs(int32_t a, int32_t b) { for (volatile int x = a == 1 && !b; x;) continue; return a; }
int32_t sum(int32_t a, int32_t b) { return (uint32_t)a + b; }
END
head=(port.c --flags -O1 --spec 'i32 f(i32 a, i32 b)')

check 0 "${head[@]}" --against plain --bind 'f=port(a, b, out, n)' --write-baseline clean.txt
says 'agrees with plain'
check 1 "${head[@]}" --against plain --bind f=wraps
says 'a = -2147483648, b = -2147483648: got -2147483648, the reference gives 2147483647'
replays
check 1 "${head[@]}" --against plain --bind f=wraps --exec env
check 2 "${head[@]}" --against wraps --bind f=plain --baseline clean.txt
says "another contract"
check 2 "${head[@]}" --against wraps --bind f=wraps
says "its own reference"

check 1 "${head[@]}" --against prepares --bind f=unprepared
check 1 "${head[@]}" --against prepares --bind f=unprepared --exec env

check 2 "${head[@]}" --against hangs --bind f=plain --timeout 0.5
check 2 "${head[@]}" --against crashes --bind f=plain
says crashes
says 'the input 1 0'
check 0 "${head[@]}" --against crashes --bind f=plain --where 'b != 0'
check 1 "${head[@]}" --against plain --bind f=crashes
check 2 "${head[@]}" --against too_wide --bind f=wraps
says 'does not fit'
check 2 "${head[@]}" --bind f=plain
check 2 port.c --against plain --bind add_sat.i32=plain

hash clang-22 z3 2>/dev/null || exit 0
check 0 "${head[@]}" --against mix --bind f=needle
check 1 "${head[@]}" --against mix --bind f=needle --prove
says 'a = 271828, b = -31415'
check 0 "${head[@]}" --against mix --bind f=same_mix --prove
holds '.suites[0].proof.status == "proved"'
check 2 "${head[@]}" --against overflows --bind f=sum --prove
says 'undefined behaviour'
