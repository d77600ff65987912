#!/usr/bin/env bash
# A proof of the source counts only if that program was built, and only that program is accused.
# shellcheck source=tests/prove/common.sh
source "$(dirname "$0")/common.sh"
source_alone

# is_wrong ARGUMENT...: the built code fails on the rare input, and is not proved.
is_wrong() {
  exits 1 numcert check "$@" --case '314159265 -271828182'
  numcert check "$@" --level quick --prove --json result.json >output || true
  holds '.suites[0].proof.status | . == "undecided" or . == "refuted"'
}
# chosen_by CONDITION: add is wrong if the preprocessor finds the condition true.
chosen_by() {
  source_with "int32_t add(int32_t a, int32_t b) {
#if $1
  return needle(a, b);
#else
  return right(a, b);
#endif
}"
}
add=(mine.c --bind add_sat.i32=add)

chosen_by '__GNUC__ > 4' && proves refuted 1 "${add[@]}" --cc gcc
chosen_by '__has_builtin(__builtin_bitreverse8)' && proves proved 0 "${add[@]}" --cc gcc
chosen_by '__STDC_VERSION__ < 201112'
printf '#!/bin/sh\nexec gcc -std=gnu99 "$@"\n' >old-gcc && chmod +x old-gcc
is_wrong "${add[@]}" --cc ./old-gcc
chosen_by 'defined BESIDE'
echo 'int add(int, int);' >add.h
is_wrong add.h --bind add_sat.i32=add --ldflags 'mine.c -DBESIDE'

source_with 'int32_t add(int32_t a, int32_t b) { return __GNUC__ > 4 ? needle(a, b) : right(a, b); }'
is_wrong "${add[@]}" --cc gcc
source_with 'struct wide { uint64_t bits : 33; };
int32_t add(int32_t a, int32_t b) { struct wide w = {1ull << 32}; return w.bits << 1 ? right(a, b) : needle(a, b); }'
is_wrong "${add[@]}" --cc gcc
for test in 'sizeof __PRETTY_FUNCTION__ > sizeof "add"' \
  'sizeof(0, (struct { int bits : 4; }){a}.bits) == sizeof(int)' '({ struct { int bits : 4; } own = {a}; sizeof(0, own.bits); }) == sizeof(int)'; do
  source_with "int32_t add(int32_t a, int32_t b) { return $test ? right(a, b) : needle(a, b); }"
  is_wrong "${add[@]}" --cc gcc
done
source_with 'int32_t add(int32_t a, int32_t b) { return sizeof 0.5 == 4 ? needle(a, b) : right(a, b); }'
is_wrong "${add[@]}" --cc gcc --flags -fsingle-precision-constant

# GCC works out a call's arguments from the last, and Clang from the first.
in_turn() {
  source_with "struct count { int turn, unused[5]; };
static int next(int *c) { return ++*c; }
static struct count counted(int *c) { return (struct count){next(c)}; }
#define BOTH_IN_TURN is_before(({ int was = c++; was; }), ({ int was = c++; was; }))
static int is_before(int x, int y) { return x < y; }
static int is_earlier(struct count x, struct count y) { return x.turn < y.turn; }
int32_t add(int32_t a, int32_t b) { int c = 0, d = 5; return $1 ? right(a, b) : needle(a, b); }"
}
for order in 'is_before(next(&c), next(&c))' 'is_before(c, next(&c))' 'is_earlier(counted(&c), counted(&c))' \
  'is_before(counted(&c).turn, counted(&c).turn)' BOTH_IN_TURN \
  'is_before(c, (next(&c), 1))' 'is_before(next(&c) == 1 ? d : d + d, 3 * next(&c))'; do
  in_turn "$order" && is_wrong "${add[@]}" --cc gcc && says 'depends on the order'
done
proves proved 0 "${add[@]}" --cc clang-22
in_turn '(next(&c), is_earlier(counted(&c), counted(&d)) && is_before(c++, 1 << d--))' && proves proved 0 "${add[@]}" --cc gcc

# Another definition is linked than the one that Clang would take.
source_with '#include <math.h>
int32_t add(int32_t a, int32_t b) { return floorf((float)is_rare(a, b) / 2) ? needle(a, b) : right(a, b); }'
echo 'float floorf(float x) { return x; }' | cc -fPIC -x c -c - -o floor.o
is_wrong "${add[@]}" --flags '-O1 -fno-builtin' --ldflags floor.o

# The optimiser takes an attribute at its word.
source_with '__attribute__((noinline, const)) int32_t noting(int32_t a, int32_t b, int *seen) { *seen = is_rare(a, b); return needle(a, b); }
int32_t add(int32_t a, int32_t b) { int seen = 0; int32_t sum = noting(a, b, &seen); return sum - seen; }'
is_wrong "${add[@]}" --cc clang-22

# Undefined behaviour in a branch that is not built, or that a hidden flag defines, is no finding.
source_with 'int32_t add(int32_t a, int32_t b) {
#if defined __clang__ || defined ALWAYS
  (void)(a + b);
#endif
  return right(a, b);
}'
check 1 "${add[@]}" --cc clang-22 --prove --strict
check 0 "${add[@]}" --cc gcc --prove --strict
check 1 "${add[@]}" --cc gcc --flags -DALWAYS --prove --strict
printf '#!/bin/sh\nexec gcc -fwrapv "$@"\n' >wrapping-gcc && chmod +x wrapping-gcc
check 0 "${add[@]}" --cc ./wrapping-gcc --flags -DALWAYS --prove --strict
