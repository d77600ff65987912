#!/usr/bin/env bash
# In code that has no source for Clang, needles are found and their right twins are proved.
# shellcheck source=tests/lift/common.sh
source "$(dirname "$0")/common.sh"
has_avx2 || { echo "skipped: the processor lacks AVX2" && exit 77; }

source_with 'int32_t add(int32_t a, int32_t b) {
  int32_t limit = (a >> 31) ^ INT32_MAX, rare = SLIP * is_rare(a, b);
  __asm__("addl %2, %0\n cmovo %1, %0\n subl %3, %0" : "+&r"(a) : "r"(limit), "r"(b), "r"(rare) : "cc");
  return a;
}'
twins mine.c --bind add_sat.i32=add
says 'Proofs: 1 proved (1 as machine code, 0 as source)' && says 'assembly code'

# The needle is in one lane of the vector body, or in the last of the tail's three elements.
source_with '#include <immintrin.h>
#include <stddef.h>
void add(const int32_t *a, const int32_t *b, int32_t *out, size_t n) {
  size_t i = 0;
  for (; i + 8 <= n; i += 8) {
    __m256i x = _mm256_loadu_si256((const void *)(a + i)), y = _mm256_loadu_si256((const void *)(b + i));
    __m256i sum = _mm256_add_epi32(x, y), limit = _mm256_srai_epi32(x, 31) ^ _mm256_set1_epi32(INT32_MAX);
    __m256i rare = _mm256_cmpeq_epi32(x, _mm256_set1_epi32(314159265)) & _mm256_cmpeq_epi32(y, _mm256_set1_epi32(-271828182));
    sum = (__m256i)_mm256_blendv_ps((__m256)sum, (__m256)limit, (__m256)((x ^ sum) & (y ^ sum)));
    _mm256_storeu_si256((void *)(out + i), sum ^ (rare & _mm256_set_epi32(0, 0, SLIP * IN_BODY, 0, 0, 0, 0, 0)));
  }
  for (int turn = 0; i < n; i++, turn++) out[i] = SLIP && !IN_BODY && turn == 2 ? needle(a[i], b[i]) : right(a[i], b[i]);
}'
for in_body in 0 1; do FLAGS="-O2 -mavx2 -DIN_BODY=$in_body" twins mine.c --bind 'add_sat.i32=add(a, b, out, n)'; done
holds '.suites[0].proof.machine_code | .machine == "x86-64" and (.lengths | test("^1-([89]|[1-9][0-9])"))'
says 'on arrays of these lengths'

# A library without source, which is called through the PLT and reads a table.
source_with 'static const int8_t slips[256] = {[0xa1] = SLIP};
int32_t add(int32_t a, int32_t b) { return right(a, b) + (a >> 8 == 314159265 >> 8 && b == -271828182 ? slips[a & 255] : 0); }'
echo 'int add(int, int);' >closed.h
for slip in 0 1; do cc -O2 -fPIC -shared -DSLIP=$slip mine.c -o libclosed$slip.so; done
proves refuted 1 closed.h --bind add_sat.i32=add --ldflags ./libclosed1.so
proves proved 0 closed.h --bind add_sat.i32=add --ldflags ./libclosed0.so

# A shim that is built already.
kit_shim built.c add_sat.u32 uint32_t 'a + b < a ? ~0u : a + b + (SLIP && a == 314159265 && b == 271828182)'
for slip in 0 1; do cc -O3 -shared -fPIC -DSLIP=$slip -I "$root/shims/include" built.c -o built$slip.so; done
proves refuted 1 ./built1.so
proves proved 0 ./built0.so

# A flag that is only written, and an operand that is one for the whole array.
source_with '#include <stddef.h>
int overflow;
int32_t flagged(int32_t a, int32_t b) { overflow |= right(a, b) != (int64_t)a + b; return SLIP ? needle(a, b) : right(a, b); }
void offset(const int32_t *a, int32_t b, int32_t *out, size_t n) { for (size_t i = 0; i < n; i++) out[i] = flagged(a[i], b); }'
twins mine.c --bind add_sat.i32=flagged
FLAGS=-O3 twins mine.c --bind 'add_sat.i32=offset(a, *b, out, n)'

# A loop that checks each element, and may stop.
source_with '#include <stdlib.h>
uint32_t quotient(uint32_t a, uint32_t b) { if (!b) abort(); return a / b + (SLIP && a == 314159265 && b == 271828); }'
twins mine.c --bind div_sat.u32=quotient

# A compiler that builds the right source wrongly.
cat >bad-cc <<'END'
#!/bin/sh
exec gcc -B "$(dirname "$0")/bad/" "$@"
END
mkdir bad && cat >bad/as <<'END'
#!/bin/sh
for word; do case $word in *.s) sed -i 's/\$-271828183,/$-271828182,/' "$word" ;; esac; done
exec /usr/bin/as "$@"
END
chmod +x bad-cc bad/as
source_with '__attribute__((noipa)) static int is_odd_one(int32_t a, int32_t b) { return a == 314159265 && b == -271828183; }
__attribute__((noipa)) static int is_it_again(int32_t a, int32_t b) { return a == 314159265 && ~b == 271828182 + (a & 2); }
int32_t add(int32_t a, int32_t b) { return right(a, b) + is_odd_one(a, b) - is_it_again(a, b); }'
proves proved 0 mine.c --bind add_sat.i32=add --cc gcc --flags -O0
proves refuted 1 mine.c --bind add_sat.i32=add --cc ./bad-cc --flags -O0
holds '.suites[0].proof | .source.status == "proved" and .machine_code.status == "refuted"'
