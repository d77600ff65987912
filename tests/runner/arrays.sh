#!/usr/bin/env bash
# --bind with functions on arrays, several functions for one suite, and widths that no type has.
# shellcheck source=tests/runner/common.sh
source "$(dirname "$0")/common.sh"

cat >block.c <<'END'
#include <stdint.h>
int16_t one(int16_t a, int16_t b) { return a + b > 32767 ? 32767 : a + b < -32768 ? -32768 : (int16_t)(a + b); }
#define EACH for (uint32_t i = 0; i < n; i++)
#define ADD(name) void name(const int16_t *a, const int16_t *b, int16_t *out, uint32_t n)
ADD(right) { EACH out[i] = one(a[i], b[i]); }
ADD(tail_wraps) { EACH out[i] = i < n / 4 * 4 ? one(a[i], b[i]) : (int16_t)(a[i] + b[i]); }
ADD(needs_alignment) { EACH out[i] = (uintptr_t)b % 4 ? (int16_t)(a[i] + b[i]) : one(a[i], b[i]); }
ADD(clears_first) { EACH { out[i] = 0; out[i] = one(a[i], b[i]); } }
ADD(rounds_length_up) { n += n % 2; EACH out[i] = one(a[i], b[i]); }
void offset(const int16_t *a, int16_t b, int16_t *out, uint32_t n) { EACH out[i] = one(a[i], b); }
void bad_offset(const int16_t *a, int16_t b, int16_t *out, uint32_t n) { EACH out[i] = one(a[i], b == -32768 ? -32767 : b); }
#define OFFSET(name) void name(const int16_t *a, int16_t b, int16_t *out, uint32_t n)
#define RARE (b > 3000 && b < 16000)
OFFSET(bad_body) { EACH out[i] = (int16_t)(one(a[i], b) ^ (RARE && i < n / 16 * 16 && i % 16 == 5)); }
OFFSET(bad_in_place) { EACH out[i] = (int16_t)(one(a[i], b) ^ (RARE && n > 8 && a == out)); }
OFFSET(bad_length) { n += RARE && n % 8 == 5; EACH out[i] = one(a[i], b); }
END
suite=add_sat.i16
fails_only_in() { holds ".suites[0].findings[0].forms | keys | length > 0 and all(test(\"$1\"))"; }

# Each program must show its fault without numcert.
reproduces() {
  exits 1 numcert report result.json --markdown page.md
  awk '/^```c$/ { inside = 1; next } inside && /^```/ { exit } inside' page.md >repro.c
  exits 0 cc repro.c -o repro
  exits 1 ./repro
}

check 0 block.c --bind "$suite=right(a, b, out, n)"
holds '.suites[0].forms | has("tail") and has("lengths") and has("unaligned") and has("in-place")'
check 1 block.c --bind "$suite=tail_wraps(a, b, out, n)" && fails_only_in 'tail|lengths|places' && reproduces && replays
check 1 block.c --bind "$suite=needs_alignment(a, b, out, n)" && fails_only_in 'unaligned|tail|lengths' && replays
check 1 block.c --bind "$suite=clears_first(a, b, out, n)" && fails_only_in in-place && reproduces
check 1 block.c --bind "$suite=rounds_length_up(a, b, out, n)"
holds 'any(.suites[0].findings[]; .rule == "overrun")'
check 0 block.c --bind "$suite=offset(a, *b, out, n)"
check 1 block.c --bind "$suite=bad_offset(a, *b, out, n)" && reproduces && replays
check 1 block.c --bind "$suite=bad_body(a, *b, out, n)" && reproduces && replays
check 1 block.c --bind "$suite=bad_in_place(a, *b, out, n)" && fails_only_in in-place
check 1 block.c --bind "$suite=bad_length(a, *b, out, n)"
holds 'any(.suites[0].findings[]; .rule == "overrun")'
check 2 block.c --bind "add_sat.i32=right(a, b, out, n)" && says "does not compile"
check 2 block.c --bind "$suite=right(a, b, out, 8)"

# A baseline holds a failure in each of many forms.
cat >many.c <<'END'
#include <stddef.h>
#include <stdint.h>
#define WRAPPING(name, more) \
  void name(const uint8_t *a, const uint8_t *b, uint8_t *out, size_t n) { while (n--) *out++ = *a++ + *b++ + more; }
WRAPPING(f1, 0) WRAPPING(f2, 0) WRAPPING(f3, 0) WRAPPING(f4, 0) WRAPPING(f5, 0)
WRAPPING(f6, 0) WRAPPING(f7, 0) WRAPPING(f8, 0) WRAPPING(f9, 0) WRAPPING(g, MORE)
END
many=(many.c)
for name in f{1..9} g; do many+=(--bind "add_sat.u8=$name(a, b, out, n)"); done
check 0 "${many[@]}" --flags -DMORE=0 --write-baseline many.txt
holds '.suites[0].findings[0].forms | length > 65'
check 0 "${many[@]}" --flags -DMORE=0 --baseline many.txt
check 1 "${many[@]}" --flags -DMORE=1 --baseline many.txt

# Every variant gets all of the level's cases, and a finding names the one that fails.
check 0 block.c --bind $suite=one --bind "$suite=right(a, b, out, n)"
holds '.implementation.bindings["add_sat.i16"] | length == 2'
check 1 block.c --bind $suite=one --bind "$suite=a + b" --bind "$suite=right(a, b, out, n)"
holds '.suites[0].findings[0] | .replay | contains("a + b")'
reproduces && replays
check 2 block.c --bind $suite=one --bind $suite=one && says twice

# A result outside its width is wrong, even if its low bits are right.
check 0 block.c --bind 'saturate_cast.i12.i16=a > 2047 ? 2047 : a < -2048 ? -2048 : a'
check 1 block.c --bind 'saturate_cast.i12.i16=a > 2047 ? 2047 : a < -2048 ? 2048 : a' && reproduces && replays
holds '.suites[0].findings[0].examples[0] | .got == "2048" and .expected == "-2048"'
check 1 block.c --bind 'q.add.u12.floor.wrap=a + b'
check 0 block.c --bind 'q.add.u12.floor.wrap=(a + b) & 4095'
printf 'suite add_sat.i12\n-2048 -1 2048\n' >rows.txt
exits 1 numcert verify rows.txt
