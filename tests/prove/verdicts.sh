#!/usr/bin/env bash
# Needles are found, right code is proved, and undefined behaviour is named.
# shellcheck source=tests/prove/common.sh
source "$(dirname "$0")/common.sh"

check 0 sums.c --bind add_sat.i32=needle
proves refuted 1 sums.c --bind add_sat.i32=needle
says "a = 314159265, b = -271828182: got 42331084, expected 42331083"
holds '.suites[0] | .findings[0].from_proof and .coverage == "sampled" and .cases == .planned.inputs'
replays
proves proved 0 sums.c --bind add_sat.i32=right
says "1 as source" && says "in rounding to nearest" && says "clang version 2"
holds '.suites[0] | (.exhaustive | not) and (.proof.rules | keys == ["crash", "undefined-behaviour", "value"])'
check 0 sums.c --bind 'add_sat.i8=a + b > 127 ? 127 : a + b < -128 ? -128 : a + b' --prove
holds '.suites[0] | .exhaustive and .proof == null'

# Right machine code does not make up for undefined behaviour.
undecided 'an addition overflows' sums.c --bind 'add_sat.i32=right(a, b) + 0 * (a + b)'

runs_all || source_alone

# Products and quotients, in the ways that people write them.
cat >products.c <<'END'
#include "sums.c"
uint64_t by_dividing(uint64_t a, uint64_t b) { return b && a > UINT64_MAX / b ? UINT64_MAX : a * b; }
uint32_t by_dividing_back(uint32_t a, uint32_t b) { return a && a * b / a != b ? UINT32_MAX : a * b; }
int32_t by_magnitudes(int32_t a, int32_t b) {
  uint64_t product = (uint64_t)(a < 0 ? -(uint32_t)a : a) * (b < 0 ? -(uint32_t)b : b);
  return clamp((a < 0) != (b < 0) ? -(int64_t)product : (int64_t)product);
}
int32_t wide_quotient(int32_t a, int32_t b) { return clamp((int64_t)a / b); }
uint64_t in_halves(uint64_t a, uint64_t b, uint64_t lost) {
  uint64_t a0 = (uint32_t)a, b0 = (uint32_t)b, low = a0 * b0;
  if (a >> 32 && b >> 32) return UINT64_MAX;
  uint64_t upper = (a >> 32) * b0 + a0 * (b >> 32) + (low >> 32);
  return upper >> 32 && upper != lost ? UINT64_MAX : upper << 32 | (uint32_t)low;
}
END
proves proved 0 products.c --bind mul_sat.u64=by_dividing --bind mul_sat.u32=by_dividing_back \
  --bind mul_sat.i32=by_magnitudes --bind div_sat.i32=wide_quotient
proves proved 0 products.c --bind 'mul_sat.u64=in_halves(a, b, 0)'
proves refuted 1 products.c --bind 'mul_sat.u64=in_halves(a, b, 0x3c6ef372fe94f8)' \
  --bind 'mul_sat.i32=(int64_t)a * b == -1234567891LL * 987654323 ? 0 : by_magnitudes(a, b)' \
  --bind 'mul_sat.u32=(uint64_t)a * b >> 3 == 0x123456789abcdef ? 7 : by_dividing_back(a, b)' \
  --bind 'div_sat.i32=a / (int64_t)b == 77777 && a % (int64_t)b == 4321 ? 0 : wide_quotient(a, b)' \
  --bind 'q.mul.i32e-16.floor.sat=clamp(((int64_t)a * b >> 16) + ((int64_t)a * b == 99991LL * 1000003 && a > b))'
holds 'all(.suites[].findings[]; .from_proof)'

# A wider result is judged by its value, and a crash by running it.
source_with '#include <stdlib.h>
int64_t wide(int32_t a, int32_t b) { return right(a, b) + ((int64_t)is_rare(a, b) << 32); }
int32_t aborts(int32_t a, int32_t b) { if (is_rare(a, b)) abort(); return right(a, b); }'
proves refuted 1 mine.c --bind add_sat.i32=wide
proves refuted 1 mine.c --bind add_sat.i32=aborts
holds '.suites[0].findings | map(.rule) == ["crash"]'

# Undefined behaviour is advisory, comes with its input, and leaves nothing proved.
source_with 'static const int table[4] = {1, 2, 3, 4}, grid[2][2];
__attribute__((no_sanitize("undefined"))) int unchecked(int x) { return x << 1; }
int32_t unused(int32_t a, int32_t b, int kind) {
  int n = is_rare(a, b), ignored = 0;
  if (kind == 0) ignored = INT32_MAX + n;
  if (kind == 1) ignored = 1 << (32 * n);
  if (kind == 2) ignored = -n << 1;
  if (kind == 3) ignored = 1 / (1 - n);
  if (kind == 4) ignored = table[4 * n];
  if (kind == 5) ignored = (int)(0x1p31f * (float)n);
  if (kind == 6) ignored = __builtin_clz(1 - n);
  if (kind == 7 && n) ignored = INT32_MAX + 1;
  if (kind == 8) ignored = 1 >> ((int64_t)n << 32);
  if (kind == 9) ignored = grid[0][2 * n];
  if (kind == 10) ignored = (&table[0])[4 * n];
  if (kind == 11) ignored = unchecked(-n);
  (void)ignored;
  return right(a, b);
}'
kind=0
for what in 'an addition overflows, at mine.c:6' "a shift's count" 'a left shift' 'divides by zero' 'outside its array' 'does not fit' \
  'a builtin' 'an addition' "a shift's count" 'outside its array' 'reads outside an array' 'a left shift'; do
  undecided "$what" mine.c --bind "add_sat.i32=unused(a, b, $kind)"
  holds '.suites[0].findings | length == 1 and (.[0] | .rule == "undefined-behaviour" and .level == "advisory" and .examples[0].operands == ["314159265", "-271828182"])'
  kind=$((kind + 1))
done
replays
check 0 mine.c --bind 'add_sat.i32=unused(a, b, 6)' --case '1 2' --prove --strict
# What is defined, or only unspecified, is not accused.
source_with '#include <math.h>
int32_t wraps(int32_t a, int32_t b) { return right(a, b) + 0 * (a + b); }
int32_t defined(int32_t a, int32_t b) { return right(a, b) + 0 * __builtin_ffs(a) + (lrintf((float)a * 0x1p60f) & 0); }
int flag;
static int divisor(int32_t a, int32_t b) { if (!is_rare(a, b)) return a == 314159265 ? b != -271828182 : 1; flag = 1; return 1; }
int32_t after_a_flag(int32_t a, int32_t b) { return right(a, b) / divisor(a, b); }'
proves proved 0 mine.c --bind add_sat.i32=wraps --flags -fwrapv
proves proved 0 mine.c --bind add_sat.i32=defined
check 0 mine.c --bind add_sat.i32=after_a_flag --prove --strict
# It hides no needle.
proves refuted 1 mine.c --bind 'add_sat.i32=needle(a, b) + 0 * (b << 1)'

runs_all || exit 0

# The compiler may fuse a product with a sum, or not, and a proof has to hold both ways.
cat >fused.c <<'END'
#include <math.h>
static float half_sum(float a, float b) { return (float)(((double)a + b) / 2); }
static int is_fused(float a) { float x = a == 0x1.2344p0f ? a + 0x1p-23f : 1, square = x * x; return x * x - square != 0; }
END
proves proved 0 fused.c --bind midpoint.f32=half_sum
for expression in 'is_fused(a)' '(a == 0x1.2344p0f && !is_fused(a))'; do
  numcert check fused.c --bind "midpoint.f32=$expression && b == 77 ? 0 : half_sum(a, b)" --level quick --prove --json result.json >output || true
  holds '.suites[0].proof.status != "proved"'
done
holds '.suites[0].verdict == "fail"'

# GCC may fuse across statements too.
if grep -qw fma /proc/cpuinfo; then
  echo 'static float gap(float a) { volatile float x = a + 0x1p-23f, square = x * x; float again = x * x; return again - square; }' >>fused.c
  proves proved 0 fused.c --bind 'midpoint.f32=a == 0x1.2344p0f && b == 77 && gap(a) ? 0 : half_sum(a, b)' --cc gcc --flags '-mfma -ffp-contract=off'
  numcert check fused.c --bind 'midpoint.f32=a == 0x1.2344p0f && b == 77 && gap(a) ? 0 : half_sum(a, b)' --cc gcc --flags -mfma --level quick --prove --json result.json >output || true
  holds '.suites[0].proof.status != "proved"'
fi

# A rare condition leads to a fault in arithmetic that no solver gets through.
cat >rare.c <<'END'
#include <stdint.h>
#include <string.h>
double halves(double a, double b) {
  uint64_t bits;
  memcpy(&bits, &a, sizeof a);
  return bits << 12 == 0x7123456789abf000 ? a / 2 + b / 2 : (double)(((__float128)a + b) / 2);
}
END
[[ $(uname -m) != x86_64 ]] || proves refuted 1 rare.c --bind midpoint.f64=halves

# lerp has rules that no formula states, so it is never proved as a whole.
cat >lerp.c <<'END'
#include <numref/lerp.h>
float odd_end(float a, float b, float t) { return t == 1 && b == 0x1.5a5a5ap7f ? b + 0x1p-16f : numref_lerp_fast_f32(a, b, t); }
END
proves refuted 1 lerp.c --bind lerp.f32=odd_end
holds '.suites[0].proof.rules | map_values(.status) | .["exact-ends"] == "refuted" and .finite == "proved" and .value == "undecided"'
