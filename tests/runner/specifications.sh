#!/usr/bin/env bash
# --spec: its mistakes, its findings, and its text in stored files.
# shellcheck source=tests/runner/common.sh
source "$(dirname "$0")/common.sh"

cat >mac.c <<'END'
#include <math.h>
#include <stdint.h>
static int32_t fit(int64_t x) { return x > INT32_MAX ? INT32_MAX : x < INT32_MIN ? INT32_MIN : x; }
int32_t twice(int32_t s, int16_t x, int16_t y) { return fit(s + (int64_t)fit(2LL * x * y)); }
int32_t once(int32_t s, int16_t x, int16_t y) { return fit(s + 2LL * x * y); }
int32_t needle(int32_t s, int16_t x, int16_t y) { return twice(s, x, y) ^ (s == 271828 && x == 314 && y == -59); }
int8_t third(int8_t x) { return x / 3; }
int8_t guarded(float x) { return isnan(x) ? 0 : x > 127 ? 127 : x < -128 ? -128 : x; }
int8_t unguarded(float x) { return fminf(fmaxf(x, -128), 127); }
END
mac=(--spec 'i32 mac(i32 sum, i16 x, i16 y) = sat(i32, sum + sat(i32, 2 * x * y))')
other=(--spec 'i32 mac(i32 sum, i16 x, i16 y) = sat(i32, sum + 2 * x * y)')

check 0 mac.c "${mac[@]}" --bind mac=twice --write-baseline clean.txt --checkpoint saved
check 1 mac.c "${mac[@]}" --bind mac=once
says 'sat(i32, 2 * x * y) = 2147483647'
replays
check 0 mac.c "${mac[@]}" --bind mac=once --where 'x != -32768'
for pair in guarded=0 unguarded=1; do
  check "${pair#*=}" mac.c --spec 'i8 f(f32 x) = isnan(x) ? 0 : sat(i8, trunc(x))' --bind "f=${pair%=*}"
done
check 0 mac.c --spec 'i8 f(i8 x) = x / 3' --bind f=third --tolerance 1
check 1 mac.c --spec 'i8 f(i8 x) = x / 3 + 0.5' --bind f=third --tolerance 1

# A slip accuses nobody.
while IFS='|' read -r text message; do
  exits 2 numcert check mac.c --spec "i8 f(i8 x) = $text" --bind f=third
  says "$message"
done <<'END'
x + y|^
sat(i8, x|^
(x / 2) >> 1|^
x + 1|127
x / 3|integer
pow(2, 1 << 40)|bits
END

# A changed text is another contract.
check 0 mac.c "${mac[@]}" --bind mac=twice --baseline clean.txt
check 2 mac.c "${other[@]}" --bind mac=once --baseline clean.txt
says "another contract"
check 2 mac.c "${other[@]}" --bind mac=twice --checkpoint saved
exits 0 numcert check mac.c "${mac[@]}" --bind mac=twice --level quick --shard 1/2 --json 1.json
numcert check mac.c "${other[@]}" --bind mac=twice --level quick --shard 2/2 --json 2.json >output || true
exits 2 numcert merge 1.json 2.json

# Vectors carry the text, so verify needs no --spec.
small=(--spec 'i6 f(i6 x, u2 k) = sat(i6, half_down(x * 3 / (1 << k)))')
for format in txt csv json; do
  exits 0 numcert vectors "${small[@]}" f --output "f.$format"
  exits 0 numcert verify "f.$format"
done
sed -i 's/^5 1 7$/5 1 8/' f.txt
exits 1 numcert verify f.txt

hash clang-22 z3 2>/dev/null || exit 0
check 0 mac.c "${mac[@]}" --bind mac=needle
check 1 mac.c "${mac[@]}" --bind mac=needle --flags -O1 --prove
says 'sum = 271828, x = 314, y = -59'
check 0 mac.c "${mac[@]}" --bind mac=twice --flags -O1 --prove
holds '.suites[0].proof.status == "proved"'
